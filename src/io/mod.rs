//! Text in and out.

pub mod columns;
pub mod csv;
pub mod decode;
#[cfg(all(test, feature = "web"))]
mod fuzz;
pub mod knots;
pub mod layout;
pub mod limits;
pub mod precision;
pub mod read;
pub mod reading;
pub mod scan;
pub mod table;
pub mod vtk;

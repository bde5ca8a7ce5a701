//! Text in and out.

#[cfg(feature = "web")]
pub mod export;
#[cfg(all(test, feature = "web"))]
mod fuzz;
pub mod read;
#[cfg(feature = "web")]
pub mod state;
pub mod vtk;

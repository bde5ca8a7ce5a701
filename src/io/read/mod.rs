//! Reading what people give: numbers, knot lists and tables of data.

pub mod choosing;
pub mod columns;
pub mod decode;
pub mod field;
pub mod knots;
pub mod layout;
pub mod limits;
mod modal;
mod nodal;
pub mod number;
pub mod precision;
mod proposals;
pub mod reading;
mod table;

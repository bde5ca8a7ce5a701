//! Reading what people give: numbers, knot lists and tables of data.

pub mod decode;
pub mod field;
mod header;
pub mod knots;
mod list_syntax;
pub mod nodal;
pub mod number;
mod rows;
mod table;

//! Text in and out: numbers, knot lists, data tables, links, saved files and exports.

#[cfg(feature = "web")]
pub mod code;
mod decode;
#[cfg(feature = "web")]
pub mod document;
#[cfg(feature = "web")]
pub mod export;
pub mod field;
#[cfg(feature = "web")]
pub mod format;
#[cfg(all(test, feature = "web"))]
mod fuzz;
mod header;
pub mod knots;
#[cfg(feature = "web")]
pub mod link;
mod list_syntax;
pub mod nodal;
pub mod number;
mod rows;
#[cfg(feature = "web")]
pub mod saved;
mod table;

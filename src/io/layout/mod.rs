//! Finding the cells that a list of positions belongs to, and the modes in each.

mod fitting;
mod joining;
mod nodes;
mod precision;
pub mod sorting;
mod unknown;

pub use fitting::CellFits;
pub use joining::{JoinedCells, LayoutError, join};
pub use nodes::{Layout, Nodes, Tolerance};
pub use precision::{Precision, estimated_error};
pub use unknown::{Cells, by_pattern, by_repeats, cells_of_size};

//! Data on a line, a grid or a mesh: its checks, its values and its cells.

mod field_1d;
mod location;
pub mod plane;
mod sampling;

pub use field_1d::{Field, check_cell_count, first_not_finite};
pub use location::Location;
pub use sampling::Sampler;

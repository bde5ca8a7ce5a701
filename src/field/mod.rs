//! Data on a line, a grid or a mesh: its checks, its values and its cells.

pub mod field_1d;
pub mod location;
pub mod plane;
pub mod sampling;

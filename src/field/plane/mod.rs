//! Fields in two dimensions, on rectangular grids and on meshes of triangles and quadrilaterals.

pub mod cell;
pub mod derivative;
pub mod field_2d;
pub mod fitting;
pub mod geometry;
pub mod index;
pub mod surface;
pub mod tree;

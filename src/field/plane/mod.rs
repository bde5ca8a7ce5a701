//! Fields in two dimensions, on rectangular grids and on meshes of triangles and quadrilaterals.

mod cell;
mod derivative;
mod field_2d;
mod fitting;
mod geometry;
mod index;
mod surface;
mod tree;

pub use cell::{Cell, Frame, Polynomial, Shape};
pub use derivative::Derivative;
pub use field_2d::{Field2D, MAX_MESH_DEGREE, grid_cell, sample_2d};
pub use fitting::{CellFitter, Node};
pub use geometry::{
    Bounds, MAX_HALVINGS, Point, TOLERANCE, cross, dot, minus, moved, sides, signed_area, size_of,
};
pub use index::{flaw, thickness};
pub use surface::Surface;

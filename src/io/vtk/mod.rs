//! VTK's unstructured grids: `.vtu`, `.pvtu` and legacy `.vtk`.

mod array;
mod binary;
mod cell_types;
mod ghosts;
mod grid;
mod legacy;
mod legacy_scanner;
mod lines;
mod open;
pub mod plane;
mod results;
mod subdivision;
mod variable;
mod writer;
mod xml;

pub use cell_types::{LAGRANGE_QUADRILATERAL, LAGRANGE_TRIANGLE, PIXEL, degree_for_nodes, is_line};
pub use grid::{VtkCell, VtkGrid};
pub use lines::read_1d;
pub use open::{VTK_HEADER_BYTES, is_pvtu, is_vtk, open_vtk, piece_names};
pub use results::{filter_to_vtu, improve_to_vtu, write_vtu};
pub use subdivision::{CORNERS_ONLY, Grouping, Groups, has_jumps};

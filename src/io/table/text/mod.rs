//! From text to columns of numbers, whatever its separators, decimal mark, title and comments.

mod heading;
mod lines;
mod marks;
pub mod names;
mod split;
mod table;
mod turned;

pub use lines::{content_lines, is_cell_error};
pub use marks::could_mark_thousands;
pub use names::{OTHER_AXES, names_a_position, numbered, simplified, stem_of_ends};
pub use table::Table;

//! Text in and out.

mod columns;
mod csv;
mod decode;
#[cfg(test)]
pub mod fuzz;
pub mod knots;
pub mod layout;
pub mod limits;
mod precision;
mod read;
mod reading;
mod scan;
pub mod table;
pub mod vtk;

pub use columns::{Column, Columns};
pub use csv::{Points, write_csv};
pub use decode::decode;
pub use limits::{check_file_size, check_number_count};
pub use precision::Precision;
pub use read::{Contents, contents, not_vtk, read_field, read_field_2d, read_selection};
pub use reading::{
    Interpretation, ParsedField, ReadOptions, ReadOutcome, Reading, Reading2D, Selection, misfit_warning,
};
pub use scan::{count_of, plain_length, plain_numbers};

//! Text in and out.

mod columns;
mod csv;
mod decode;
#[cfg(test)]
pub mod fuzz;
pub mod knots;
pub mod layout;
mod precision;
mod read;
mod reading;
mod scan;
pub mod table;
pub mod vtk;

pub use columns::{Column, Columns};
pub use csv::{filter_to_csv, write_csv};
pub use decode::decode;
pub use precision::Precision;
pub use read::{interpretations, open_file, read_any, read_field, read_field_2d, read_selection};
pub use reading::{
    AnyField, Interpretation, ParsedField, ReadOptions, ReadOutcome, Reading, Reading2D, Selection,
    misfit_warning,
};
pub use scan::{count_of, find_text, plain_length, plain_numbers};

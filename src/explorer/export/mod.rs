//! A kernel as tables and as code, and the convergence table.

mod code;
mod formats;
mod latex;
mod study;
mod tables;
mod wording;

pub use formats::{Format, export_in_format};
pub use study::{study_csv, study_latex};

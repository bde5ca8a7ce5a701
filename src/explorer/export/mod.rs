//! A kernel as tables and as code, and filtered values as CSV.

mod code;
mod latex;
mod study;
mod tables;

use serde::Deserialize;
use tsify::Tsify;

pub use study::{study_csv, study_latex};

use crate::error::Result;
use crate::explorer::document::{Design, Document};
use crate::number::joined;
use tables::Tables;

#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Csv,
    Json,
    Latex,
    Python,
    Matlab,
    Julia,
    C,
    Rust,
}

pub fn kernel(document: &Document, format: Format) -> Result<String> {
    let design = &document.design;
    match format {
        Format::Csv => Ok(Tables::new(design)?.csv()),
        Format::Json => Ok(Tables::new(design)?.json()),
        Format::Latex => Ok(latex::displays(&Tables::new(design)?, document.settings.sum_to_one)),
        Format::Python => code::function(design, include_str!("templates/python.txt"), "#", ','),
        // MATLAB takes a comma for the end of a column, so its lists use semicolons.
        Format::Matlab => code::function(design, include_str!("templates/matlab.txt"), "%", ';'),
        Format::Julia => code::function(design, include_str!("templates/julia.txt"), "#", ','),
        Format::C => code::function(design, include_str!("templates/c.txt"), "//", ','),
        Format::Rust => code::function(design, include_str!("templates/rust.txt"), "//", ','),
    }
}

/// What the coefficients mean.
fn normalisation(averages: usize, sum_to_one: bool) -> String {
    let scaling =
        if sum_to_one { "the B-splines B_j sum to one" } else { "each B-spline B_j has integral 1" };
    match averages {
        0 => format!("K(x) = sum of c_j B_j(x), where {scaling}"),
        q => format!(
            "K = A * sum of c_j B_j, where {scaling}, and A averages {q} times over an interval of length 1"
        ),
    }
}

/// One line that says which kernel this is.
fn title(design: &Design) -> String {
    let spec = &design.spec;
    let mut title = format!("SIAC kernel of {} B-splines of degree {}", spec.count(), spec.degree());
    if !spec.omitted().is_empty() {
        title += &format!(", omitting j = {}", joined(spec.omitted(), ", "));
    }
    if spec.averages() > 0 {
        title += &format!(", with {} averages", spec.averages());
    }
    if spec.derivative() > 0 {
        title += &format!(", for derivative {}", spec.derivative());
    }
    if design.held.is_some() {
        title += ", with c held from other knots";
    }
    title + "."
}

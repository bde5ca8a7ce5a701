//! A kernel as tables and as code, and filtered values as CSV.

mod code;
pub mod filtered;
mod latex;
mod tables;

use serde::Deserialize;
use tsify::Tsify;

use crate::document::{Design, Document};
use crate::error::Result;
use crate::number::text::joined;
use tables::Tables;

const NORMALISATION: &str = "K(x) = sum of c_j B_j(x), where each B-spline B_j has integral 1";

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

/// One line that says which kernel this is.
fn title(design: &Design) -> String {
    let spec = &design.spec;
    let mut title = format!("SIAC kernel of {} B-splines of degree {}", spec.count(), spec.degree());
    if !spec.omitted().is_empty() {
        title += &format!(", omitting j = {}", joined(spec.omitted(), ", "));
    }
    if spec.derivative() > 0 {
        title += &format!(", for derivative {}", spec.derivative());
    }
    if design.held.is_some() {
        title += ", with c held from other knots";
    }
    title + "."
}

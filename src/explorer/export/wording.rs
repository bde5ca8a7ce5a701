//! The sentences with which an export says what it holds.

use crate::explorer::document::{Coefficients, Design};
use crate::number::joined;

/// What the coefficients mean.
pub fn normalisation(averages: usize, sum_to_one: bool) -> String {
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
pub fn title(design: &Design) -> String {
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
    title
        + match design.coefficients {
            Coefficients::Solved => ".",
            Coefficients::Held(_) => ", with c held from other knots.",
            Coefficients::Given(_) => ", with c set by hand.",
        }
}

//! `K(x)` as a small function in another language.

use super::wording::{normalisation, title};
use crate::error::{Error, Result};
use crate::explorer::document::Design;
use crate::kernel::Spline;
use crate::number::round_trip_text;
use crate::spline::Knot;

/// Fills in a template. `comment` starts a comment in its language, and `separator` ends a list's entry.
pub fn function(design: &Design, template: &str, comment: &str, separator: char) -> Result<String> {
    let spec = &design.spec;
    // An averaged kernel is a spline too, of higher degree on more knots.
    let Spline { knots: exact, weights } = design.spline()?;
    let knots: Vec<f64> = exact.iter().map(Knot::to_f64).collect();
    if let Some(i) = (1..knots.len()).find(|&i| knots[i] == knots[i - 1] && exact[i] != exact[i - 1]) {
        return Err(Error::invalid(format!(
            "The kernel breaks at {} and at {}, which differ by less than a double can tell, so code in doubles would be wrong",
            exact[i - 1],
            exact[i]
        )));
    }
    let c: Vec<f64> = weights.iter().map(|weight| weight.high).collect();
    let list = |values: &[f64]| {
        let line = |values: &[f64]| {
            values
                .iter()
                .fold(" ".repeat(7), |line, &value| format!("{line} {}{separator}", round_trip_text(value)))
        };
        values.chunks(4).map(line).collect::<Vec<_>>().join("\n")
    };
    let usage = match spec.derivative() {
        0 => String::new(),
        m => format!(", over H^{m}"),
    };
    let averages =
        if spec.averages() > 0 { ". The averages are already in the d, t and c below" } else { "" };
    let notes = [
        title(design),
        format!("Normalisation: {}{averages}.", normalisation(0, false)),
        format!("To filter u at scale H, integrate K(t) u(x - H t) dt{usage}."),
    ];
    let body = template
        .replace("@DEGREE@", &spec.curve_degree().to_string())
        .replace("@COUNT@", &c.len().to_string())
        .replace("@KNOTS@", &list(&knots))
        .replace("@COEFFICIENTS@", &list(&c));
    Ok(notes.map(|note| format!("{comment} {note}\n")).concat() + &body)
}

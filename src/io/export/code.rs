//! `K(x)` as a small function in another language.

use super::{NORMALISATION, title};
use crate::document::Design;
use crate::error::{Error, Result};
use crate::number::text::full;
use crate::spline::knot::Knot;

/// Fills in a template. `comment` starts a comment in its language, and `separator` ends a list's entry.
pub fn function(design: &Design, template: &str, comment: &str, separator: char) -> Result<String> {
    let spec = &design.spec;
    let knots: Vec<f64> = spec.knots().iter().map(Knot::to_f64).collect();
    if let Some(i) =
        (1..knots.len()).find(|&i| knots[i] == knots[i - 1] && spec.knots()[i] != spec.knots()[i - 1])
    {
        return Err(Error::invalid(format!(
            "Knots t_{} and t_{i} differ by less than a double can tell, so code in doubles would be wrong",
            i - 1
        )));
    }
    let mut c = vec![0.0; spec.sequence_len()];
    for (j, value) in spec.kept().zip(design.source().coefficients()?) {
        c[j] = value;
    }
    let list = |values: &[f64]| {
        let line = |values: &[f64]| {
            values.iter().fold(" ".repeat(7), |line, &value| format!("{line} {}{separator}", full(value)))
        };
        values.chunks(4).map(line).collect::<Vec<_>>().join("\n")
    };
    let usage = match spec.derivative() {
        0 => String::new(),
        m => format!(", over H^{m}"),
    };
    let notes = [
        title(design),
        format!("Normalisation: {NORMALISATION}."),
        format!("To filter u at scale H, integrate K(t) u(x - H t) dt{usage}."),
    ];
    let body = template
        .replace("@DEGREE@", &spec.degree().to_string())
        .replace("@COUNT@", &c.len().to_string())
        .replace("@KNOTS@", &list(&knots))
        .replace("@COEFFICIENTS@", &list(&c));
    Ok(notes.map(|note| format!("{comment} {note}\n")).concat() + &body)
}

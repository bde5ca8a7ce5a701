//! `K(x)` as a small function in another language.

use super::document::Design;
use super::export::{NORMALISATION, title};
use super::format::full;
use crate::error::{Error, Result, quoted};
use crate::spline::knot::Knot;

pub fn function(design: &Design, language: &str) -> Result<String> {
    // MATLAB takes a comma for the end of a column, so its lists use semicolons.
    let (template, comment, separator) = match language {
        "python" => (include_str!("templates/python.txt"), "#", ','),
        "matlab" => (include_str!("templates/matlab.txt"), "%", ';'),
        "julia" => (include_str!("templates/julia.txt"), "#", ','),
        "c" => (include_str!("templates/c.txt"), "//", ','),
        "rust" => (include_str!("templates/rust.txt"), "//", ','),
        _ => return Err(Error::invalid(format!("There is no export to {}", quoted(language)))),
    };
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

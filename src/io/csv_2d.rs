//! Filtered values in the plane as CSV.

use crate::error::Result;
use crate::field::plane::{Field2D, Point};
use crate::filter::plane::{Filter2D, Filter2DOptions, Points2D};

/// NaN leaves its field empty, which spreadsheets read as a missing value.
fn push_row(text: &mut String, numbers: &[f64]) {
    let field =
        |x: &f64| if x.is_nan() { String::new() } else { format!("{x:?}").trim_end_matches(".0").into() };
    text.extend([&numbers.iter().map(field).collect::<Vec<_>>().join(","), "\n"]);
}

/// As [`crate::filter_to_csv`], with the columns `x`, `y`, `unfiltered` and `filtered`.
///
/// A value that is not known is left empty. The result is how many points were not filtered, and how many
/// there are in all.
///
/// # Errors
/// As [`crate::filter_2d`]. Parts may have been handed over by then.
pub fn filter_2d_to_csv(
    field: &Field2D,
    options: &Filter2DOptions,
    points: Points2D,
    mut take: impl FnMut(&str, f64),
) -> Result<(usize, usize)> {
    let filter = Filter2D::from_options(&field.mesh, field.degree(), options)?;
    let count = filter.count(points)?;
    let derivative = filter.derivative();
    // The position and the unfiltered value of the point with this index.
    let unfiltered = |i: usize| -> (Point, f64) {
        match points {
            Points2D::At(points) => {
                (points[i], derivative.at(field, field.mesh.bounds().wrap(points[i], filter.is_periodic)))
            }
            Points2D::Nodes(nodes) => {
                let cell = i / nodes.len().pow(2);
                let coordinates = [i, i / nodes.len()].map(|k| nodes[k % nodes.len()]);
                let position = field.mesh.cell(cell).position(coordinates.map(|z| 0.5 * (z + 1.0)));
                (position, derivative.in_cell(field, cell, coordinates))
            }
        }
    };
    let mut text = String::from("x,y,unfiltered,filtered\n");
    let mut done = 0;
    let mut missing = 0;
    filter.for_each_block(field.modes(), points, &mut |values| {
        for (i, &value) in (done..).zip(values) {
            let ([x, y], raw) = unfiltered(i);
            push_row(&mut text, &[x, y, raw, value]);
        }
        done += values.len();
        missing += values.iter().filter(|value| value.is_nan()).count();
        take(&std::mem::take(&mut text), done as f64 / count.max(1) as f64);
    })?;
    Ok((missing, count))
}

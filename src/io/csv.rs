//! Filtered values as CSV.

use std::fmt::Write;

use crate::error::Result;
use crate::field::{Field, Sampler};
use crate::filter::harm::{ImproveOptions, Improver1D, Remark, edges_filter};
use crate::filter::interval::{Filter1D, FilterOptions, NodePlan, Points, check_finite};
use crate::spline::Gauss;

pub const ROWS_IN_A_PART: usize = 4096;
const HEADER: &str = "x,unfiltered,filtered\n";

fn csv_at_positions(filter: &Filter1D, field: &Field, positions: &[f64]) -> Result<String> {
    let mut text = String::from(HEADER);
    let (left, right) = field.mesh.domain();
    for (&x, value) in positions.iter().zip(filter.at(field, positions)?) {
        // Only a periodic field is filtered outside its domain.
        let inside = if (left..=right).contains(&x) { x } else { left + (x - left).rem_euclid(right - left) };
        let _ = writeln!(text, "{x:?},{:?},{value:?}", field.derivative_at(filter.derivative(), inside));
    }
    Ok(text)
}

/// As [`filter_to_csv`], with a filter that is already built.
pub fn write_csv(
    filter: &Filter1D,
    field: &Field,
    points: Option<Points>,
    take: &mut dyn FnMut(&str, f64),
) -> Result<()> {
    let nodes = match points {
        None => &Gauss::new(field.degree() + 1).nodes,
        Some(Points::Nodes(nodes)) if !nodes.is_empty() => nodes,
        Some(Points::Nodes(positions) | Points::At(positions)) => {
            return csv_at_positions(filter, field, positions).map(|text| take(&text, 1.0));
        }
    };
    let unfiltered: Vec<Sampler> =
        nodes.iter().map(|&z| Sampler::new(field, filter.derivative(), z)).collect();
    let cells = field.mesh.cell_count();
    let mut text = String::from(HEADER);
    let mut cell = 0;
    NodePlan::new(filter, nodes)?.for_each_block(field, 0..cells, |block| {
        for values in block.chunks(nodes.len()) {
            for ((&z, unfiltered), value) in nodes.iter().zip(&unfiltered).zip(values) {
                let x = field.mesh.position(cell, z);
                let _ = writeln!(text, "{x:?},{:?},{value:?}", unfiltered.value(cell));
            }
            cell += 1;
        }
        take(&text, cell as f64 / cells as f64);
        text.clear();
    })
}

/// Filters a field, and hands `take` a CSV in parts, each with the share of the work that is done.
///
/// The columns are `x`, `unfiltered` and `filtered`. If the filter gives a derivative, so does
/// `unfiltered`. Without `points`, the rows are each cell's Gauss points.
///
/// # Errors
/// As [`crate::Filter`]. Parts may have been handed over by then.
pub fn filter_to_csv(
    field: &Field,
    options: &FilterOptions,
    points: Option<Points>,
    mut take: impl FnMut(&str, f64),
) -> Result<()> {
    write_csv(&Filter1D::new(&field.mesh, field.degree(), options)?, field, points, &mut take)
}

/// As [`filter_to_csv`], for [`crate::improve`]. Each row also has its cell's `estimate` and `share`.
///
/// # Errors
/// As that function. Parts may have been handed over by then.
pub fn improve_to_csv(
    field: &Field,
    options: &ImproveOptions,
    points: Option<Points>,
    mut take: impl FnMut(&str, f64),
) -> Result<Vec<Remark>> {
    let gauss = Gauss::new(field.degree() + 1).nodes;
    let points = points.unwrap_or(Points::Nodes(&gauss));
    let filter = edges_filter(&field.mesh, field.degree(), options)?;
    let count = filter.count(points)?;
    let mut improver = Improver1D::new(&filter, field);
    let mut text = String::from("x,unfiltered,filtered,estimate,share\n");
    let mut done = 0;
    filter.for_each_location(points, |location| {
        let x = match points {
            Points::At(positions) => positions[done],
            Points::Nodes(nodes) => field.mesh.position(location.cell, nodes[done % nodes.len()]),
        };
        let value = improver.value(location)?;
        check_finite(&[value], done)?;
        let share = improver.share(location.cell)?;
        let estimate = improver.estimate[location.cell];
        let _ = writeln!(text, "{x:?},{:?},{value:?},{estimate:?},{share:?}", field.value_at(location));
        done += 1;
        if done % ROWS_IN_A_PART == 0 {
            take(&std::mem::take(&mut text), done as f64 / count as f64);
        }
        Ok(())
    })?;
    take(&text, 1.0);
    Ok(improver.finish(Vec::new())?.remarks)
}

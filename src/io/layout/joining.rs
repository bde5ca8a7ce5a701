//! Joining cells that each give their own two edges into one mesh.

use crate::number::{argsort, largest, spaced};

/// Neighbours always meet if their edges differ by less than this share of a cell, besides rounding.
const EXACT_MISMATCH: f64 = 1e-9;
/// However few the digits, neighbours never meet if their edges differ by more than this share.
const MAX_MISMATCH: f64 = 0.02;
/// Arithmetic in single precision leaves an edge off by a few of its last places.
const SINGLE_ROUNDING: f64 = 4.0 * f32::EPSILON as f64;

/// Where a layout stopped fitting the positions, and why.
pub struct LayoutError {
    pub row: usize,
    pub cause: String,
}

pub struct JoinedCells {
    pub edges: Vec<f64>,
    /// The given cells from left to right, unless they were in that order.
    pub order: Option<Vec<usize>>,
}

/// The shortest decimal within `noise` of `value`.
fn shortest_decimal(value: f64, noise: f64) -> f64 {
    let shorter = (0..17).filter_map(|places| format!("{value:.places$e}").parse().ok());
    [0.0].into_iter().chain(shorter).find(|short: &f64| (short - value).abs() <= noise).unwrap_or(value)
}

/// The plainest mesh that agrees with edges that are known only to within `noise`.
pub fn simplify(edges: &mut [f64], noise: f64) {
    let cells = edges.len() - 1;
    (edges[0], edges[cells]) = (shortest_decimal(edges[0], noise), shortest_decimal(edges[cells], noise));
    let uniform = spaced(edges[0], edges[cells], cells);
    if uniform.clone().zip(&*edges).all(|(even, edge)| (even - edge).abs() <= 2.0 * noise) {
        edges.iter_mut().zip(uniform).for_each(|(edge, even)| *edge = even);
    }
}

/// `unit` is what the last digit of an edge is worth. An error's row is an index into `cells`.
pub fn join(cells: &[(f64, f64)], unit: f64) -> Result<JoinedCells, LayoutError> {
    if let Some(row) = cells.iter().position(|(left, right)| right <= left) {
        let (left, right) = cells[row];
        let cause = format!("the right edge, {right:?}, must be greater than the left edge, {left:?}");
        return Err(LayoutError { row, cause });
    }
    let order = (!cells.is_sorted_by(|a, b| a.0 <= b.0)).then(|| argsort(cells.len(), |i| cells[i].0));
    let rows = (0..cells.len()).map(|i| order.as_ref().map_or(i, |order| order[i]));
    let magnitude = largest(cells.iter().flat_map(|&(left, right)| [left, right]));
    let rounding = (1.01 * unit).max(SINGLE_ROUNDING * magnitude);
    let mut edges = Vec::with_capacity(cells.len() + 1);
    edges.extend(rows.clone().next().map(|row| cells[row].0));
    let mut noise = 0.0f64;
    for row in rows {
        let (left, right) = cells[row];
        let end = edges[edges.len() - 1];
        let mismatch = (left - end).abs();
        if mismatch > EXACT_MISMATCH * (right - left) + 8.0 * f64::EPSILON * left.abs() || right <= end {
            if mismatch > rounding.min(MAX_MISMATCH * (right - left)) {
                let what = if left > end { "There is a gap" } else { "The cells overlap" };
                let cause = format!("this cell starts at {left:?}, but the one before ends at {end:?}");
                return Err(LayoutError { row, cause: format!("{cause}. {what}") });
            }
            noise = noise.max(mismatch);
        }
        edges.push(right);
    }
    if noise > 0.0 {
        simplify(&mut edges, noise);
    }
    Ok(JoinedCells { edges, order })
}

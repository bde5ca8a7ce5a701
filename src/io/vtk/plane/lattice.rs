//! Finding that a file's elements, in whatever order, are a rectangular grid.

use super::elements::Element;
use crate::field::plane::{Shape, sides};

/// Two edges are never merged if they differ by more than this share of the narrowest cell.
const MAX_SHIFT: f64 = 1e-2;

/// The distinct edges along an axis: the median of each run that lies within `tolerance`.
fn edges(elements: &[Element], axis: usize, tolerance: f64) -> Vec<f64> {
    let bounds = elements.iter().map(|element| element.cell.bounds());
    let mut ends: Vec<f64> = bounds.flat_map(|bounds| [bounds.low[axis], bounds.high[axis]]).collect();
    ends.sort_by(f64::total_cmp);
    ends.chunk_by(|a, b| b - a <= tolerance).map(|run| run[run.len() / 2]).collect()
}

/// If the elements are a grid, puts them in its order and returns its edges.
pub fn arrange(elements: &mut Vec<Element>, rounding: f64) -> Option<[Vec<f64>; 2]> {
    let narrowest =
        elements.iter().flat_map(|element| element.cell.bounds().size()).fold(f64::INFINITY, f64::min);
    let tolerance = rounding.min(MAX_SHIFT * narrowest);
    let is_upright = |Element { cell, .. }: &Element| {
        cell.shape != Shape::Triangle
            && sides(cell.outline()).all(|(a, b)| (0..2).any(|i| (a[i] - b[i]).abs() <= tolerance))
    };
    if !elements.iter().all(is_upright) {
        return None;
    }
    let edges = [0, 1].map(|axis| edges(elements, axis, tolerance));
    let [columns, rows] = edges.each_ref().map(|edges| edges.len() - 1);
    let mut places = vec![None; columns.checked_mul(rows).filter(|&count| count == elements.len())?];
    for (index, element) in elements.iter().enumerate() {
        let bounds = element.cell.bounds();
        let [column, row] = [0, 1].map(|axis| {
            let edge = |x: f64| edges[axis].partition_point(|&edge| edge < x - tolerance);
            let low = edge(bounds.low[axis]);
            (edge(bounds.high[axis]) == low + 1 && low + 1 < edges[axis].len()).then_some(low)
        });
        places[row? * columns + column?] = Some(index);
    }
    *elements = places.into_iter().map(|index| Some(elements[index?].clone())).collect::<Option<_>>()?;
    Some(edges)
}

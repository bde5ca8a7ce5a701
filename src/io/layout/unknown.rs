//! Finding the cells when the nodes are of no known kind, or more than the degree needs.

use super::joining::LayoutError;
use super::nodes::{Layout, Nodes, Tolerance, edges_for};
use crate::spline::polynomials;

/// The most points in a cell whose pattern is looked for.
const MAX_POINTS: usize = 64;
/// Points are symmetric, or Radau's, if they miss by less than this share of half a cell.
const MAX_MISFIT: f64 = 2e-3;

/// Cells, as their edges and the rows that they start at.
pub struct Cells {
    pub edges: Vec<f64>,
    pub starts: Vec<usize>,
    /// The nodes on `[-1, 1]`, if they are known better than the positions tell.
    pub points: Option<Vec<f64>>,
}

impl Cells {
    fn of_size(size: usize, edges: Vec<f64>, points: Option<Vec<f64>>) -> Self {
        Self { starts: (0..edges.len()).map(|cell| cell * size).collect(), edges, points }
    }

    pub fn sizes(&self) -> impl Iterator<Item = usize> + Clone {
        self.starts.windows(2).map(|pair| pair[1] - pair[0])
    }
}

/// The first cell's `size` positions on `[-1, 1]`, if they show where its edges are. They do if they
/// include both edges, are symmetric, or are Radau's points.
fn reference_nodes(xs: &[f64], size: usize) -> Option<Vec<f64>> {
    let (first, next) = (xs.get(..size)?, xs.get(size..2 * size)?);
    let span = first[size - 1] - first[0];
    let gap = next[0] - first[size - 1];
    let next_span = next[size - 1] - next[0];
    let with_margins = |before: f64, after: f64| -> Vec<f64> {
        first.iter().map(|x| 2.0 * (x - first[0] + before) / (before + span + after) - 1.0).collect()
    };
    let margin = gap * span / (span + next_span);
    let centred = with_margins(margin, margin);
    let is_radau = |points: &Vec<f64>, sign: f64| {
        let residual = |&z: &f64| {
            polynomials(z).skip(size - 1).zip([1.0, sign]).map(|(p, weight)| p * weight).sum::<f64>().abs()
        };
        points.iter().all(|z| residual(z) < MAX_MISFIT * size as f64)
    };
    let radau = [(with_margins(0.0, gap), 1.0), (with_margins(gap * span / next_span, 0.0), -1.0)];
    let is_symmetric = centred.iter().zip(centred.iter().rev()).all(|(a, b)| (a + b).abs() < MAX_MISFIT);
    let radau = radau.into_iter().find_map(|(points, sign)| is_radau(&points, sign).then_some(points));
    radau.or((is_symmetric || gap.abs() < MAX_MISFIT * span).then_some(centred))
}

/// Finds cells that share one pattern of at least `min_points` points, of the kind `nodes` if that is given.
pub fn by_pattern(
    xs: &[f64],
    min_points: usize,
    nodes: Option<Nodes>,
    tolerance: Tolerance,
) -> Option<Cells> {
    let sizes = (min_points.max(2)..=MAX_POINTS).filter(|size| xs.len().is_multiple_of(*size));
    // Evenly spaced midpoints fit any size, so they show no cells.
    let is_allowed = |&kind: &Nodes| kind != Nodes::Midpoints && nodes.is_none_or(|nodes| nodes == kind);
    let kinds = Nodes::ALL.into_iter().filter(is_allowed);
    let known_layouts =
        sizes.clone().flat_map(|size| kinds.clone().map(move |nodes| Layout { degree: size - 1, nodes }));
    let with_edges = |points: Vec<f64>| Some((edges_for(&points, xs, tolerance).ok()?, points));
    if let Some((edges, points)) = known_layouts.map(Layout::points).find_map(with_edges) {
        return Some(Cells::of_size(points.len(), edges, Some(points)));
    }
    let is_uniform = Layout { degree: 0, nodes: Nodes::Gauss }.edges(xs, tolerance).is_ok();
    // Several cells of two nodes look symmetric together, and would pass for one larger cell.
    let are_pairs =
        min_points < 2 && xs.len().is_multiple_of(2) && reference_nodes(xs, 2).and_then(with_edges).is_some();
    // Two cells, or cells of two points, have a pattern in common too easily.
    let is_convincing = |&size: &usize| xs.len() >= 3 * size && size.max(min_points + 1) > 2;
    let sizes = sizes.filter(|_| nodes.is_none() && !is_uniform && !are_pairs).filter(is_convincing);
    let (edges, points) = sizes.filter_map(|size| reference_nodes(xs, size)).find_map(with_edges)?;
    Some(Cells::of_size(points.len(), edges, None))
}

/// Finds cells that end where a position comes twice, to within `tie_tolerance`.
pub fn by_repeats(xs: &[f64], tie_tolerance: f64) -> Option<Cells> {
    let repeats = (1..xs.len()).filter(|&row| xs[row] - xs[row - 1] <= tie_tolerance);
    let starts: Vec<usize> = [0].into_iter().chain(repeats).chain([xs.len()]).collect();
    let edges = starts.iter().map(|&row| xs[row.min(xs.len() - 1)]).collect();
    Some(Cells { edges, starts, points: None })
        .filter(|cells| cells.starts.len() > 2 && cells.sizes().all(|size| size >= 2))
}

/// Finds the cells, given that each has `size` positions. The error is that of the known layout that gets furthest.
pub fn cells_of_size(xs: &[f64], size: usize, [strict, loose]: [Tolerance; 2]) -> Result<Cells, LayoutError> {
    let known = Nodes::ALL.into_iter().filter(|&nodes| size > 1 || nodes == Nodes::Gauss);
    let with_edges = |points: Vec<f64>, tolerance| {
        Ok(Cells::of_size(size, edges_for(&points, xs, tolerance)?, Some(points)))
    };
    let by_kind = |tolerance| {
        known.clone().map(move |nodes| with_edges(Layout { degree: size - 1, nodes }.points(), tolerance))
    };
    if size > MAX_POINTS {
        return Err(LayoutError { row: 0, cause: format!("it has more than {MAX_POINTS} nodes") });
    }
    if xs.len() == size {
        return Err(LayoutError { row: 0, cause: "it is the only cell".into() });
    }
    let by_first_cell = || {
        // With only two nodes in a cell, many choices of edges fit the same positions.
        let edges = edges_for(&reference_nodes(xs, size).filter(|_| size > 2)?, xs, strict).ok()?;
        Some(Cells::of_size(size, edges, None))
    };
    let by_shared_ends = || by_repeats(xs, 0.0).filter(|cells| cells.sizes().all(|found| found == size));
    let found = by_kind(strict).find_map(Result::ok).or_else(by_first_cell).or_else(by_shared_ends);
    let furthest = |outcome: &Result<Cells, LayoutError>| {
        outcome.as_ref().map_or_else(|error| error.row, |_| usize::MAX)
    };
    found.map_or_else(|| by_kind(loose).max_by_key(furthest).expect("Gauss nodes come in any number"), Ok)
}

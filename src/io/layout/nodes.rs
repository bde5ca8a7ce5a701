//! The known kinds of nodes, and the cell edges that put such nodes at given positions.

use std::fmt;
use std::str::FromStr;

use super::joining::{LayoutError, simplify};
use super::precision::Precision;
use crate::error::{Error, Result, choice_named};
use crate::kernel::MAX_DEGREE;
use crate::number::{largest, spaced};
use crate::spline::{Gauss, lobatto_nodes};

/// Carrying a cell's nodes out to its edges can magnify their rounding about this much.
const MAGNIFICATION: f64 = 8.0;
/// However few its digits, a position is off by less than this share of half the nodes' spacing.
const MAX_OFFSET: f64 = 0.02;
/// The looser bound that is tried next, where the rounding of the printed digits accounts for the offset.
const MAX_ROUNDED_OFFSET: f64 = 0.15;

/// How far positions may be from where their nodes belong.
#[derive(Clone, Copy)]
pub struct Tolerance {
    resolution: f64,
    max_offset: f64,
}

impl Tolerance {
    pub fn strict_then_loose(precision: Precision) -> [Self; 2] {
        [
            Self { resolution: precision.resolution(), max_offset: MAX_OFFSET },
            Self { resolution: 0.5 * precision.unit(), max_offset: MAX_ROUNDED_OFFSET },
        ]
    }
}

/// Where in each cell a nodal table gives its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Nodes {
    /// The Gauss-Legendre points.
    Gauss,
    /// The Gauss-Lobatto points, which include both edges.
    Lobatto,
    /// Equally spaced points from edge to edge.
    Equispaced,
    /// The midpoints of equal parts of the cell.
    Midpoints,
}

impl Nodes {
    pub(crate) const ALL: [Self; 4] = [Self::Gauss, Self::Lobatto, Self::Equispaced, Self::Midpoints];

    /// The name that options and messages use.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Gauss => "gauss",
            Self::Lobatto => "lobatto",
            Self::Equispaced => "equispaced",
            Self::Midpoints => "midpoints",
        }
    }
}

impl FromStr for Nodes {
    type Err = Error;

    /// Reads a variant's name in lower case.
    fn from_str(name: &str) -> Result<Self> {
        choice_named("The nodes", &Self::ALL.map(|nodes| (nodes.name(), nodes)), name)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub degree: usize,
    pub nodes: Nodes,
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nodes = match self.nodes {
            _ if self.degree == 0 => "cell centres",
            Nodes::Gauss => "Gauss nodes",
            Nodes::Lobatto => "Lobatto nodes",
            Nodes::Equispaced => "equally spaced nodes",
            Nodes::Midpoints => "equally spaced midpoints",
        };
        write!(f, "degree {} at {nodes}", self.degree)
    }
}

impl Layout {
    /// Whether an earlier kind of nodes has the same points at this degree.
    pub fn repeats_another(self) -> bool {
        matches!((self.nodes, self.degree), (Nodes::Equispaced, 1 | 2) | (Nodes::Midpoints, 0))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        let all = (0..=MAX_DEGREE).flat_map(|degree| Nodes::ALL.map(|nodes| Self { degree, nodes }));
        all.filter(|layout| layout.degree > 0 || matches!(layout.nodes, Nodes::Gauss | Nodes::Midpoints))
    }

    pub fn points(self) -> Vec<f64> {
        let size = self.degree + 1;
        match self.nodes {
            Nodes::Gauss => Gauss::new(size).nodes,
            Nodes::Lobatto => lobatto_nodes(self.degree),
            Nodes::Equispaced => spaced(-1.0, 1.0, self.degree).collect(),
            Nodes::Midpoints => (0..size).map(|i| (2 * i + 1) as f64 / size as f64 - 1.0).collect(),
        }
    }

    pub fn edges(self, xs: &[f64], tolerance: Tolerance) -> Result<Vec<f64>, LayoutError> {
        edges_for(&self.points(), xs, tolerance)
    }
}

/// The edges that put these `points` of `[-1, 1]` at `xs`, cell by cell.
pub fn edges_for(points: &[f64], xs: &[f64], tolerance: Tolerance) -> Result<Vec<f64>, LayoutError> {
    let Tolerance { resolution, max_offset } = tolerance;
    let size = points.len();
    let rounding = 8.0 * f64::EPSILON * largest([xs[0], xs[xs.len() - 1]]);
    let mut edges: Vec<f64> = Vec::new();
    let mut noise = rounding;
    for (cell, row) in xs.chunks(size).zip((0..).step_by(size)) {
        if cell.len() < size || xs.len() < 2 {
            let cause = format!("the last cell has only {} of its {} rows", cell.len(), size.max(2));
            return Err(LayoutError { row: xs.len() - 1, cause });
        }
        // Centres alone fix the edges only if the cells are equal.
        let half_width = match size - 1 {
            0 if row == 0 => 0.5 * (xs[1] - xs[0]),
            0 => 0.5 * (xs[row] - xs[0]) / row as f64,
            last => (cell[last] - cell[0]) / (points[last] - points[0]),
        };
        let left = cell[0] - half_width * (points[0] + 1.0);
        let right = cell[size - 1] + half_width * (1.0 - points[size - 1]);
        if half_width <= 0.0 || !(right - left).is_finite() {
            return Err(LayoutError { row: row + size - 1, cause: "the cell has no width".into() });
        }
        let tolerance = (MAGNIFICATION * resolution).min(max_offset * half_width / size as f64).max(rounding);
        if let Some(end) = edges.last_mut() {
            if (left - *end).abs() > tolerance {
                let what = if left > *end { "leaves a gap after" } else { "overlaps" };
                let cause = format!("the cell that starts here {what} the one before it");
                return Err(LayoutError { row, cause });
            }
            noise = noise.max((left - *end).abs());
            *end += 0.5 * (left - *end);
        } else {
            edges.push(left);
        }
        let is_misplaced = |&i: &usize| (left + half_width * (points[i] + 1.0) - cell[i]).abs() > tolerance;
        if let Some(i) = (1..size).find(is_misplaced) {
            let cause = format!("the {size} positions of this cell are not spaced like its nodes");
            return Err(LayoutError { row: row + i, cause });
        }
        edges.push(right);
    }
    if points[0] > -1.0 {
        simplify(&mut edges, noise);
    }
    Ok(edges)
}

//! A cell's modes from values at points in it, by least squares.

use super::cell::{Cell, Shape, thickness};
use super::geometry::Point;
use crate::number::LeastSquares;
use crate::spline::polynomials;

/// Nodes that differ by this many roundings of a position are the same.
const ROUNDINGS: f64 = 4.0;

/// A point in a cell's own coordinates, and the weight of its equation.
pub type Node = (Point, f64);

/// Keeps its latest factorisation, because most cells of a file have the same nodes.
#[derive(Default)]
pub struct CellFitter {
    solver: LeastSquares,
    /// The degree, and whether it was on a triangle.
    kind: Option<(usize, bool)>,
    nodes: Vec<Node>,
    /// The degrees of each unknown in the two directions.
    basis: Vec<[usize; 2]>,
    solution: Vec<f64>,
}

impl CellFitter {
    /// Fits the modes up to `degree`, and leaves any higher ones in `modes` alone. Returns the largest
    /// residual, or `None` if the nodes do not determine the modes.
    pub fn fit(
        &mut self,
        cell: &Cell,
        degree: usize,
        nodes: &[Node],
        values: &[f64],
        modes: &mut [f64],
    ) -> Option<f64> {
        let is_triangle = cell.shape == Shape::Triangle;
        let rounding = ROUNDINGS * f64::EPSILON * cell.bounds().magnitude() / thickness(cell);
        let is_same = |((a, _), (b, _)): (&Node, &Node)| {
            (a[0] - b[0]).abs() <= rounding && (a[1] - b[1]).abs() <= rounding
        };
        let sides = nodes.iter().zip(values).map(|((_, weight), value)| weight * value);
        let is_known = self.kind == Some((degree, is_triangle)) && nodes.len() == self.nodes.len();
        let misfit = if is_known && nodes.iter().zip(&self.nodes).all(is_same) {
            self.solver.solve_again(sides, &mut self.solution)
        } else {
            let all = (0..(degree + 1).pow(2)).map(|k| [k % (degree + 1), k / (degree + 1)]);
            // A quadrilateral without its centre lacks the last mode.
            self.basis = all.filter(|[i, j]| !is_triangle || i + j <= degree).take(nodes.len()).collect();
            self.solution.resize(self.basis.len(), 0.0);
            self.kind = None;
            self.nodes = nodes.into();
            let row = |&(point, weight): &Node| {
                let [across, up] = point.map(|z| polynomials(z).take(degree + 1).collect::<Vec<f64>>());
                self.basis.iter().map(move |&[i, j]| weight * across[i] * up[j])
            };
            self.solver.solve(nodes.iter().map(row).zip(sides), &mut self.solution)?
        };
        self.kind = Some((degree, is_triangle));
        let size = modes.len().isqrt();
        self.basis.iter().zip(&self.solution).for_each(|([i, j], &mode)| modes[j * size + i] = mode);
        Some(misfit)
    }
}

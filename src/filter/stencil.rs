//! The filter on a uniform mesh: the same weights serve every cell, so it is one matrix product.

use std::borrow::Cow;
use std::ops::Range;

use super::footprint::{Overlap, walk};
use super::product::Weights;
use crate::field::Field;
use crate::spline::{Piecewise, polynomials};

/// The most weights worth storing.
const MAX_WEIGHTS: f64 = 4e6;
/// Keeps sums of moderate modes from overflowing.
const MAX_WEIGHT_SIZE: f64 = 1e140;
/// Further away than this many cells, a double cannot say where in its cell the kernel starts.
const MAX_OFFSET: f64 = 1e15;

pub struct Stencil {
    /// The first cell under the kernel, counted from the cell being filtered, modulo the mesh.
    first: usize,
    weights: Weights,
}

/// A weight for each of the `modes` of each cell under the kernel, whose high end is `offset` into the
/// first. After `period` cells they come round again. `rule` is on `[0, 1]`.
pub fn mode_weights(
    kernel: &Piecewise,
    rule: &[(f64, f64)],
    scale: f64,
    offset: f64,
    widths: &mut dyn Iterator<Item = f64>,
    modes: usize,
    period: usize,
) -> Vec<f64> {
    let lengths = kernel.pieces.iter().rev().map(|piece| scale * piece.width);
    let mut weights = Vec::new();
    walk(lengths, offset, widths, |Overlap { piece, cell, u, z }| {
        let (piece, first) = (&kernel.pieces[kernel.pieces.len() - 1 - piece], cell % period * modes);
        weights.resize(weights.len().max(first + modes), 0.0);
        for &(share, weight) in rule {
            let weight = -u.1 * piece.width * weight * piece.at(u.0 + share * u.1);
            for (sum, p) in weights[first..first + modes].iter_mut().zip(polynomials(z.0 + share * z.1)) {
                *sum += weight * p;
            }
        }
    });
    weights
}

/// On cells of width 1: the first cell under the kernel, counted from the one being filtered, and
/// for each node a weight for each mode from there on.
pub fn node_weights(
    kernel: &Piecewise,
    rule: &[(f64, f64)],
    scale: f64,
    modes: usize,
    nodes: &[f64],
) -> (f64, Vec<Vec<f64>>) {
    let start = -scale * kernel.support().1;
    let weights_at = |&node: &f64| {
        let (from_first, widths) =
            ((start - start.floor()) + 0.5 * (node + 1.0), &mut std::iter::repeat(1.0));
        let mut weights = vec![0.0; from_first as usize * modes];
        weights.extend(mode_weights(kernel, rule, scale, from_first.fract(), widths, modes, usize::MAX));
        weights
    };
    (start.floor(), nodes.iter().map(weights_at).collect())
}

impl Stencil {
    /// `scale` is in cell widths, and `gain` multiplies every weight. `None` if it would be huge.
    pub fn new(
        field: &Field,
        kernel: &Piecewise,
        rule: &[(f64, f64)],
        scale: f64,
        gain: f64,
        nodes: &[f64],
    ) -> Option<Self> {
        let modes = field.degree() + 1;
        let start = -scale * kernel.support().1;
        if (scale * kernel.width() + 3.0) * (modes * nodes.len()) as f64 > MAX_WEIGHTS
            || start.abs() > MAX_OFFSET
        {
            return None;
        }
        let (first, mut by_node) = node_weights(kernel, rule, scale, modes, nodes);
        by_node.iter_mut().flatten().for_each(|weight| *weight *= gain);
        let is_moderate = by_node.iter().flatten().all(|weight| weight.abs() < MAX_WEIGHT_SIZE);
        let first = first.rem_euclid(field.cells() as f64) as usize;
        is_moderate.then(|| Self { first, weights: Weights::new(&by_node) })
    }

    /// Puts the values in `cells` at the start of `out`, wrapping around the mesh.
    pub fn apply(&self, field: &Field, cells: Range<usize>, out: &mut [f64]) {
        let (all, modes) = (field.modes(), field.degree() + 1);
        let start = (cells.start + self.first) % field.cells() * modes;
        let reach = self.weights.reach(cells.len(), modes);
        let data: Cow<[f64]> = match all.get(start..start + reach) {
            Some(inside) => inside.into(),
            None => all[start..].iter().chain(all.iter().cycle()).take(reach).copied().collect(),
        };
        self.weights.apply(&data, modes, cells.len(), out);
    }
}

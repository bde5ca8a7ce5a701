//! The filter on a uniform mesh: the same weights serve every cell, so it is one matrix product.

use std::borrow::Cow;
use std::ops::Range;

use super::convolution::Convolution;
use super::product::{CELLS, Weights};
use crate::running::blocks;
use crate::spline::node_weights;

/// The most weights worth storing.
const MAX_WEIGHTS: f64 = 4e6;
/// Keeps sums of moderate modes from overflowing.
const MAX_WEIGHT_SIZE: f64 = 1e140;
/// Further away than this many cells, a double cannot say where in its cell the kernel starts.
const MAX_OFFSET: f64 = 1e15;

/// Values are made in blocks of about this many, which stay in the cache.
const BLOCK_VALUES: usize = 3072;

#[derive(Clone, Debug)]
pub struct Stencil {
    /// The first cell under the kernel, counted from the cell being filtered, modulo the mesh.
    first: usize,
    modes_per_cell: usize,
    weights: Weights,
}

pub fn cache_sized_blocks(cells: Range<usize>, values_per_cell: usize) -> impl Iterator<Item = Range<usize>> {
    blocks(cells, (BLOCK_VALUES / values_per_cell).max(1).next_multiple_of(CELLS))
}

impl Stencil {
    /// The stencil for these nodes away from the walls. `None` if the mesh is not uniform or the stencil would be huge.
    pub fn new(convolution: &Convolution, nodes: &[f64]) -> Option<Self> {
        let Convolution { mesh, scaled, rule, .. } = convolution;
        let curve = &scaled.kernel.curve;
        let scale = scaled.scale / mesh.uniform_width()?;
        let modes_per_cell = scaled.data_degree + 1;
        let weight_count = (scale * curve.width() + 3.0) * (modes_per_cell * nodes.len()) as f64;
        if weight_count > MAX_WEIGHTS || (scale * curve.support().1).abs() > MAX_OFFSET {
            return None;
        }
        let (first, mut by_node) = node_weights(curve, rule, scale, modes_per_cell, nodes);
        by_node.iter_mut().flatten().for_each(|weight| *weight *= scaled.gain);
        let is_moderate = by_node.iter().flatten().all(|weight| weight.abs() < MAX_WEIGHT_SIZE);
        let first = first.rem_euclid(mesh.cell_count() as f64) as usize;
        is_moderate.then(|| Self { first, modes_per_cell, weights: Weights::new(&by_node) })
    }

    /// Makes `out` the values in `cells`, as if the mesh repeated.
    pub fn apply(&self, modes: &[f64], cells: Range<usize>, out: &mut Vec<f64>) {
        let start = (cells.start + self.first) * self.modes_per_cell % modes.len();
        let reach = self.weights.reach(cells.len(), self.modes_per_cell);
        let data: Cow<[f64]> = match modes.get(start..start + reach) {
            Some(inside) => inside.into(),
            None => modes[start..].iter().chain(modes.iter().cycle()).take(reach).copied().collect(),
        };
        self.weights.apply(&data, self.modes_per_cell, cells.len(), out);
    }
}

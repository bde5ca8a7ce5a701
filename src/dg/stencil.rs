//! The filter on a uniform mesh: the same weights serve every cell, so it is one matrix product.

use std::borrow::Cow;
use std::ops::Range;

use siac_lab_loops::product::Weights;

use super::convolution::walk;
use super::field::Field;
use crate::spline::legendre::{Gauss, polynomials};
use crate::spline::piecewise::Piecewise;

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

impl Stencil {
    /// `scale` is in cell widths, and `gain` multiplies every weight. `None` if it would be huge.
    pub fn new(
        field: &Field,
        kernel: &Piecewise,
        rule: &Gauss,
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
        let weights_at = |&z: &f64| {
            let from_first = (start - start.floor()) + 0.5 * (z + 1.0);
            let skipped = from_first as usize;
            let mut weights = Vec::new();
            walk(
                kernel,
                rule,
                scale,
                from_first.fract(),
                || Some(1.0),
                |passed, z, weight| {
                    let cell = skipped + passed;
                    weights.resize((cell + 1) * modes, 0.0);
                    for (sum, p) in weights[cell * modes..].iter_mut().zip(polynomials(z)) {
                        *sum += gain * weight * p;
                    }
                },
            );
            weights
        };
        let by_node: Vec<Vec<f64>> = nodes.iter().map(weights_at).collect();
        let is_moderate = by_node.iter().flatten().all(|weight| weight.abs() < MAX_WEIGHT_SIZE);
        let first = start.floor().rem_euclid(field.cells() as f64) as usize;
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

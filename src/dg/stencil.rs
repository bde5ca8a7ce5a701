//! The filter on a uniform mesh: the same weights serve every cell, so it is one matrix product.

use wide::f64x2;

use super::convolution::walk;
use super::field::Field;
use crate::spline::legendre::{Gauss, polynomials};
use crate::spline::piecewise::Piecewise;

/// Nodes go two to a vector. With this many vectors and cells at a time, the sums stay in registers.
const VECTORS: usize = 3;
const CELLS: usize = 3;
/// The most weights worth storing.
const MAX_WEIGHTS: f64 = 4e6;

pub struct Stencil {
    /// The first cell under the kernel, counted from the cell being filtered, modulo the mesh.
    first: usize,
    /// The number of modes under the kernel.
    length: usize,
    nodes: usize,
    /// For each group of up to `2 VECTORS` nodes, the weights mode by mode.
    groups: Vec<Vec<f64x2>>,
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
        if (scale * kernel.width() + 3.0) * (modes * nodes.len()) as f64 > MAX_WEIGHTS || start.abs() > 1e15 {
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
                |_| Some(1.0),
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
        let length = by_node.iter().map(Vec::len).max().filter(|&length| length > 0)?;
        let interleaved = |group: &[Vec<f64>]| {
            let weight = |node: Option<&Vec<f64>>, i: usize| {
                node.and_then(|weights| weights.get(i)).copied().unwrap_or(0.0)
            };
            let row = |i: usize| {
                group
                    .chunks(2)
                    .map(move |pair| f64x2::from([weight(pair.first(), i), weight(pair.get(1), i)]))
            };
            (0..length).flat_map(row).collect()
        };
        Some(Self {
            first: start.floor().rem_euclid(field.cells() as f64) as usize,
            length,
            nodes: nodes.len(),
            groups: by_node.chunks(2 * VECTORS).map(interleaved).collect(),
        })
    }

    /// Fills `out` with the values in the cells from `first_cell` on, wrapping around the mesh.
    pub fn apply(&self, field: &Field, first_cell: usize, out: &mut [f64]) {
        let (all, modes) = (field.modes(), field.degree() + 1);
        let reach = self.length + (CELLS - 1) * modes;
        let mut wrapped = Vec::new();
        let mut start = (first_cell + self.first) % field.cells() * modes;
        for block in out.chunks_mut(CELLS * self.nodes) {
            let data = all.get(start..start + reach).unwrap_or_else(|| {
                wrapped.clear();
                wrapped.extend(all[start..].iter().chain(all.iter().cycle()).take(reach));
                &wrapped
            });
            let rows: [&[f64]; CELLS] = std::array::from_fn(|cell| &data[cell * modes..][..self.length]);
            for (weights, node) in self.groups.iter().zip((0..).step_by(2 * VECTORS)) {
                match (self.nodes - node).div_ceil(2) {
                    1 => self.store(multiply::<1>(rows, weights), node, block),
                    2 => self.store(multiply::<2>(rows, weights), node, block),
                    _ => self.store(multiply::<VECTORS>(rows, weights), node, block),
                }
            }
            start += CELLS * modes;
            while start >= all.len() {
                start -= all.len();
            }
        }
    }

    #[inline(always)]
    fn store<const N: usize>(&self, sums: [[f64x2; N]; CELLS], node: usize, block: &mut [f64]) {
        for (cell, sums) in sums.iter().enumerate() {
            let Some(values) = block.get_mut(cell * self.nodes + node..(cell + 1) * self.nodes) else {
                return;
            };
            for (i, sum) in sums.iter().enumerate() {
                match values.get_mut(2 * i..2 * i + 2) {
                    Some(pair) => pair.copy_from_slice(&sum.to_array()),
                    None => values[2 * i] = sum.to_array()[0],
                }
            }
        }
    }
}

#[inline(always)]
fn multiply<const N: usize>(rows: [&[f64]; CELLS], weights: &[f64x2]) -> [[f64x2; N]; CELLS] {
    let mut sums = [[f64x2::ZERO; N]; CELLS];
    let [a, b, c] = rows;
    for (((weights, &a), &b), &c) in weights.as_chunks::<N>().0.iter().zip(a).zip(b).zip(c) {
        for (sums, mode) in sums.iter_mut().zip([a, b, c]) {
            for (sum, weight) in sums.iter_mut().zip(weights) {
                *sum += *weight * f64x2::splat(mode);
            }
        }
    }
    sums
}

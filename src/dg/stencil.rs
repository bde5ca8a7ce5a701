//! The filter on a uniform mesh: the same weights serve every cell, so it is one matrix product.

use std::ops::Range;

use wide::f64x2;

use super::convolution::walk;
use super::field::Field;
use crate::spline::legendre::{Gauss, polynomials};
use crate::spline::piecewise::Piecewise;

/// Nodes go two to a vector. With this many vectors and cells at a time, the sums stay in registers.
const VECTORS: usize = 3;
const CELLS: usize = 3;
const GROUP: usize = 2 * VECTORS;
/// The most weights worth storing.
const MAX_WEIGHTS: f64 = 4e6;
/// Keeps sums of moderate modes from overflowing.
const MAX_WEIGHT_SIZE: f64 = 1e140;

type Row = [f64x2; VECTORS];

pub struct Stencil {
    /// The first cell under the kernel, counted from the cell being filtered, modulo the mesh.
    first: usize,
    /// The number of modes under the kernel.
    length: usize,
    nodes: usize,
    /// For each group of nodes, the weights mode by mode. The last group is padded with zeros.
    groups: Vec<Vec<Row>>,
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
        let length = by_node.iter().map(Vec::len).max().filter(|&length| length > 0)?;
        if !by_node.iter().flatten().all(|weight| weight.abs() < MAX_WEIGHT_SIZE) {
            return None;
        }
        let interleaved = |group: &[Vec<f64>]| {
            let weight = |node: usize, i: usize| *group.get(node).and_then(|own| own.get(i)).unwrap_or(&0.0);
            let pair =
                |vector: usize, i: usize| f64x2::from([weight(2 * vector, i), weight(2 * vector + 1, i)]);
            (0..length).map(|i| [pair(0, i), pair(1, i), pair(2, i)]).collect()
        };
        Some(Self {
            first: start.floor().rem_euclid(field.cells() as f64) as usize,
            length,
            nodes: nodes.len(),
            groups: by_node.chunks(GROUP).map(interleaved).collect(),
        })
    }

    /// The room that [`Self::apply`] needs for this many cells. It writes whole blocks and groups.
    pub fn room(cells: usize, nodes: usize) -> usize {
        (cells + CELLS) * nodes + GROUP
    }

    /// Puts the values in `cells` at the start of `out`, wrapping around the mesh.
    #[inline(never)]
    pub fn apply(&self, field: &Field, cells: Range<usize>, out: &mut [f64]) {
        let (all, modes) = (field.modes(), field.degree() + 1);
        let (reach, stride) = (self.length + (CELLS - 1) * modes, CELLS * self.nodes);
        let mut wrapped = Vec::new();
        let mut start = (cells.start + self.first) % field.cells() * modes;
        let mut done = 0;
        while done < cells.len() * self.nodes {
            let data = if start + reach <= all.len() {
                &all[start..]
            } else {
                wrapped.clear();
                wrapped.extend((start..start + reach).map(|i| all[i % all.len()]));
                &wrapped
            };
            // The last group first, so that its padding is overwritten by the next cell's values.
            let mut group = self.groups.len();
            while group > 0 {
                group -= 1;
                let at = done + group * GROUP;
                let [a, b, c] = multiply(&self.groups[group], data, modes);
                store(a, out, at);
                store(b, out, at + self.nodes);
                store(c, out, at + 2 * self.nodes);
            }
            done += stride;
            start += CELLS * modes;
            while start >= all.len() {
                start -= all.len();
            }
        }
    }
}

// The module is compiled for size, which unrolls no loop, not even that of `splat`. So the
// product is unrolled by hand.

/// The sums for three cells in a row, whose modes start `step` apart in `data`.
#[inline(always)]
fn multiply(weights: &[Row], data: &[f64], step: usize) -> [Row; CELLS] {
    #[inline(always)]
    fn added([a, b, c]: Row, [x, y, z]: Row, mode: f64) -> Row {
        let mode = f64x2::from([mode, mode]);
        [a + x * mode, b + y * mode, c + z * mode]
    }
    let length = weights.len();
    let (first, second, third) = (&data[..length], &data[step..][..length], &data[2 * step..][..length]);
    let zero = [f64x2::ZERO, f64x2::ZERO, f64x2::ZERO];
    let (mut a, mut b, mut c) = (zero, zero, zero);
    let mut i = 0;
    while i < length {
        let row = weights[i];
        (a, b, c) = (added(a, row, first[i]), added(b, row, second[i]), added(c, row, third[i]));
        i += 1;
    }
    [a, b, c]
}

#[inline(always)]
fn store(sums: Row, out: &mut [f64], at: usize) {
    out[at..at + GROUP].copy_from_slice(&wide::bytemuck::cast::<Row, [f64; GROUP]>(sums));
}

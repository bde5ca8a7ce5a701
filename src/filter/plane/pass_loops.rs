//! A one-dimensional filter as weights, applied to many lines of a table at once.

use pulp::{Arch, Simd, WithSimd};

use crate::filter::interval::WeightRow;

/// This many vectors of sums stay in registers.
const VECTORS: usize = 6;

/// Fills `out` with the weighted sum of a table's lines, each of which is as long as `out`.
pub fn combine_lines(row: &WeightRow, table: &[f64], out: &mut [f64]) {
    Arch::new().dispatch(Combination { row, table, out });
}

struct Combination<'a> {
    row: &'a WeightRow,
    table: &'a [f64],
    out: &'a mut [f64],
}

impl WithSimd for Combination<'_> {
    type Output = ();

    // Only inlined code is compiled for the instructions that were chosen.
    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        let done = self.fill_from::<S, VECTORS>(simd, 0);
        let done = self.fill_from::<S, 1>(simd, done);
        self.fill_from::<_, 1>(pulp::Scalar, done);
    }
}

impl Combination<'_> {
    /// Fills as many blocks of `COUNT` vectors as fit from `start` on, and says where they end.
    #[inline(always)]
    fn fill_from<S: Simd, const COUNT: usize>(&mut self, simd: S, mut start: usize) -> usize {
        let width = self.out.len();
        let length = COUNT * S::F64_LANES;
        for block in self.out[start..].chunks_exact_mut(length) {
            let mut sums = [simd.splat_f64s(0.0); COUNT];
            let mut line = self.row.first * width;
            for &weight in &self.row.weights {
                let data = S::as_simd_f64s(&self.table[line + start..][..length]).0;
                for (sum, &data) in sums.iter_mut().zip(data) {
                    *sum = simd.mul_add_e_f64s(simd.splat_f64s(weight), data, *sum);
                }
                line = if line + width < self.table.len() { line + width } else { 0 };
            }
            S::as_mut_simd_f64s(block).0.copy_from_slice(&sums);
            start += length;
        }
        start
    }
}

/// One value of the tensor filter. The grid has `cells` in each direction, with `size²` modes in each.
pub fn tensor_value([x, y]: [&WeightRow; 2], modes: &[f64], cells: [usize; 2], size: usize) -> f64 {
    let mut sum = 0.0;
    for (j, up) in (y.first / size..).zip(y.weights.chunks(size)) {
        let line = &modes[j % cells[1] * cells[0] * size * size..];
        for (i, across) in (x.first / size..).zip(x.weights.chunks(size)) {
            let cell = &line[if i < cells[0] { i } else { i - cells[0] } * size * size..];
            for (weight, modes) in up.iter().zip(cell.chunks(size)) {
                sum += weight * across.iter().zip(modes).map(|(a, b)| a * b).sum::<f64>();
            }
        }
    }
    sum
}

/// Deals a line of values out to cells: each cell has `count²` places, and gets its next `count` values first.
pub fn interleave(line: &[f64], count: usize, out: &mut [f64]) {
    for node in 0..count {
        for (place, value) in
            out[node..].iter_mut().step_by(count * count).zip(line[node..].iter().step_by(count))
        {
            *place = *value;
        }
    }
}

/// Whole rows of cells as a table with a line for each column of cells and each mode in `x`.
pub fn by_mode_in_x(modes: &[f64], columns: usize, size: usize) -> Vec<f64> {
    let width = modes.len() / (columns * size);
    let mut table = vec![0.0; modes.len()];
    for (row, cells) in modes.chunks(columns * size * size).enumerate() {
        for (cell, lines) in cells.chunks(size * size).zip(table.chunks_mut(size * width)) {
            for (in_y, modes) in cell.chunks(size).enumerate() {
                for (in_x, &mode) in modes.iter().enumerate() {
                    lines[in_x * width + row * size + in_y] = mode;
                }
            }
        }
    }
    table
}

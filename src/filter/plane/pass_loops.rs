//! A one-dimensional filter as weights, applied to many lines of a table at once.

use pulp::{Arch, Simd, WithSimd};

use crate::filter::interval::WeightRow;
use crate::number::{Aligned, vector_dot};

/// This many vectors of sums stay in registers.
const VECTORS: usize = 6;

/// Gives `out` a line for each row of weights: the weighted sum of a table's lines, which are as long.
pub fn combine_lines(rows: &[WeightRow], table: &[f64], out: &mut [f64]) {
    Arch::new().dispatch(Combination { rows, table, width: out.len() / rows.len(), out });
}

struct Combination<'a> {
    rows: &'a [WeightRow],
    table: &'a [f64],
    width: usize,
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
        let Self { rows, table, width, .. } = *self;
        let length = COUNT * S::F64_LANES;
        while start + length <= width {
            // Neighbouring rows read nearly the same lines, so this block of those stays in the cache.
            for (i, row) in rows.iter().enumerate() {
                let mut sums = [simd.splat_f64s(0.0); COUNT];
                let mut line = row.first * width;
                for &weight in &row.weights {
                    let data = S::as_simd_f64s(&table[line + start..][..length]).0;
                    for (sum, &data) in sums.iter_mut().zip(data) {
                        *sum = simd.mul_add_e_f64s(simd.splat_f64s(weight), data, *sum);
                    }
                    line = if line + width < table.len() { line + width } else { 0 };
                }
                S::as_mut_simd_f64s(&mut self.out[i * width + start..][..length]).0.copy_from_slice(&sums);
            }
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

/// Whole rows of cells as a table with a line for each column of cells and each mode in `x`.
pub fn by_mode_in_x(modes: &[f64], columns: usize, size: usize) -> Aligned {
    let width = modes.len() / (columns * size);
    let mut table = Aligned::zeros(modes.len());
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

/// Deals `count` lines of values out to cells, each of which gets `count` values from each line. Any
/// padding at the end of a line is left over.
pub fn interleave(lines: &[f64], count: usize, out: &mut [f64]) {
    for (i, line) in lines.chunks_exact(lines.len() / count).enumerate() {
        for (cell, values) in out.chunks_exact_mut(count * count).zip(line.chunks_exact(count)) {
            cell[i * count..][..count].copy_from_slice(values);
        }
    }
}

/// As [`tensor_value`], for each pair of some neighbouring rows in `x` and in `y`, with `x` fastest.
pub fn tensor_values([xs, ys]: [&[WeightRow]; 2], modes: &[f64], cells: [usize; 2], size: usize) -> Vec<f64> {
    // Along each axis, the window of modes starts with the first row's.
    let start = |axis: usize, row: &WeightRow| {
        (row.first + cells[axis] * size - [xs, ys][axis][0].first) % (cells[axis] * size)
    };
    let window = |axis: usize, per_cell: usize, per_mode: usize| -> Vec<usize> {
        let rows = [xs, ys][axis];
        let length = rows.iter().map(|row| start(axis, row) + row.weights.len()).max().unwrap_or(0);
        let cells = (rows[0].first / size..).map(|cell| cell % cells[axis]);
        cells
            .flat_map(|cell| (0..size).map(move |mode| cell * per_cell + mode * per_mode))
            .take(length)
            .collect()
    };
    let columns = window(0, size * size, 1);
    let lines = window(1, cells[0] * size * size, size);
    let mut table = Vec::with_capacity(lines.len() * columns.len());
    lines.iter().for_each(|line| table.extend(columns.iter().map(|column| modes[line + column])));
    let rows: Vec<WeightRow> =
        ys.iter().map(|row| WeightRow { first: start(1, row), weights: row.weights.clone() }).collect();
    let mut strips = vec![0.0; ys.len() * columns.len()];
    combine_lines(&rows, &table, &mut strips);
    let along_x = |strip: &[f64], row: &WeightRow| {
        vector_dot(&row.weights, &strip[start(0, row)..][..row.weights.len()])
    };
    strips
        .chunks(columns.len().max(1))
        .flat_map(|strip| xs.iter().map(move |row| along_x(strip, row)))
        .collect()
}

//! A one-dimensional filter as weights, applied along the lines of a table and across them.

use wide::f64x4;

use crate::filter::interval::WeightRow;

/// This many vectors of sums stay in registers.
const VECTORS: usize = 3;
const BLOCK: usize = 4 * VECTORS;

/// Appends a value for each row of weights. `twice` holds the modes two times over, so that no row has to wrap.
pub fn pass_along_x(rows: &[WeightRow], twice: &[f64], out: &mut Vec<f64>) {
    out.extend(rows.iter().map(|WeightRow { first, weights }| {
        let (data, last_data) = twice[*first..][..weights.len()].as_chunks::<4>();
        let (weights, last_weights) = weights.as_chunks::<4>();
        let sum =
            weights.iter().zip(data).fold(f64x4::ZERO, |sum, (&a, &b)| sum + f64x4::from(a) * f64x4::from(b));
        last_weights.iter().zip(last_data).fold(sum.reduce_add(), |sum, (a, b)| sum + a * b)
    }));
}

/// Fills `out` with the weighted sum of the first pass's lines, each of which is as long as `out`.
pub fn pass_along_y(row: &WeightRow, table: &[f64], out: &mut [f64]) {
    let width = out.len();
    let count = table.len() / out.len();
    let start = |i: usize| (row.first + i) % count * width;
    let lines: Vec<(f64, &[f64])> =
        row.weights.iter().enumerate().map(|(i, &weight)| (weight, &table[start(i)..][..width])).collect();
    let (blocks, rest) = out.as_chunks_mut::<BLOCK>();
    for (i, block) in blocks.iter_mut().enumerate() {
        let mut sums = [f64x4::ZERO; VECTORS];
        for &(weight, line) in &lines {
            for (sum, &data) in sums.iter_mut().zip(line[i * BLOCK..][..BLOCK].as_chunks::<4>().0) {
                *sum += f64x4::from(data) * weight;
            }
        }
        block.copy_from_slice(sums.map(f64x4::to_array).as_flattened());
    }
    for (i, value) in (blocks.len() * BLOCK..).zip(rest) {
        *value = lines.iter().map(|(weight, line)| weight * line[i]).sum();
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

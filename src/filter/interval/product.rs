//! A stencil's weights times a window of data that slides from cell to cell.

use wide::f64x2;

/// Cells are done this many at a time, which keeps their sums in registers.
pub const CELLS: usize = 6;

/// The weights of two neighbouring results, without the zeros that both have at either end.
#[derive(Clone, Debug)]
struct Pair {
    skipped: usize,
    weights: Vec<f64x2>,
}

/// For each of a cell's results, a weight for each entry of the window.
#[derive(Clone, Debug)]
pub struct Weights {
    results: usize,
    pairs: Vec<Pair>,
}

impl Weights {
    /// Takes the weights of each result. The lists may differ in length.
    pub fn new(by_result: &[Vec<f64>]) -> Self {
        let pair = |lists: &[Vec<f64>]| {
            let at = |i: usize| {
                [0, 1].map(|lane| lists.get(lane).and_then(|list| list.get(i)).map_or(0.0, |&w| w))
            };
            let end = lists.iter().map(Vec::len).max().unwrap_or(0);
            let skipped = (0..end).take_while(|&i| at(i) == [0.0; 2]).count();
            Pair { skipped, weights: (skipped..end).map(|i| at(i).into()).collect() }
        };
        Self { results: by_result.len(), pairs: by_result.chunks(2).map(pair).collect() }
    }

    /// How much data [`Self::apply`] reads for this many cells.
    pub fn reach(&self, cells: usize, step: usize) -> usize {
        let window = self.pairs.iter().map(|pair| pair.skipped + pair.weights.len()).max().unwrap_or(0);
        cells.next_multiple_of(CELLS) * step + window
    }

    /// Makes `out` the results, cell by cell. The cells' windows start `step` apart.
    pub fn apply(&self, data: &[f64], step: usize, cells: usize, out: &mut Vec<f64>) {
        // Whole groups of cells and whole pairs are written, and the excess is cut off afterwards.
        out.resize(cells.next_multiple_of(CELLS) * self.results + 1, 0.0);
        let room = &mut out[..];
        for first in (0..cells).step_by(CELLS) {
            // The last pair first: with an odd number of results, its spare lane lands on the next cell.
            for (i, pair) in self.pairs.iter().enumerate().rev() {
                let sums = multiply(&pair.weights, &data[first * step + pair.skipped..], step);
                for (cell, sum) in (first..).zip(sums) {
                    room[cell * self.results + 2 * i..][..2].copy_from_slice(&sum.to_array());
                }
            }
        }
        out.truncate(cells * self.results);
    }
}

fn multiply(weights: &[f64x2], data: &[f64], step: usize) -> [f64x2; CELLS] {
    let mut sums = [f64x2::ZERO; CELLS];
    for (&weight, across) in weights.iter().zip(data.windows((CELLS - 1) * step + 1)) {
        for (cell, sum) in sums.iter_mut().enumerate() {
            *sum += weight * f64x2::splat(across[cell * step]);
        }
    }
    sums
}

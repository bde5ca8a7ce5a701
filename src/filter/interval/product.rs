//! A stencil's weights times a window of data that slides from cell to cell.
//!
//! The loop is written once, and runs with the widest vectors that the processor has.

use pulp::{Arch, Simd, WithSimd};

/// Cells are done this many at a time, which keeps their sums in registers.
pub const CELLS: usize = 6;

/// The weights of as many neighbouring results as a vector has lanes, without the zeros that all have at either end.
#[derive(Clone, Debug)]
struct Group {
    skipped: usize,
    /// A vector for each entry of the window.
    weights: Vec<f64>,
}

/// For each of a cell's results, a weight for each entry of the window.
#[derive(Clone, Debug)]
pub struct Weights {
    results: usize,
    window: usize,
    groups: Vec<Group>,
}

struct LaneCount;

impl WithSimd for LaneCount {
    type Output = usize;

    fn with_simd<S: Simd>(self, _: S) -> usize {
        S::F64_LANES
    }
}

impl Weights {
    /// Takes the weights of each result. The lists may differ in length.
    pub fn new(by_result: &[Vec<f64>]) -> Self {
        let lanes = Arch::new().dispatch(LaneCount);
        let longest = |lists: &[Vec<f64>]| lists.iter().map(Vec::len).max().unwrap_or(0);
        let group = |lists: &[Vec<f64>]| {
            let vector = |i: usize| {
                (0..lanes).map(move |lane| lists.get(lane).and_then(|list| list.get(i)).map_or(0.0, |&w| w))
            };
            let end = longest(lists);
            let skipped = (0..end).take_while(|&i| vector(i).all(|weight| weight == 0.0)).count();
            Group { skipped, weights: (skipped..end).flat_map(vector).collect() }
        };
        let groups = by_result.chunks(lanes).map(group).collect();
        Self { results: by_result.len(), window: longest(by_result), groups }
    }

    /// How much data [`Self::apply`] reads for this many cells.
    pub fn reach(&self, cells: usize, step: usize) -> usize {
        cells.next_multiple_of(CELLS) * step + self.window
    }

    /// Makes `out` the results, cell by cell. The cells' windows start `step` apart.
    pub fn apply(&self, data: &[f64], step: usize, cells: usize, out: &mut Vec<f64>) {
        Arch::new().dispatch(Product { weights: self, data, step, cells, out });
    }
}

struct Product<'a> {
    weights: &'a Weights,
    data: &'a [f64],
    step: usize,
    cells: usize,
    out: &'a mut Vec<f64>,
}

impl WithSimd for Product<'_> {
    type Output = ();

    // Only inlined code is compiled for the instructions that were chosen.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let Self { weights: &Weights { results, ref groups, .. }, data, step, cells, out } = self;
        // Whole groups of cells and whole vectors are written, and the excess is cut off afterwards.
        out.resize(cells.next_multiple_of(CELLS) * results + S::F64_LANES, 0.0);
        let room = &mut out[..];
        for first in (0..cells).step_by(CELLS) {
            // The last group goes first, because its spare lanes land on the next cell.
            for (i, group) in groups.iter().enumerate().rev() {
                let sums = multiply(simd, &group.weights, &data[first * step + group.skipped..], step);
                for (cell, sum) in (first..).zip(sums) {
                    let place = &mut room[cell * results + i * S::F64_LANES..][..S::F64_LANES];
                    S::as_mut_simd_f64s(place).0[0] = sum;
                }
            }
        }
        out.truncate(cells * results);
    }
}

#[inline(always)]
fn multiply<S: Simd>(simd: S, weights: &[f64], data: &[f64], step: usize) -> [S::f64s; CELLS] {
    let mut sums = [simd.splat_f64s(0.0); CELLS];
    for (&weight, across) in S::as_simd_f64s(weights).0.iter().zip(data.windows((CELLS - 1) * step + 1)) {
        for (cell, sum) in sums.iter_mut().enumerate() {
            *sum = simd.mul_add_e_f64s(weight, simd.splat_f64s(across[cell * step]), *sum);
        }
    }
    sums
}

//! An estimate of each cell's error, from how it differs from its neighbours where they meet.
//!
//! It is the root mean square over the cell. It is no bound: where the error has few jumps, as at a smeared
//! shock, it can be twenty times too low.

use wide::f64x4;

use super::field_1d::Field;
use crate::kernel::MAX_DEGREE;
use crate::number::largest_finite;

/// For each Legendre polynomial: its values at -1 and 1, and then its slopes there.
pub const AT_ENDS: [[f64; 4]; MAX_DEGREE + 1] = {
    let mut table = [[0.0; 4]; MAX_DEGREE + 1];
    let mut k = 0;
    while k <= MAX_DEGREE {
        let sign = if k % 2 == 0 { 1.0 } else { -1.0 };
        let slope = (k * (k + 1) / 2) as f64;
        table[k] = [sign, 1.0, -sign * slope, slope];
        k += 1;
    }
    table
};

/// The same four numbers for a sum of them.
pub fn at_ends(modes: &[f64]) -> f64x4 {
    modes.iter().zip(&AT_ENDS).fold(f64x4::ZERO, |sum, (&mode, &ends)| sum + f64x4::from(ends) * mode)
}

/// Weighs the jumps in values and slopes for one field, in units that keep their squares from overflowing.
#[derive(Clone, Copy)]
pub struct Jumps {
    /// The field's largest mode, and one over it.
    size: f64,
    per_size: f64,
    modes: f64,
    /// One over the slope that the first missing mode has at the cell's end.
    per_slope: f64,
}

impl Jumps {
    pub fn new(degree: usize, modes: &[f64]) -> Self {
        let size = largest_finite(modes).max(f64::MIN_POSITIVE);
        Self {
            per_size: 1.0 / size,
            size,
            modes: (degree + 1) as f64,
            per_slope: 2.0 / ((degree + 1) * (degree + 2)) as f64,
        }
    }

    /// A value over the field's size.
    pub fn relative(self, value: f64) -> f64 {
        value * self.per_size
    }

    pub fn absolute(self, relative: f64) -> f64 {
        relative * self.size
    }

    /// `value` is the cell's value less the mean of all that meet there. `rise` is the same for its slope, times
    /// half of its width.
    pub fn square(self, value: f64, rise: f64) -> f64 {
        self.relative(value).powi(2) + self.relative(rise * self.per_slope).powi(2)
    }

    /// The largest of some values less the smallest, over the field's size.
    pub fn range(self, values: impl Iterator<Item = f64>) -> f64 {
        let widened = |(low, high): (f64, f64), value: f64| {
            (if value < low { value } else { low }, if value > high { value } else { high })
        };
        let (low, high) = values.fold((f64::MAX, f64::MIN), widened);
        self.relative(high) - self.relative(low)
    }

    /// The estimate from the sum of `count` squares.
    pub fn estimate(self, sum: f64, count: usize) -> f64 {
        self.absolute((sum * (count.max(1) as f64 * self.modes).recip()).sqrt())
    }
}

/// A cell as its neighbours see it.
#[derive(Clone, Copy)]
struct Ends {
    /// On the left and on the right.
    values: [f64; 2],
    slopes: [f64; 2],
    width: f64,
}

/// The squares that the edge between two cells adds to each of them.
fn squares_between(left: Ends, right: Ends, jumps: Jumps) -> [f64; 2] {
    let step = 0.5 * (right.values[0] - left.values[1]);
    let bend = 0.25 * (right.slopes[0] - left.slopes[1]);
    [jumps.square(step, bend * left.width), jumps.square(step, bend * right.width)]
}

impl Field {
    /// `size` is the number of modes in a cell.
    #[inline(always)]
    fn ends(&self, cell: usize, size: usize) -> Ends {
        let [left, right, left_slope, right_slope] = at_ends(&self.modes()[cell * size..][..size]).to_array();
        let width = self.mesh.width(cell);
        let per_half = 2.0 / width;
        Ends { values: [left, right], slopes: [left_slope * per_half, right_slope * per_half], width }
    }

    /// For each cell, the squares from the edges that it shares.
    #[inline(always)]
    fn inner_squares(&self, jumps: Jumps, size: usize) -> Vec<f64> {
        let mut sums = vec![0.0; self.mesh.cell_count()];
        let mut left = self.ends(0, size);
        let mut from_left = 0.0;
        for cell in 1..sums.len() {
            let right = self.ends(cell, size);
            let squares = squares_between(left, right, jumps);
            sums[cell - 1] = from_left + squares[0];
            from_left = squares[1];
            left = right;
        }
        sums[self.mesh.cell_count() - 1] = from_left;
        sums
    }

    /// Of the cells' means, over the field's size.
    pub(crate) fn range(&self, jumps: Jumps) -> f64 {
        jumps.range(self.modes().iter().step_by(self.degree() + 1).copied())
    }

    /// The squares that periodic ends would add to the last cell and to the first.
    pub(crate) fn seam_squares(&self, jumps: Jumps) -> [f64; 2] {
        let size = self.degree() + 1;
        squares_between(self.ends(self.mesh.cell_count() - 1, size), self.ends(0, size), jumps)
    }

    pub(crate) fn estimate_errors(&self, jumps: Jumps, is_periodic: bool) -> Vec<f64> {
        let last = self.mesh.cell_count() - 1;
        // The usual degrees get copies of the loop with their sizes known.
        let mut sums = match self.degree() + 1 {
            2 => self.inner_squares(jumps, 2),
            3 => self.inner_squares(jumps, 3),
            4 => self.inner_squares(jumps, 4),
            size => self.inner_squares(jumps, size),
        };
        // At a wall, a cell has only its other edge, which then counts twice.
        let [at_last, at_first] = if is_periodic { self.seam_squares(jumps) } else { [sums[last], sums[0]] };
        sums[last] += at_last;
        sums[0] += at_first;
        sums.iter_mut().for_each(|sum| *sum = jumps.estimate(*sum, 2));
        sums
    }
}

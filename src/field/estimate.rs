//! An estimate of each cell's error, from how it differs from its neighbours where they meet.
//!
//! It is the root mean square over the cell. It is no bound: where the error has few jumps, as at a smeared
//! shock, it can be twenty times too low.

use super::field_1d::Field;
use crate::number::largest;

/// Weighs the jumps in values and slopes for one field, in units that keep their squares from overflowing.
#[derive(Clone, Copy)]
pub struct Jumps {
    /// One over the field's largest mode.
    per_size: f64,
    modes: f64,
}

impl Jumps {
    pub fn new(degree: usize, modes: &[f64]) -> Self {
        Self {
            per_size: 1.0 / largest(modes.iter().copied()).max(f64::MIN_POSITIVE),
            modes: (degree + 1) as f64,
        }
    }

    /// A value over the field's size.
    pub fn relative(self, value: f64) -> f64 {
        value * self.per_size
    }

    pub fn absolute(self, relative: f64) -> f64 {
        relative / self.per_size
    }

    /// `value` is the cell's value less the mean of all that meet there. `rise` is the same for its slope, times
    /// half of its width. The rise is scaled by the slope that the first missing mode has at the cell's end.
    pub fn square(self, value: f64, rise: f64) -> f64 {
        let rise = 2.0 * rise / (self.modes * (self.modes + 1.0));
        self.relative(value).powi(2) + self.relative(rise).powi(2)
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
        self.absolute((sum / (count.max(1) as f64 * self.modes)).sqrt())
    }
}

impl Field {
    /// A cell's value and slope at its left end, where `side` is -1, or at its right end, where it is 1.
    fn at_end(&self, cell: usize, side: f64) -> (f64, f64) {
        let (mut value, mut slope, mut sign) = (0.0, 0.0, 1.0);
        for (k, mode) in self.modes_of(cell).iter().enumerate() {
            value += sign * mode;
            sign *= side;
            slope += sign * mode * (k * (k + 1)) as f64;
        }
        (value, slope / self.mesh.width(cell))
    }

    /// Of the cells' means, over the field's size.
    pub(crate) fn range(&self, jumps: Jumps) -> f64 {
        jumps.range(self.modes().iter().step_by(self.degree() + 1).copied())
    }

    /// The squares that the edge between two cells adds to each of them.
    pub(crate) fn jump_squares(&self, jumps: Jumps, cells: [usize; 2]) -> [f64; 2] {
        let (left_value, left_slope) = self.at_end(cells[0], 1.0);
        let (right_value, right_slope) = self.at_end(cells[1], -1.0);
        let rise = |cell: usize| 0.25 * (right_slope - left_slope) * self.mesh.width(cell);
        cells.map(|cell| jumps.square(0.5 * (right_value - left_value), rise(cell)))
    }

    pub(crate) fn estimate_errors(&self, jumps: Jumps, is_periodic: bool) -> Vec<f64> {
        let last = self.mesh.cell_count() - 1;
        let seam = is_periodic.then(|| self.jump_squares(jumps, [last, 0]));
        let mut left = seam;
        let estimate = |cell: usize| {
            let right = if cell < last { Some(self.jump_squares(jumps, [cell, cell + 1])) } else { seam };
            let squares =
                [std::mem::replace(&mut left, right).map(|edge| edge[1]), right.map(|edge| edge[0])];
            jumps.estimate(squares.iter().flatten().sum(), squares.iter().flatten().count())
        };
        (0..=last).map(estimate).collect()
    }
}

//! What the knots are tuned for.

use crate::error::{Error, Result};
use crate::kernel::check_degree;

/// The limit, in cells, on a width and on the distance to a wall.
pub const MAX_REACH: f64 = 1000.0;

const CELLS: std::ops::RangeInclusive<usize> = 4..=1000;

/// What the knots are tuned for. Start from [`Self::new`] and set what differs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TuneOptions {
    /// The data's degree.
    pub degree: usize,
    /// Cells per wavelength: 20 by default.
    pub cells: usize,
    /// The limit on the noise gain, which is the integral of `K^2`.
    pub max_gain: Option<f64>,
    /// The limit on the width of the support, in cells.
    pub max_width: Option<f64>,
    /// The support starts at `-wall` or later.
    pub wall: Option<f64>,
}

impl TuneOptions {
    /// For data of this degree, with no limits.
    pub fn new(degree: usize) -> Self {
        Self { degree, cells: 20, max_gain: None, max_width: None, wall: None }
    }

    pub(super) fn check(&self) -> Result<()> {
        check_degree(self.degree)?;
        let refuse = |name: &str, rule: &str, value: f64| {
            Err(Error::invalid(format!("{name} must be {rule}, not {value}")))
        };
        if !CELLS.contains(&self.cells) {
            return refuse("The cells per wavelength", "from 4 to 1000", self.cells as f64);
        }
        for (name, limit) in [("The largest gain", self.max_gain), ("The largest width", self.max_width)] {
            if let Some(limit) = limit.filter(|limit| limit.is_nan() || *limit <= 0.0) {
                return refuse(name, "a positive number", limit);
            }
        }
        let bad_wall = self.wall.filter(|wall| wall.is_nan() || wall.abs() > MAX_REACH);
        bad_wall.map_or(Ok(()), |wall| refuse("The wall", "within 1000 cells", wall))
    }
}

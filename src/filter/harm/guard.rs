//! The guard. A filter that moves a cell much further than the cell's own error is doing harm.

use crate::field::Jumps;

/// A cell takes all of a change up to this many times its estimated error.
const ALLOWED_CHANGE: f64 = 1.5;
/// An error above this share of the data's range means that the mesh does not resolve the solution there. The fits
/// are then worse than the data, so no change is allowed that is as large. Constants are the exception: their
/// error is large on any mesh.
const UNRESOLVED: f64 = 0.015;
/// Beyond those, its share falls with this power of the change.
const FALL: i32 = 4;
/// A change below this share of the data's size is rounding, and so is an estimate.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

#[derive(Clone, Copy)]
pub struct Guard {
    jumps: Jumps,
    /// Over the data's size.
    max_change: f64,
}

impl Guard {
    /// `range` is the data's, over its size.
    pub fn new(jumps: Jumps, degree: usize, range: f64) -> Self {
        Self { jumps, max_change: if degree == 0 { f64::INFINITY } else { UNRESOLVED * range } }
    }

    /// How much of a change a cell takes. Both are root mean squares, and the change is over the data's size.
    pub fn share(self, change: f64, estimate: f64) -> f64 {
        let allowed = (ALLOWED_CHANGE * self.jumps.relative(estimate)).min(self.max_change).max(ROUNDING);
        match change {
            _ if change <= allowed => 1.0,
            _ if change.is_finite() => (allowed / change).powi(FALL),
            _ => 0.0,
        }
    }
}

/// The value that takes this share of the change.
pub fn guarded(filtered: f64, share: f64, unfiltered: impl FnOnce() -> f64) -> f64 {
    if share == 1.0 {
        return filtered;
    }
    let unfiltered = unfiltered();
    if share == 0.0 { unfiltered } else { unfiltered + share * (filtered - unfiltered) }
}

/// The root mean square of values with weights that sum to 1.
pub fn root_mean_square(weighted: impl Iterator<Item = (f64, f64)>) -> f64 {
    weighted.map(|(value, weight)| weight * value * value).sum::<f64>().sqrt()
}

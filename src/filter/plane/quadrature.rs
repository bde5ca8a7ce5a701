//! The Gauss rules that the tensor filter and the line filter share.

use crate::spline::Gauss;

/// On a quadrilateral that is no parallelogram, two Gauss rules must agree to this share of the integrand's size.
pub const TOLERANCE: f64 = 1e-12;

/// Until the two rules agree, a part is halved, at most this often.
pub const MAX_HALVINGS: usize = 7;

/// The sum of the absolute values.
pub fn absolute_sum(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs()).sum()
}

/// A rule on `[0, 1]` for each shape of cell, given the integrand's degree on it. The last two rules
/// are compared on a general quadrilateral, where the integrand is no polynomial.
pub fn rules_for([triangle, rectangle, parallelogram]: [usize; 3]) -> [Vec<(f64, f64)>; 5] {
    [triangle, rectangle, parallelogram, parallelogram + 4, parallelogram + 8]
        .map(|degree| Gauss::exact_for(degree).on(0.0, 1.0).collect())
}

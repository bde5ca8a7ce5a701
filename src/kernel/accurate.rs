//! Coefficients to the last digit of a double.
//!
//! The scheme runs in double-doubles that bound their own error. In the rare case that the bound
//! is too wide, it runs again with more bits until it is not.

use super::scheme;
use super::spec::Spec;
use crate::error::{Error, Result};
use crate::spline::ball::Ball;
use crate::spline::knot::Knot;
use crate::spline::scalar::{Scalar, largest};
use crate::spline::twofold::Twofold;

/// The error allowed before the last rounding, over the largest coefficient.
const TOLERANCE: f64 = 1e-17;
/// The same over the coefficient itself. The bounds on the smallest are about 1e8 times too wide.
const OWN_TOLERANCE: f64 = 1e-13;
/// A coefficient counts as zero if it is surely this small beside the largest.
const NEGLIGIBLE: f64 = 1e-300;

/// Runs `attempt` on the knots with more and more bits until it is content.
pub fn with_enough_bits<T>(spec: &Spec, mut attempt: impl FnMut(&[Ball], u64) -> Option<T>) -> Result<T> {
    // Omitted B-splines multiply the work, so they leave time for fewer bits.
    let most = if spec.omitted().len() > 4 { 6144 } else { 24576 };
    let mut bits = 192;
    while bits <= most {
        if let Some(result) = attempt(&balls(spec, bits), bits) {
            return Ok(result);
        }
        bits *= 2;
    }
    Err(Error::limit(format!(
        "These knots are so uneven that solving for them is past the limit of {most} bits of precision"
    )))
}

pub fn balls(spec: &Spec, bits: u64) -> Vec<Ball> {
    spec.knots().iter().map(|knot| Ball::from_rational(knot.exact(), bits)).collect()
}

pub fn twofolds(spec: &Spec) -> Vec<Twofold> {
    spec.knots().iter().map(Knot::near).collect()
}

/// The values, if each is either right to the last digit or negligible.
fn settled(mut values: Vec<Twofold>) -> Option<Vec<Twofold>> {
    let most = largest(values.iter().map(|value| value.high));
    let is_sure = |value: &Twofold| value.is_within(OWN_TOLERANCE) && value.radius <= TOLERANCE * most;
    for value in values.iter_mut().filter(|value| !is_sure(value)) {
        if !(most.is_finite() && value.high.abs() + value.radius < NEGLIGIBLE * most) {
            return None;
        }
        *value = Twofold { radius: value.high.abs() + value.radius, ..Twofold::default() };
    }
    Some(values)
}

fn solve_slowly(spec: &Spec) -> Result<Vec<Twofold>> {
    let (values, exponent) = with_enough_bits(spec, |knots, _| {
        let solution = scheme::coefficients(spec, knots)?;
        let exponent = solution.iter().map(Scalar::size).fold(f64::NEG_INFINITY, f64::max);
        let exponent = Some(exponent).filter(|e| e.is_finite())? as i64;
        let values = solution.iter().map(|value| value.shifted(-exponent).to_twofold()).collect();
        Some((settled(values)?, exponent))
    })?;
    let values: Vec<Twofold> = values.iter().map(|value| value.shifted(exponent)).collect();
    if !largest(values.iter().map(|value| value.high)).is_normal() {
        let power = exponent as f64 * std::f64::consts::LOG10_2;
        return Err(Error::out_of_range(&format!("The largest coefficient is about 1e{power:.0}, which")));
    }
    Ok(values)
}

impl Spec {
    /// The coefficients with their error bounds.
    pub(crate) fn solve(&self) -> Result<Vec<Twofold>> {
        match scheme::coefficients(self, &twofolds(self)).and_then(settled) {
            Some(values) => Ok(values),
            None => solve_slowly(self),
        }
    }

    /// The coefficients `c`, one for each B-spline that is kept.
    ///
    /// Against the exact answer for the knots as written, the error is below `1.3e-16` of the
    /// largest coefficient. Each is also within `1e-13` of itself, down to `1e-300` of the largest.
    ///
    /// # Errors
    /// If the largest coefficient does not fit in a double.
    pub fn coefficients(&self) -> Result<Vec<f64>> {
        Ok(self.solve()?.iter().map(|value| value.high).collect())
    }
}

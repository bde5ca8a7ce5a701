//! Coefficients to the last digit of a double.
//!
//! The scheme runs in double-doubles that bound their own error. In the rare case that the bound is too wide,
//! the scheme runs again in long floats (`Ball`), with more bits each time.

use super::omitted::{coefficients, operation_count};
use super::spec::Spec;
use crate::error::{Error, Result};
use crate::number::{Ball, DoubleDouble, Scalar, largest};
use crate::running::check_interrupt;
use crate::spline::Knot;

/// The error allowed before the last rounding, relative to the largest coefficient.
const TOLERANCE: f64 = 1e-17;
/// The error allowed relative to the coefficient itself. The smallest have bounds about 1e8 times too wide.
const RELATIVE_TOLERANCE: f64 = 1e-13;
/// A coefficient counts as zero if it is surely this small beside the largest.
const NEGLIGIBLE: f64 = 1e-300;

const FIRST_BITS: u64 = 192;
const MAX_BITS: u64 = 24_576;
/// More omitted B-splines than this multiply the work, so they leave time for fewer bits.
const FEW_OMITTED: usize = 4;
const MAX_BITS_WITH_MANY_OMITTED: u64 = 6144;

/// The estimated milliseconds left for work in long floats. The page sets a limit so that it stays
/// responsive.
#[derive(Clone, Copy, Debug)]
pub struct TimeBudget(pub f64);

impl TimeBudget {
    pub const UNLIMITED: Self = Self(f64::INFINITY);

    /// Runs `work` with an unlimited budget.
    pub fn without_limit<T>(work: impl FnOnce(Self) -> Result<Option<T>>) -> Result<T> {
        Ok(work(Self::UNLIMITED)?.expect("an unlimited allowance never runs out"))
    }

    /// Subtracts the time that these operations take in a browser. Returns whether the budget covered it.
    fn spend(&mut self, operations: usize, bits: u64) -> bool {
        // Fitted to timings: an operation's fixed cost, and the length at which products cost as much again.
        const MILLISECONDS: f64 = 3e-4;
        const DOUBLING_BITS: f64 = 600.0;
        self.0 -= operations as f64 * MILLISECONDS * (1.0 + (bits as f64 / DOUBLING_BITS).powi(2));
        self.0 >= 0.0
    }
}

/// Runs `attempt` on the knots, doubling their bits until it returns a result. One attempt takes about
/// `operations` operations. Returns `None` if the budget runs out first.
pub fn with_enough_bits<T>(
    spec: &Spec,
    operations: usize,
    mut budget: TimeBudget,
    mut attempt: impl FnMut(&[Ball], u64) -> Option<T>,
) -> Result<Option<T>> {
    let max_bits = if spec.omitted().len() > FEW_OMITTED { MAX_BITS_WITH_MANY_OMITTED } else { MAX_BITS };
    let mut bits = FIRST_BITS;
    while bits <= max_bits {
        check_interrupt()?;
        if !budget.spend(operations, bits) {
            return Ok(None);
        }
        if let Some(result) = attempt(&balls(spec, bits), bits) {
            return Ok(Some(result));
        }
        bits *= 2;
    }
    let cause = "These knots are so uneven that solving for them is past the limit";
    Err(Error::limit(format!("{cause} of {max_bits} bits of precision")))
}

/// The coefficients times `2^exponent`, solved in this many bits. `None` if a pivot is zero.
pub fn shifted_coefficients(spec: &Spec, bits: u64, exponent: i64) -> Option<Vec<Ball>> {
    Some(coefficients(spec, &balls(spec, bits))?.iter().map(|c| c.shifted(exponent)).collect())
}

fn balls(spec: &Spec, bits: u64) -> Vec<Ball> {
    spec.knots().iter().map(|knot| Ball::from_rational(knot.exact(), bits)).collect()
}

pub fn double_doubles(spec: &Spec) -> Vec<DoubleDouble> {
    spec.knots().iter().map(Knot::near).collect()
}

/// The values, if each is either right to the last digit or negligible.
fn if_accurate(mut values: Vec<DoubleDouble>) -> Option<Vec<DoubleDouble>> {
    let max_size = largest(values.iter().map(|value| value.high));
    let is_accurate =
        |value: &DoubleDouble| value.is_within(RELATIVE_TOLERANCE) && value.radius <= TOLERANCE * max_size;
    for value in values.iter_mut().filter(|value| !is_accurate(value)) {
        if !(max_size.is_finite() && value.high.abs() + value.radius < NEGLIGIBLE * max_size) {
            return None;
        }
        *value = DoubleDouble { radius: value.high.abs() + value.radius, ..DoubleDouble::default() };
    }
    Some(values)
}

fn solve_in_long_floats(spec: &Spec, budget: TimeBudget) -> Result<Option<Vec<DoubleDouble>>> {
    let scaled = with_enough_bits(spec, operation_count(spec), budget, |knots, _| {
        let solution = coefficients(spec, knots)?;
        let exponent = solution.iter().map(Scalar::size).fold(f64::NEG_INFINITY, f64::max);
        let exponent = Some(exponent).filter(|e| e.is_finite())? as i64;
        let values = solution.iter().map(|value| value.shifted(-exponent).to_double_double()).collect();
        Some((if_accurate(values)?, exponent))
    })?;
    let Some((values, exponent)) = scaled else { return Ok(None) };
    let values: Vec<DoubleDouble> = values.iter().map(|value| value.shifted(exponent)).collect();
    if !largest(values.iter().map(|value| value.high)).is_normal() {
        let power = exponent as f64 * std::f64::consts::LOG10_2;
        return Err(Error::out_of_range(&format!("The largest coefficient is about 1e{power:.0}, which")));
    }
    Ok(Some(values))
}

impl Spec {
    /// The coefficients with their error bounds, or `None` if they would take longer than allowed.
    pub(crate) fn solve_within(&self, budget: TimeBudget) -> Result<Option<Vec<DoubleDouble>>> {
        let quick = coefficients(self, &double_doubles(self)).and_then(if_accurate);
        if quick.is_some() { Ok(quick) } else { solve_in_long_floats(self, budget) }
    }

    pub(crate) fn solve(&self) -> Result<Vec<DoubleDouble>> {
        TimeBudget::without_limit(|budget| self.solve_within(budget))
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

//! How hard `M_0` is, and how many digits each solver gets right.

use num_rational::BigRational;

use super::accurate::with_enough_bits;
use super::spec::Spec;
use super::{dense, scheme};
use crate::error::Result;
use crate::spline::ball::Ball;
use crate::spline::knot::Knot;
use crate::spline::scalar::{Ring, Scalar, dot};
use crate::spline::wide::{Wide, binary_exponent, times_power_of_two};

/// The largest singular value, by repeated squaring of the Gram matrix.
fn norm(columns: &[Vec<Wide>]) -> Wide {
    let exponents = columns.iter().flatten().filter(|entry| entry.mantissa != 0.0);
    let exponent = exponents.map(|entry| entry.exponent + binary_exponent(entry.mantissa)).max().unwrap_or(0);
    let scaled = |entry: &Wide| times_power_of_two(entry.mantissa, entry.exponent - exponent);
    let mut matrix: Vec<Vec<f64>> =
        columns.iter().map(|column| column.iter().map(scaled).collect()).collect();
    let mut size = 1.0;
    // After r rounds the estimate is the (2^r)-norm of the singular values: within 0.1% for r = 12.
    for round in 1..=12 {
        let gram: Vec<Vec<f64>> = matrix.iter().map(|a| matrix.iter().map(|b| dot(a, b)).collect()).collect();
        let trace: f64 = gram.iter().enumerate().map(|(i, row)| row[i]).sum();
        size *= trace.powf(0.5f64.powi(round));
        if round > 1 && trace > 1.0 - 1e-9 {
            break;
        }
        matrix = gram.iter().map(|row| row.iter().map(|entry| entry / trace).collect()).collect();
    }
    Wide { mantissa: size, exponent }
}

/// The condition number of `M_0` in the 2-norm, from an inverse found in as many bits as it needs.
pub fn condition_number(spec: &Spec) -> Result<Wide> {
    let rows: Vec<usize> = (0..spec.count()).collect();
    let inverse: Vec<Vec<Wide>> = with_enough_bits(spec, |knots, _| {
        let inverse = scheme::unit_solutions(spec, knots, &rows)?;
        let most = |measure: fn(&Ball) -> f64| {
            inverse.iter().flatten().map(measure).fold(f64::NEG_INFINITY, f64::max)
        };
        let is_sure = most(Ball::log_radius) < most(Ball::size) - 40.0;
        is_sure.then(|| inverse.iter().map(|column| column.iter().map(Ball::to_wide).collect()).collect())
    })?;
    let (forward, backward) = (norm(&spec.wide_columns()), norm(&inverse));
    Ok(Wide {
        mantissa: forward.mantissa * backward.mantissa,
        exponent: forward.exponent + backward.exponent,
    })
}

/// The largest error over the largest coefficient. `None` if a computed value is not finite.
pub fn relative_error(computed: &[f64], exact: &[BigRational]) -> Option<f64> {
    let ball = |value: &BigRational| Ball::from_rational(value, 192);
    let (mut error, mut size) = (f64::NEG_INFINITY, f64::NEG_INFINITY);
    for (&value, exact) in computed.iter().zip(exact) {
        let exact = ball(exact);
        error = error.max(ball(&BigRational::from_float(value)?).minus(&exact).size());
        size = size.max(exact.size());
    }
    // What is left below this is the rounding of the comparison itself.
    Some(if error < size - 180.0 { 0.0 } else { (error - size).exp2() })
}

fn doubles(spec: &Spec) -> Vec<f64> {
    spec.knots().iter().map(Knot::to_f64).collect()
}

/// `c` as most codes find it: `M_0` assembled in doubles, then LU with partial pivoting.
pub fn by_dense_lu(spec: &Spec) -> Option<Vec<f64>> {
    dense::coefficients(spec, &doubles(spec))
}

/// `c` by the O(n^2) scheme in plain doubles.
pub fn by_scheme_in_doubles(spec: &Spec) -> Option<Vec<f64>> {
    scheme::coefficients(spec, &doubles(spec))
}

//! The condition number of `M_0`, and how many digits each solver gets right.

use num_rational::BigRational;

use crate::error::Result;
use crate::kernel::{RightSide, Spec, TimeBudget, by_elimination, coefficients, solutions, with_enough_bits};
use crate::number::{Ball, Scalar, WideFloat, binary_exponent, dot, times_power_of_two};
use crate::spline::Knot;

/// After `r` squarings the estimate is the `2^r`-norm of the singular values: within 0.1% for 12.
const SQUARINGS: i32 = 12;
/// The squarings stop once all but the largest singular value carry less than this share.
const CONVERGED: f64 = 1e-9;
/// The inverse's error must be this many bits below its largest entry.
const INVERSE_BITS: f64 = 40.0;
/// Errors are measured in this many bits.
const COMPARED_BITS: u64 = 192;
/// An error this many bits below the largest coefficient is only the measurement's own rounding.
const TRUSTED_BITS: f64 = 180.0;

/// The largest singular value, by repeated squaring of the Gram matrix.
fn norm(columns: &[Vec<WideFloat>]) -> WideFloat {
    let exponents = columns.iter().flatten().filter(|entry| entry.mantissa != 0.0);
    let exponent = exponents.map(|entry| entry.exponent + binary_exponent(entry.mantissa)).max().unwrap_or(0);
    let scaled = |entry: &WideFloat| times_power_of_two(entry.mantissa, entry.exponent - exponent);
    let mut matrix: Vec<Vec<_>> = columns.iter().map(|column| column.iter().map(scaled).collect()).collect();
    let mut size = 1.0;
    for round in 1..=SQUARINGS {
        let gram: Vec<Vec<f64>> = matrix.iter().map(|a| matrix.iter().map(|b| dot(a, b)).collect()).collect();
        let trace: f64 = gram.iter().enumerate().map(|(i, row)| row[i]).sum();
        size *= trace.powf(0.5f64.powi(round));
        if round > 1 && trace > 1.0 - CONVERGED {
            break;
        }
        matrix = gram.iter().map(|row| row.iter().map(|entry| entry / trace).collect()).collect();
    }
    WideFloat { mantissa: size, exponent }
}

/// The condition number of `M_0` in the 2-norm, from an inverse found in as many bits as it needs.
pub fn condition_number(spec: &Spec) -> Result<WideFloat> {
    let sides: Vec<RightSide<Ball>> = (0..spec.count()).map(RightSide::unit).collect();
    let invert = |knots: &[Ball], _| -> Option<Vec<Vec<WideFloat>>> {
        let inverse = solutions(spec, knots, &sides)?;
        let max = |of: fn(&Ball) -> f64| inverse.iter().flatten().map(of).fold(f64::NEG_INFINITY, f64::max);
        let is_accurate = max(Ball::log_radius) < max(Ball::size) - INVERSE_BITS;
        is_accurate.then(|| inverse.iter().map(|column| column.iter().map(Ball::to_wide).collect()).collect())
    };
    let inverse = with_enough_bits(spec, 0, TimeBudget::UNLIMITED, invert)?.unwrap_or_default();
    let (a, b) = (norm(&spec.wide_columns()), norm(&inverse));
    Ok(WideFloat { mantissa: a.mantissa * b.mantissa, exponent: a.exponent + b.exponent })
}

/// The largest error divided by the largest coefficient. `None` if a computed value is not finite.
pub fn relative_error(computed: &[f64], exact: &[BigRational]) -> Option<f64> {
    let ball = |value: &BigRational| Ball::from_rational(value, COMPARED_BITS);
    let mut error = f64::NEG_INFINITY;
    let mut size = f64::NEG_INFINITY;
    for (&value, exact) in computed.iter().zip(exact) {
        let exact = ball(exact);
        error = error.max((ball(&BigRational::from_float(value)?) - &exact).size());
        size = size.max(exact.size());
    }
    Some(if error < size - TRUSTED_BITS { 0.0 } else { (error - size).exp2() })
}

fn doubles(spec: &Spec) -> Vec<f64> {
    spec.knots().iter().map(Knot::to_f64).collect()
}

/// `c` as most codes find it: `M_0` assembled in doubles, then LU with partial pivoting.
pub fn by_dense_lu(spec: &Spec) -> Option<Vec<f64>> {
    by_elimination(spec, &doubles(spec))
}

/// `c` by the O(n^2) scheme in plain doubles.
pub fn by_scheme_in_doubles(spec: &Spec) -> Option<Vec<f64>> {
    coefficients(spec, &doubles(spec))
}

//! The moments `mu_k`, the integrals of `K(t) t^k`, from the coefficients by Peano's formula.
//!
//! A *defect* is a moment less the value that reproduction asks of it. Throughout, `source` is the
//! spec whose coefficients weight the B-splines of `spec`: the same one, unless `c` is being held.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::accurate::{balls, twofolds, with_enough_bits};
use super::function::Kernel;
use super::matrix::columns;
use super::scheme;
use super::spec::Spec;
use crate::error::Result;
use crate::spline::ball::Ball;
use crate::spline::knot::Knot;
use crate::spline::rational::over_common_denominator;
use crate::spline::scalar::{Ring, Scalar, largest};
use crate::spline::twofold::Twofold;
use crate::spline::wide::{Wide, binary_exponent};

/// How many moments past the `n`-th are kept, for the Taylor series of the frequency response.
const EXTRA: usize = 24;
/// The page waits for these, so it gives up past this precision.
const MAX_BITS: u64 = 1536;

/// The defects of a kernel whose knots are divided by `2^exponent` to bring them within 1.
pub struct Defects {
    pub scaled: Vec<Twofold>,
    pub exponent: i64,
    /// The index of the first that is not zero.
    pub first: usize,
    derivative: usize,
}

/// `M_0 c`, continued to `rows` rows.
fn multiplied_back<S: Ring>(spec: &Spec, knots: &[S], c: &[S], rows: usize) -> Vec<S> {
    let mut sums = vec![S::integer(0); rows];
    for (column, weight) in columns(spec, knots, rows).iter().zip(c) {
        for (sum, entry) in sums.iter_mut().zip(column) {
            *sum = sum.plus(&entry.times(weight));
        }
    }
    sums
}

fn defects_in<S: Scalar>(spec: &Spec, knots: &[S], c: &[S]) -> Vec<S> {
    let mut sums = multiplied_back(spec, knots, c, spec.count() + EXTRA);
    sums[spec.derivative()] = sums[spec.derivative()].minus(&spec.target());
    let mut binomial = S::integer(1);
    for (sum, k) in sums.iter_mut().zip(0..).skip(1) {
        binomial = binomial.times(&S::integer(spec.degree() as i32 + 1 + k)).over(&S::integer(k));
        *sum = sum.over(&binomial);
    }
    sums
}

/// The first defect that is not zero, if it has nine sure digits and the one before is surely
/// negligible beside it.
fn first_defect(defects: &[Twofold]) -> Option<usize> {
    let first = defects.iter().position(|defect| !defect.may_be_zero())?;
    let before = first.checked_sub(1).map_or(0.0, |k| defects[k].radius);
    (defects[first].is_within(1e-9) && before <= 1e-9 * defects[first].high.abs()).then_some(first)
}

impl Defects {
    pub fn new(kernel: &Kernel, source: &Spec) -> Option<Self> {
        let (spec, derivative) = (&kernel.spec, kernel.spec.derivative());
        let exponent = binary_exponent(largest(spec.knots().iter().map(Knot::to_f64)));
        let lift = exponent * derivative as i64;
        let checked =
            |scaled: Vec<Twofold>| Some(Self { first: first_defect(&scaled)?, scaled, exponent, derivative });

        let knots: Vec<Twofold> = twofolds(spec).iter().map(|knot| knot.shifted(-exponent)).collect();
        let c: Vec<Twofold> = kernel.coefficients.iter().map(|c| c.shifted(lift)).collect();
        checked(defects_in(spec, &knots, &c)).or_else(|| {
            let attempt = |knots: &[Ball], bits: u64| {
                if bits > MAX_BITS {
                    return Some(None);
                }
                let knots: Vec<Ball> = knots.iter().map(|knot| knot.shifted(-exponent)).collect();
                let c: Vec<Ball> = scheme::coefficients(source, &balls(source, bits))?
                    .iter()
                    .map(|c| c.shifted(lift))
                    .collect();
                checked(defects_in(spec, &knots, &c).iter().map(Ball::to_twofold).collect()).map(Some)
            };
            with_enough_bits(spec, attempt).ok().flatten()
        })
    }

    /// The value of the first defect that is not zero, at the knots' true scale.
    pub fn first_value(&self) -> Wide {
        Wide {
            mantissa: self.scaled[self.first].high,
            exponent: self.exponent * (self.first as i64 - self.derivative as i64),
        }
    }
}

/// How many of the residuals `r_0` to `r_{n+1}` are zero in exact arithmetic, given exact `c`.
pub fn exactly_reproduced(spec: &Spec, c: &[BigRational]) -> Result<usize> {
    let knots = spec.integer_knots()?;
    let (numerators, denominator) = over_common_denominator(c.iter());
    let mut sums = multiplied_back(spec, &knots.values, &numerators, spec.count() + 2);
    let m = spec.derivative();
    let scale = knots.unit.pow(m as i32);
    sums[m] = &sums[m] * scale.numer() - spec.target::<BigInt>() * denominator * scale.denom();
    Ok(sums.iter().take_while(|&sum| *sum == BigInt::ZERO).count())
}

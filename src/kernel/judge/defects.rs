//! A *defect* is a row of `M_0 c - b`, where `M_0` and `b` are continued past row `n`. The index of the first
//! non-zero defect is the first degree that the kernel does not reproduce.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::error::Result;
use crate::kernel::{Spec, columns};
use crate::number::{Ring, dot, over_common_denominator, transposed};

/// One defect for each row of `side`.
pub fn defects<S: Ring>(spec: &Spec, knots: &[S], c: &[S], side: &[S]) -> Vec<S> {
    let rows = transposed(columns(spec, knots, side.len()).iter());
    rows.iter().zip(side).map(|(row, target)| dot(row, c) - target).collect()
}

/// The number of leading zeros among the first `rows` defects, in exact arithmetic.
pub fn exactly_reproduced(spec: &Spec, c: &[BigRational], rows: usize) -> Result<usize> {
    let knots = spec.integer_knots()?;
    let (numerators, denominator) = over_common_denominator(c.iter());
    let (side, side_denominator) = spec.integer_right_side(rows, &knots.unit);
    let c: Vec<BigInt> = numerators.iter().map(|numerator| numerator * &side_denominator).collect();
    let side = side.map(|entry| entry * &denominator).to_dense(rows);
    Ok(defects(spec, &knots.values, &c, &side).iter().take_while(|defect| defect.is_zero()).count())
}

//! `M_0`. Entry `(k, j)` is the divided difference of `t^(d+1+k)` on the knots of `B_j`.
//!
//! That equals the complete homogeneous symmetric polynomial `h_k` of those knots, which needs no
//! division and no special case for repeated knots.

use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::spec::Spec;
use crate::error::{Error, Result};
use crate::number::{
    Ball, DoubleDouble, Ring, Scalar, WideFloat, binary_exponent, in_lowest_terms, largest, solve, to_wide,
    transposed,
};
use crate::spline::{IntegerKnots, Knot, are_symmetric};

/// The error allowed in an entry before it is rounded to a double.
const TOLERANCE: f64 = 1e-18;
/// This many bits cover the cancellation between any two knots that can be written down.
const LONG_BITS: u64 = 512;

/// `h_0` to `h_{rows-1}` of one B-spline's knots.
fn column<S: Ring>(knots: &[S], rows: usize) -> Vec<S> {
    let mut sums = vec![S::integer(0); rows];
    sums[0] = S::integer(1);
    for knot in knots {
        for k in 1..rows {
            sums[k] = knot.times(&sums[k - 1]) + &sums[k];
        }
    }
    sums
}

/// The columns of `M_0`, continued to `rows` rows. `knots` are those of `spec` in the working type.
pub fn columns<S: Ring>(spec: &Spec, knots: &[S], rows: usize) -> Vec<Vec<S>> {
    spec.kept().map(|j| column(spec.window(knots, j), rows)).collect()
}

/// The textbook way to `c`: assemble `M_0`, then eliminate. `None` if a pivot is zero.
pub fn by_elimination<S: Scalar>(spec: &Spec, knots: &[S]) -> Option<Vec<S>> {
    let side = spec.right_side(spec.count()).map(|entry| knots[0].at_same_precision(entry));
    solve(&columns(spec, knots, spec.count()), &[side.to_dense(spec.count())])?.pop()
}

/// One exact column, not in lowest terms.
fn exact_column(knots: &[Knot], rows: usize) -> Vec<BigRational> {
    let IntegerKnots { values, unit } = IntegerKnots::new(knots);
    let entry =
        |(sum, k): (BigInt, u32)| BigRational::new_raw(sum * unit.numer().pow(k), unit.denom().pow(k));
    column(&values, rows).into_iter().zip(0..).map(entry).collect()
}

/// Some rows of one column, with each entry right to the last digit. Double-doubles are tried first. Long floats handle
/// cancellation, and exact arithmetic handles an entry that is zero.
fn rounded_rows(knots: &[Knot], wanted: Range<usize>) -> Vec<WideFloat> {
    let rows = wanted.end;
    let exponent = binary_exponent(largest(knots.iter().map(Knot::to_f64)));
    let is_symmetric = are_symmetric(knots);
    let if_accurate = |sums: Vec<DoubleDouble>| -> Option<Vec<WideFloat>> {
        let entry = |(sum, k): (DoubleDouble, i64)| {
            if is_symmetric && k % 2 == 1 {
                return Some(WideFloat::default());
            }
            sum.is_within(TOLERANCE).then_some(WideFloat { mantissa: sum.high, exponent: k * exponent })
        };
        sums.into_iter().zip(0..).skip(wanted.start).map(entry).collect()
    };
    let in_long_floats = || {
        let long = |knot: &Knot| Ball::from_rational(knot.exact(), LONG_BITS).shifted(-exponent);
        let balls: Vec<Ball> = knots.iter().map(long).collect();
        if_accurate(column(&balls, rows).iter().map(Ball::to_double_double).collect())
    };
    if_accurate(column(&knots.iter().map(|knot| knot.near().shifted(-exponent)).collect::<Vec<_>>(), rows))
        .or_else(in_long_floats)
        .unwrap_or_else(|| exact_column(knots, rows)[wanted].iter().map(to_wide).collect())
}

/// The divided difference of `t^power` on these knots, right to the last digit. There must be no more than
/// `power + 1` knots.
pub fn divided_difference(knots: &[Knot], power: usize) -> WideFloat {
    let row = power + 1 - knots.len();
    rounded_rows(knots, row..row + 1)[0]
}

/// Like [`divided_difference`], in lowest terms.
pub fn exact_divided_difference(knots: &[Knot], power: usize) -> BigRational {
    let row = power + 1 - knots.len();
    in_lowest_terms(exact_column(knots, row + 1).swap_remove(row))
}

impl Spec {
    /// The columns of `M_0`, however large or small their entries.
    pub(crate) fn wide_columns(&self) -> Vec<Vec<WideFloat>> {
        self.kept().map(|j| rounded_rows(self.window(self.knots(), j), 0..self.count())).collect()
    }

    /// `M_0` by rows, each entry rounded from its exact value.
    ///
    /// # Errors
    /// If an entry does not fit in a double.
    pub fn matrix(&self) -> Result<Vec<Vec<f64>>> {
        let to_double = |k: usize, j: usize, entry: WideFloat| {
            let subject = || format!("Row {k}, column {j} of M_0 is about 1e{:.0}, which", entry.log10());
            entry.to_f64().ok_or_else(|| Error::out_of_range(&subject()))
        };
        let columns = self.wide_columns();
        let row = |k: usize| (0..self.count()).map(|j| to_double(k, j, columns[j][k])).collect();
        (0..self.count()).map(row).collect()
    }

    /// `M_0` by rows, in lowest terms.
    ///
    /// # Errors
    /// If the knots are past the size limit for exact arithmetic.
    pub fn exact_matrix(&self) -> Result<Vec<Vec<BigRational>>> {
        self.integer_knots()?;
        let column = |j: usize| exact_column(self.window(self.knots(), j), self.count());
        let rows = transposed(self.kept().map(column).collect::<Vec<_>>().iter());
        Ok(rows.into_iter().map(|row| row.into_iter().map(in_lowest_terms).collect()).collect())
    }
}

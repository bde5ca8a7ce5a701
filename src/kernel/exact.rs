//! Exact coefficients: the scheme on integers, with one gcd per coefficient at the very end.

use std::iter::zip;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::matrix::columns;
use super::scheme::{Division, RightSide, lower_order, newton_weights};
use super::spec::Spec;
use crate::error::{Error, Result};
use crate::number::{reduced, solve_integers};
use crate::spline::IntegerKnots;

/// The limit on the square of the number of B-splines times the digits of the knots as integers.
const MAX_SIZE: usize = 100_000;
/// The limit on [`Spec::elimination_size`].
const MAX_ELIMINATION_SIZE: f64 = 1e7;

/// Division that only records the divisor.
///
/// The weight of `[t_i..t_j]` has a known denominator: the product of `t_b - t_a` over all wider
/// ranges `a <= i`, `b >= j`. So numerators alone are stored, and the two that meet in a
/// difference are each multiplied by the few factors that the other has and it lacks.
struct DeferredDivision<'a> {
    knots: &'a [BigInt],
    /// For each knot, the product of the divisors so far that start there, and of the divisors that end
    /// there.
    starting: Vec<BigInt>,
    ending: Vec<BigInt>,
}

impl Division<BigInt> for DeferredDivision<'_> {
    fn difference(&self, from_left: BigInt, from_right: &BigInt, i: usize, j: usize) -> BigInt {
        from_left * &self.starting[i] - from_right * &self.ending[j]
    }

    fn divide(&mut self, weight: BigInt, i: usize, j: usize) -> BigInt {
        let gap = &self.knots[j] - &self.knots[i];
        self.starting[i] *= &gap;
        self.ending[j] *= &gap;
        weight
    }
}

/// Numerators, and their denominators.
type Fractions = (Vec<BigInt>, Vec<BigInt>);

/// The solution for all the B-splines on `knots`. The denominators do not depend on `side`.
fn solve_without_omissions(knots: &[BigInt], degree: usize, side: &RightSide<BigInt>) -> Fractions {
    let ones = vec![BigInt::one(); knots.len()];
    let mut division = DeferredDivision { knots, starting: ones.clone(), ending: ones };
    let numerators = lower_order(newton_weights(knots, degree, side), degree, &mut division);
    let mut denominators = vec![division.starting[0].clone()];
    for j in 1..numerators.len() {
        denominators.push(&denominators[j - 1] / &division.ending[j + degree] * &division.starting[j]);
    }
    (numerators, denominators)
}

impl Spec {
    /// Measures of the work to eliminate among the omitted B-splines, and among the kept ones.
    fn elimination_sizes(&self) -> (f64, f64) {
        let all = self.spline_count() as f64;
        ((self.omitted().len() as f64).powf(2.5) * all * all, 2.0 * (self.count() as f64).powf(3.5))
    }

    /// The time that omitting B-splines adds is about proportional to the square of this size.
    fn elimination_size(&self, digits: usize) -> f64 {
        let (among_omitted, among_kept) = self.elimination_sizes();
        among_omitted.min(among_kept) * digits as f64
    }

    /// A rough count of milliseconds for [`Self::exact_coefficients`] in a browser.
    pub(crate) fn exact_cost(&self) -> f64 {
        // Fitted to timings: a product's fixed cost in digits, and the milliseconds for a unit of each size.
        const OVERHEAD: f64 = 5000.0;
        const PER_DIGIT_PAIR: f64 = 5e-9;
        const PER_ELIMINATION_SIZE: f64 = 1.5e-5;
        let digits = IntegerKnots::new(self.knots()).digits();
        let all = self.spline_count() as f64;
        let length = all * all * digits as f64;
        all * length * (length + OVERHEAD) * PER_DIGIT_PAIR
            + (self.elimination_size(digits) * PER_ELIMINATION_SIZE).powi(2)
    }

    /// The knots as integers, if they are within the limits for exact arithmetic.
    pub(crate) fn integer_knots(&self) -> Result<IntegerKnots> {
        let knots = IntegerKnots::new(self.knots());
        let digits = knots.digits();
        let splines = self.spline_count();
        let max_digits = MAX_SIZE / (splines * splines);
        if digits > max_digits {
            return Err(Error::limit(format!(
                "Over a common denominator these knots have {digits} digits. The size limit for exact arithmetic with {splines} B-splines is {max_digits} digits"
            )));
        }
        Ok(knots)
    }

    /// The solution for an integer right-hand side, on integer knots.
    fn integer_solution(&self, knots: &[BigInt], side: &RightSide<BigInt>) -> Option<Fractions> {
        let count = self.count();
        let (among_omitted, among_kept) = self.elimination_sizes();
        if among_kept < among_omitted {
            let (numerators, minor) = solve_integers(&columns(self, knots, count), &side.to_dense(count))?;
            return Some((numerators, vec![minor; count]));
        }
        let (uncorrected, denominators) = solve_without_omissions(knots, self.degree(), side);
        let for_row = |row: usize| solve_without_omissions(knots, self.degree(), &RightSide::unit(row)).0;
        let spare: Vec<Vec<BigInt>> = (count..self.spline_count()).map(for_row).collect();
        let at_omitted = |all: &Vec<BigInt>| self.omitted().iter().map(|&j| all[j].clone()).collect();
        let matrix: Vec<Vec<BigInt>> = spare.iter().map(at_omitted).collect();
        let (amounts, minor) = solve_integers(&matrix, &at_omitted(&uncorrected))?;
        let entry = |j: usize| {
            let correction: BigInt = zip(&spare, &amounts).map(|(extra, amount)| &extra[j] * amount).sum();
            (&uncorrected[j] * &minor - correction, &denominators[j] * &minor)
        };
        Some(self.kept().map(entry).unzip())
    }

    /// The coefficients `c` in lowest terms, one for each B-spline that is kept.
    ///
    /// # Errors
    /// If the knots are past the size limit for exact arithmetic.
    pub fn exact_coefficients(&self) -> Result<Vec<BigRational>> {
        let knots = self.integer_knots()?;
        if self.elimination_size(knots.digits()) > MAX_ELIMINATION_SIZE {
            let max_digits = (MAX_ELIMINATION_SIZE / self.elimination_size(1)).floor();
            return Err(Error::limit(format!(
                "Over a common denominator these knots have {} digits. The size limit for exact arithmetic with {} of {} B-splines omitted is {max_digits} digits",
                knots.digits(),
                self.omitted().len(),
                self.spline_count()
            )));
        }
        let (side, side_denominator) = self.integer_right_side(self.count(), &knots.unit);
        // A spline with n coefficients changes sign fewer than n times, so M_0 is never singular.
        let (numerators, denominators) =
            self.integer_solution(&knots.values, &side).ok_or_else(|| Error::invalid("M_0 is singular"))?;
        let fraction = |(top, bottom): (BigInt, BigInt)| reduced(top, bottom * &side_denominator);
        Ok(zip(numerators, denominators).map(fraction).collect())
    }
}

//! The right-hand side `b`: `b_k = C(d+1+k, k) k! [s^k] (-s)^m / (sinh(s/2) / (s/2))^q`.
//!
//! The divisor is the moment series of `q` averages over a cell, which `b` undoes. Without averages, only row
//! `m` is not zero.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::scheme::RightSide;
use super::spec::{MAX_DEGREE, MAX_SPLINES, Spec};
use crate::number::{in_lowest_terms, over_common_denominator, reduced};

/// The most rows that anything asks for: enough to find an order of `2p + 1` past the last row of `M_0`.
pub const MAX_ROWS: usize = MAX_SPLINES + 2 * MAX_DEGREE + 1;

/// The coefficients of `((s/2) / sinh(s/2))^q` in powers of `s^2`, by Miller's recurrence for a power.
fn inverse_series(averages: usize) -> &'static [BigRational] {
    static CACHE: [OnceLock<Vec<BigRational>>; MAX_DEGREE + 1] = [const { OnceLock::new() }; MAX_DEGREE + 1];
    CACHE[averages].get_or_init(|| {
        let mut series = vec![BigRational::one()];
        for n in 1..MAX_ROWS.div_ceil(2) {
            let (numerators, common) = over_common_denominator(series.iter());
            // Term k of sinh(s/2) / (s/2) is 1 / (4^k (2k+1)!). Horner's rule clears those denominators.
            let mut sum = BigInt::zero();
            let mut denominator = BigInt::one();
            for k in 1..=n {
                let step = 4 * (2 * k) * (2 * k + 1);
                sum = sum * step - &numerators[n - k] * (averages * k + n - k);
                denominator *= step;
            }
            series.push(reduced(sum, denominator * common * n));
        }
        series
    })
}

impl Spec {
    /// The first `rows` rows of `b`, not in lowest terms. Rows past `n` are the targets for higher moments.
    pub(crate) fn right_side(&self, rows: usize) -> RightSide<BigRational> {
        let m = self.derivative();
        let rising = |k: usize| BigInt::from(self.degree() + 1 + k);
        let mut factor: BigInt = (1..=m).map(|k| -rising(k)).product();
        let mut entries = vec![BigRational::from(factor.clone())];
        for k in (m + 1..rows).filter(|_| self.averages() > 0) {
            factor *= rising(k);
            let term = &inverse_series(self.averages())[(k - m) / 2];
            let numerator = if (k - m).is_multiple_of(2) { &factor * term.numer() } else { BigInt::zero() };
            entries.push(BigRational::new_raw(numerator, term.denom().clone()));
        }
        RightSide { first_row: m, entries }
    }

    /// `b` for knots measured in multiples of `unit`, as numerators and their common denominator.
    pub(crate) fn integer_right_side(&self, rows: usize, unit: &BigRational) -> (RightSide<BigInt>, BigInt) {
        let RightSide { first_row, entries } = self.right_side(rows);
        let scaled = |(entry, k): (&BigRational, u32)| {
            reduced(entry.numer() * unit.denom().pow(k), entry.denom() * unit.numer().pow(k))
        };
        let scaled: Vec<BigRational> = entries.iter().zip(first_row as u32..).map(scaled).collect();
        let (entries, denominator) = over_common_denominator(scaled.iter());
        (RightSide { first_row, entries }, denominator)
    }

    /// The right-hand side of `M_0 c = b`, in lowest terms. For a plain kernel it is `e_1`.
    pub fn right_hand_side(&self) -> Vec<BigRational> {
        self.right_side(self.count()).to_dense(self.count()).into_iter().map(in_lowest_terms).collect()
    }
}

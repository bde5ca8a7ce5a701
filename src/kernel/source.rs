//! Where a kernel's coefficients come from.

use num_rational::BigRational;

use super::accurate::{TimeBudget, shifted_coefficients};
use super::omitted::operation_count;
use super::spec::Spec;
use crate::error::Result;
use crate::number::{Ball, DoubleDouble};
use crate::spline::Knot;

/// The origin of `c`, from which it can be had again at any precision.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CoefficientSource<'a> {
    /// `c` solves the system of this spec, which need not be the kernel's own.
    Solved(&'a Spec),
    /// `c` is these exact numbers.
    Given(&'a [Knot]),
}

impl CoefficientSource<'_> {
    /// `None` if it would take longer than allowed.
    pub fn within(self, budget: TimeBudget) -> Result<Option<Vec<DoubleDouble>>> {
        match self {
            Self::Solved(spec) => spec.solve_within(budget),
            Self::Given(c) => Ok(Some(c.iter().map(Knot::near).collect())),
        }
    }

    pub fn rounded(self) -> Result<Vec<DoubleDouble>> {
        TimeBudget::without_limit(|budget| self.within(budget))
    }

    pub fn exact(self) -> Result<Vec<BigRational>> {
        match self {
            Self::Solved(spec) => spec.exact_coefficients(),
            Self::Given(c) => Ok(c.iter().map(Knot::exact).cloned().collect()),
        }
    }

    /// `c` times `2^exponent`, in this many bits. `None` if a pivot is zero.
    pub fn in_long_floats(self, bits: u64, exponent: i64) -> Option<Vec<Ball>> {
        match self {
            Self::Solved(spec) => shifted_coefficients(spec, bits, exponent),
            Self::Given(c) => {
                Some(c.iter().map(|c| Ball::from_rational(c.exact(), bits).shifted(exponent)).collect())
            }
        }
    }

    /// The arithmetic operations that [`Self::in_long_floats`] takes.
    pub fn operation_count(self) -> usize {
        match self {
            Self::Solved(spec) => operation_count(spec),
            Self::Given(c) => c.len(),
        }
    }
}

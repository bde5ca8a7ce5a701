//! A knot: an exact rational, with its nearest double-double ready for the fast solver.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::number::{DoubleDouble, Ring, exact_text, gcd, over_common_denominator, reduced};

/// A gap with a larger relative error is computed from the exact knots. This is ten digits beyond a double.
const GAP_TOLERANCE: f64 = 1e-26;

/// A knot, held exactly.
///
/// Parse a knot from text (`"-7/2"`, `"0.1"`, `"1e-3"`), or convert an integer or a double. A decimal means
/// what it reads as, so `0.1` is one tenth either way.
#[derive(Clone, Debug)]
pub struct Knot {
    exact: BigRational,
    near: DoubleDouble,
    /// The text that the user wrote. Writing this text out again keeps the knot within the length limit.
    written: Option<Box<str>>,
}

impl Knot {
    pub(crate) fn new(exact: BigRational) -> Self {
        Self { near: DoubleDouble::from_rational(&exact), exact, written: None }
    }

    pub(crate) fn written_as(self, text: &str) -> Self {
        Self { written: Some(text.into()), ..self }
    }

    /// The exact value.
    pub fn exact(&self) -> &BigRational {
        &self.exact
    }

    /// The nearest double.
    pub fn to_f64(&self) -> f64 {
        self.near.high
    }

    pub(crate) fn near(&self) -> DoubleDouble {
        self.near
    }

    pub(crate) fn moved_by(&self, shift: &BigRational) -> Self {
        let (a, b) = (&self.exact, shift);
        Self::new(reduced(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom()))
    }

    /// `self - earlier`, accurate however close the two are.
    pub(crate) fn gap_from(&self, earlier: &Self) -> DoubleDouble {
        if self == earlier {
            return DoubleDouble::exact(0.0);
        }
        let gap = self.near - earlier.near;
        if gap.is_within(GAP_TOLERANCE) { gap } else { self.moved_by(&-&earlier.exact).near }
    }
}

impl From<i32> for Knot {
    fn from(value: i32) -> Self {
        Self::new(BigRational::integer(value))
    }
}

impl PartialEq for Knot {
    fn eq(&self, other: &Self) -> bool {
        self.exact.numer() == other.exact.numer() && self.exact.denom() == other.exact.denom()
    }
}

impl Eq for Knot {}

impl PartialOrd for Knot {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Knot {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (self.near.high, other.near.high);
        let are_far_apart = (a - b).abs() > 4.0 * f64::EPSILON * a.abs();
        if are_far_apart { a.total_cmp(&b) } else { self.exact.cmp(&other.exact) }
    }
}

impl fmt::Display for Knot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.written {
            Some(text) => f.write_str(text),
            None => f.write_str(&exact_text(&self.exact)),
        }
    }
}

/// Whether the sorted knots are their own mirror image in zero.
pub fn are_symmetric(knots: &[Knot]) -> bool {
    let are_opposite = |(a, b): (&Knot, &Knot)| a.to_f64() == -b.to_f64() && *a == Knot::new(-&b.exact);
    knots.iter().zip(knots.iter().rev()).all(are_opposite)
}

/// Knots as whole multiples of the largest unit that allows it.
pub struct IntegerKnots {
    pub values: Vec<BigInt>,
    pub unit: BigRational,
}

impl IntegerKnots {
    pub fn new(knots: &[Knot]) -> Self {
        let (numerators, denominator) = over_common_denominator(knots.iter().map(Knot::exact));
        let divisor = numerators.iter().fold(BigInt::zero(), |divisor, value| gcd(&divisor, value));
        let divisor = divisor.max(BigInt::one());
        let values = numerators.iter().map(|value| value / &divisor).collect();
        Self { values, unit: reduced(divisor, denominator) }
    }

    /// The number of decimal digits in the longest of the values.
    pub fn digits(&self) -> usize {
        self.values.iter().map(Signed::abs).max().map_or(1, |value| value.to_string().len())
    }
}

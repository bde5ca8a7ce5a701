//! Floats of any precision and range that carry a bound on their own error.
//!
//! They take over where [`DoubleDouble`] reports that its 104 bits were not enough.

use std::ops::{Add, Div, Mul, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive, Zero};

use super::arithmetic::{Ring, Scalar, operators_on_values};
use super::double_double::DoubleDouble;
use super::wide::WideFloat;

/// This many bits are enough to round to a double-double.
const MIN_BITS: u64 = 128;
/// An error that is this many bits smaller than another error is left out of their sum.
const NEGLIGIBLE_BITS: f64 = 40.0;
/// A divisor must have this many correct bits.
const DIVISOR_BITS: f64 = 8.0;
/// The divisor's error then adds less than this to the logarithm of the quotient's radius.
const DIVISOR_MARGIN: f64 = 0.01;
/// Bounds the relative error of rounding to a double-double: 2^-106, and a little.
const DOUBLE_DOUBLE_ROUNDING: f64 = 1.3e-32;
const EXACT: f64 = f64::NEG_INFINITY;

/// The true value lies within `2^log_radius` of `mantissa * 2^exponent`.
#[derive(Clone, Debug)]
pub struct Ball {
    mantissa: BigInt,
    exponent: i64,
    log_radius: f64,
    /// A result keeps as many bits as its more precise operand.
    bits: u64,
}

/// `log2(2^a + 2^b)`. NaN, from zero times an unbounded error, counts as unbounded.
fn log_sum(a: f64, b: f64) -> f64 {
    if a.is_nan() || b.is_nan() {
        return f64::INFINITY;
    }
    let (small, large) = (a.min(b), a.max(b));
    if large.is_infinite() || small < large - NEGLIGIBLE_BITS {
        return large;
    }
    large + (1.0 + (small - large).exp2()).log2()
}

/// Multiplies by `2^shift`, rounding down.
fn shifted(value: &BigInt, shift: i64) -> BigInt {
    if shift >= 0 { value << shift as usize } else { value >> -shift as usize }
}

impl Ball {
    fn whole(mantissa: BigInt, bits: u64) -> Self {
        Self { mantissa, exponent: 0, log_radius: EXACT, bits }
    }

    pub fn from_rational(value: &BigRational, bits: u64) -> Self {
        Self::whole(value.numer().clone(), bits) / Self::whole(value.denom().clone(), bits)
    }

    /// The value with enough bits for a double-double.
    pub fn rounded(value: &BigRational) -> Self {
        Self::from_rational(value, MIN_BITS)
    }

    /// Multiplies by `2^exponent`.
    pub fn shifted(&self, exponent: i64) -> Self {
        let log_radius = self.log_radius + exponent as f64;
        Self { exponent: self.exponent + exponent, log_radius, ..self.clone() }
    }

    /// The `e` for which `|value| / 2^e` is between 1/2 and 1.
    pub fn binary_exponent(&self) -> i64 {
        self.exponent + self.mantissa.bits() as i64
    }

    pub fn log_radius(&self) -> f64 {
        self.log_radius
    }

    pub fn to_wide(&self) -> WideFloat {
        let exponent = self.binary_exponent();
        WideFloat { mantissa: self.shifted(-exponent).to_double_double().high, exponent }
    }

    /// Rounds to a double-double, but does not add that rounding to the radius.
    pub fn to_double_double_with_same_radius(&self) -> DoubleDouble {
        DoubleDouble { radius: self.log_radius.exp2(), ..self.to_double_double() }
    }

    pub fn to_double_double(&self) -> DoubleDouble {
        let excess = (self.mantissa.bits() as i64 - 2 * MIN_BITS as i64).max(0);
        let top = shifted(&self.mantissa, -excess);
        let high = top.to_f64().unwrap_or_default();
        let low = (top - BigInt::from_f64(high).unwrap_or_default()).to_f64().unwrap_or_default();
        let rounded = DoubleDouble { high, low, radius: high.abs() * DOUBLE_DOUBLE_ROUNDING }
            .shifted(self.exponent + excess);
        DoubleDouble { radius: rounded.radius + self.log_radius.exp2(), ..rounded }
    }
}

impl Ring for Ball {
    fn integer(value: i32) -> Self {
        Self::whole(value.into(), MIN_BITS)
    }
}

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: Self) -> Ball {
        let bits = self.bits.max(other.bits);
        let inherited = log_sum(self.log_radius, other.log_radius);
        if self.mantissa.is_zero() || other.mantissa.is_zero() {
            let nonzero = if self.mantissa.is_zero() { other } else { self };
            return Ball { log_radius: inherited, bits, ..nonzero.clone() };
        }
        let finest = self.exponent.min(other.exponent);
        let exponent = finest.max(self.binary_exponent().max(other.binary_exponent()) - bits as i64);
        let aligned = |ball: &Ball| shifted(&ball.mantissa, ball.exponent - exponent);
        let rounding = if exponent > finest { (exponent + 1) as f64 } else { EXACT };
        let mantissa = aligned(self) + aligned(other);
        Ball { mantissa, exponent, log_radius: log_sum(inherited, rounding), bits }
    }
}

impl Sub for &Ball {
    type Output = Ball;

    fn sub(self, other: Self) -> Ball {
        self + &Ball { mantissa: -&other.mantissa, ..*other }
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: Self) -> Ball {
        let bits = self.bits.max(other.bits);
        let product = &self.mantissa * &other.mantissa;
        let excess = product.bits().saturating_sub(bits);
        let exponent = self.exponent + other.exponent + excess as i64;
        let other_bound = log_sum(other.size(), other.log_radius);
        let inherited = log_sum(self.size() + other.log_radius, other_bound + self.log_radius);
        let rounding = if excess > 0 { exponent as f64 } else { EXACT };
        let mantissa = product >> excess as usize;
        Ball { mantissa, exponent, log_radius: log_sum(inherited, rounding), bits }
    }
}

impl Div for &Ball {
    type Output = Ball;

    fn div(self, other: Self) -> Ball {
        let bits = self.bits.max(other.bits);
        let divisor = other.size();
        if other.log_radius >= divisor - DIVISOR_BITS {
            return Ball { log_radius: f64::INFINITY, ..Ball::whole(BigInt::ZERO, bits) };
        }
        let extra_bits = (bits + other.mantissa.bits()).saturating_sub(self.mantissa.bits());
        let exponent = self.exponent - other.exponent - extra_bits as i64;
        let inherited =
            log_sum(self.log_radius, self.size() - divisor + other.log_radius) - divisor + DIVISOR_MARGIN;
        let rounding = if self.mantissa.is_zero() { EXACT } else { exponent as f64 };
        let mantissa = (&self.mantissa << extra_bits as usize) / &other.mantissa;
        Ball { mantissa, exponent, log_radius: log_sum(inherited, rounding), bits }
    }
}

impl Scalar for Ball {
    fn at_same_precision(&self, value: &BigRational) -> Self {
        Self::from_rational(value, self.bits)
    }

    /// The base-2 logarithm of the absolute value.
    fn size(&self) -> f64 {
        let mut digits = self.mantissa.iter_u32_digits().rev().map(f64::from);
        let below = 32.0 * (digits.len() as f64 - 1.0);
        let top = digits.next().unwrap_or(0.0) + digits.next().unwrap_or(0.0) / 2f64.powi(32);
        top.log2() + below + self.exponent as f64
    }
}

operators_on_values!(Ball);

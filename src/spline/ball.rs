//! Floats of any precision and range that carry a bound on their own error.
//!
//! They take over where [`Twofold`] reports that its 104 bits were not enough.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{FromPrimitive, ToPrimitive, Zero};

use super::scalar::{Ring, Scalar};
use super::twofold::Twofold;
use super::wide::Wide;

const LEAST_BITS: u64 = 128;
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
    if large.is_infinite() || small < large - 40.0 {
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
        Self::whole(value.numer().clone(), bits).over(&Self::whole(value.denom().clone(), bits))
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

    pub fn to_wide(&self) -> Wide {
        let exponent = self.binary_exponent();
        Wide { mantissa: self.shifted(-exponent).to_twofold().high, exponent }
    }

    pub fn to_twofold(&self) -> Twofold {
        let excess = (self.mantissa.bits() as i64 - 256).max(0);
        let top = shifted(&self.mantissa, -excess);
        let high = top.to_f64().unwrap_or_default();
        let low = (top - BigInt::from_f64(high).unwrap_or_default()).to_f64().unwrap_or_default();
        let rounded = Twofold { high, low, radius: high.abs() * 1.3e-32 }.shifted(self.exponent + excess);
        Twofold { radius: rounded.radius + self.log_radius.exp2(), ..rounded }
    }
}

impl Ring for Ball {
    fn integer(value: i32) -> Self {
        Self::whole(value.into(), LEAST_BITS)
    }

    fn plus(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        let inherited = log_sum(self.log_radius, other.log_radius);
        if self.mantissa.is_zero() || other.mantissa.is_zero() {
            let rest = if self.mantissa.is_zero() { other } else { self };
            return Self { log_radius: inherited, bits, ..rest.clone() };
        }
        let finest = self.exponent.min(other.exponent);
        let exponent = finest.max(self.binary_exponent().max(other.binary_exponent()) - bits as i64);
        let aligned = |ball: &Self| shifted(&ball.mantissa, ball.exponent - exponent);
        let rounding = if exponent > finest { (exponent + 1) as f64 } else { EXACT };
        Self {
            mantissa: aligned(self) + aligned(other),
            exponent,
            log_radius: log_sum(inherited, rounding),
            bits,
        }
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { mantissa: -&other.mantissa, ..*other })
    }

    fn times(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        let product = &self.mantissa * &other.mantissa;
        let excess = product.bits().saturating_sub(bits);
        let exponent = self.exponent + other.exponent + excess as i64;
        let inherited = log_sum(
            self.size() + other.log_radius,
            log_sum(other.size(), other.log_radius) + self.log_radius,
        );
        let rounding = if excess > 0 { exponent as f64 } else { EXACT };
        Self {
            mantissa: product >> excess as usize,
            exponent,
            log_radius: log_sum(inherited, rounding),
            bits,
        }
    }
}

impl Scalar for Ball {
    fn over(&self, other: &Self) -> Self {
        let bits = self.bits.max(other.bits);
        let divisor = other.size();
        if other.log_radius >= divisor - 8.0 {
            return Self { log_radius: f64::INFINITY, ..Self::whole(BigInt::ZERO, bits) };
        }
        let room = (bits + other.mantissa.bits()).saturating_sub(self.mantissa.bits());
        let exponent = self.exponent - other.exponent - room as i64;
        // The divisor's doubt, below 2^-8 of it, adds less than 0.01 to the logarithm.
        let inherited = log_sum(self.log_radius, self.size() - divisor + other.log_radius) - divisor + 0.01;
        let rounding = if self.mantissa.is_zero() { EXACT } else { exponent as f64 };
        let mantissa = (&self.mantissa << room as usize) / &other.mantissa;
        Self { mantissa, exponent, log_radius: log_sum(inherited, rounding), bits }
    }

    /// The base-2 logarithm of the absolute value.
    fn size(&self) -> f64 {
        let mut digits = self.mantissa.iter_u32_digits().rev().map(f64::from);
        let below = 32.0 * (digits.len() as f64 - 1.0);
        let top = digits.next().unwrap_or(0.0) + digits.next().unwrap_or(0.0) / 4_294_967_296.0;
        top.log2() + below + self.exponent as f64
    }
}

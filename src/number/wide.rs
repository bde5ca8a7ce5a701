//! Doubles with an unlimited exponent, for values such as 1e900 that must still be shown.

use super::doubles::times_power_of_two;

/// The value `mantissa * 2^exponent`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WideFloat {
    pub mantissa: f64,
    pub exponent: i64,
}

impl WideFloat {
    /// The value as a double, unless it overflows or loses digits to underflow.
    pub fn to_f64(self) -> Option<f64> {
        let value = times_power_of_two(self.mantissa, self.exponent);
        (value.is_normal() || self.mantissa == 0.0).then_some(value)
    }

    /// The base-10 logarithm of the absolute value.
    pub fn log10(self) -> f64 {
        self.mantissa.abs().log10() + self.exponent as f64 * std::f64::consts::LOG10_2
    }
}

impl From<f64> for WideFloat {
    fn from(mantissa: f64) -> Self {
        Self { mantissa, exponent: 0 }
    }
}

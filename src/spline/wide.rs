//! Doubles with an unlimited exponent, for values such as 1e900 that must still be shown.

/// The value `mantissa * 2^exponent`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wide {
    pub mantissa: f64,
    pub exponent: i64,
}

impl Wide {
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

impl From<f64> for Wide {
    fn from(mantissa: f64) -> Self {
        Self { mantissa, exponent: 0 }
    }
}

/// `value * 2^exponent`, exact unless the result leaves the range of normal doubles.
pub fn times_power_of_two(mut value: f64, exponent: i64) -> f64 {
    let mut left = exponent.clamp(-3000, 3000);
    while left != 0 {
        let step = left.clamp(-1000, 1000);
        value *= f64::from_bits(((1023 + step) as u64) << 52);
        left -= step;
    }
    value
}

/// The `e` for which `|value| / 2^e` is between 1/2 and 1; zero for zero.
pub fn binary_exponent(value: f64) -> i64 {
    if value == 0.0 { 0 } else { ((value.to_bits() >> 52) & 0x7ff) as i64 - 1022 }
}

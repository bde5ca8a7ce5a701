//! One number, read exactly.

use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::knot::Knot;
use crate::error::{Error, Result, quoted};
use crate::number::{power_of_ten, reduced};

const MAX_LENGTH: usize = 64;
/// A number other than zero lies between `10^-MAX_POWER` and `10^MAX_POWER` in size.
pub const MAX_POWER: i32 = 30;

/// The ASCII for a sign or a slash as word processors and Fortran write them.
pub fn plain(c: char) -> char {
    match c {
        '\u{2212}' | '\u{2010}'..='\u{2014}' | '\u{fe63}' | '\u{ff0d}' => '-',
        '\u{2044}' | '\u{2215}' => '/',
        'd' | 'D' | 'E' => 'e',
        _ => c,
    }
}

/// A decimal as its digits and a power of ten. A huge exponent is clamped, but stays past the limit.
fn decimal(text: &str) -> Option<(BigInt, i32)> {
    let all_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let unsigned = |part: &'_ str| part.strip_prefix(['+', '-']).unwrap_or(part).to_owned();
    if !all_digits(&(unsigned(whole) + places)) || !all_digits(&unsigned(exponent)) {
        return None;
    }
    let exponent = exponent.parse::<f64>().ok()?.clamp(-1e6, 1e6) as i32;
    Some((format!("{whole}{places}").parse().ok()?, exponent - places.len() as i32))
}

fn size_error(text: &str) -> Error {
    let rule = format!("a number must be zero or between 1e-{MAX_POWER} and 1e{MAX_POWER} in size");
    Error::limit(format!("{} is past the limit: {rule}", quoted(text)))
}

/// Refuses a knot that could not be written down and read back.
pub fn check_limits(knot: &Knot) -> Result<()> {
    knot.to_string().parse::<Knot>().map(drop)
}

impl FromStr for Knot {
    type Err = Error;

    /// Reads a decimal, with or without an exponent, or a fraction of two decimals.
    fn from_str(given: &str) -> Result<Self> {
        let given = given.trim();
        if given.chars().nth(MAX_LENGTH).is_some() {
            let cause =
                format!("{} is past the limit of {MAX_LENGTH} characters for a number", quoted(given));
            return Err(Error::limit(cause));
        }
        let text = given.chars().map(plain).collect::<String>().replacen("//", "/", 1);
        let (above, below) = text.split_once('/').map_or((&*text, "1"), |(a, b)| (a.trim(), b.trim()));
        let (Some((top, top_power)), Some((bottom, bottom_power))) = (decimal(above), decimal(below)) else {
            let word = given.trim_start_matches(|c| matches!(plain(c), '+' | '-')).to_ascii_lowercase();
            let is_special = ["inf", "infinity", "∞", "nan"].contains(&&*word);
            let what =
                if is_special { "a finite number" } else { "a number. Write it like -3.5, 7/2 or 1e-3" };
            return Err(Error::invalid(format!("{} is not {what}", quoted(given))));
        };
        if bottom.is_zero() {
            return Err(Error::invalid(format!("{} divides by zero", quoted(given))));
        }
        let power = if top.is_zero() { 0 } else { top_power - bottom_power };
        // Two clamped exponents could cancel, so the denominator's exponent is checked as well.
        if power.abs() > MAX_POWER + MAX_LENGTH as i32 || bottom_power.abs() > 1000 {
            return Err(size_error(given));
        }
        let (up, down) = power_of_ten(power).into_raw();
        let knot = Knot::new(reduced(top * up, bottom * down));
        let is_clearly_within = knot.exact().is_zero() || (1e-29..1e29).contains(&knot.to_f64().abs());
        let exact_range = || power_of_ten(-MAX_POWER)..=power_of_ten(MAX_POWER);
        if !is_clearly_within && !exact_range().contains(&knot.exact().abs()) {
            return Err(size_error(given));
        }
        Ok(knot.written_as(&text.replace(char::is_whitespace, "")))
    }
}

impl TryFrom<f64> for Knot {
    type Error = Error;

    /// Takes the shortest decimal that reads back as this double, so `0.1` is one tenth.
    fn try_from(value: f64) -> Result<Self> {
        format!("{value:?}").parse()
    }
}

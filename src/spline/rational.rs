//! Fractions of big integers, where the general routines of `num-rational` would be too slow.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::ball::Ball;
use super::wide::Wide;

/// The greatest common divisor, by Lehmer's method (Knuth, TAOCP 4.5.2, Algorithm L).
///
/// The binary method in `num-bigint` passes over both numbers once per bit; this does once per 30.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.abs(), b.abs());
    let (mut large, mut small) = if a >= b { (a, b) } else { (b, a) };
    while !small.is_zero() {
        if let (Some(a), Some(b)) = (large.to_u64(), small.to_u64()) {
            return num_integer::gcd(a, b).into();
        }
        let below = large.bits() - 62;
        match euclid_steps(bits_above(&large, below), bits_above(&small, below)) {
            Some([p, q, r, s]) => (large, small) = (&large * p + &small * q, large * r + small * s),
            None => (small, large) = (large % &small, small),
        }
    }
    large
}

/// `value >> below`, which must fit in 62 bits.
fn bits_above(value: &BigInt, below: u64) -> i64 {
    let digits = value.iter_u32_digits().rev();
    let wanted = digits.len().saturating_sub((below / 32) as usize);
    (digits.take(wanted).fold(0u128, |top, digit| top << 32 | u128::from(digit)) >> (below % 32)) as i64
}

/// As many of Euclid's steps as the leading bits decide, as one 2 by 2 matrix.
fn euclid_steps(mut large: i64, mut small: i64) -> Option<[i32; 4]> {
    let (mut p, mut q, mut r, mut s) = (1i64, 0i64, 0i64, 1i64);
    while small + r > 0 && small + s > 0 {
        let quotient = (large + p) / (small + r);
        if quotient != (large + q) / (small + s) || quotient >= 1 << 30 {
            break;
        }
        let (next_r, next_s) = (p - quotient * r, q - quotient * s);
        if next_r.abs().max(next_s.abs()) >= 1 << 31 {
            break;
        }
        (p, q, r, s) = (r, s, next_r, next_s);
        (large, small) = (small, large - quotient * small);
    }
    (q != 0).then_some([p, q, r, s].map(|entry| entry as i32))
}

/// The fraction in lowest terms. The denominator must not be zero.
pub fn reduced(numerator: BigInt, denominator: BigInt) -> BigRational {
    let mut common = gcd(&numerator, &denominator);
    if denominator.sign() == Sign::Minus {
        common = -common;
    }
    BigRational::new_raw(numerator / &common, denominator / &common)
}

pub fn product(a: &BigRational, b: &BigRational) -> BigRational {
    reduced(a.numer() * b.numer(), a.denom() * b.denom())
}

/// The numerators over the least common denominator, and that denominator.
pub fn over_common_denominator<'a>(
    values: impl Iterator<Item = &'a BigRational> + Clone,
) -> (Vec<BigInt>, BigInt) {
    let common = values.clone().fold(BigInt::one(), |common, value| {
        let missing = value.denom() / gcd(&common, value.denom());
        common * missing
    });
    (values.map(|value| value.numer() * (&common / value.denom())).collect(), common)
}

pub fn to_wide(value: &BigRational) -> Wide {
    Ball::from_rational(value, 128).to_wide()
}

pub fn power_of_ten(exponent: i32) -> BigRational {
    let power = BigRational::from(BigInt::from(10).pow(exponent.unsigned_abs()));
    if exponent < 0 { power.recip() } else { power }
}

/// The fraction `numerator / denominator`.
pub fn ratio(numerator: i64, denominator: i64) -> BigRational {
    reduced(numerator.into(), denominator.into())
}

/// The value in decimals where they end, and as a fraction otherwise.
pub fn exact_text(value: &BigRational) -> String {
    let most_places = value.denom().bits() as u32;
    let scaled = value.numer().abs() * BigInt::from(10).pow(most_places);
    if !(&scaled % value.denom()).is_zero() {
        return value.to_string();
    }
    if value.is_zero() {
        return "0".into();
    }
    let all_digits = (scaled / value.denom()).to_string();
    let digits = all_digits.trim_end_matches('0');
    let whole = all_digits.len() as i32 - most_places as i32;
    let zeros = |count: i32| "0".repeat(count as usize);
    let size = if !(-5..=15).contains(&whole) {
        let point = if digits.len() > 1 { "." } else { "" };
        format!("{}{point}{}e{}", &digits[..1], &digits[1..], whole - 1)
    } else if whole <= 0 {
        format!("0.{}{digits}", zeros(-whole))
    } else if whole as usize >= digits.len() {
        format!("{digits}{}", zeros(whole - digits.len() as i32))
    } else {
        format!("{}.{}", &digits[..whole as usize], &digits[whole as usize..])
    };
    if value.is_negative() { format!("-{size}") } else { size }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_integer::Integer;

    #[test]
    fn lehmer_agrees_with_the_binary_method() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random = |most: usize| {
            let digits = (0..rng.usize(0..most))
                .map(|_| [0, u32::MAX, rng.u32(..), rng.u32(..)][rng.usize(0..4)])
                .collect();
            BigInt::new(if rng.bool() { Sign::Plus } else { Sign::Minus }, digits)
        };
        for _ in 0..3000 {
            let shared = random(6) + 1;
            let (a, b): (BigInt, BigInt) = (random(12) * &shared, random(12) * &shared);
            assert_eq!(gcd(&a, &b), a.gcd(&b), "{a} and {b}");
        }
    }

    #[test]
    fn exact_text_uses_decimals_where_they_end() {
        let cases = [
            (0, 1, "0"),
            (-7, 2, "-3.5"),
            (1, 3, "1/3"),
            (1200, 1, "1200"),
            (3, 1000, "0.003"),
            (15, 10_000_000_000, "1.5e-9"),
        ];
        for (numerator, denominator, text) in cases {
            assert_eq!(exact_text(&ratio(numerator, denominator)), text);
        }
        assert_eq!(exact_text(&power_of_ten(30)), "1e30");
    }
}

//! The greatest common divisor, by Lehmer's method (Knuth, TAOCP 4.5.2).
//!
//! The binary method in `num-bigint` passes over both numbers once per bit. Lehmer's method passes over them
//! once per 30 bits, in place.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

/// This many leading bits decide a batch of steps. The batch's cofactors have at most half as many bits.
const LEADING_BITS: usize = 62;
const DIGIT_BITS: usize = u32::BITS as usize;

pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (mut large, mut small) = (a.max(b).to_u32_digits(), a.min(b).to_u32_digits());
    while small.len() > 2 {
        let bits = DIGIT_BITS * large.len() - large[large.len() - 1].leading_zeros() as usize;
        let leading = |digits: &[u32]| bits_above(digits, bits - LEADING_BITS);
        if let Some(cofactors) = euclid_steps(leading(&large), leading(&small)) {
            apply_cofactors(&mut large, &mut small, cofactors);
        } else {
            let remainder = BigUint::new(large) % BigUint::from_slice(&small);
            (large, small) = (small, remainder.to_u32_digits());
        }
    }
    let large = BigUint::new(large);
    match BigUint::new(small).to_u64() {
        Some(small @ 1..) => num_integer::gcd(small, (large % small).to_u64().unwrap_or(0)).into(),
        _ => large.into(),
    }
}

/// The number shifted down by `below` bits, which must leave at most [`LEADING_BITS`].
fn bits_above(digits: &[u32], below: usize) -> i64 {
    let high_digits = digits.iter().skip(below / DIGIT_BITS).rev();
    let top = high_digits.fold(0u128, |top, &digit| top << DIGIT_BITS | u128::from(digit));
    (top >> (below % DIGIT_BITS)) as i64
}

/// As many of Euclid's steps as the leading bits decide, as one 2 by 2 matrix.
fn euclid_steps(mut large: i64, mut small: i64) -> Option<[i64; 4]> {
    let [mut p, mut q, mut r, mut s] = [1i64, 0, 0, 1];
    while small > 0 {
        let quotient = large / small;
        let remainder = large - quotient * small;
        let (next_r, next_s) = (p - quotient * r, q - quotient * s);
        // Collins's condition: the bits cut off cannot change this quotient.
        if remainder < next_s.abs() || small - remainder < next_s.abs() + s.abs() {
            break;
        }
        [p, q, r, s] = [r, s, next_r, next_s];
        (large, small) = (small, remainder);
    }
    (q != 0).then_some([p, q, r, s])
}

/// Multiplies the pair by the matrix. Each row has opposite signs, so a digit's sum fits in 64 bits.
fn apply_cofactors(large: &mut Vec<u32>, small: &mut Vec<u32>, [p, q, r, s]: [i64; 4]) {
    small.resize(large.len(), 0);
    let (mut large_sum, mut small_sum) = (0, 0);
    for (a, b) in large.iter_mut().zip(small.iter_mut()) {
        large_sum = (large_sum >> DIGIT_BITS) + (p * i64::from(*a) + q * i64::from(*b));
        small_sum = (small_sum >> DIGIT_BITS) + (r * i64::from(*a) + s * i64::from(*b));
        (*a, *b) = (large_sum as u32, small_sum as u32);
    }
    for digits in [large, small] {
        while digits.pop_if(|digit| *digit == 0).is_some() {}
    }
}

#[test]
fn lehmer_agrees_with_the_binary_method() {
    use num_bigint::Sign;
    use num_integer::Integer;

    let mut rng = fastrand::Rng::with_seed(1);
    let mut random = |max_digits: usize| {
        let digits = (0..rng.usize(0..max_digits))
            .map(|_| [0, u32::MAX, rng.u32(..), rng.u32(..)][rng.usize(0..4)])
            .collect();
        BigInt::new(if rng.bool() { Sign::Plus } else { Sign::Minus }, digits)
    };
    for _ in 0..20_000 {
        let shared = random(6) + 1;
        let (a, b): (BigInt, BigInt) = (random(12) * &shared, random(12) * &shared);
        assert_eq!(gcd(&a, &b), a.gcd(&b), "{a} and {b}");
    }
}

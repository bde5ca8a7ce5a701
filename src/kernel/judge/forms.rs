//! The coefficients in the forms that people quote: either normalisation, and over one denominator.

use num_rational::BigRational;
use num_traits::One;

use crate::kernel::Spec;
use crate::number::{
    Ball, DoubleDouble, WideFloat, binary_exponent, over_common_denominator, product, texts,
};

/// The coefficients, for B-splines of integral 1 or for those that sum to one.
pub fn rounded_coefficients(spec: &Spec, c: &[DoubleDouble], sum_to_one: bool) -> Vec<WideFloat> {
    if !sum_to_one {
        return c.iter().map(|c| c.high.into()).collect();
    }
    let converted = |(c, factor): (&DoubleDouble, BigRational)| {
        let exponent = binary_exponent(c.high);
        let mantissa = (c.shifted(-exponent) * Ball::rounded(&factor).to_double_double()).high;
        WideFloat { mantissa, exponent }
    };
    c.iter().zip(spec.sum_to_one_factors()).map(converted).collect()
}

/// Like [`rounded_coefficients`], for exact coefficients.
pub fn converted_coefficients(spec: &Spec, c: &[BigRational], sum_to_one: bool) -> Vec<BigRational> {
    if !sum_to_one {
        return c.to_vec();
    }
    c.iter().zip(spec.sum_to_one_factors()).map(|(c, factor)| product(c, &factor)).collect()
}

/// Whole numbers over one denominator, as the paper writes `c`, if they are short.
pub fn common_form(values: &[BigRational]) -> Option<(Vec<String>, String)> {
    const MAX_BITS: u64 = 53;
    if values.iter().any(|value| value.denom().bits() > MAX_BITS) {
        return None;
    }
    let (numerators, denominator) = over_common_denominator(values.iter());
    let is_short = numerators.iter().chain([&denominator]).all(|number| number.bits() <= MAX_BITS);
    (is_short && !denominator.is_one()).then(|| (texts(&numerators), denominator.to_string()))
}

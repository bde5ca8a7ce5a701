//! What the algorithms ask of a number type, so that each is written once for all of them.
//!
//! Big numbers are borrowed rather than copied, as in `&a * &b + &c`. A generic function asks for
//! that with `where for<'a> &'a S: Operand<S>`, and adds `Dividend<S>` if it divides.

use std::ops::{Add, Div, Mul, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// Numbers that add and multiply.
pub trait Ring:
    Clone
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    fn integer(value: i32) -> Self;
}

/// Numbers that also divide.
pub trait Scalar: Ring + Div<Output = Self> + for<'a> Div<&'a Self, Output = Self> {
    /// A fraction, with as many bits as this number has.
    fn like(&self, value: &BigRational) -> Self;
    /// Grows with the absolute value, and is least for zero. Elimination picks pivots by it.
    fn size(&self) -> f64;
}

/// A borrowed number that adds and multiplies.
pub trait Operand<S>:
    Sized + Add<Output = S> + Sub<Output = S> + Mul<Output = S> + Sub<S, Output = S>
{
}

/// A borrowed number that also divides.
pub trait Dividend<S>: Operand<S> + Div<Output = S> {}

/// Gives a type the four operators on values, from those on two references.
macro_rules! operators_on_values {
    ($number:ty) => {
        operators_on_values!($number, Add add, Sub sub, Mul mul, Div div);
        impl $crate::number::Operand<$number> for &$number {}
        impl $crate::number::Dividend<$number> for &$number {}
    };
    ($number:ty, $($operator:ident $method:ident),*) => {$(
        impl $operator for $number {
            type Output = $number;
            fn $method(self, other: $number) -> $number {
                (&self).$method(&other)
            }
        }
        impl $operator<&$number> for $number {
            type Output = $number;
            fn $method(self, other: &$number) -> $number {
                (&self).$method(other)
            }
        }
        impl $operator<$number> for &$number {
            type Output = $number;
            fn $method(self, other: $number) -> $number {
                self.$method(&other)
            }
        }
    )*};
}
pub(super) use operators_on_values;

impl Ring for f64 {
    fn integer(value: i32) -> Self {
        value.into()
    }
}

impl Scalar for f64 {
    fn like(&self, value: &BigRational) -> Self {
        value.to_f64().unwrap_or(f64::NAN)
    }

    fn size(&self) -> f64 {
        self.abs()
    }
}

impl Operand<f64> for &f64 {}
impl Dividend<f64> for &f64 {}

impl Ring for BigInt {
    fn integer(value: i32) -> Self {
        value.into()
    }
}

impl Operand<BigInt> for &BigInt {}

impl Ring for BigRational {
    fn integer(value: i32) -> Self {
        BigInt::from(value).into()
    }
}

impl Scalar for BigRational {
    fn like(&self, value: &BigRational) -> Self {
        value.reduced()
    }

    fn size(&self) -> f64 {
        // Exact arithmetic is content with any pivot that is not zero.
        self.numer().bits().min(1) as f64
    }
}

impl Operand<BigRational> for &BigRational {}
impl Dividend<BigRational> for &BigRational {}

/// The sum of the products of matching entries.
pub fn dot<S: Ring>(a: &[S], b: &[S]) -> S
where
    for<'a> &'a S: Operand<S>,
{
    a.iter().zip(b).map(|(a, b)| a * b).reduce(|sum, term| sum + term).unwrap_or_else(|| S::integer(0))
}

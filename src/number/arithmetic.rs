//! The traits that let each algorithm be written once for all number types.
//!
//! Big numbers are costly to copy, so generic code borrows them, as in `a.times(&b) + &c`.

use std::ops::{Add, Div, Mul, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// `&a - &b` and `&a * &b` as methods. The operators would need a `where` clause on every generic function.
pub trait ByReference {
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
}

impl<S> ByReference for S
where
    for<'a> &'a S: Sub<Output = S> + Mul<Output = S>,
{
    fn minus(&self, other: &S) -> S {
        self - other
    }

    fn times(&self, other: &S) -> S {
        self * other
    }
}

/// Numbers that add and multiply.
pub trait Ring:
    Clone
    + ByReference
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
    /// Converts a fraction to this type, with as many bits as `self` has.
    fn at_same_precision(&self, value: &BigRational) -> Self;
    /// A measure that grows with the absolute value. Elimination picks its pivots by this measure.
    fn size(&self) -> f64;

    /// The value with no bound on its error. Where that is all that is kept, the bound is never computed.
    fn without_bound(self) -> Self {
        self
    }
}

/// Gives a type the four operators on values, from those on two references.
macro_rules! operators_on_values {
    ($number:ty) => {
        operators_on_values!($number, Add add, Sub sub, Mul mul, Div div);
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
    )*};
}
pub(super) use operators_on_values;

impl Ring for f64 {
    fn integer(value: i32) -> Self {
        value.into()
    }
}

impl Scalar for f64 {
    fn at_same_precision(&self, value: &BigRational) -> Self {
        value.to_f64().unwrap_or(f64::NAN)
    }

    fn size(&self) -> f64 {
        self.abs()
    }
}

impl Ring for BigInt {
    fn integer(value: i32) -> Self {
        value.into()
    }
}

impl Ring for BigRational {
    fn integer(value: i32) -> Self {
        BigInt::from(value).into()
    }
}

impl Scalar for BigRational {
    fn at_same_precision(&self, value: &BigRational) -> Self {
        value.reduced()
    }

    fn size(&self) -> f64 {
        // In exact arithmetic, any pivot that is not zero will do.
        self.numer().bits().min(1) as f64
    }
}

/// The sum of the products of matching entries.
pub fn dot<S: Ring>(a: &[S], b: &[S]) -> S {
    a.iter().zip(b).map(|(a, b)| a.times(b)).reduce(|sum, term| sum + term).unwrap_or_else(|| S::integer(0))
}

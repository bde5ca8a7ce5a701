//! The arithmetic that the algorithms are written against, once for every number type.

use num_bigint::BigInt;
use num_rational::BigRational;

/// Numbers that add and multiply. Operands are borrowed, so big ones are never copied.
pub trait Ring: Clone {
    fn integer(value: i32) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
}

/// Numbers that also divide.
pub trait Scalar: Ring {
    fn over(&self, other: &Self) -> Self;
    /// Grows with the absolute value, and is least for zero. Elimination picks pivots by it.
    fn size(&self) -> f64;
}

macro_rules! ring_from_operators {
    ($number:ty, $from_integer:expr) => {
        impl Ring for $number {
            #[inline(always)]
            fn integer(value: i32) -> Self {
                $from_integer(value)
            }
            #[inline(always)]
            fn plus(&self, other: &Self) -> Self {
                self + other
            }
            #[inline(always)]
            fn minus(&self, other: &Self) -> Self {
                self - other
            }
            #[inline(always)]
            fn times(&self, other: &Self) -> Self {
                self * other
            }
        }
    };
}

ring_from_operators!(f64, f64::from);
ring_from_operators!(BigInt, BigInt::from);
ring_from_operators!(BigRational, |value| BigRational::from(BigInt::from(value)));

impl Scalar for f64 {
    #[inline(always)]
    fn over(&self, other: &Self) -> Self {
        self / other
    }
    #[inline(always)]
    fn size(&self) -> f64 {
        self.abs()
    }
}

impl Scalar for BigRational {
    fn over(&self, other: &Self) -> Self {
        self / other
    }
    fn size(&self) -> f64 {
        // Exact arithmetic is content with any pivot that is not zero.
        self.numer().bits().min(1) as f64
    }
}

/// The sum of the products of matching entries.
pub fn dot<S: Ring>(a: &[S], b: &[S]) -> S {
    a.iter().zip(b).fold(S::integer(0), |sum, (a, b)| sum.plus(&a.times(b)))
}

/// `C(n, 0)` to `C(n, n)`, exact up to `n = 50`.
pub fn binomials(n: usize) -> Vec<f64> {
    let mut row = vec![1.0; n + 1];
    for k in 1..=n {
        row[k] = row[k - 1] * (n + 1 - k) as f64 / k as f64;
    }
    row
}

/// The largest absolute value, or NaN if there is a NaN.
pub fn largest(values: impl IntoIterator<Item = f64>) -> f64 {
    let larger = |most: f64, value: f64| if value > most || value.is_nan() { value } else { most };
    values.into_iter().map(f64::abs).fold(0.0, larger)
}

/// `count + 1` equally spaced points from `low` to `high`, with both ends exact.
pub fn spaced(low: f64, high: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |i| if i == count { high } else { low + (high - low) * i as f64 / count as f64 })
}

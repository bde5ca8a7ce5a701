//! Number types, and the linear algebra that works on all of them.

pub mod arithmetic;
pub mod ball;
pub mod double_double;
pub mod doubles;
pub mod elimination;
pub mod gcd;
pub mod least_squares;
pub mod random;
pub mod rational;
pub mod scan;
pub mod sorting;
pub mod text;
pub mod wide;

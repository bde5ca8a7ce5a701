//! Number types, and the linear algebra that works on all of them.

pub mod arithmetic;
pub mod ball;
pub mod doubles;
pub mod elimination;
pub mod gcd;
pub mod least_squares;
#[cfg(feature = "web")]
pub mod random;
pub mod rational;
pub mod sorting;
#[cfg(feature = "web")]
pub mod text;
pub mod twofold;
pub mod wide;

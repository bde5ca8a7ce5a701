//! Knots, B-splines, piecewise polynomials and quadrature, and the arithmetic they rest on.

pub mod ball;
pub mod basis;
pub mod knot;
pub mod legendre;
pub mod piecewise;
pub mod random;
pub mod rational;
pub mod scalar;
pub mod twofold;
pub mod wide;

//! Knots, B-splines, piecewise polynomials and quadrature.

pub mod absolute;
pub mod averaging;
pub mod basis;
pub mod knot;
pub mod legendre;
pub mod parse;
pub mod piecewise;

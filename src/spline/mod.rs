//! Knots, B-splines, piecewise polynomials and quadrature.

mod absolute;
mod averaging;
mod basis;
mod knot;
mod legendre;
mod parse;
mod piecewise;

pub use averaging::Breaks;
pub use basis::{bspline, combination};
pub use knot::{IntegerKnots, Knot};
pub use legendre::{Gauss, lobatto_nodes, polynomials};
pub use parse::{MAX_POWER, check_limits, plain};
pub use piecewise::{Piece, Piecewise};

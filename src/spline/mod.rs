//! Knots, B-splines, piecewise polynomials and quadrature.

mod absolute;
mod averaging;
mod basis;
mod knot;
mod legendre;
mod overlap;
mod parse;
mod piecewise;
mod series;

pub use averaging::Breaks;
pub use basis::{bspline, combination};
pub use knot::{IntegerKnots, Knot, are_symmetric};
pub use legendre::{Gauss, lobatto_nodes, polynomials, polynomials_with_slopes};
pub use overlap::{Overlap, for_each_overlap, mode_weights, node_weights};
pub use parse::{MAX_POWER, check_limits, plain};
pub use piecewise::{Piece, Piecewise};
pub use series::{LEGENDRE_RATIOS, VectorRule, bernstein_series, legendre_series, vector_rule};

//! Discontinuous Galerkin fields, a solver that makes them, the filter, and error norms.

#[cfg(feature = "web")]
pub mod advection;
pub mod convolution;
pub mod edges;
pub mod field;
pub mod filter;
#[cfg(all(test, feature = "web"))]
mod good_knots;
#[cfg(feature = "web")]
pub mod mesh;
#[cfg(feature = "web")]
pub mod norms;
pub mod plan;
#[cfg(feature = "web")]
pub mod probe;
#[cfg(feature = "web")]
pub mod profile;
#[cfg(feature = "web")]
pub mod sampling;
pub mod scaled;
pub mod spot;
pub mod stencil;
#[cfg(all(test, feature = "web"))]
mod tests;
mod weights;

//! Discontinuous Galerkin fields, a solver that makes them, the filter, and error norms.

#[cfg(feature = "web")]
pub mod advection;
mod convolution;
pub mod field;
pub mod filter;
#[cfg(feature = "web")]
pub mod norms;
#[cfg(feature = "web")]
pub mod profile;
#[cfg(feature = "web")]
pub mod sampling;
mod stencil;
#[cfg(all(test, feature = "web"))]
mod tests;

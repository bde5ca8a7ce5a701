//! Fields in two dimensions, and the tensor and line filters on them.

#[cfg(feature = "web")]
pub mod derivative;
pub mod field;
pub mod filter;
pub mod fitting;
pub mod line;
pub mod mesh;
#[cfg(feature = "web")]
pub mod norms;
pub mod options;
pub mod passes;
#[cfg(feature = "web")]
mod probe;
#[cfg(feature = "web")]
pub mod problem;
pub mod tensor;
#[cfg(all(test, feature = "web"))]
mod tests;

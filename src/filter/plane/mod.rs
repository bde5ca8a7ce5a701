//! The tensor filter and the line filter, in two dimensions.

mod by_cell;
mod filter_2d;
mod line;
mod line_integral;
mod options;
mod pass_loops;
mod passes;
mod probe;
mod quadrature;
mod surface;
mod tally;
mod tensor;
mod tensor_integral;
mod values;

pub use filter_2d::{Algorithm, Filter2D};
pub use line::chord;
pub use options::{Filter2DOptions, Kernels2D, Method2D, Points2D, diagonal};
pub use passes::{GridWeights, PointWeights};
pub use tally::Tally;
pub use values::{filter_2d, write_filtered_2d};

//! The tensor filter and the line filter, in two dimensions.

pub mod filter_2d;
pub mod line;
pub mod line_integral;
pub mod options;
pub mod pass_loops;
pub mod passes;
pub mod probe;
pub mod tensor;
pub mod tensor_integral;

//! A filter as a sparse matrix.

mod interval;
mod matrix;
mod plane;

pub use matrix::Operator;

//! SIAC kernels: their specification, `M_0`, the solvers, the families, and ways to judge one.

pub mod accurate;
pub mod comparison;
pub mod dense;
pub mod exact;
pub mod family;
pub mod function;
pub mod matrix;
pub mod moments;
pub mod paper;
pub mod residual;
pub mod scheme;
pub mod spec;
pub mod spectrum;
#[cfg(test)]
mod tests;

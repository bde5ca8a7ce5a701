//! Ways to judge a kernel: its size, moments, residuals and spectrum, and how hard it is to solve for.

pub mod comparison;
pub mod forms;
mod integrals;
pub mod moments;
pub mod residual;
mod shape;
pub mod spectrum;
#[cfg(test)]
mod tests;

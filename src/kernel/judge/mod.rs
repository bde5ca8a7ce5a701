//! Ways to judge a kernel: its size, moments, residuals and spectrum, and how hard it is to solve for.

pub mod comparison;
pub mod defects;
pub mod forms;
pub mod moments;
pub mod order;
pub mod residual;
pub mod ripple;
pub mod shape;
pub mod spectrum;
#[cfg(test)]
mod tests;

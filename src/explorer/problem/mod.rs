//! The built-in problems, their solver, and their errors before and after filtering.

pub mod advection;
pub mod mesh;
pub mod norms;
pub mod plane;
pub mod plane_norms;
pub mod profile;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_in_2d;
#[cfg(test)]
mod tests_of_knots;

//! The built-in problems, their solver, and their errors before and after filtering.

mod advection;
mod mesh;
mod norms;
mod plane;
mod plane_norms;
mod profile;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_in_2d;
#[cfg(test)]
mod tests_of_kernel_accuracy;

pub use advection::{Advection, Projection};
pub use mesh::{MeshKind, Warp};
pub use norms::{Errors, errors, improved_errors};
pub use plane::{PlaneProblem, Tiling};
pub use plane_norms::{errors_2d, improved_errors_2d};
pub use profile::Profile;

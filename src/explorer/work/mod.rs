//! Work that may be long. Each job depends only on a link and its arguments, so a worker can do it.

mod backdrop;
mod cut;
mod exact_report;
mod picture;
mod plane;
mod solved;
pub mod study;

pub use cut::Cut;
pub use exact_report::{ExactReport, report};
pub use picture::{Pictures, Step};
pub use plane::filter_2d_for;
pub use solved::{
    DataContext, EDIT_BUDGET, LOWEST_FREQUENCY, Order, SolvedKernel, TOP_FREQUENCY, WorkerSolution,
};
pub use study::{LEVELS, Level, Solutions, StudyRow, floors};

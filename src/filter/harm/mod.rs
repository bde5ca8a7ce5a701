//! Doing no harm: judging any filter by how far it moves the data, and a filter that holds back where that is too far.

mod assess;
mod guard;
mod improve_1d;
mod improve_2d;
mod improved;
mod remark;
mod seam;
mod survey;

pub use assess::{assess, assess_2d, assess_filter, assess_kernels};
pub use guard::guarded;
pub use improve_1d::{Improver1D, edges_filter, improve};
pub use improve_2d::{Improver2D, improve_2d};
pub use improved::{ImproveOptions, Improved};
pub use remark::{Remark, RemarkKind};
pub use survey::Verdict;

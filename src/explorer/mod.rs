//! All that only the page needs. Nothing here knows a browser.

pub mod document;
pub mod export;
pub mod lesson;
mod messages;
pub mod plot;
pub mod problem;
mod screens;
pub mod state;
#[cfg(test)]
mod tests_by_fuzzing;
pub mod work;

pub use messages::{Answer, Edit, Edited, Query};
pub use screens::{Explorer, PlotAppearance, PlotFrame};

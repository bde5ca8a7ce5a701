//! Lessons: steps of text, each with a state of the explorer, as a Markdown file or packed into a link.

mod contents;
mod line;
pub mod markdown;
pub mod packed;
#[cfg(test)]
mod tests;

pub use contents::{Lesson, check_size};

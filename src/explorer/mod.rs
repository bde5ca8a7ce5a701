//! All that only the page needs. Nothing here knows a browser.

pub mod document;
pub mod export;
pub mod plot;
pub mod problem;
mod range;
pub mod state;
#[cfg(test)]
mod tests_by_fuzzing;
pub mod work;

pub use range::Range;

//! All that only the page needs. Nothing here knows a browser.

pub mod document;
pub mod export;
pub mod plot;
pub mod problem;
pub mod range;
pub mod state;
pub mod work;

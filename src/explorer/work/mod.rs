//! Work that may be long. Each job depends only on a link and its arguments, so a worker can do it.

pub mod backdrop;
pub mod cut;
pub mod exact_report;
pub mod picture;
pub mod plane;
pub mod solved;
pub mod study;

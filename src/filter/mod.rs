//! A kernel applied to a field.

pub mod harm;
pub mod interval;
pub mod patches;
pub mod plane;
mod prepared;

pub use prepared::PreparedFilter;

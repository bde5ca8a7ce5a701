//! A kernel applied to a field.

pub mod harm;
pub mod interval;
mod operator;
pub mod patches;
pub mod plane;
mod prepared;

pub use operator::Operator;
pub use prepared::PreparedFilter;

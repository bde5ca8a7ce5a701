//! From a text table to a field: what its columns mean, and which reading fits.

pub mod choosing;
pub mod modal;
pub mod nodal;
pub mod proposals;
pub mod text;

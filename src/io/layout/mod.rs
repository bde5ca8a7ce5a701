//! Finding the cells that a list of positions belongs to, and the modes in each.

pub mod fitting;
pub mod joining;
pub mod nodes;
pub mod sorting;
pub mod unknown;

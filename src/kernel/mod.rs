//! SIAC kernels: their specification, `M_0`, the solvers and the families.

pub mod accurate;
pub mod exact;
pub mod family;
pub mod function;
pub mod judge;
pub mod matrix;
pub mod omitted;
pub mod paper;
pub mod right_side;
pub mod scheme;
pub mod spec;
pub mod tune;

//! SIAC kernels: their specification, `M_0`, the solvers and the families.

pub mod accurate;
pub mod exact;
pub mod family;
pub mod function;
pub mod matrix;
pub mod omitted;
pub mod paper;
pub mod scheme;
pub mod spec;

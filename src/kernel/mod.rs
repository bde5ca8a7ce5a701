//! SIAC kernels: their specification, `M_0`, the solvers and the families.

pub mod accurate;
pub mod defects;
pub mod exact;
pub mod family;
pub mod function;
pub mod matrix;
pub mod omitted;
pub mod order;
pub mod paper;
mod ripple;
pub mod scheme;
mod side;
pub mod spec;

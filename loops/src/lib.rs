//! The loops of siac-lab that run once per value. They have no stable API of their own.
//!
//! Cargo sets optimisation crate by crate. In the WebAssembly module these are compiled for speed,
//! which unrolls and vectorises them, and the rest for size.

pub mod means;
pub mod overlap;
pub mod plane;
pub mod product;
pub mod scan;
pub mod text;

//! Legacy `.vtk` files, up to version 5.1.

mod scanner;
mod sections;

pub use sections::parse_legacy;

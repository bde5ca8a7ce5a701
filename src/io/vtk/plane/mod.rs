//! Two-dimensional fields from VTK files.

mod elements;
mod lattice;
mod read;

pub use read::read_2d;

//! A kernel applied to a field.

pub mod at_nodes;
pub mod blender;
pub mod convolution;
pub mod edges;
pub mod filter_1d;
pub mod footprint;
pub mod plane;
pub mod probe;
pub mod product;
pub mod scaled;
pub mod stencil;
pub mod weights;

//! A kernel applied to a field.

mod at_nodes;
mod blender;
mod convolution;
mod edges;
mod filter_1d;
mod footprint;
pub mod plane;
mod probe;
mod product;
mod scaled;
mod stencil;
mod weights;

pub use at_nodes::{NodePlan, check_nodes};
pub use convolution::Convolution;
pub use edges::{EdgeWindows, OnEdges, usual_count};
pub use filter_1d::{Boundary, Filter, FilterOptions, Method, check_finite, check_value_count, check_work};
pub use footprint::{
    Cells, Footprint, Overlap, SHARES, VectorRule, bernstein_series, lanes, legendre_series, walk,
};
pub use probe::rounding_floor;
pub use scaled::ScaledKernel;
pub use stencil::node_weights;

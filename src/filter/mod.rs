//! A kernel applied to a field.

mod at_nodes;
mod blender;
mod convolution;
mod edges;
mod filter_1d;
mod footprint;
mod once;
mod options;
pub mod plane;
mod prepared;
mod probe;
mod product;
mod scaled;
mod stencil;
mod weights;

pub use at_nodes::NodePlan;
pub use edges::{EdgeWindows, usual_count};
pub use filter_1d::{Filter1D, Method, check_finite};
pub use footprint::Footprint;
pub use once::Filter;
pub use options::{Boundary, FilterOptions, OnEdges, Points};
pub use prepared::PreparedFilter;
pub use probe::rounding_floor;
pub use scaled::ScaledKernel;
pub use weights::WeightRow;

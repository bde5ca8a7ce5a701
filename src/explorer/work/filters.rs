//! The filters that the settings describe.

use crate::error::{Error, Result};
use crate::explorer::document::{Design, MethodName, Partial, Preset, Settings};
use crate::field::Field;
use crate::field::plane::Field2D;
use crate::filter::interval::{Boundary, Filter1D, OnEdges};
use crate::filter::plane::{Filter2D, Kernels2D, diagonal};
use crate::kernel::{Kernel, Spec};
use crate::limits::Limits;
use crate::number::spaced;

/// The filter in one dimension. When the knots are on the edges, the main kernel stands for the edges
/// filter, and a pinned kernel only for itself.
pub fn filter_for(
    field: &Field,
    kernel: Kernel,
    settings: &Settings,
    is_main_kernel: bool,
) -> Result<Filter1D> {
    if is_main_kernel && settings.preset == Preset::Edges {
        let edges = edges_for(&kernel.spec);
        return Filter1D::on_edges(&field.mesh, field.degree(), edges, boundary_for_edges(settings));
    }
    let scale = settings.scale * field.mesh.default_scale();
    Filter1D::with_kernel(&field.mesh, field.degree(), kernel, settings.boundary, scale)
}

pub fn edges_for(spec: &Spec) -> OnEdges {
    OnEdges { count: Some(spec.count()), blend: None, derivative: spec.derivative() }
}

/// With knots on the edges, every kind of wall shifts the windows.
pub fn boundary_for_edges(settings: &Settings) -> Boundary {
    if settings.boundary == Boundary::Periodic { Boundary::Periodic } else { Boundary::Shift }
}

/// The solved kernels for the filter in two dimensions.
pub fn kernels_2d_for(
    field: &Field2D,
    design: &Design,
    settings: &Settings,
    is_main_kernel: bool,
) -> Result<Kernels2D> {
    let order = design.spec.derivative();
    let is_on_edges = is_main_kernel && settings.preset == Preset::Edges;
    let orders = [Partial::Y, Partial::X].map(|other| if settings.partial == other { 0 } else { order });
    Ok(match settings.method {
        MethodName::Line if is_on_edges => {
            let message = "Knots on the edges go with the tensor filter. Choose that, or another family";
            return Err(Error::invalid(message));
        }
        MethodName::Line => {
            let (length, diagonal_angle) = diagonal(&field.mesh);
            let angle = settings.angle.map_or(diagonal_angle, f64::to_radians);
            Kernels2D::Line { kernel: design.kernel()?, scale: settings.scale * length, angle }
        }
        MethodName::Tensor if is_on_edges => {
            // Only a grid has windows, whose cells the knots count.
            let count = field.mesh.axes.as_ref().map(|_| design.spec.count());
            Kernels2D::Edges(orders.map(|derivative| OnEdges { count, blend: None, derivative }))
        }
        MethodName::Tensor => {
            let solve = |order: usize| design.with_derivative(order)?.kernel();
            let across = solve(orders[0])?;
            let up = if orders[0] == orders[1] { across.clone() } else { solve(orders[1])? };
            let scale = field.mesh.extents().map(|extent| settings.scale * extent);
            Kernels2D::Tensor { kernels: [across, up], scale }
        }
    })
}

pub fn filter_2d_for(field: &Field2D, kernels: Kernels2D, settings: &Settings) -> Result<Filter2D> {
    Filter2D::new(&field.mesh, field.degree(), kernels, [settings.boundary; 2], Limits::default())
}

/// A field of zeros that tells the page the degree of two-dimensional data and its edges along `x`.
/// For a mesh that is no grid, the edges are even, and about as many as it has cells across.
pub fn axis_of(field: &Field2D) -> Result<Field> {
    let edges = match field.edges() {
        Some([xs, _]) => xs.to_vec(),
        None => spaced(0.0, 1.0, field.mesh.cell_count().isqrt()).collect(),
    };
    let zeros = vec![0.0; (edges.len() - 1) * (field.degree() + 1)];
    Field::new(field.degree(), edges, zeros)
}

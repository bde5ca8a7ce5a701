//! The 2D view's work. It goes by a document alone, so a worker can do it.

use super::study::Level;
use crate::error::{Error, Result};
use crate::explorer::document::{Design, Document, MethodName, Partial, Preset, Settings};
use crate::explorer::problem::errors_2d;
use crate::field::plane::Field2D;
use crate::filter::OnEdges;
use crate::filter::plane::{Filter2D, Kernels2D, diagonal};

/// The filter with this kernel or, if `is_main_kernel` and the knots are on the edges, the one that it stands for.
pub fn choice_for(
    field: &Field2D,
    design: &Design,
    settings: &Settings,
    is_main_kernel: bool,
) -> Result<Kernels2D> {
    let (order, is_on_edges) = (design.spec.derivative(), is_main_kernel && settings.preset == Preset::Edges);
    let orders = [Partial::Y, Partial::X].map(|other| if settings.partial == other { 0 } else { order });
    Ok(match settings.method {
        MethodName::Line if is_on_edges => {
            return Err(Error::invalid(
                "Knots on the edges go with the tensor filter. Choose that, or another family",
            ));
        }
        MethodName::Line => {
            let (length, usual) = diagonal(field);
            let angle = settings.angle.map_or(usual, f64::to_radians);
            Kernels2D::Line { kernel: design.kernel()?, scale: settings.scale * length, angle }
        }
        MethodName::Tensor if is_on_edges => Kernels2D::Edges(orders.map(|derivative| OnEdges {
            count: Some(design.spec.count()),
            blend: None,
            derivative,
        })),
        MethodName::Tensor => {
            let across = design.with_derivative(orders[0])?.kernel()?;
            let up = if orders[0] == orders[1] {
                across.clone()
            } else {
                design.with_derivative(orders[1])?.kernel()?
            };
            Kernels2D::Tensor {
                kernels: [across, up],
                scale: field.extents().map(|extent| settings.scale * extent),
            }
        }
    })
}

pub fn filter_2d_for<'a>(
    field: &'a Field2D,
    design: &Design,
    settings: &Settings,
    is_main_kernel: bool,
) -> Result<Filter2D<'a>> {
    Filter2D::new(field, choice_for(field, design, settings, is_main_kernel)?, [settings.boundary.into(); 2])
}

/// The errors with this many cells a side.
pub fn level(request: &Document, cells: usize) -> Result<Level> {
    let mut problem = request.plane_problem();
    problem.axis.cells = cells;
    let field = problem.solve()?;
    Level::new(request, &|design, is_main_kernel| {
        errors_2d(&problem, &filter_2d_for(&field, design, &request.settings, is_main_kernel)?)
    })
}

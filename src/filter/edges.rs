//! The filter whose knots are the mesh's own edges. Its kernel has degree 0, so it sees only the cells' means.

use super::blender::{Blender, MAX_BLEND};
use super::filter_1d::Boundary;
use super::footprint::Cells;
use crate::error::{Error, Result};
use crate::field::{Field, Location};
use crate::kernel::MAX_SPLINES;

const USUAL_BLEND: usize = 2;

/// The choices for knots on the cell edges. Start from the default and set what differs.
///
/// A DG solution's cell means are accurate to order `2p + 1` on any mesh, so this keeps that order
/// where a fixed kernel falls to `p + 1`. It ignores the higher modes, so on a coarse mesh it can be
/// worse than no filter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct OnEdges {
    /// The cells in a window: `2p + 3` by default.
    pub count: Option<usize>,
    /// The degree of the B-splines that blend the windows: 2 by default. One less derivative is continuous.
    pub blend: Option<usize>,
    /// The derivative of the data to give.
    pub derivative: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct EdgeWindows<'a> {
    pub cells: Cells<'a>,
    pub count: usize,
    pub blend: usize,
    pub derivative: usize,
}

pub fn usual_count(degree: usize) -> usize {
    2 * degree + 3
}

impl<'a> EdgeWindows<'a> {
    pub fn new(field: &'a Field, options: OnEdges, boundary: Boundary) -> Result<Self> {
        if let Boundary::Walls(family) = boundary {
            let cause =
                format!("With knots on the edges the boundary is periodic or shift, not {}", family.name());
            return Err(Error::invalid(cause));
        }
        let count = options.count.unwrap_or(usual_count(field.degree()));
        Self::on(field.as_cells(boundary == Boundary::Periodic), count, options)
    }

    pub fn on(cells: Cells<'a>, count: usize, OnEdges { blend, derivative, .. }: OnEdges) -> Result<Self> {
        let (blend, available) = (blend.unwrap_or(USUAL_BLEND), cells.edges.len() - 1);
        if count > MAX_SPLINES || blend > MAX_BLEND {
            let cause =
                format!("count {count} or blend {blend} is past its limit: {MAX_SPLINES} and {MAX_BLEND}");
            return Err(Error::limit(cause));
        }
        if derivative >= count {
            return Err(Error::invalid(format!(
                "count must be more than the derivative, {derivative}, not {count}"
            )));
        }
        if !cells.is_periodic && count > available {
            return Err(Error::invalid(format!(
                "The domain is too short: a window needs {count} cells between the walls, and there are {available}. Use more cells or a smaller count"
            )));
        }
        Ok(Self { cells, count, blend, derivative })
    }

    pub fn blender(&self) -> Blender<'a> {
        Blender::new(self.cells, self.count, self.blend, self.derivative)
    }

    /// About as many stretches as a value costs.
    pub fn work(&self) -> f64 {
        ((self.blend + 1) * self.count * (self.derivative + 1)) as f64 / 4.0
    }
}

#[cfg(feature = "web")]
impl EdgeWindows<'_> {
    /// The first cell of the middle window for a point in this cell, and whether a wall has moved it.
    pub fn middle(&self, cell: usize) -> (isize, bool) {
        let start = cell as isize - self.blend as isize / 2;
        let first = |cells: Cells| cells.window(start, self.count, self.blend);
        (first(self.cells), first(self.cells) != first(Cells { is_periodic: true, ..self.cells }))
    }

    /// The knots of that window, `x - edge`, in increasing order.
    pub fn knots(&self, location: Location) -> Vec<f64> {
        let first = self.middle(location.cell).0;
        let knot = |edge: isize| self.cells.distance(edge, location.cell as isize) + location.offset;
        (first..=first + self.count as isize).rev().map(knot).collect()
    }
}

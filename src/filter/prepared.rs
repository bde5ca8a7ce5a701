//! A filter prepared once for a mesh and points, and then applied to many time steps.

use super::interval::{
    Filter1D, FilterOptions, NodePlan, Points, Stencil, WeightRow, cache_sized_blocks, check_buffer,
    check_finite,
};
use super::plane::{Algorithm, Filter2D, Filter2DOptions, GridWeights, PointWeights, Points2D};
use crate::error::Result;
use crate::field::plane::{Mesh2D, Point};
use crate::field::{Location, Mesh1D, check_modes};

/// A filter for one mesh, one degree and fixed points. [`Mesh1D::prepare`] and [`Mesh2D::prepare`] make one.
///
/// It never changes, so threads can share it. In one dimension, and for the tensor filter on a
/// grid, it holds the weights of every value, so applying it only multiplies. The other filters in
/// two dimensions keep their kernels and the mesh's index, and integrate each time.
///
/// ```
/// use siac_lab::{Field, FilterOptions, Limits, Mesh1D, Points};
///
/// let mesh = Mesh1D::new(vec![0.0, 1.0, 2.0, 3.0], &Limits::default())?;
/// let filter = mesh.prepare(1, Points::Nodes(&[-0.5, 0.5]), &FilterOptions::default())?;
/// let mut filtered = vec![0.0; filter.value_count()];
/// for height in [1.0, 2.0, 3.0] {
///     let field = Field::from_nodal(&mesh, &[-1.0, 1.0], vec![height; 6])?;
///     filter.apply(field.modes(), &mut filtered)?;
///     assert!(filtered.iter().all(|value| (value - height).abs() < 1e-14));
/// }
/// # Ok::<(), siac_lab::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PreparedFilter {
    degree: usize,
    value_count: usize,
    plan: Plan,
}

#[derive(Clone, Debug)]
enum Plan {
    OneD(Weights1D),
    GridNodes(Mesh2D, GridWeights),
    GridPoints(Mesh2D, PointWeights),
    Integrals(Box<Filter2D>, Vec<Point>),
}

#[derive(Clone, Debug)]
struct Weights1D {
    cells: usize,
    stencil: Option<Stencil>,
    /// The index and the weights of each value that the stencil does not give.
    rows: Vec<(usize, WeightRow)>,
}

impl Weights1D {
    fn apply(&self, modes: &[f64], out: &mut [f64]) {
        if let Some(stencil) = &self.stencil {
            let nodes = out.len() / self.cells;
            let mut block = Vec::new();
            for cells in cache_sized_blocks(0..self.cells, nodes) {
                stencil.apply(modes, cells.clone(), &mut block);
                out[cells.start * nodes..cells.end * nodes].copy_from_slice(&block);
            }
        }
        self.rows.iter().for_each(|(index, row)| out[*index] = row.apply(modes));
    }
}

impl Mesh1D {
    /// Prepares to filter fields of this degree at these points.
    ///
    /// # Errors
    /// As [`crate::Filter`], and if the weights are past their limit.
    pub fn prepare(&self, degree: usize, points: Points, options: &FilterOptions) -> Result<PreparedFilter> {
        let filter = Filter1D::new(self, degree, options)?;
        let value_count = filter.count(points)?;
        let mut stencil = None;
        let (indices, locations): (Vec<usize>, Vec<Location>) = match points {
            Points::At(positions) => positions.iter().map(|&x| filter.locate(x)).enumerate().unzip(),
            Points::Nodes(nodes) => {
                let plan = NodePlan::new(&filter, nodes)?;
                stencil = plan.stencil.clone();
                let all = (0..value_count).map(|index| (index, plan.location(index)));
                all.filter(|&(_, location)| !plan.is_served_by_stencil(location)).unzip()
            }
        };
        let rows = indices.into_iter().zip(filter.rows(&locations)?).collect();
        let plan = Plan::OneD(Weights1D { cells: self.cell_count(), stencil, rows });
        Ok(PreparedFilter { degree, value_count, plan })
    }
}

impl Mesh2D {
    /// Prepares to filter fields of this degree at these points.
    ///
    /// # Errors
    /// As [`crate::filter_2d`], and if the weights are past their limit.
    pub fn prepare(
        &self,
        degree: usize,
        points: Points2D,
        options: &Filter2DOptions,
    ) -> Result<PreparedFilter> {
        let filter = Filter2D::from_options(self, degree, options)?;
        let value_count = filter.count(points)?;
        let plan = match (points, &filter.algorithm) {
            (Points2D::Nodes(nodes), Algorithm::Passes(filters)) if value_count > 0 => {
                Plan::GridNodes(self.clone(), GridWeights::for_nodes(filters, nodes)?)
            }
            (Points2D::At(points), Algorithm::Passes(filters)) => {
                Plan::GridPoints(self.clone(), PointWeights::new(filters, points, value_count)?)
            }
            _ => Plan::Integrals(filter.into(), points.positions(self).into()),
        };
        Ok(PreparedFilter { degree, value_count, plan })
    }
}

impl PreparedFilter {
    /// The length of the buffer that [`Self::apply`] fills.
    pub fn value_count(&self) -> usize {
        self.value_count
    }

    /// Filters the field with these modes, which are laid out as in [`crate::Field`] or [`crate::Field2D`].
    /// As in [`crate::filter_2d`], NaN marks a point in the plane at which the kernel does not fit.
    ///
    /// # Errors
    /// If a length is wrong, a mode is not finite, or a value does not fit in a double. In the last
    /// case, `out` may be partly filled.
    pub fn apply(&self, modes: &[f64], out: &mut [f64]) -> Result<()> {
        check_buffer(self.value_count, out)?;
        match &self.plan {
            Plan::OneD(weights) => {
                check_modes(self.degree, weights.cells, self.degree + 1, modes)?;
                weights.apply(modes, out);
                check_finite(out, 0)
            }
            Plan::GridNodes(mesh, weights) => {
                mesh.check_modes(self.degree, modes)?;
                weights.fill(modes, out)
            }
            Plan::GridPoints(mesh, weights) => {
                mesh.check_modes(self.degree, modes)?;
                out.iter_mut().zip(weights.values(modes)).for_each(|(slot, value)| *slot = value);
                check_finite(out, 0)
            }
            Plan::Integrals(filter, points) => {
                filter.mesh.check_modes(self.degree, modes)?;
                filter.fill_at(modes, points, out)
            }
        }
    }
}

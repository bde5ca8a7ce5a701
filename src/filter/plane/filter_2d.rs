//! A filter for one two-dimensional mesh and one degree: which algorithm serves it, and its values.

use std::borrow::BorrowMut;
use std::sync::Arc;

use super::line::LineFilter;
use super::options::{Filter2DOptions, Kernels2D, Points2D};
use super::passes::{GridWeights, PointWeights};
use super::surface::Surface;
use super::tally::Value;
use super::tensor::TensorFilter;
use crate::error::{Error, Place, Result};
use crate::field::plane::{Derivative, Field2D, MAX_MESH_DEGREE, Mesh2D, Point, shares_of};
use crate::field::{Mesh1D, check_nodes};
use crate::filter::interval::{
    Boundary, Filter1D, OnEdges, ScaledKernel, check_boundary_for_edges, check_buffer, check_finite,
    count_that_fits, default_count,
};
use crate::filter::patches::{PatchFilter, PatchFits};
use crate::limits::Limits;
use crate::running::{check_interrupt, for_each_part, part_length};

/// Scattered points on a grid are done this many at a time, which bounds the memory for their weights.
const BATCH: usize = 16_384;

#[derive(Clone, Debug)]
pub enum Algorithm {
    /// The tensor filter on a grid, as a filter along `x` and a filter along `y`.
    Passes(Box<[Filter1D; 2]>),
    Tensor(Box<TensorFilter>),
    Line(Box<LineFilter>),
    /// Knots on the edges, on a mesh that is no grid or on a very small grid.
    Patches(Arc<PatchFilter>),
}

#[derive(Clone, Debug)]
pub struct Filter2D {
    pub mesh: Mesh2D,
    pub degree: usize,
    pub is_periodic: [bool; 2],
    pub algorithm: Algorithm,
    pub limits: Limits,
}

fn each_axis<T>(make: impl Fn(usize) -> Result<T>) -> Result<[T; 2]> {
    Ok([make(0).map_err(|error| error.within("Along x"))?, make(1).map_err(|error| error.within("Along y"))?])
}

/// A grid with too few cells across for a window does better with patches, which use more than the cells' means.
fn suits_passes(axes: &[Mesh1D; 2], degree: usize, edges: OnEdges, is_periodic: [bool; 2]) -> bool {
    let has_room = (0..2).all(|i| count_that_fits(&axes[i], degree, is_periodic[i]) == default_count(degree));
    has_room || edges.count.is_some() || edges.blend.is_some() || degree > MAX_MESH_DEGREE
}

impl Filter2D {
    pub fn from_options(mesh: &Mesh2D, degree: usize, options: &Filter2DOptions) -> Result<Self> {
        mesh.check_degree(degree)?;
        Self::new(mesh, degree, options.kernels(mesh, degree)?, options.boundary, options.limits)
    }

    pub fn new(
        mesh: &Mesh2D,
        degree: usize,
        kernels: Kernels2D,
        boundary: [Boundary; 2],
        limits: Limits,
    ) -> Result<Self> {
        // Only a rectangle has walls that a kernel can be moved away from.
        let boundary = if mesh.is_rectangle() { boundary } else { [Boundary::Periodic; 2] };
        let is_periodic = boundary.map(|boundary| mesh.is_rectangle() && boundary == Boundary::Periodic);
        let passes = |[x, y]: [Filter1D; 2]| -> Result<_> {
            Ok(Algorithm::Passes([x.with_limits(limits)?, y.with_limits(limits)?].into()))
        };
        let algorithm = match (kernels, &mesh.axes) {
            (Kernels2D::Line { kernel, scale, angle }, _) => {
                Algorithm::Line(LineFilter::new(mesh, degree, kernel, boundary, scale, angle)?.into())
            }
            (Kernels2D::Tensor { kernels, scale }, Some(axes)) => passes(each_axis(|i| {
                Filter1D::with_kernel(&axes[i], degree, kernels[i].clone(), boundary[i], scale[i])
            })?)?,
            (Kernels2D::Tensor { kernels, scale }, None) => {
                let scaled = each_axis(|i| {
                    ScaledKernel::new(
                        kernels[i].clone(),
                        boundary[i],
                        scale[i],
                        degree,
                        mesh.bounds().magnitude(),
                    )
                })?;
                Algorithm::Tensor(TensorFilter::new(mesh, scaled)?.into())
            }
            (Kernels2D::Edges(edges), Some(axes)) if suits_passes(axes, degree, edges[0], is_periodic) => {
                passes(each_axis(|i| {
                    let count = edges[i].count.unwrap_or(count_that_fits(&axes[i], degree, is_periodic[i]));
                    Filter1D::on_edges(
                        &axes[i],
                        degree,
                        OnEdges { count: Some(count), ..edges[i] },
                        boundary[i],
                    )
                })?)?
            }
            (Kernels2D::Edges(edges), _) => {
                boundary.into_iter().try_for_each(check_boundary_for_edges)?;
                if edges[0].count.is_some() || edges[0].blend.is_some() {
                    return Err(Error::invalid(
                        "count and blend are for a line or a grid. On this mesh, leave them out",
                    ));
                }
                let derivative = Derivative::Partial(edges.map(|edges| edges.derivative));
                return Self::on_patches(mesh, degree, is_periodic, derivative, limits);
            }
        };
        let filter = Self { mesh: mesh.clone(), degree, is_periodic, algorithm, limits };
        Limits::check_one_value(filter.work(), limits.integrals_in_one_step()).map(|()| filter)
    }

    /// Periodic ends are the sides of the rectangle around the cells, which may have holes.
    pub fn on_patches(
        mesh: &Mesh2D,
        degree: usize,
        is_periodic: [bool; 2],
        derivative: Derivative,
        limits: Limits,
    ) -> Result<Self> {
        let patches = PatchFilter::new(mesh, degree, is_periodic, derivative)?;
        Ok(Self {
            mesh: mesh.clone(),
            degree,
            is_periodic,
            algorithm: Algorithm::Patches(patches.into()),
            limits,
        })
    }

    pub fn is_by_passes(&self) -> bool {
        matches!(self.algorithm, Algorithm::Passes(_))
    }

    /// About how many integrals one value costs. The passes and the patches check their own work.
    pub fn work(&self) -> f64 {
        match &self.algorithm {
            Algorithm::Passes(_) | Algorithm::Patches(_) => 0.0,
            Algorithm::Tensor(tensor) => tensor.work(self.is_periodic),
            Algorithm::Line(line) => line.work(),
        }
    }

    /// Checks the points and the work, and says how many values they give.
    pub fn count(&self, points: Points2D) -> Result<usize> {
        let count = match points {
            Points2D::At(points) => {
                self.limits.check_values(points.len())?;
                self.mesh.check_points(points, self.is_periodic).map(|()| points.len())?
            }
            Points2D::Nodes(_) if self.mesh.axes.is_none() => {
                return Err(Error::invalid("Nodes need a rectangular grid. On a mesh, give positions"));
            }
            Points2D::Nodes(nodes) => {
                check_nodes(nodes)?;
                self.limits
                    .check_values(nodes.len().saturating_pow(2).saturating_mul(self.mesh.cell_count()))?
            }
        };
        self.check_work(count).map(|()| count)
    }

    pub fn check_work(&self, values: usize) -> Result<()> {
        match &self.algorithm {
            Algorithm::Patches(patches) => patches.check_work(values, &self.limits),
            _ => self.limits.check_integrals(values as f64 * self.work()),
        }
    }

    /// A function from a checked point to its value, which is NaN where the kernel does not fit. It keeps its working
    /// memory between calls, and counts them from `first_point` so that an error can name its point. `fits` are those to
    /// this field that earlier calls have made.
    pub fn evaluator<'a>(
        &'a self,
        modes: &'a [f64],
        mut fits: impl BorrowMut<PatchFits> + 'a,
        first_point: usize,
    ) -> impl FnMut(Point) -> Result<f64> + 'a {
        let mut value: Box<dyn FnMut(Point) -> Result<Option<f64>>> = match &self.algorithm {
            Algorithm::Passes(filters) => {
                Box::new(|point| Ok(PointWeights::new(filters, &[point], 1)?.values(modes).next()))
            }
            Algorithm::Tensor(tensor) => {
                let surface = self.surface();
                Box::new(move |point| {
                    let mut value = Value::new(self.degree, modes);
                    Ok(tensor.integrate(&surface, point, &mut value)?.then_some(value.sum))
                })
            }
            Algorithm::Line(line) => {
                let surface = self.surface();
                let mut integrator = line.integrator();
                Box::new(move |point| {
                    let mut value = Value::new(self.degree, modes);
                    Ok(line.integrate(&surface, &mut integrator, point, &mut value)?.then_some(value.sum))
                })
            }
            Algorithm::Patches(patches) => Box::new(move |point| {
                let value_in = |(cell, coordinates)| {
                    let mut value = [0.0];
                    patches.in_cell(modes, fits.borrow_mut(), cell, &[shares_of(coordinates)], &mut value);
                    value[0]
                };
                Ok(self.locate(point).map(value_in))
            }),
        };
        let mut done = first_point;
        move |point| {
            let value = value(point)?;
            check_finite(value.as_slice(), done)?;
            done += 1;
            Ok(value.unwrap_or(f64::NAN))
        }
    }

    pub fn surface(&self) -> Surface<'_> {
        Surface::new(&self.mesh, self.is_periodic)
    }

    /// The cell that holds a checked point, and the point's coordinates in it.
    pub fn locate(&self, point: Point) -> Option<(usize, Point)> {
        self.mesh.locate(self.mesh.bounds().wrap(point, self.is_periodic))
    }

    /// The values at these shares of one cell's sides.
    pub fn in_cell(
        &self,
        modes: &[f64],
        fits: &mut PatchFits,
        index: usize,
        shares: &[Point],
    ) -> Result<Vec<f64>> {
        let Algorithm::Patches(patches) = &self.algorithm else {
            let cell = self.mesh.cell(index);
            let values =
                self.at(modes, &shares.iter().map(|&shares| cell.position(shares)).collect::<Vec<_>>());
            return values.map_err(|error| error.at(Place::Cell(index)));
        };
        let mut values = vec![0.0; shares.len()];
        patches.in_cell(modes, fits, index, shares, &mut values);
        check_finite(&values, 0).map(|()| values).map_err(|error| error.at(Place::Cell(index)))
    }

    /// The values at points that have been checked. `out` is as long as they are.
    pub fn fill_at(&self, modes: &[f64], points: &[Point], out: &mut [f64]) -> Result<()> {
        match &self.algorithm {
            Algorithm::Passes(filters) => {
                for_each_part(points.chunks(BATCH).zip(out.chunks_mut(BATCH)), |(batch, out)| {
                    let weights = PointWeights::new(filters, batch, points.len())?;
                    out.iter_mut().zip(weights.values(modes)).try_for_each(|(slot, value)| {
                        *slot = value;
                        check_interrupt()
                    })
                })?;
                check_finite(out, 0)
            }
            Algorithm::Patches(patches) => {
                let in_cell = |fits: &mut PatchFits, cell: usize, shares: &[Point]| match shares {
                    [] => Ok((Vec::new(), ())),
                    _ => Ok((self.in_cell(modes, fits, cell, shares)?, ())),
                };
                self.fill_by_cell(patches, points, out, &in_cell, |_, ()| ()).map(drop)
            }
            _ => {
                let length = part_length(self.work());
                for_each_part(
                    points.chunks(length).zip(out.chunks_mut(length)).enumerate(),
                    |(part, (points, out))| {
                        let mut value_at = self.evaluator(modes, PatchFits::default(), part * length);
                        points
                            .iter()
                            .zip(out)
                            .try_for_each(|(&point, slot)| value_at(point).map(|value| *slot = value))
                    },
                )
            }
        }
    }

    pub fn at(&self, modes: &[f64], points: &[Point]) -> Result<Vec<f64>> {
        let mut values = vec![0.0; points.len()];
        self.fill_at(modes, points, &mut values).map(|()| values)
    }

    /// The values at points that have been checked. `out` is as long as they are.
    pub fn fill(&self, modes: &[f64], points: Points2D, out: &mut [f64]) -> Result<()> {
        match (points, &self.algorithm) {
            (Points2D::Nodes([]), _) => Ok(()),
            (Points2D::Nodes(nodes), Algorithm::Passes(filters)) => {
                GridWeights::for_nodes(filters, nodes)?.fill(modes, out)
            }
            _ => self.fill_at(modes, &points.positions(&self.mesh), out),
        }
    }

    /// Hands over the values at points that have been checked, in order. Nodes come in blocks of whole cells.
    pub fn for_each_block(
        &self,
        modes: &[f64],
        points: Points2D,
        take: &mut dyn FnMut(&[f64]),
    ) -> Result<()> {
        match (points, &self.algorithm) {
            (Points2D::At(points), _) => self.at(modes, points).map(|values| take(&values)),
            (Points2D::Nodes([]), _) => Ok(()),
            (Points2D::Nodes(nodes), Algorithm::Passes(filters)) => {
                GridWeights::for_nodes(filters, nodes)?.for_each_row_of_cells(modes, take)
            }
            (Points2D::Nodes(nodes), _) => {
                let mut value = self.evaluator(modes, PatchFits::default(), 0);
                for cell in self.mesh.cells() {
                    take(&cell.node_positions(nodes).map(&mut value).collect::<Result<Vec<f64>>>()?);
                }
                Ok(())
            }
        }
    }

    pub fn values(&self, modes: &[f64], points: Points2D) -> Result<Vec<f64>> {
        let mut values = vec![0.0; self.count(points)?];
        self.fill(modes, points, &mut values).map(|()| values)
    }
}

/// The field convolved with a kernel. **NaN means not filtered**: the kernel does not fit at that point.
///
/// That happens near the boundary of a domain that is no rectangle, and for a line near a corner
/// between walls. The integrals are exact on triangles and parallelograms. On other quadrilaterals
/// they are within 1e-10 of the data's size times the integral of the kernel's absolute value.
///
/// ```
/// use siac_lab::{Field2D, Filter2DOptions, Points2D, filter_2d};
///
/// // One unit square of value 4 among three of value 0, and the mean over a square around their corner.
/// let field = Field2D::grid(0, vec![0.0, 1.0, 2.0], vec![0.0, 1.0, 2.0], vec![4.0, 0.0, 0.0, 0.0])?;
/// assert_eq!(filter_2d(&field, Points2D::At(&[[1.0, 1.0]]), &Filter2DOptions::default())?, [1.0]);
/// # Ok::<(), siac_lab::Error>(())
/// ```
///
/// # Errors
/// If the choices do not go together, a position is not finite or lies beyond a wall, the domain
/// between walls is too short for the kernel, or the work is past the limit.
pub fn filter_2d(field: &Field2D, points: Points2D, options: &Filter2DOptions) -> Result<Vec<f64>> {
    Filter2D::from_options(&field.mesh, field.degree(), options)?.values(field.modes(), points)
}

/// As [`filter_2d`], into a buffer that is as long as the result.
///
/// # Errors
/// As that function, and if the length is wrong. After an error, `out` may be partly filled.
pub fn write_filtered_2d(
    field: &Field2D,
    points: Points2D,
    options: &Filter2DOptions,
    out: &mut [f64],
) -> Result<()> {
    let filter = Filter2D::from_options(&field.mesh, field.degree(), options)?;
    check_buffer(filter.count(points)?, out)?;
    filter.fill(field.modes(), points, out)
}

//! The filter in two dimensions: which method serves a field, and its values at points or nodes.

use super::line::LineFilter;
use super::options::{Filter2DOptions, Kernels2D};
use super::passes::Passes;
use super::tensor::Tensor;
use crate::error::{Error, Place, Result};
use crate::field::plane::{Field2D, Point};
use crate::filter::{
    Boundary, Convolution, EdgeWindows, Filter, Method, ScaledKernel, check_finite, check_nodes,
    check_value_count, check_work,
};

/// The most stretches for one value, which nothing can interrupt: about a second's work.
const MAX_POINT_WORK: f64 = 2e7;

/// Where to filter.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Points2D<'a> {
    /// These positions.
    At(&'a [[f64; 2]]),
    /// On a grid, these points of `[-1, 1]` in both directions of every cell. The values come cell
    /// by cell, with `x` fastest. For the tensor filter this is far faster than positions.
    Nodes(&'a [f64]),
}

pub enum Algorithm<'a> {
    Passes(Passes<'a>),
    Tensor(Tensor<'a>),
    Line(LineFilter<'a>),
}

pub struct Filter2D<'a> {
    pub field: &'a Field2D,
    pub is_periodic: [bool; 2],
    pub laid: Algorithm<'a>,
}

fn each_axis<T>(make: impl Fn(usize) -> Result<T>) -> Result<[T; 2]> {
    Ok([make(0).map_err(|error| error.within("Along x"))?, make(1).map_err(|error| error.within("Along y"))?])
}

impl<'a> Filter2D<'a> {
    pub fn new(field: &'a Field2D, choice: Kernels2D, boundary: [Boundary; 2]) -> Result<Self> {
        // Only a rectangle has walls that a kernel can be moved away from.
        let boundary = if field.is_rectangle() { boundary } else { [Boundary::Periodic; 2] };
        let is_periodic = boundary.map(|boundary| field.is_rectangle() && boundary == Boundary::Periodic);
        let passes = |method: &dyn Fn(usize) -> Result<Method<'a>>, axes: &'a [_; 2]| {
            let filters = each_axis(|i| {
                Ok(Filter { field: &axes[i], is_periodic: is_periodic[i], method: method(i)? })
            });
            filters.map(|filters| Algorithm::Passes(Passes { field, filters }))
        };
        let laid = match (choice, &field.axes) {
            (Kernels2D::Line { kernel, scale, angle }, _) => {
                Algorithm::Line(LineFilter::new(field, kernel, boundary, scale, angle)?)
            }
            (Kernels2D::Tensor { kernels, scale }, Some(axes)) => passes(
                &|i| {
                    Convolution::new(&axes[i], kernels[i].clone(), boundary[i], Some(scale[i]))
                        .map(Method::Kernel)
                },
                axes,
            )?,
            (Kernels2D::Tensor { kernels, scale }, None) => Algorithm::Tensor(Tensor::new(
                field,
                each_axis(|i| ScaledKernel::new(kernels[i].clone(), boundary[i], scale[i], field.degree()))?,
            )?),
            (Kernels2D::Edges(edges), Some(axes)) => {
                passes(&|i| EdgeWindows::new(&axes[i], edges[i], boundary[i]).map(Method::Edges), axes)?
            }
            (Kernels2D::Edges(_), None) => {
                return Err(Error::invalid(
                    "Knots on the edges need a rectangular grid. On this mesh, choose a kernel with knots of its own",
                ));
            }
        };
        let filter = Self { field, is_periodic, laid };
        if filter.work() > MAX_POINT_WORK {
            return Err(Error::limit(
                "The kernel covers the domain too many times over. Use a smaller scale",
            ));
        }
        Ok(filter)
    }

    /// About how many stretches one value costs. The passes check their own.
    fn work(&self) -> f64 {
        match &self.laid {
            Algorithm::Passes(_) => 0.0,
            Algorithm::Tensor(tensor) => tensor.work(),
            Algorithm::Line(line) => line.work(),
        }
    }

    /// The values at points that have been checked: NaN where the kernel does not fit.
    pub fn at(&self, points: &[Point]) -> Result<Vec<f64>> {
        let value: &dyn Fn(Point) -> Result<Option<f64>> = match &self.laid {
            Algorithm::Passes(passes) => {
                return passes.at(points).and_then(|values| check_finite(&values, 0).map(|()| values));
            }
            Algorithm::Tensor(tensor) => &|point| tensor.value(point),
            Algorithm::Line(line) => &|point| line.value(point),
        };
        let checked = |(i, &point): (usize, &Point)| match value(point)? {
            Some(value) if !value.is_finite() => {
                Err(Error::out_of_range("the filtered value").at(Place::Point(i)))
            }
            value => Ok(value.unwrap_or(f64::NAN)),
        };
        points.iter().enumerate().map(checked).collect()
    }

    /// Checks the points and the work, and says how many values they give.
    pub fn count(&self, points: Points2D) -> Result<usize> {
        let count = match points {
            Points2D::At(points) => {
                self.field.check_points(points, self.is_periodic).map(|()| points.len())?
            }
            Points2D::Nodes(_) if self.field.axes.is_none() => {
                return Err(Error::invalid("Nodes need a rectangular grid. On a mesh, give positions"));
            }
            Points2D::Nodes(nodes) => {
                check_nodes(nodes)?;
                check_value_count(
                    nodes.len().checked_pow(2).and_then(|each| each.checked_mul(self.field.count())),
                )?
            }
        };
        check_work(count as f64 * self.work()).map(|()| count)
    }

    /// Hands over the values in order. Nodes come in blocks of whole cells.
    pub fn for_each_block(&self, points: Points2D, take: &mut dyn FnMut(&[f64])) -> Result<()> {
        let mut done = 0;
        match (points, &self.laid) {
            (Points2D::At(points), _) => self.at(points).map(|values| take(&values)),
            (Points2D::Nodes([]), _) => Ok(()),
            (Points2D::Nodes(nodes), Algorithm::Passes(passes)) => passes.at_nodes(nodes, &mut |block| {
                check_finite(block, done)?;
                done += block.len();
                take(block);
                Ok(())
            }),
            (Points2D::Nodes(nodes), _) => (0..self.field.count()).try_for_each(|index| {
                let (cell, count) = (self.field.cell(index), nodes.len());
                let point = |i: usize| cell.position([i % count, i / count].map(|i| 0.5 * (nodes[i] + 1.0)));
                self.at(&(0..count * count).map(point).collect::<Vec<_>>()).map(|values| take(&values))
            }),
        }
    }

    pub fn values(&self, points: Points2D) -> Result<Vec<f64>> {
        let mut values = Vec::with_capacity(self.count(points)?);
        self.for_each_block(points, &mut |block| values.extend_from_slice(block))?;
        Ok(values)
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
    Filter2D::new(field, options.choice(field)?, options.boundary)?.values(points)
}

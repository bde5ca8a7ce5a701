//! A filter for one mesh and one degree. It serves any field that has those.

use super::blender::Blender;
use super::convolution::Convolution;
use super::edges::EdgeWindows;
use super::options::{Boundary, FilterOptions, OnEdges, Points, derivative_twice, solve_kernel};
use super::scaled::ScaledKernel;
use crate::error::{Error, Place, Result};
use crate::field::{Field, Location, Mesh1D, check_nodes};
use crate::kernel::{Kernel, check_degree};
use crate::limits::Limits;
use crate::number::first_not_finite;
use crate::running::{for_each_part, part_length};

/// The work is estimated from about this many of the points.
const WORK_SAMPLE: usize = 256;

#[derive(Clone, Debug)]
pub enum Method {
    Kernel(Box<Convolution>),
    Edges(EdgeWindows),
}

#[derive(Clone, Debug)]
pub struct Filter1D {
    pub mesh: Mesh1D,
    pub degree: usize,
    pub is_periodic: bool,
    pub method: Method,
    pub limits: Limits,
}

/// Filters one field at one location after another.
pub enum Evaluator<'a> {
    Kernel(&'a Convolution, &'a Field),
    Edges(Blender<'a>),
}

impl Evaluator<'_> {
    pub fn value(&mut self, location: Location) -> Result<f64> {
        Ok(match self {
            Self::Kernel(convolution, field) => {
                convolution.value(field, &convolution.kernel_at(location)?, location)
            }
            Self::Edges(blender) => blender.value(location),
        })
    }
}

/// Refuses filtered values that overflowed. They are those of the points from `first_point` on.
pub fn check_finite(values: &[f64], first_point: usize) -> Result<()> {
    match first_not_finite(values) {
        Some(i) => Err(Error::out_of_range("the filtered value").at(Place::Point(first_point + i))),
        None => Ok(()),
    }
}

/// Refuses a caller's buffer that is not as long as the result.
pub fn check_buffer(value_count: usize, out: &[f64]) -> Result<()> {
    if out.len() != value_count {
        return Err(Error::invalid(format!(
            "The filter gives {value_count} values, but the buffer holds {}",
            out.len()
        )));
    }
    Ok(())
}

impl Filter1D {
    pub fn new(mesh: &Mesh1D, degree: usize, options: &FilterOptions) -> Result<Self> {
        let FilterOptions { boundary, ref kernel, scale, edges, derivative, limits } = *options;
        check_degree(degree)?;
        let filter = match edges {
            Some(edges) if edges.derivative > 0 && derivative > 0 => Err(derivative_twice()),
            Some(edges) if kernel.is_none() && scale.is_none() => Self::on_edges(
                mesh,
                degree,
                OnEdges { derivative: derivative.max(edges.derivative), ..edges },
                boundary,
            ),
            Some(_) => Err(Error::invalid("Knots on the edges take no other kernel and no scale")),
            None => {
                let kernel = solve_kernel(kernel.as_ref(), degree, derivative)?;
                Self::with_kernel(mesh, degree, kernel, boundary, scale.unwrap_or(mesh.default_scale()))
            }
        };
        filter?.with_limits(limits)
    }

    pub fn with_limits(self, limits: Limits) -> Result<Self> {
        let first_value = self.work(1, |_| Location::at_node(&self.mesh, 0, 0.0));
        Limits::check_one_value(first_value, limits.step_integrals)?;
        Ok(Self { limits, ..self })
    }

    pub fn with_kernel(
        mesh: &Mesh1D,
        degree: usize,
        kernel: Kernel,
        boundary: Boundary,
        scale: f64,
    ) -> Result<Self> {
        let convolution =
            Convolution::new(mesh, ScaledKernel::new(kernel, boundary, scale, degree, mesh.magnitude())?)?;
        Ok(Self::by_method(mesh, degree, boundary, Method::Kernel(convolution.into())))
    }

    pub fn on_edges(mesh: &Mesh1D, degree: usize, edges: OnEdges, boundary: Boundary) -> Result<Self> {
        let windows = EdgeWindows::new(mesh, degree, edges, boundary)?;
        Ok(Self::by_method(mesh, degree, boundary, Method::Edges(windows)))
    }

    fn by_method(mesh: &Mesh1D, degree: usize, boundary: Boundary, method: Method) -> Self {
        let is_periodic = boundary == Boundary::Periodic;
        Self { mesh: mesh.clone(), degree, is_periodic, method, limits: Limits::default() }
    }

    /// The order of the derivative that it gives.
    pub fn derivative(&self) -> usize {
        match &self.method {
            Method::Kernel(convolution) => convolution.scaled.kernel.spec.derivative(),
            Method::Edges(windows) => windows.derivative,
        }
    }

    pub fn evaluator<'a>(&'a self, field: &'a Field) -> Evaluator<'a> {
        match &self.method {
            Method::Kernel(convolution) => Evaluator::Kernel(convolution, field),
            Method::Edges(windows) => Evaluator::Edges(Blender::new(windows, field.modes(), self.degree + 1)),
        }
    }

    /// About how many integrals `count` values take, estimated from a sample of their locations.
    pub fn work(&self, count: usize, location: impl Fn(usize) -> Location) -> f64 {
        let integrals = |i: usize| match &self.method {
            Method::Kernel(convolution) => convolution.work(location(i)),
            Method::Edges(windows) => windows.work(),
        };
        let sample = (0..count).step_by((count / WORK_SAMPLE) | 1);
        count as f64 * sample.clone().map(integrals).sum::<f64>() / sample.len().max(1) as f64
    }

    pub fn work_at(&self, positions: &[f64]) -> f64 {
        self.work(positions.len(), |i| self.locate(positions[i]))
    }

    /// Where `x` is in the mesh, after wrapping it into a periodic domain.
    pub fn locate(&self, x: f64) -> Location {
        let (left, right) = self.mesh.domain();
        if !self.is_periodic || (left..right).contains(&x) {
            return Location::at(&self.mesh, x.clamp(left, right));
        }
        let length = self.mesh.length();
        Location::at(&self.mesh, left).moved(&self.mesh, x % length - left % length, true)
    }

    /// Checks the points, and says how many values they give.
    pub fn count(&self, points: Points) -> Result<usize> {
        match points {
            Points::At(positions) => {
                self.limits.check_values(positions.len())?;
                self.mesh.check_positions(positions, self.is_periodic).map(|()| positions.len())
            }
            Points::Nodes(nodes) => {
                let count = self.limits.check_values(nodes.len().saturating_mul(self.mesh.cell_count()))?;
                check_nodes(nodes).map(|()| count)
            }
        }
    }

    /// The location of the value with this index, among points that have been checked.
    pub fn location_of(&self, points: Points, index: usize) -> Location {
        match points {
            Points::At(positions) => self.locate(positions[index]),
            Points::Nodes(nodes) => {
                Location::at_node(&self.mesh, index / nodes.len(), nodes[index % nodes.len()])
            }
        }
    }

    /// Visits the points, which have been checked, in the order of their values.
    pub fn for_each_location(
        &self,
        points: Points,
        mut visit: impl FnMut(Location) -> Result<()>,
    ) -> Result<()> {
        match points {
            Points::At(positions) => positions.iter().try_for_each(|&x| visit(self.locate(x))),
            Points::Nodes(nodes) => (0..self.mesh.cell_count()).try_for_each(|cell| {
                nodes.iter().try_for_each(|&z| visit(Location::at_node(&self.mesh, cell, z)))
            }),
        }
    }

    /// The values at checked positions. `out` is as long as they are.
    pub fn fill_at(&self, field: &Field, positions: &[f64], out: &mut [f64]) -> Result<()> {
        let work = self.work_at(positions);
        self.limits.check_integrals(work)?;
        let length = part_length(work / positions.len() as f64);
        for_each_part(positions.chunks(length).zip(out.chunks_mut(length)), |(positions, out)| {
            let mut evaluator = self.evaluator(field);
            for (&x, value) in positions.iter().zip(out) {
                *value = evaluator.value(self.locate(x))?;
            }
            Ok(())
        })?;
        check_finite(out, 0)
    }

    pub fn at(&self, field: &Field, positions: &[f64]) -> Result<Vec<f64>> {
        let mut values = vec![0.0; self.count(Points::At(positions))?];
        self.fill_at(field, positions, &mut values).map(|()| values)
    }
}

//! The SIAC filter: its choices, its limits, and its values at positions or at every cell's nodes.

use super::at_nodes::NodePlan;
use super::blender::Blender;
use super::convolution::Convolution;
use super::edges::{EdgeWindows, OnEdges};
use crate::error::{Error, Place, Result};
use crate::field::{Field, Location, first_not_finite};
use crate::kernel::{Family, Spec};

/// The most values from one call.
const MAX_VALUES: usize = 50_000_000;
/// The most smooth stretches to integrate in one call: about a minute's work.
const MAX_STRETCHES: f64 = 2e9;
/// The work is judged from about this many of the points.
const WORK_SAMPLE: usize = 256;

/// What lies beyond the ends of a field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boundary {
    /// The field repeats.
    #[default]
    Periodic,
    /// Nothing. Where the kernel would cross a wall, this family's kernel for the field's degree
    /// takes over, shifted as little as keeps it inside.
    Walls(Family),
    /// Nothing. Where the kernel would cross a wall, its own knots slide as little as keeps it
    /// inside, and it is solved again. The result has no jump.
    Shift,
}

/// The choices for a [`Filter`]. Start from the default and set what differs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FilterOptions {
    /// Periodic by default.
    pub boundary: Boundary,
    /// By default, the symmetric kernel of the field's degree.
    pub kernel: Option<Spec>,
    /// The length `H` that one unit of the knots stands for. By default, the largest cell width.
    pub scale: Option<f64>,
    /// Puts the knots on the cell edges around each point, in place of a kernel and a scale.
    pub edges: Option<OnEdges>,
}

#[derive(Clone, Debug)]
pub enum Method<'a> {
    Kernel(Convolution<'a>),
    Edges(EdgeWindows<'a>),
}

/// A kernel laid on a field: the integral of `K(t) u(x - H t)`, over `H^m` for a derivative.
#[derive(Clone, Debug)]
pub struct Filter<'a> {
    pub(crate) field: &'a Field,
    pub(crate) is_periodic: bool,
    pub(crate) method: Method<'a>,
}

/// A filter at work on one spot after another.
pub enum Evaluator<'a> {
    Kernel(&'a Convolution<'a>),
    Edges(Blender<'a>),
}

impl Evaluator<'_> {
    pub fn value(&mut self, location: Location) -> Result<f64> {
        Ok(match self {
            Self::Kernel(laid) => laid.value_with(&laid.kernel_at(location)?, location),
            Self::Edges(blender) => blender.value(location.cell, location.offset),
        })
    }
}

pub fn check_value_count(values: Option<usize>) -> Result<usize> {
    values
        .filter(|&values| values <= MAX_VALUES)
        .ok_or_else(|| Error::limit("That is past the limit of 50,000,000 filtered values in one call"))
}

pub fn check_work(stretches: f64) -> Result<()> {
    if stretches > MAX_STRETCHES {
        return Err(Error::limit(format!(
            "The kernel covers so many cells that this would take {stretches:.0e} integrals, past the limit of {MAX_STRETCHES:e}. Use a smaller scale or fewer points"
        )));
    }
    Ok(())
}

pub fn check_finite(values: &[f64], first_index: usize) -> Result<()> {
    match first_not_finite(values) {
        Some(i) => Err(Error::out_of_range("the filtered value").at(Place::Point(first_index + i))),
        None => Ok(()),
    }
}

impl<'a> Filter<'a> {
    /// Solves for the kernel and checks that it suits the field.
    ///
    /// # Errors
    /// If the scale is not positive, the domain between walls is too short for the kernel, or the
    /// choices do not go together.
    pub fn new(field: &'a Field, options: &FilterOptions) -> Result<Self> {
        let FilterOptions { boundary, ref kernel, scale, edges } = *options;
        let method = match (edges, kernel) {
            (Some(edges), None) if scale.is_none() => {
                Method::Edges(EdgeWindows::new(field, edges, boundary)?)
            }
            (Some(_), _) => {
                return Err(Error::invalid("Knots on the edges take no other kernel and no scale"));
            }
            (None, Some(spec)) => Method::Kernel(Convolution::new(field, spec.kernel()?, boundary, scale)?),
            (None, None) => Method::Kernel(Convolution::new(
                field,
                Spec::symmetric(field.degree())?.kernel()?,
                boundary,
                scale,
            )?),
        };
        Ok(Self { field, is_periodic: boundary == Boundary::Periodic, method })
    }

    pub(crate) fn evaluator(&self) -> Evaluator<'_> {
        match &self.method {
            Method::Kernel(laid) => Evaluator::Kernel(laid),
            Method::Edges(windows) => Evaluator::Edges(windows.blender()),
        }
    }

    /// About how many stretches `count` values take, judged from a sample of their spots.
    pub(crate) fn work(&self, count: usize, location: impl Fn(usize) -> Location) -> f64 {
        let stretches = |i: usize| match &self.method {
            Method::Kernel(laid) => laid.work(location(i)),
            Method::Edges(windows) => windows.work(),
        };
        let sample = (0..count).step_by((count / WORK_SAMPLE) | 1);
        count as f64 * sample.clone().map(stretches).sum::<f64>() / sample.len().max(1) as f64
    }

    /// The work for [`Self::at`], in smooth stretches to integrate.
    pub(crate) fn work_at(&self, positions: &[f64]) -> f64 {
        self.work(positions.len(), |i| self.location(positions[i]))
    }

    pub(crate) fn location(&self, x: f64) -> Location {
        let ((left, right), length) = (self.field.domain(), self.field.length());
        if !self.is_periodic || (left..right).contains(&x) {
            return Location::at(self.field, x.clamp(left, right));
        }
        Location::at(self.field, left).moved(self.field, x % length - left % length, true)
    }

    /// The filtered values at these positions.
    ///
    /// # Errors
    /// If a position is not finite or lies beyond a wall, a value does not fit in a double, or the
    /// work is past the limit.
    pub fn at(&self, positions: &[f64]) -> Result<Vec<f64>> {
        check_value_count(Some(positions.len()))?;
        if let Some(i) = first_not_finite(positions) {
            return Err(Error::invalid("the position is not a finite number").at(Place::Point(i)));
        }
        let ((left, right), slack) = (self.field.domain(), self.field.edge_rounding());
        let outside = |&x: &f64| !self.is_periodic && (x < left - slack || x > right + slack);
        if let Some(i) = positions.iter().position(outside) {
            let cause =
                format!("{:?} is outside the domain, which runs from {left:?} to {right:?}", positions[i]);
            return Err(Error::invalid(cause).at(Place::Point(i)));
        }
        check_work(self.work_at(positions))?;
        let mut evaluator = self.evaluator();
        let values =
            positions.iter().map(|&x| evaluator.value(self.location(x))).collect::<Result<Vec<f64>>>()?;
        check_finite(&values, 0)?;
        Ok(values)
    }

    /// The filtered values at these points of `[-1, 1]` in every cell, cell by cell.
    ///
    /// On a uniform mesh this is far faster than [`Self::at`].
    ///
    /// # Errors
    /// If a node lies outside `[-1, 1]`, a value does not fit in a double, or the work is past the limit.
    pub fn at_nodes(&self, nodes: &[f64]) -> Result<Vec<f64>> {
        let mut values = Vec::new();
        NodePlan::new(self, nodes)?
            .for_each_block(0..self.field.cells(), |block| values.extend_from_slice(block))?;
        Ok(values)
    }
}

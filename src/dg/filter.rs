//! The SIAC filter: which kernel applies where, and by which method.

use std::ops::Range;

use num_rational::BigRational;
use siac_lab_loops::product::{CELLS, Weights};

use super::convolution::{Spot, convolve};
use super::field::{Field, first_not_finite};
use super::stencil::Stencil;
use crate::error::{Error, Place, Result};
use crate::kernel::family::{End, Family};
use crate::kernel::function::Kernel;
use crate::kernel::spec::Spec;
use crate::spline::legendre::Gauss;

/// The most values from one call.
const MAX_VALUES: usize = 50_000_000;
/// The most smooth stretches to integrate in one call: about a minute's work.
const MAX_STRETCHES: f64 = 2e9;
/// How far a kernel may overhang a wall, relative to its width, so that rounding decides nothing.
const OVERHANG: f64 = 1e-14;
/// The room to a wall is rounded to one part in this many, which keeps its fraction short.
const ROOM_PARTS: f64 = 1e20;
/// The work is judged from about this many of the points.
const WORK_SAMPLE: usize = 256;
/// Solving for a wall kernel costs about as much as this many stretches, and as many per knot squared.
const SOLVE_WORK: (usize, usize) = (300, 3);
/// The stencil does a stretch's work about this many times faster.
const STENCIL_SPEED: f64 = 20.0;
/// Values are handed over in blocks of about this many, which stay in the cache.
const BLOCK_VALUES: usize = 3072;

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
}

/// A kernel laid on a field: the integral of `K(t) u(x - H t)`, over `H^m` for a derivative.
#[derive(Clone, Debug)]
pub struct Filter<'a> {
    field: &'a Field,
    kernel: Kernel,
    walls: Option<Family>,
    scale: f64,
    rule: Gauss,
}

pub fn check_value_count(values: Option<usize>) -> Result<usize> {
    values
        .filter(|&values| values <= MAX_VALUES)
        .ok_or_else(|| Error::limit("That is past the limit of 50,000,000 filtered values in one call"))
}

impl<'a> Filter<'a> {
    /// Solves for the kernel and checks that it suits the field.
    ///
    /// # Errors
    /// If the scale is not positive, or the domain between walls is too short for the kernel.
    pub fn new(field: &'a Field, options: &FilterOptions) -> Result<Self> {
        let kernel = match &options.kernel {
            Some(spec) => spec.kernel()?,
            None => Spec::symmetric(field.degree())?.kernel()?,
        };
        Self::with_kernel(field, kernel, options.boundary, options.scale)
    }

    pub(crate) fn with_kernel(
        field: &'a Field,
        kernel: Kernel,
        boundary: Boundary,
        scale: Option<f64>,
    ) -> Result<Self> {
        let scale = scale.unwrap_or(field.default_scale());
        if !(scale.is_finite() && scale > 0.0) {
            return Err(Error::invalid(format!(
                "The scale must be a positive, finite number, not {scale:?}"
            )));
        }
        let (low, high) = kernel.support();
        let lengths = kernel
            .curve
            .pieces
            .iter()
            .map(|piece| piece.width)
            .chain([high.abs().max(low.abs()), kernel.curve.width()]);
        if !lengths.into_iter().all(|length| (scale * length).is_normal())
            || !scale.powi(kernel.spec.derivative() as i32).is_normal()
        {
            return Err(Error::out_of_range(&format!("At scale {scale:?}, the size of the kernel")));
        }
        let walls = match boundary {
            Boundary::Periodic => None,
            Boundary::Walls(family) => Some(family),
        };
        let degree =
            if walls.is_some() { kernel.spec.degree().max(field.degree()) } else { kernel.spec.degree() };
        let filter = Self { field, rule: Gauss::exact_for(degree + field.degree()), kernel, walls, scale };
        if let Some(family) = walls {
            filter.check_room("the kernel", filter.kernel.curve.width())?;
            filter
                .check_room(&format!("the {} kernel", family.name()), family.width(field.degree()) as f64)?;
            filter.wall_spec(family, &BigRational::default(), End::Low)?;
        }
        Ok(filter)
    }

    fn check_room(&self, name: &str, width: f64) -> Result<()> {
        let (needed, length) = (width * self.scale, self.field.length());
        if needed > length * (1.0 + OVERHANG) {
            return Err(Error::invalid(format!(
                "The domain is too short for {name}: it is {:.4} times the scale, and the kernel needs {width}. Use more cells, a smaller scale or a narrower kernel",
                length / self.scale
            )));
        }
        Ok(())
    }

    /// What a derivative kernel's integral is multiplied by.
    pub(crate) fn gain(&self) -> f64 {
        self.scale.powi(-(self.kernel.spec.derivative() as i32))
    }

    fn wall_spec(&self, family: Family, shift: &BigRational, wall: End) -> Result<Spec> {
        let spec =
            family.spec(self.field.degree(), shift, wall)?.with_derivative(self.kernel.spec.derivative());
        spec.map_err(|error| error.within(&format!("The {} kernel at the walls", family.name())))
    }

    /// The family that takes over at this spot, if the kernel would cross a wall there.
    fn family_at(&self, spot: Spot) -> Option<Family> {
        let ((to_left, to_right), (low, high)) = (spot.room(self.field), self.kernel.support());
        let slack = OVERHANG * (high - low);
        self.walls.filter(|_| high - slack > to_left / self.scale || -low - slack > to_right / self.scale)
    }

    fn wall_kernel(&self, spot: Spot) -> Result<Option<Kernel>> {
        let Some(family) = self.family_at(spot) else { return Ok(None) };
        // The data at x - H t lies left of x for t > 0, so the left wall bounds the high end.
        let (to_left, to_right) = spot.room(self.field);
        let (wall, room, sign) =
            if to_left <= to_right { (End::High, to_left, 1) } else { (End::Low, to_right, -1) };
        let half = 0.5 * family.width(self.field.degree()) as f64;
        let exact = |value: f64| BigRational::from_float(value * f64::from(sign)).unwrap_or_default();
        let room = ((room / self.scale).clamp(0.0, half) * ROOM_PARTS).round() / ROOM_PARTS;
        self.wall_spec(family, &(exact(room) - exact(half)), wall)?.kernel().map(Some)
    }

    fn value(&self, spot: Spot) -> Result<f64> {
        Ok(self.value_with(self.wall_kernel(spot)?.as_ref().unwrap_or(&self.kernel), spot))
    }

    fn value_with(&self, kernel: &Kernel, spot: Spot) -> f64 {
        self.gain() * convolve(self.field, &kernel.curve, &self.rule, self.scale, spot, self.walls.is_none())
    }

    /// About how many stretches `count` values take, judged from a sample of their spots.
    fn work(&self, count: usize, spot: impl Fn(usize) -> Spot) -> f64 {
        let (field, reach) = (self.field, self.scale * self.kernel.curve.width());
        let stretches = |spot: Spot| {
            let (periodic, cells) = (self.walls.is_none(), field.cells());
            let start = spot.moved(field, -self.scale * self.kernel.support().1, periodic);
            let crossed = (start.moved(field, reach, periodic).cell + cells - start.cell) % cells;
            let solving = self
                .family_at(spot)
                .map_or(0, |family| SOLVE_WORK.0 + SOLVE_WORK.1 * family.width(field.degree()).pow(2));
            (reach / field.length()).floor() * cells as f64
                + (crossed + self.kernel.curve.pieces.len() + solving) as f64
        };
        let sample = (0..count).step_by((count / WORK_SAMPLE) | 1);
        count as f64 * sample.clone().map(|i| stretches(spot(i))).sum::<f64>() / sample.len().max(1) as f64
    }

    /// The work for [`Self::at`], in smooth stretches to integrate.
    pub(crate) fn work_at(&self, positions: &[f64]) -> f64 {
        self.work(positions.len(), |i| self.spot(positions[i]))
    }

    fn check_work(stretches: f64) -> Result<()> {
        if stretches > MAX_STRETCHES {
            return Err(Error::limit(format!(
                "The kernel covers so many cells that this would take {stretches:.0e} integrals, past the limit of {MAX_STRETCHES:e}. Use a smaller scale or fewer points"
            )));
        }
        Ok(())
    }

    fn spot(&self, x: f64) -> Spot {
        let ((left, right), length) = (self.field.domain(), self.field.length());
        if self.walls.is_some() || (left..=right).contains(&x) {
            return Spot::at(self.field, x.clamp(left, right));
        }
        Spot::at(self.field, left).moved(self.field, x % length - left % length, true)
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
        let (left, right) = self.field.domain();
        let slack = self.field.edge_rounding();
        let outside = |&x: &f64| self.walls.is_some() && (x < left - slack || x > right + slack);
        if let Some(i) = positions.iter().position(outside) {
            let cause =
                format!("{:?} is outside the domain, which runs from {left:?} to {right:?}", positions[i]);
            return Err(Error::invalid(cause).at(Place::Point(i)));
        }
        Self::check_work(self.work_at(positions))?;
        let values = positions.iter().map(|&x| self.value(self.spot(x))).collect::<Result<Vec<f64>>>()?;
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
        self.plan(nodes)?.for_each_block(0..self.field.cells(), |block| values.extend_from_slice(block))?;
        Ok(values)
    }

    /// Checks the nodes, and picks the method for them.
    pub(crate) fn plan<'b>(&'b self, nodes: &'b [f64]) -> Result<NodePlan<'b>> {
        let field = self.field;
        let count = check_value_count(nodes.len().checked_mul(field.cells()))?;
        if let Some(i) = nodes.iter().position(|z| !(-1.0..=1.0).contains(z)) {
            return Err(Error::invalid(format!("a node must lie in [-1, 1], not at {:?}", nodes[i]))
                .at(Place::Point(i)));
        }
        let work = self.work(count, |i| Spot::at_node(field, i / nodes.len(), nodes[i % nodes.len()]));
        let stencil = field.uniform_width().and_then(|width| {
            Stencil::new(field, &self.kernel.curve, &self.rule, self.scale / width, self.gain(), nodes)
        });
        Self::check_work(if stencil.is_some() && self.walls.is_none() {
            work / STENCIL_SPEED
        } else {
            work
        })?;
        Ok(NodePlan { filter: self, nodes, stencil })
    }
}

#[cfg(feature = "web")]
impl Filter<'_> {
    pub(crate) fn scale(&self) -> f64 {
        self.scale
    }

    /// The kernel that applies at `x`.
    pub(crate) fn kernel_at(&self, x: f64) -> Result<std::borrow::Cow<'_, Kernel>> {
        Ok(self
            .wall_kernel(Spot::at(self.field, x))?
            .map_or(std::borrow::Cow::Borrowed(&self.kernel), std::borrow::Cow::Owned))
    }

    /// The filtered value at `x`, and the kernel that gives it.
    pub(crate) fn probe(&self, x: f64) -> Result<(f64, std::borrow::Cow<'_, Kernel>)> {
        let (spot, kernel) = (self.spot(x), self.kernel_at(x)?);
        let value = self.value_with(&kernel, spot);
        check_finite(&[value], 0).map(|()| (value, kernel))
    }

    pub(crate) fn is_near_wall(&self, x: f64) -> bool {
        self.family_at(Spot::at(self.field, x)).is_some()
    }
}

fn check_finite(values: &[f64], first_index: usize) -> Result<()> {
    match first_not_finite(values) {
        Some(i) => Err(Error::out_of_range("the filtered value").at(Place::Point(first_index + i))),
        None => Ok(()),
    }
}

/// A filter made ready for one set of nodes.
pub struct NodePlan<'a> {
    filter: &'a Filter<'a>,
    nodes: &'a [f64],
    stencil: Option<Stencil>,
}

impl NodePlan<'_> {
    #[cfg(feature = "web")]
    pub fn uses_stencil(&self) -> bool {
        self.stencil.is_some()
    }

    /// Hands over the values in these cells, in blocks small enough to stay in the cache.
    pub fn for_each_block(&self, cells: Range<usize>, mut take: impl FnMut(&[f64])) -> Result<()> {
        let (filter, field, nodes) = (self.filter, self.filter.field, self.nodes);
        if nodes.is_empty() {
            return Ok(());
        }
        let block_cells = (BLOCK_VALUES / nodes.len()).max(1).next_multiple_of(CELLS);
        let mut buffer = vec![0.0; Weights::room(block_cells.min(cells.len()), nodes.len())];
        for first in cells.clone().step_by(block_cells) {
            let end = (first + block_cells).min(cells.end);
            if let Some(stencil) = &self.stencil {
                stencil.apply(field, first..end, &mut buffer);
            }
            let block = &mut buffer[..(end - first) * nodes.len()];
            let ends = [Spot::at_node(field, first, -1.0), Spot::at_node(field, end - 1, 1.0)];
            let integrates =
                self.stencil.is_none() || ends.iter().any(|&spot| filter.family_at(spot).is_some());
            if integrates {
                for (i, value) in block.iter_mut().enumerate() {
                    let spot = Spot::at_node(field, first + i / nodes.len(), nodes[i % nodes.len()]);
                    if self.stencil.is_none() || filter.family_at(spot).is_some() {
                        *value = filter.value(spot)?;
                    }
                }
            }
            if integrates || !field.is_moderate {
                check_finite(block, first * nodes.len())?;
            }
            take(block);
        }
        Ok(())
    }
}

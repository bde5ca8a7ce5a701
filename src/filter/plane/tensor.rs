//! The tensor filter on a mesh that is no grid.

use std::borrow::Cow;

use super::tensor_integral::{Rule, integral};
use crate::error::{Error, Result};
use crate::field::plane::{Bounds, Field2D, Point, Surface};
use crate::filter::{Boundary, Footprint, ScaledKernel};
use crate::kernel::Kernel;
use crate::spline::Gauss;

/// A part of a cell costs about as much as this many stretches of the one-dimensional filter.
const PART_WORK: f64 = 2.0;
/// The narrowest kernel, over the largest coordinate.
const LEAST_WIDTH: f64 = 1e-9;

pub struct Tensor<'a> {
    surface: Surface<'a>,
    is_rectangle: bool,
    pub scaled: [ScaledKernel; 2],
    footprints: [Footprint; 2],
    rules: [Rule; 5],
}

/// A rule on `[0, 1]` for each degree. The last two are for an integrand that is no polynomial.
pub fn rules_for([triangle, rectangle, parallelogram]: [usize; 3]) -> [Vec<(f64, f64)>; 5] {
    [triangle, rectangle, parallelogram, parallelogram + 4, parallelogram + 8]
        .map(|degree| Gauss::exact_for(degree).on(0.0, 1.0).collect())
}

impl<'a> Tensor<'a> {
    pub fn new(field: &'a Field2D, scaled: [ScaledKernel; 2]) -> Result<Self> {
        let is_rectangle = field.is_rectangle();
        for (scaled, length) in scaled.iter().zip(field.bounds().size()) {
            scaled.check_length(length)?;
            if scaled.scale * scaled.kernel.curve.width() < LEAST_WIDTH * field.bounds().magnitude() {
                return Err(Error::limit(
                    "At this scale the kernel is lost in the rounding of the mesh's coordinates",
                ));
            }
        }
        let (p, [in_x, in_y]) = (field.degree(), scaled.each_ref().map(ScaledKernel::highest_degree));
        // The map to a part that is no rectangle adds one to the degree.
        let degrees = [in_x + in_y + p + 1, in_x.max(in_y) + p, in_x + in_y + 2 * p + 1];
        Ok(Self {
            surface: field.surface(
                scaled.each_ref().map(|scaled| is_rectangle && scaled.boundary == Boundary::Periodic),
            ),
            is_rectangle,
            footprints: scaled.each_ref().map(|scaled| scaled.footprint(&scaled.kernel, &[])),
            rules: rules_for(degrees).map(|rule| Rule::new(&rule)),
            scaled,
        })
    }

    /// About how many stretches one value costs.
    pub fn work(&self) -> f64 {
        let size = self.surface.tree.bounds().size();
        let [across, up] = [0, 1].map(|i| self.footprints[i].length() / size[i]);
        let copies = if self.surface.is_periodic == [false; 2] { 1.0 } else { f64::INFINITY };
        let parts = self.scaled.iter().map(|scaled| scaled.kernel.curve.pieces.len() as f64).product::<f64>();
        PART_WORK
            * ((across * up + (across + up).floor()).min(copies) * self.surface.cells.len() as f64 + parts)
    }

    pub fn kernel_at(&self, axis: usize, point: Point) -> Result<Cow<'_, Kernel>> {
        let Bounds { low, high } = self.surface.tree.bounds();
        let x = point[axis].clamp(low[axis], high[axis]);
        self.scaled[axis].kernel_at((x - low[axis], high[axis] - x))
    }

    /// `None` where the kernel does not fit.
    pub fn value(&self, point: Point) -> Result<Option<f64>> {
        if !self.is_rectangle && self.surface.locate(point).is_none() {
            return Ok(None);
        }
        let (kernels, point) =
            ([self.kernel_at(0, point)?, self.kernel_at(1, point)?], self.surface.wrapped(point));
        let footprints = [0, 1].map(|i| match &kernels[i] {
            Cow::Borrowed(_) => Cow::Borrowed(&self.footprints[i]),
            Cow::Owned(own) => Cow::Owned(self.scaled[i].footprint(own, &[])),
        });
        let origin = [0, 1].map(|i| point[i] - self.scaled[i].scale * kernels[i].support().1);
        let (sum, is_covered) =
            integral(&self.surface, [&footprints[0], &footprints[1]], origin, &self.rules);
        Ok(is_covered.then(|| sum * self.scaled[0].gain * self.scaled[1].gain))
    }
}

//! The tensor filter on a mesh that is no grid.

use std::borrow::Cow;

use super::quadrature::rules_for;
use super::surface::Surface;
use super::tally::Tally;
use super::tensor_integral::{Rule, integrate};
use crate::error::{Error, Result};
use crate::field::plane::{Bounds, Mesh2D, Point};
use crate::filter::interval::{Footprint, ScaledKernel};
use crate::kernel::Kernel;

/// A part of a cell costs about as much as this many integrals of the one-dimensional filter.
const PART_WORK: f64 = 2.0;
/// A kernel narrower than this share of the largest coordinate is lost in the rounding of positions.
const LEAST_WIDTH: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct TensorFilter {
    mesh: Mesh2D,
    pub scaled: [ScaledKernel; 2],
    footprints: [Footprint; 2],
    rules: [Rule; 5],
}

impl TensorFilter {
    pub fn new(mesh: &Mesh2D, scaled: [ScaledKernel; 2]) -> Result<Self> {
        for (scaled, length) in scaled.iter().zip(mesh.bounds().size()) {
            scaled.check_length(length)?;
            if scaled.scale * scaled.kernel.curve.width() < LEAST_WIDTH * mesh.bounds().magnitude() {
                return Err(Error::limit(
                    "At this scale the kernel is lost in the rounding of the mesh's coordinates",
                ));
            }
        }
        let p = scaled[0].data_degree;
        let [in_x, in_y] = scaled.each_ref().map(ScaledKernel::highest_degree);
        // The map to a part that is no rectangle adds one to the degree.
        let degrees = [in_x + in_y + p + 1, in_x.max(in_y) + p, in_x + in_y + 2 * p + 1];
        Ok(Self {
            mesh: mesh.clone(),
            footprints: scaled.each_ref().map(|scaled| scaled.footprint(&scaled.kernel, &[])),
            rules: rules_for(degrees).map(|rule| Rule::new(&rule)),
            scaled,
        })
    }

    /// About how many integrals one value costs.
    pub fn work(&self, is_periodic: [bool; 2]) -> f64 {
        let size = self.mesh.bounds().size();
        let [across, up] = [0, 1].map(|i| self.footprints[i].length() / size[i]);
        let copies = if is_periodic == [false; 2] { 1.0 } else { f64::INFINITY };
        let parts = self.scaled.iter().map(|scaled| scaled.kernel.curve.pieces.len() as f64).product::<f64>();
        PART_WORK
            * ((across * up + (across + up).floor()).min(copies) * self.mesh.cell_count() as f64 + parts)
    }

    pub fn kernel_at(&self, axis: usize, point: Point) -> Result<Cow<'_, Kernel>> {
        let Bounds { low, high } = self.mesh.bounds();
        let x = point[axis].clamp(low[axis], high[axis]);
        self.scaled[axis].kernel_at((x - low[axis], high[axis] - x))
    }

    /// Adds up the value at a point, and says whether the kernel fits there.
    pub fn integrate(&self, surface: &Surface, point: Point, tally: &mut impl Tally) -> Result<bool> {
        if !surface.index.is_rectangle && surface.index.locate(point).is_none() {
            return Ok(false);
        }
        let kernels = [self.kernel_at(0, point)?, self.kernel_at(1, point)?];
        let point = surface.wrapped(point);
        let footprints = [0, 1].map(|i| match &kernels[i] {
            Cow::Borrowed(_) => Cow::Borrowed(&self.footprints[i]),
            Cow::Owned(wall_kernel) => Cow::Owned(self.scaled[i].footprint(wall_kernel, &[])),
        });
        let origin = [0, 1].map(|i| point[i] - self.scaled[i].scale * kernels[i].support().1);
        let is_covered = integrate(surface, [&footprints[0], &footprints[1]], origin, &self.rules, tally)?;
        self.scaled.iter().for_each(|scaled| tally.scale(scaled.gain));
        Ok(is_covered)
    }
}

//! A kernel laid on a field.

use std::borrow::Cow;

use super::filter_1d::Boundary;
use super::footprint::Footprint;
use super::scaled::ScaledKernel;
use super::stencil::Stencil;
use crate::error::Result;
use crate::field::{Field, Location};
use crate::kernel::{End, Kernel};
use crate::spline::Gauss;

/// Solving for a wall kernel costs about as much as this many stretches, and as many per piece squared.
const SOLVE_WORK: (f64, f64) = (300.0, 3.0);

#[derive(Clone, Debug)]
pub struct Convolution<'a> {
    field: &'a Field,
    pub scaled: ScaledKernel,
    /// On `[0, 1]`.
    pub rule: Vec<(f64, f64)>,
    footprint: Footprint,
}

impl<'a> Convolution<'a> {
    pub fn new(field: &'a Field, kernel: Kernel, boundary: Boundary, scale: Option<f64>) -> Result<Self> {
        let scaled =
            ScaledKernel::new(kernel, boundary, scale.unwrap_or(field.default_scale()), field.degree())?;
        scaled.check_length(field.length())?;
        let rule: Vec<_> = Gauss::exact_for(scaled.highest_degree() + field.degree()).on(0.0, 1.0).collect();
        Ok(Self { field, footprint: scaled.footprint(&scaled.kernel, &rule), rule, scaled })
    }

    pub fn crossing(&self, location: Location) -> Option<End> {
        self.scaled.crossing(location.room(self.field))
    }

    pub fn kernel_at(&self, location: Location) -> Result<Cow<'_, Kernel>> {
        self.scaled.kernel_at(location.room(self.field))
    }

    /// The integral of `K(t) u(x - H t)`, with the kernel from [`Self::kernel_at`].
    #[expect(clippy::ptr_arg, reason = "a borrowed kernel has its footprint ready")]
    pub fn value_with(&self, kernel: &Cow<Kernel>, location: Location) -> f64 {
        let ScaledKernel { boundary, scale, gain, .. } = self.scaled;
        let cells = self.field.as_cells(boundary == Boundary::Periodic);
        let start = location.moved(self.field, -scale * kernel.support().1, cells.is_periodic);
        gain * match kernel {
            Cow::Borrowed(_) => self.footprint.integral(cells, start.cell, start.offset),
            Cow::Owned(own) => {
                self.scaled.footprint(own, &self.rule).integral(cells, start.cell, start.offset)
            }
        }
    }

    /// About how many smooth stretches the value at this spot takes to integrate.
    pub fn work(&self, location: Location) -> f64 {
        let ScaledKernel { ref kernel, boundary, scale, .. } = self.scaled;
        let (field, reach) = (self.field, scale * kernel.curve.width());
        let (periodic, cells) = (boundary == Boundary::Periodic, field.cells());
        let start = location.moved(field, -scale * kernel.support().1, periodic);
        let crossed = (start.moved(field, reach, periodic).cell + cells - start.cell) % cells;
        let solved = match boundary {
            Boundary::Walls(family) => family.width(field.degree()),
            _ => kernel.spec.knots().len(),
        };
        let solving =
            self.crossing(location).map_or(0.0, |_| SOLVE_WORK.0 + SOLVE_WORK.1 * solved.pow(2) as f64);
        (reach / field.length()).floor() * cells as f64
            + (crossed + kernel.curve.pieces.len()) as f64
            + solving
    }

    /// The one stencil that serves these nodes in every cell away from the walls, if the mesh is uniform.
    pub fn stencil(&self, nodes: &[f64]) -> Option<Stencil> {
        let ScaledKernel { ref kernel, scale, gain, .. } = self.scaled;
        Stencil::new(self.field, &kernel.curve, &self.rule, scale / self.field.uniform_width()?, gain, nodes)
    }
}

//! Convolution with a kernel that has knots of its own, on a one-dimensional mesh.

use std::borrow::Cow;

use super::footprint::Footprint;
use super::options::Boundary;
use super::scaled::ScaledKernel;
use crate::error::Result;
use crate::field::{Field, Location, Mesh1D};
use crate::kernel::{End, Kernel};
use crate::spline::Gauss;

/// Solving for a wall kernel costs about as much as this many integrals,
const SOLVE_WORK: f64 = 300.0;
/// and this many more times the square of its number of pieces.
const SOLVE_WORK_PER_SQUARED_PIECE: f64 = 3.0;

#[derive(Clone, Debug)]
pub struct Convolution {
    pub mesh: Mesh1D,
    pub scaled: ScaledKernel,
    /// A Gauss rule on `[0, 1]` that is exact for any of the kernels times the data.
    pub rule: Vec<(f64, f64)>,
    footprint: Footprint,
}

impl Convolution {
    pub fn new(mesh: &Mesh1D, scaled: ScaledKernel) -> Result<Self> {
        scaled.check_length(mesh.length())?;
        let rule: Vec<_> =
            Gauss::exact_for(scaled.highest_degree() + scaled.data_degree).on(0.0, 1.0).collect();
        Ok(Self { mesh: mesh.clone(), footprint: scaled.footprint(&scaled.kernel, &rule), rule, scaled })
    }

    pub fn crossing(&self, location: Location) -> Option<End> {
        self.scaled.crossing(location.wall_distances(&self.mesh))
    }

    pub fn kernel_at(&self, location: Location) -> Result<Cow<'_, Kernel>> {
        self.scaled.kernel_at(location.wall_distances(&self.mesh))
    }

    /// The leftmost data that a kernel reads for the value at `location`.
    pub fn start(&self, kernel: &Kernel, location: Location) -> Location {
        location.moved(&self.mesh, -self.scaled.scale * kernel.support().1, self.scaled.is_periodic())
    }

    /// The integral of `K(t) u(x - H t)`, with the kernel from [`Self::kernel_at`].
    #[expect(clippy::ptr_arg, reason = "a borrowed kernel has its footprint ready")]
    pub fn value(&self, field: &Field, kernel: &Cow<Kernel>, location: Location) -> f64 {
        let footprint = match kernel {
            Cow::Borrowed(_) => &self.footprint,
            Cow::Owned(wall_kernel) => &self.scaled.footprint(wall_kernel, &self.rule),
        };
        self.scaled.gain * footprint.integral(field, self.scaled.is_periodic(), self.start(kernel, location))
    }

    /// About how many integrals the value at this location takes.
    pub fn work(&self, location: Location) -> f64 {
        let ScaledKernel { ref kernel, boundary, scale, data_degree, .. } = self.scaled;
        let reach = scale * kernel.curve.width();
        let cells = self.mesh.cell_count();
        let start = self.start(kernel, location);
        let end = start.moved(&self.mesh, reach, self.scaled.is_periodic());
        let crossed = (end.cell + cells - start.cell) % cells;
        let wall_pieces = match boundary {
            Boundary::Walls(family) => family.width(data_degree),
            _ => kernel.spec.knots().len(),
        };
        let solving = SOLVE_WORK + SOLVE_WORK_PER_SQUARED_PIECE * wall_pieces.pow(2) as f64;
        (reach / self.mesh.length()).floor() * cells as f64
            + (crossed + kernel.curve.pieces.len()) as f64
            + self.crossing(location).map_or(0.0, |_| solving)
    }
}

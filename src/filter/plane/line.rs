//! The line filter. Between walls, the line's chord is the domain of a one-dimensional filter.

use std::borrow::Cow;

use super::line_integral::LineIntegrator;
use super::quadrature::rules_for;
use super::surface::Surface;
use super::tally::Tally;
use crate::error::{Error, Result};
use crate::field::plane::{Bounds, Mesh2D, Point, moved};
use crate::filter::interval::{Boundary, Footprint, ScaledKernel};
use crate::kernel::Kernel;
use crate::spline::{VectorRule, vector_rule};

/// A line that turns from an axis by less than this runs along it, as one at `pi / 2` is meant to.
const LEAST_TURN: f64 = 1e-15;

#[derive(Clone, Debug)]
pub struct LineFilter {
    mesh: Mesh2D,
    has_walls: [bool; 2],
    pub direction: Point,
    pub scaled: ScaledKernel,
    footprint: Footprint,
    rules: [VectorRule; 5],
}

/// How far a line goes back and ahead from a point before it meets one of these walls.
pub fn chord(bounds: Bounds, has_walls: [bool; 2], point: Point, direction: Point) -> (f64, f64) {
    let mut distances = (f64::INFINITY, f64::INFINITY);
    for i in (0..2).filter(|&i| has_walls[i] && direction[i] != 0.0) {
        let [below, above] =
            [point[i] - bounds.low[i], bounds.high[i] - point[i]].map(|x| x.max(0.0) / direction[i].abs());
        let (back, ahead) = if direction[i] > 0.0 { (below, above) } else { (above, below) };
        distances = (distances.0.min(back), distances.1.min(ahead));
    }
    distances
}

impl LineFilter {
    pub fn new(
        mesh: &Mesh2D,
        degree: usize,
        kernel: Kernel,
        boundary: [Boundary; 2],
        scale: f64,
        angle: f64,
    ) -> Result<Self> {
        if !angle.is_finite() {
            return Err(Error::invalid(format!("The angle must be a finite number, not {angle:?}")));
        }
        let direction = [angle.cos(), angle.sin()].map(|x| if x.abs() < LEAST_TURN { 0.0 } else { x });
        let has_walls = boundary.map(|boundary| boundary != Boundary::Periodic);
        if has_walls == [true; 2] && boundary[0] != boundary[1] {
            return Err(Error::invalid("The line filter takes one kind of wall, not two"));
        }
        let bounds = mesh.bounds();
        let scaled = ScaledKernel::new(
            kernel,
            boundary[usize::from(has_walls[1])],
            scale,
            degree,
            bounds.magnitude(),
        )?;
        let (back, ahead) = chord(bounds, has_walls, bounds.at([0.5; 2]), direction);
        scaled.check_length(back + ahead)?;
        let highest = scaled.highest_degree();
        let rules = rules_for([highest + degree, highest + 2 * degree, highest + 2 * degree])
            .map(|rule| vector_rule(&rule));
        let footprint = scaled.footprint(&scaled.kernel, &[]);
        Ok(Self { mesh: mesh.clone(), has_walls, direction, scaled, footprint, rules })
    }

    pub fn integrator(&self) -> LineIntegrator<'_> {
        LineIntegrator::new(self.direction, &self.rules)
    }

    /// About how many integrals one value costs.
    pub fn work(&self) -> f64 {
        let size = self.mesh.bounds().size();
        let [across, up] = [0, 1].map(|i| self.footprint.length() * self.direction[i].abs() / size[i]);
        let crossed = 4.0 * (across + up) * (self.mesh.cell_count() as f64).sqrt();
        across * up + crossed + self.scaled.kernel.curve.pieces.len() as f64
    }

    /// `None` near a corner, where the chord is shorter than the kernel.
    pub fn kernel_at(&self, point: Point) -> Result<Option<Cow<'_, Kernel>>> {
        let distances = chord(self.mesh.bounds(), self.has_walls, point, self.direction);
        let fits =
            self.scaled.crossing(distances).is_none() || self.scaled.fits_at_wall(distances.0 + distances.1);
        fits.then(|| self.scaled.kernel_at(distances)).transpose()
    }

    /// Adds up the value at a point, and says whether the kernel fits there.
    pub fn integrate(
        &self,
        surface: &Surface,
        integrator: &mut LineIntegrator,
        point: Point,
        tally: &mut impl Tally,
    ) -> Result<bool> {
        let is_inside = surface.index.is_rectangle || surface.index.locate(point).is_some();
        let Some(kernel) = self.kernel_at(point)?.filter(|_| is_inside) else { return Ok(false) };
        let footprint = match &kernel {
            Cow::Borrowed(_) => &self.footprint,
            Cow::Owned(wall_kernel) => &self.scaled.footprint(wall_kernel, &[]),
        };
        let origin = moved(surface.wrapped(point), -self.scaled.scale * kernel.support().1, self.direction);
        let is_covered = integrator.integrate(surface, footprint, origin, tally);
        tally.scale(self.scaled.gain);
        Ok(is_covered)
    }
}

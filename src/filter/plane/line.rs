//! The line filter. Between walls, the line's chord is the domain of a one-dimensional filter.

use std::borrow::Cow;
use std::cell::RefCell;

use super::line_integral::Line;
use super::tensor::rules_for;
use crate::error::{Error, Result};
use crate::field::plane::{Bounds, Field2D, Point, Surface, moved};
use crate::filter::{Boundary, Footprint, ScaledKernel, lanes};
use crate::kernel::Kernel;

/// A line that turns from an axis by less than this runs along it, as one at `pi / 2` is meant to.
const LEAST_TURN: f64 = 1e-15;

pub struct LineFilter<'a> {
    surface: Surface<'a>,
    has_walls: [bool; 2],
    is_rectangle: bool,
    pub direction: Point,
    pub scaled: ScaledKernel,
    footprint: Footprint,
    line: RefCell<Line>,
}

/// How far a line goes back and ahead from a point before it meets one of these walls.
pub fn chord(bounds: Bounds, has_walls: [bool; 2], point: Point, direction: Point) -> (f64, f64) {
    let mut room = (f64::INFINITY, f64::INFINITY);
    for i in (0..2).filter(|&i| has_walls[i] && direction[i] != 0.0) {
        let [below, above] =
            [point[i] - bounds.low[i], bounds.high[i] - point[i]].map(|x| x.max(0.0) / direction[i].abs());
        let (back, ahead) = if direction[i] > 0.0 { (below, above) } else { (above, below) };
        room = (room.0.min(back), room.1.min(ahead));
    }
    room
}

impl<'a> LineFilter<'a> {
    pub fn new(
        field: &'a Field2D,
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
        let (bounds, is_rectangle) = (field.bounds(), field.is_rectangle());
        let scaled = ScaledKernel::new(kernel, boundary[usize::from(has_walls[1])], scale, field.degree())?;
        let (back, ahead) = chord(bounds, has_walls, bounds.at([0.5; 2]), direction);
        scaled.check_length(back + ahead)?;
        let (p, d) = (field.degree(), scaled.highest_degree());
        let rules = rules_for([d + p, d + 2 * p, d + 2 * p]).map(|rule| lanes(&rule));
        Ok(Self {
            surface: field.surface(has_walls.map(|has_walls| is_rectangle && !has_walls)),
            footprint: scaled.footprint(&scaled.kernel, &[]),
            line: Line::new(direction, rules).into(),
            has_walls,
            is_rectangle,
            direction,
            scaled,
        })
    }

    /// About how many stretches one value costs.
    pub fn work(&self) -> f64 {
        let size = self.surface.tree.bounds().size();
        let [across, up] = [0, 1].map(|i| self.footprint.length() * self.direction[i].abs() / size[i]);
        let crossed = 4.0 * (across + up) * (self.surface.cells.len() as f64).sqrt();
        across * up + crossed + self.scaled.kernel.curve.pieces.len() as f64
    }

    /// `None` near a corner, where the chord is shorter than the kernel.
    pub fn kernel_at(&self, point: Point) -> Result<Option<Cow<'_, Kernel>>> {
        let room = chord(self.surface.tree.bounds(), self.has_walls, point, self.direction);
        let fits = self.scaled.crossing(room).is_none() || self.scaled.fits_at_wall(room.0 + room.1);
        fits.then(|| self.scaled.kernel_at(room)).transpose()
    }

    /// `None` where the kernel does not fit.
    pub fn value(&self, point: Point) -> Result<Option<f64>> {
        let is_inside = self.is_rectangle || self.surface.locate(point).is_some();
        let Some(kernel) = self.kernel_at(point)?.filter(|_| is_inside) else { return Ok(None) };
        let footprint = match &kernel {
            Cow::Borrowed(_) => &self.footprint,
            Cow::Owned(own) => &self.scaled.footprint(own, &[]),
        };
        let origin =
            moved(self.surface.wrapped(point), -self.scaled.scale * kernel.support().1, self.direction);
        Ok(self
            .line
            .borrow_mut()
            .integral(&self.surface, footprint, origin)
            .map(|sum| sum * self.scaled.gain))
    }
}

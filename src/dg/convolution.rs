//! A kernel laid on a field, and the kernel that takes over where it would cross a wall.

use std::borrow::Cow;

use num_rational::BigRational;
use siac_lab_loops::overlap::Footprint;

use super::field::Field;
use super::filter::Boundary;
use super::spot::Spot;
use super::stencil::Stencil;
use crate::error::{Error, Result};
use crate::kernel::family::{End, Family};
use crate::kernel::function::Kernel;
use crate::kernel::spec::Spec;
use crate::spline::legendre::Gauss;

/// How far a kernel may overhang a wall, relative to its width, so that rounding decides nothing.
const OVERHANG: f64 = 1e-14;
/// Less room than this to a wall, relative to the kernel's width, is none. Its fraction would be long.
const LEAST_ROOM: f64 = 1e-20;
/// Solving for a wall kernel costs about as much as this many stretches, and as many per piece squared.
const SOLVE_WORK: (f64, f64) = (300.0, 3.0);

#[derive(Clone, Debug)]
pub struct Convolution<'a> {
    field: &'a Field,
    pub kernel: Kernel,
    pub boundary: Boundary,
    pub scale: f64,
    /// What a derivative kernel's integral is multiplied by.
    pub gain: f64,
    rule: Gauss,
    footprint: Footprint,
}

fn footprint(kernel: &Kernel, scale: f64, rule: &Gauss) -> Footprint {
    let pieces = kernel.curve.pieces.iter().rev().map(|piece| (piece.width, piece.terms()));
    Footprint::new(pieces, scale, &rule.on(0.0, 1.0).collect::<Vec<_>>())
}

impl<'a> Convolution<'a> {
    pub fn new(field: &'a Field, kernel: Kernel, boundary: Boundary, scale: Option<f64>) -> Result<Self> {
        let scale = check_scale(scale.unwrap_or(field.default_scale()))?;
        let ((low, high), gain) = (kernel.support(), scale.powi(-(kernel.spec.derivative() as i32)));
        let widths = kernel.curve.pieces.iter().map(|piece| piece.width);
        let mut lengths = widths.chain([high.abs().max(low.abs()), kernel.curve.width()]);
        if !lengths.all(|length| (scale * length).is_normal()) || !gain.is_normal() {
            return Err(Error::out_of_range(&format!("At scale {scale:?}, the size of the kernel")));
        }
        let at_walls = if matches!(boundary, Boundary::Walls(_)) { field.degree() } else { 0 };
        let rule = Gauss::exact_for(kernel.spec.curve_degree().max(at_walls) + field.degree());
        let laid =
            Self { field, footprint: footprint(&kernel, scale, &rule), rule, kernel, boundary, scale, gain };
        if boundary != Boundary::Periodic {
            laid.check_room("the kernel", laid.kernel.curve.width())?;
        }
        if let Boundary::Walls(family) = boundary {
            laid.check_room(&format!("the {} kernel", family.name()), family.width(field.degree()) as f64)?;
            laid.family_spec(family, &BigRational::default(), End::Low)?;
        }
        Ok(laid)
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

    fn family_spec(&self, family: Family, shift: &BigRational, wall: End) -> Result<Spec> {
        let spec =
            family.spec(self.field.degree(), shift, wall)?.with_derivative(self.kernel.spec.derivative());
        spec.map_err(|error| error.within(&format!("The {} kernel at the walls", family.name())))
    }

    /// The end of the kernel that would cross a wall at this spot, if either.
    pub fn crossing(&self, spot: Spot) -> Option<End> {
        if self.boundary == Boundary::Periodic {
            return None;
        }
        // The data at x - H t lies left of x for t > 0, so the left wall bounds the high end.
        let ((to_left, to_right), (low, high)) = (spot.room(self.field), self.kernel.support());
        let slack = OVERHANG * (high - low);
        let high_end = (high - slack > to_left / self.scale).then_some(End::High);
        high_end.or((-low - slack > to_right / self.scale).then_some(End::Low))
    }

    /// The kernel that applies at this spot. It is borrowed unless a wall has changed it.
    pub fn kernel_at(&self, spot: Spot) -> Result<Cow<'_, Kernel>> {
        let Some(crossing) = self.crossing(spot) else { return Ok(Cow::Borrowed(&self.kernel)) };
        let (to_left, to_right) = spot.room(self.field);
        // Where in the kernel's units a wall lies, counted no further away than `most`.
        let wall_at = |end: End, most: f64| {
            let (room, sign) = if end == End::High { (to_left, 1.0) } else { (to_right, -1.0) };
            let room = (room / self.scale).min(most);
            let is_none = room < LEAST_ROOM * self.kernel.curve.width().min(most);
            BigRational::from_float(if is_none { 0.0 } else { sign * room }).unwrap_or_default()
        };
        let spec = match self.boundary {
            Boundary::Walls(family) => {
                let half = 0.5 * family.width(self.field.degree()) as f64;
                let (end, centred) = if to_left <= to_right { (End::High, half) } else { (End::Low, -half) };
                let centred = BigRational::from_float(centred).unwrap_or_default();
                self.family_spec(family, &(wall_at(end, half) - centred), end)?
            }
            _ => {
                let spec = &self.kernel.spec;
                spec.moved_by(&(wall_at(crossing, f64::INFINITY) - spec.end(crossing)))
            }
        };
        spec.kernel().map(Cow::Owned)
    }

    /// The integral of `K(t) u(x - H t)`, with the kernel from [`Self::kernel_at`].
    #[expect(clippy::ptr_arg, reason = "a borrowed kernel has its footprint ready")]
    pub fn value_with(&self, kernel: &Cow<Kernel>, spot: Spot) -> f64 {
        let cells = self.field.as_cells(self.boundary == Boundary::Periodic);
        let start = spot.moved(self.field, -self.scale * kernel.support().1, cells.is_periodic);
        self.gain
            * match kernel {
                Cow::Borrowed(_) => self.footprint.integral(cells, start.cell, start.offset),
                Cow::Owned(own) => {
                    footprint(own, self.scale, &self.rule).integral(cells, start.cell, start.offset)
                }
            }
    }

    /// About how many smooth stretches the value at this spot takes to integrate.
    pub fn work(&self, spot: Spot) -> f64 {
        let (field, reach) = (self.field, self.scale * self.kernel.curve.width());
        let (periodic, cells) = (self.boundary == Boundary::Periodic, field.cells());
        let start = spot.moved(field, -self.scale * self.kernel.support().1, periodic);
        let crossed = (start.moved(field, reach, periodic).cell + cells - start.cell) % cells;
        let pieces = self.kernel.curve.pieces.len();
        let solved = match self.boundary {
            Boundary::Walls(family) => family.width(field.degree()),
            _ => self.kernel.spec.knots().len(),
        };
        let solving = self.crossing(spot).map_or(0.0, |_| SOLVE_WORK.0 + SOLVE_WORK.1 * solved.pow(2) as f64);
        (reach / field.length()).floor() * cells as f64 + (crossed + pieces) as f64 + solving
    }

    /// The one stencil that serves these nodes in every cell away from the walls, if the mesh is uniform.
    pub fn stencil(&self, nodes: &[f64]) -> Option<Stencil> {
        let scale = self.scale / self.field.uniform_width()?;
        Stencil::new(self.field, &self.kernel.curve, &self.rule, scale, self.gain, nodes)
    }
}

pub fn check_scale(scale: f64) -> Result<f64> {
    if !(scale.is_finite() && scale > 0.0) {
        return Err(Error::invalid(format!("The scale must be a positive, finite number, not {scale:?}")));
    }
    Ok(scale)
}

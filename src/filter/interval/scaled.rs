//! A kernel at a scale, and the kernel that takes over where it would cross a wall.

use std::borrow::Cow;

use num_rational::BigRational;

use super::footprint::Footprint;
use super::options::Boundary;
use crate::error::{Error, Result};
use crate::kernel::{End, Family, Kernel, Spec};
use crate::running::check_interrupt;

/// A kernel that just reaches a wall still fits. So that rounding does not decide, it may overhang by this share
/// of its width,
const OVERHANG: f64 = 1e-14;
/// and by this many roundings of the largest coordinate for each knot unit, since the scale is rounded too.
const POSITION_ROUNDINGS: f64 = 4.0;
/// However coarsely positions are rounded, it overhangs by no more knot units than this.
const MAX_SLACK: f64 = 1e-6;
/// A wall nearer than this share of the kernel's width counts as touching, which keeps the knots' fractions short.
const NEGLIGIBLE_DISTANCE: f64 = 1e-20;

/// The distances from a point to the left and the right wall.
pub type WallDistances = (f64, f64);

#[derive(Clone, Debug)]
pub struct ScaledKernel {
    pub kernel: Kernel,
    pub boundary: Boundary,
    pub scale: f64,
    /// `1 / H^m`, which turns a derivative in the kernel's units into one in the data's.
    pub gain: f64,
    pub data_degree: usize,
    /// How far the kernel may overhang a wall, in its own units.
    slack: f64,
}

impl ScaledKernel {
    /// `magnitude` is the domain's largest coordinate.
    pub fn new(
        kernel: Kernel,
        boundary: Boundary,
        scale: f64,
        data_degree: usize,
        magnitude: f64,
    ) -> Result<Self> {
        if !(scale.is_finite() && scale > 0.0) {
            let cause = format!("The scale must be a positive, finite number, not {scale:?}");
            return Err(Error::invalid(cause));
        }
        let (low, high) = kernel.support();
        let gain = scale.powi(-(kernel.spec.derivative() as i32));
        let widths = kernel.curve.pieces.iter().map(|piece| piece.width);
        let mut lengths = widths.chain([high.abs().max(low.abs()), kernel.curve.width()]);
        if !lengths.all(|length| (scale * length).is_normal()) || !gain.is_normal() {
            return Err(Error::out_of_range(&format!("At scale {scale:?}, the size of the kernel")));
        }
        let mut slack = OVERHANG * (high - low);
        // A kernel that slides has no jump to place.
        if matches!(boundary, Boundary::Walls(_)) {
            let rounding = POSITION_ROUNDINGS * f64::EPSILON * magnitude / scale;
            slack += (rounding * (1.0 + high.abs().max(low.abs()))).min(MAX_SLACK);
        }
        Ok(Self { kernel, boundary, scale, gain, data_degree, slack })
    }

    pub fn is_periodic(&self) -> bool {
        self.boundary == Boundary::Periodic
    }

    /// How far from a point the kernel reads the data, away from any wall.
    pub fn reach(&self) -> f64 {
        let (low, high) = self.kernel.support();
        self.scale * high.max(-low)
    }

    /// The highest degree among the kernels that may apply.
    pub fn highest_degree(&self) -> usize {
        let at_walls = if matches!(self.boundary, Boundary::Walls(_)) { self.data_degree } else { 0 };
        self.kernel.spec.curve_degree().max(at_walls)
    }

    /// The footprint of this kernel or of a wall kernel. `rule` is on `[0, 1]`.
    pub fn footprint(&self, kernel: &Kernel, rule: &[(f64, f64)]) -> Footprint {
        let pieces = kernel.curve.pieces.iter().rev().map(|piece| (piece.width, piece.terms()));
        Footprint::new(pieces, self.scale, rule)
    }

    fn fits(&self, width: f64, length: f64) -> bool {
        width * self.scale <= length * (1.0 + OVERHANG)
    }

    /// Whether the kernel that takes over fits between walls this far apart.
    pub fn fits_at_wall(&self, length: f64) -> bool {
        match self.boundary {
            Boundary::Walls(family) => self.fits(family.width(self.data_degree) as f64, length),
            _ => self.fits(self.kernel.curve.width(), length),
        }
    }

    /// Refuses walls this far apart if a kernel does not fit between them.
    pub fn check_length(&self, length: f64) -> Result<()> {
        let check = |name: &str, width: f64| match self.fits(width, length) {
            true => Ok(()),
            false => Err(Error::invalid(format!(
                "The domain is too short for {name}: it is {:.4} times the scale, and the kernel needs {width}. Use more cells, a smaller scale or a narrower kernel",
                length / self.scale
            ))),
        };
        if !self.is_periodic() {
            check("the kernel", self.kernel.curve.width())?;
        }
        if let Boundary::Walls(family) = self.boundary {
            check(&format!("the {} kernel", family.name()), family.width(self.data_degree) as f64)?;
            self.family_spec(family, &BigRational::default(), End::Low)?;
        }
        Ok(())
    }

    fn family_spec(&self, family: Family, shift: &BigRational, wall: End) -> Result<Spec> {
        let spec = family.spec(self.data_degree, shift, wall)?.with_derivative(self.kernel.spec.derivative());
        spec.map_err(|error| error.within(&format!("The {} kernel at the walls", family.name())))
    }

    /// The end of the kernel that would cross a wall, if either.
    pub fn crossing(&self, (to_left, to_right): WallDistances) -> Option<End> {
        if self.is_periodic() {
            return None;
        }
        // The data at x - H t lies left of x for t > 0, so the left wall bounds the high end.
        let (low, high) = self.kernel.support();
        let high_end = (high - self.slack > to_left / self.scale).then_some(End::High);
        high_end.or((-low - self.slack > to_right / self.scale).then_some(End::Low))
    }

    /// The kernel that applies. It is borrowed unless a wall has changed it.
    pub fn kernel_at(&self, (to_left, to_right): WallDistances) -> Result<Cow<'_, Kernel>> {
        let Some(crossing) = self.crossing((to_left, to_right)) else {
            return Ok(Cow::Borrowed(&self.kernel));
        };
        check_interrupt()?;
        // Where in the kernel's units a wall lies, counted no further away than `cap`.
        let wall_at = |end: End, cap: f64| {
            let (distance, sign) = if end == End::High { (to_left, 1.0) } else { (to_right, -1.0) };
            let distance = (distance / self.scale).min(cap);
            let is_negligible = distance < NEGLIGIBLE_DISTANCE * self.kernel.curve.width().min(cap);
            BigRational::from_float(if is_negligible { 0.0 } else { sign * distance }).unwrap_or_default()
        };
        let spec = match self.boundary {
            Boundary::Walls(family) => {
                let half = 0.5 * family.width(self.data_degree) as f64;
                let is_left_nearer = to_left <= to_right + self.slack * self.scale;
                let (end, centred) = if is_left_nearer { (End::High, half) } else { (End::Low, -half) };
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
}

//! A kernel with what the views ask of it. Each answer is worked out when first asked for.

use std::cell::OnceCell;
use std::f64::consts::PI;

use crate::error::Result;
use crate::io::document::Design;
use crate::kernel::function::Kernel;
use crate::kernel::moments::Defects;
use crate::kernel::residual::{Residual, residuals};
use crate::kernel::spec::Spec;
use crate::kernel::spectrum::{Response, Spectrum};
use crate::spline::piecewise::Piecewise;

/// The highest frequency shown, in the kernel's unit.
pub const TOP_FREQUENCY: f64 = 4.5 * PI;
pub const LOWEST_FREQUENCY: f64 = 0.01;

pub struct Solved {
    pub kernel: Kernel,
    source: Spec,
    terms: OnceCell<Vec<(usize, Piecewise)>>,
    residuals: OnceCell<Vec<Residual>>,
    defects: OnceCell<Option<Defects>>,
    responses: OnceCell<(i32, Vec<(f64, Response)>)>,
}

impl Solved {
    pub fn new(design: &Design) -> Result<Self> {
        Ok(Self {
            kernel: design.kernel()?,
            source: design.source().clone(),
            terms: OnceCell::new(),
            residuals: OnceCell::new(),
            defects: OnceCell::new(),
            responses: OnceCell::new(),
        })
    }

    /// Each `c_j B_j`, with its `j`.
    pub fn terms(&self) -> &[(usize, Piecewise)] {
        self.terms.get_or_init(|| self.kernel.terms())
    }

    pub fn residuals(&self) -> &[Residual] {
        self.residuals.get_or_init(|| residuals(&self.kernel))
    }

    pub fn defects(&self) -> Option<&Defects> {
        self.defects.get_or_init(|| Defects::new(&self.kernel, &self.source)).as_ref()
    }

    /// The response at frequencies measured against a unit length of `10^unit_exponent`.
    pub fn responses(&self, unit_exponent: i32) -> Vec<(f64, Response)> {
        let sample = || {
            let spectrum = Spectrum::new(&self.kernel, self.defects());
            // Evenly on a log scale up to 1, then evenly with a sample on each multiple of 2 pi.
            let low = (0..40).map(|i| LOWEST_FREQUENCY.powf(1.0 - f64::from(i) / 40.0));
            let high = (21..=288).map(|i| f64::from(i) * TOP_FREQUENCY / 288.0);
            low.chain(high)
                .map(|frequency| (frequency, spectrum.at(frequency * 10f64.powi(-unit_exponent))))
                .collect()
        };
        match self.responses.get_or_init(|| (unit_exponent, sample())) {
            (unit, responses) if *unit == unit_exponent => responses.clone(),
            _ => sample(),
        }
    }
}

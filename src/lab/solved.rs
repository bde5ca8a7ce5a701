//! A kernel with what the views ask of it. Each answer is worked out when first asked for.

use std::cell::OnceCell;
use std::f64::consts::PI;

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::analysis::moments::Moments;
use crate::analysis::residual::{Residual, residuals};
use crate::analysis::spectrum::{Response, Spectrum};
use crate::document::Design;
use crate::error::Result;
use crate::kernel::accurate::Allowance;
use crate::kernel::function::Kernel;
use crate::number::doubles::spaced;
use crate::number::twofold::Twofold;
use crate::spline::piecewise::Piecewise;

/// The highest frequency shown, in the kernel's unit.
pub const TOP_FREQUENCY: f64 = 4.5 * PI;
pub const LOWEST_FREQUENCY: f64 = 0.01;
/// Frequencies are sampled evenly on a log scale up to 1, then evenly with one on each multiple of 2 pi.
const LOW_STEPS: usize = 40;
const HIGH_STEPS: usize = 288;

/// The long floats' share of one edit on the page. Longer work is left to a worker.
pub const PATIENCE: Allowance = Allowance(30.0);

/// What a worker found for one design.
#[derive(Clone, Serialize, Deserialize, Tsify)]
pub struct Answer {
    coefficients: Vec<Twofold>,
    moments: Moments,
}

impl Answer {
    pub fn new(design: &Design) -> Result<Self> {
        let coefficients = design.source().solve()?;
        let moments = Moments::new(&design.spec, &coefficients, design.source(), Allowance::UNLIMITED);
        Ok(Self { coefficients, moments })
    }
}

pub struct Solved {
    pub design: Design,
    pub coefficients: Vec<Twofold>,
    pub kernel: Kernel,
    terms: OnceCell<Vec<(usize, Piecewise)>>,
    residuals: OnceCell<Vec<Residual>>,
    moments: OnceCell<Moments>,
    responses: OnceCell<(i32, Vec<(f64, Response)>)>,
}

impl Solved {
    pub fn new(design: &Design, coefficients: Vec<Twofold>) -> Result<Self> {
        Ok(Self {
            kernel: Kernel::with_coefficients(&design.spec, &coefficients)?,
            design: design.clone(),
            coefficients,
            terms: OnceCell::new(),
            residuals: OnceCell::new(),
            moments: OnceCell::new(),
            responses: OnceCell::new(),
        })
    }

    pub fn from_answer(design: &Design, answer: Answer) -> Result<Self> {
        Ok(Self { moments: answer.moments.into(), ..Self::new(design, answer.coefficients)? })
    }

    /// Whether a view asked for the moments and they would have taken too long.
    pub fn lacks_moments(&self) -> bool {
        matches!(self.moments.get(), Some(Moments::Deferred))
    }

    /// Each `c_j B_j`, with its `j`.
    pub fn terms(&self) -> &[(usize, Piecewise)] {
        self.terms.get_or_init(|| self.kernel.terms(&self.coefficients))
    }

    pub fn residuals(&self) -> &[Residual] {
        self.residuals.get_or_init(|| residuals(&self.kernel))
    }

    pub fn moments(&self) -> &Moments {
        let Design { spec, .. } = &self.design;
        self.moments.get_or_init(|| Moments::new(spec, &self.coefficients, self.design.source(), PATIENCE))
    }

    /// The response at frequencies measured against a unit length of `10^unit_exponent`.
    pub fn responses(&self, unit_exponent: i32) -> Vec<(f64, Response)> {
        let sample = || {
            let spectrum = Spectrum::new(&self.kernel, self.moments().known());
            let low = spaced(1.0, 0.0, LOW_STEPS).map(|power| LOWEST_FREQUENCY.powf(power));
            low.chain(spaced(0.0, TOP_FREQUENCY, HIGH_STEPS).filter(|&frequency| frequency > 1.0))
                .map(|frequency| (frequency, spectrum.at(frequency * 10f64.powi(-unit_exponent))))
                .collect()
        };
        match self.responses.get_or_init(|| (unit_exponent, sample())) {
            (unit, responses) if *unit == unit_exponent => responses.clone(),
            _ => sample(),
        }
    }
}

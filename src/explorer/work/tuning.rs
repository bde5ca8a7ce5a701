//! The search for good knots, as a worker runs it.

use serde::Serialize;
use tsify::Tsify;

use crate::explorer::document::{Design, link};
use crate::kernel::Spec;
use crate::kernel::tune::{Merit, TuneOptions};
use crate::number::significant;

/// A kernel that the search has reached.
#[derive(Serialize, Tsify)]
pub struct TunedKernel {
    pub link: String,
    pub error: String,
    pub width: String,
    pub gain: String,
}

impl TunedKernel {
    pub fn new(spec: &Spec, options: &TuneOptions) -> Self {
        let merit = Merit::of(spec, options);
        let shown = |part: fn(Merit) -> f64, digits| {
            merit.map_or("?".into(), |merit| significant(part(merit), digits))
        };
        Self {
            link: link::write(&Design::from(spec.clone()).into()),
            error: shown(|merit| merit.error, 3),
            width: shown(|merit| merit.width, 4),
            gain: shown(|merit| merit.gain, 4),
        }
    }
}

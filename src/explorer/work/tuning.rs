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
        let link = link::write(&Design::from(spec.clone()).into());
        let [error, width, gain] = match Merit::of(spec, options) {
            Some(merit) => {
                [significant(merit.error, 3), significant(merit.width, 4), significant(merit.gain, 4)]
            }
            None => ["?"; 3].map(String::from),
        };
        Self { link, error, width, gain }
    }
}

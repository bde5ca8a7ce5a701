//! Charts. Each is built as plain data, then painted on any plotters backend.

pub mod chart;
mod filtering;
mod frequency;
mod geometry;
mod kernel;
pub mod paint;
pub mod palette;
mod residuals;
#[cfg(test)]
mod tests;
mod ticks;

use chart::Chart;

use crate::error::{Error, Result, quoted};
use crate::lab::Lab;
use crate::lab::study::Level;
use crate::lab::viewport::Range;

/// What charts show besides the lab's own state.
#[derive(Default)]
pub struct Extras {
    /// The B-splines to light up.
    pub lit: Vec<usize>,
    /// How many residuals are exactly zero, once exact arithmetic has said.
    pub reproduced: Option<usize>,
    pub study: Vec<Level>,
    /// A figure has no rail and no pointer, so it marks the knots and lights nothing up.
    pub is_figure: bool,
}

/// The chart with this name. `window` is the interval that the kernel chart shows just now.
pub fn build(name: &str, lab: &Lab, extras: &Extras, window: Range) -> Result<Chart> {
    Ok(match name {
        "kernel" => kernel::chart(lab, extras, window),
        "residuals" => residuals::curves(lab),
        "summary" => residuals::summary(lab, extras.reproduced),
        "response" => frequency::size(lab),
        "damping" => frequency::log_size(lab),
        "distance" => frequency::distance(lab),
        "solution" => filtering::solution(lab)?,
        "error" => filtering::error(lab, extras.is_figure)?,
        "convergence" => filtering::convergence(&extras.study),
        _ => return Err(Error::invalid(format!("There is no plot called {}", quoted(name)))),
    })
}

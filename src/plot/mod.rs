//! Charts. Each is built as plain data, then painted on any plotters backend.

pub mod chart;
mod filtering;
mod frequency;
mod geometry;
mod kernel;
pub mod paint;
pub mod palette;
mod residuals;
mod ripple;
#[cfg(test)]
mod tests;
mod ticks;

use chart::Chart;
use serde::Deserialize;
use strum::VariantArray;
use tsify::Tsify;

use crate::error::Result;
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Tsify, VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum PlotName {
    Kernel,
    Residuals,
    Summary,
    Response,
    Damping,
    Distance,
    Solution,
    Error,
    Convergence,
    Copies,
    Ripple,
}

/// `window` is the interval that the kernel chart shows just now. Long work stops once `has_time`
/// says no, and goes on when the chart is next built.
pub fn build(
    name: PlotName,
    lab: &Lab,
    extras: &Extras,
    window: Range,
    has_time: &dyn Fn() -> bool,
) -> Result<Chart> {
    Ok(match name {
        PlotName::Kernel => kernel::chart(lab, extras, window),
        PlotName::Residuals => residuals::curves(lab),
        PlotName::Summary => residuals::summary(lab, extras.reproduced),
        PlotName::Response => frequency::size(lab),
        PlotName::Damping => frequency::log_size(lab),
        PlotName::Distance => frequency::distance(lab),
        PlotName::Solution => filtering::solution(lab, has_time)?,
        PlotName::Error => filtering::error(lab, extras.is_figure, has_time)?,
        PlotName::Convergence => filtering::convergence(lab, &extras.study),
        PlotName::Copies => ripple::copies(lab)?,
        PlotName::Ripple => ripple::magnified(lab)?,
    })
}

//! Charts. Each is built as plain data, then painted on any plotters backend.

pub mod chart;
pub mod convergence;
pub mod convolution;
pub mod cut;
pub mod filtering;
pub mod frequency;
pub mod geometry;
pub mod kernel;
pub mod paint;
pub mod palette;
pub mod read_out;
pub mod residuals;
pub mod ripple;
pub mod scene;
#[cfg(test)]
mod tests;
pub mod ticks;

use serde::Deserialize;
use strum::{IntoStaticStr, VariantArray};
use tsify::Tsify;

use crate::error::Result;
use crate::explorer::range::Range;
use crate::explorer::state::Lab;
use crate::explorer::work::cut::Cut;
use crate::explorer::work::study::Level;
use chart::{Chart, Toggles};

/// What charts show besides the lab's own state.
#[derive(Default)]
pub struct Extras {
    /// The B-splines to light up.
    pub lit: Vec<usize>,
    /// How many residuals are exactly zero, once exact arithmetic has said.
    pub reproduced: Option<usize>,
    pub study: Vec<Level>,
    pub cut: Cut,
    /// A figure has no rail and no pointer, so it marks the knots and lights nothing up.
    pub is_figure: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Tsify, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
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
    Convolution,
    Cut,
}

impl PlotName {
    pub fn toggles(self, lab: &Lab) -> Toggles<'_> {
        Toggles { plot: self.into(), list: &lab.document().settings.toggled }
    }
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
    let mut chart = match name {
        PlotName::Kernel => kernel::chart(lab, extras, window),
        PlotName::Residuals => residuals::curves(lab),
        PlotName::Summary => residuals::summary(lab, extras.reproduced),
        PlotName::Response => frequency::size(lab),
        PlotName::Damping => frequency::log_size(lab),
        PlotName::Distance => frequency::distance(lab),
        PlotName::Solution => filtering::solution(lab, extras.is_figure, has_time)?,
        PlotName::Error => filtering::error(lab, extras.is_figure, has_time)?,
        PlotName::Convergence => convergence::chart(lab, &extras.study),
        PlotName::Copies => ripple::copies(lab)?,
        PlotName::Ripple => ripple::magnified(lab)?,
        PlotName::Convolution => convolution::chart(lab, extras.is_figure)?,
        PlotName::Cut => cut::chart(lab, &extras.cut),
    };
    chart.apply(name.toggles(lab));
    Ok(chart)
}

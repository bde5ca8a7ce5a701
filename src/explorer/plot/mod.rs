//! Charts. Each is built as plain data, then painted on any plotters backend.

mod chart;
mod convergence;
mod convolution;
mod cut;
mod filtering;
mod frequency;
mod geometry;
mod kernel;
mod paint;
mod palette;
mod read_out;
mod residuals;
mod ripple;
mod scene;
#[cfg(test)]
mod tests;
mod ticks;

use serde::Deserialize;
use strum::{IntoStaticStr, VariantArray};
use tsify::Tsify;

pub use chart::{Chart, Key, Style};
pub use kernel::TERMS;
pub use paint::{Canvas, FigureSize, SUBPIXELS, paint, svg};
pub use palette::{Ink, SPLINE_COLOURS};
pub use read_out::{ReadOut, nearest, on_kernel};

use crate::error::Result;
use crate::explorer::Range;
use crate::explorer::state::State;
use crate::explorer::work::{Cut, Level};
use chart::Toggles;

/// What charts show besides the lab's own state.
#[derive(Clone, Default)]
pub struct Overlays {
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
    pub fn toggles(self, state: &State) -> Toggles<'_> {
        Toggles { plot: self.into(), list: &state.document().settings.toggled }
    }
}

/// `window` is the interval that the kernel chart shows just now. Long work stops once `has_time`
/// says no, and goes on when the chart is next built.
pub fn build(
    name: PlotName,
    state: &State,
    overlays: &Overlays,
    window: Range,
    has_time: &dyn Fn() -> bool,
) -> Result<Chart> {
    let mut chart = match name {
        PlotName::Kernel => kernel::chart(state, overlays, window),
        PlotName::Residuals => residuals::curves(state),
        PlotName::Summary => residuals::summary(state, overlays.reproduced),
        PlotName::Response => frequency::size(state),
        PlotName::Damping => frequency::log_size(state),
        PlotName::Distance => frequency::distance(state),
        PlotName::Solution => filtering::solution(state, overlays.is_figure, has_time)?,
        PlotName::Error => filtering::error(state, overlays.is_figure, has_time)?,
        PlotName::Convergence => convergence::chart(state, &overlays.study),
        PlotName::Copies => ripple::copies(state)?,
        PlotName::Ripple => ripple::magnified(state)?,
        PlotName::Convolution => convolution::chart(state, overlays.is_figure)?,
        PlotName::Cut => cut::chart(state, &overlays.cut),
    };
    chart.apply(name.toggles(state));
    Ok(chart)
}

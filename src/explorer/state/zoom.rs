//! The intervals that the kernel plot and the data plots show.

use super::current::State;
use super::preset;
use super::range::Range;
use crate::explorer::document::{Design, Settings};

/// The room either side of the knots in their plot, as a share of their span.
const MARGIN: f64 = 0.06;
const WALL_MARGIN: f64 = 0.04;
/// The least share of the data to show: a tenth of a cell on the finest mesh.
const MIN_SHOWN_SHARE: f64 = 1e-7;

impl State {
    /// The interval that the kernel plot should show.
    pub fn window(&self) -> Range {
        let document = &self.document;
        if let Some([low, high]) = document.settings.zoom {
            return Range::new(low, high);
        }
        let ends = |design: &Design| {
            let knots = design.spec.knots();
            let (first, last) = (knots[0].to_f64(), knots[knots.len() - 1].to_f64());
            let spread = 0.5 * design.spec.averages() as f64;
            match document.is_on_edges() && *design == document.design {
                // All that sliding through a cell can bring into view, so that the axis holds still.
                true => [first.floor(), last.floor() + 1.0],
                false => [first - spread, last + spread],
            }
        };
        let knots = document.designs().flat_map(ends);
        match preset::wall(document) {
            // All that the slider can bring into view, so that the axis holds still under it.
            Some(preset::Wall { most: reach, .. }) => {
                Range::around(knots.chain([-reach, 2.0 * reach])).padded(WALL_MARGIN)
            }
            None => Range::around(knots).padded(MARGIN),
        }
    }

    /// Shows this interval of the kernel, or with `None` fits the knots.
    pub fn zoom_to(&mut self, window: Option<Range>) {
        let zoom = window.map(|window| [window.low(), window.high()]);
        if let Ok(settings) = self.document.settings.with("zoom", zoom.map(Vec::from).into()) {
            self.document.settings = settings;
        }
    }

    /// Shows the part of the data between these shares of what is shown now.
    pub fn zoom_data_to(&mut self, from: f64, to: f64) {
        let [low, high] = self.document.settings.part;
        let length = ((high - low) * (to - from)).clamp(MIN_SHOWN_SHARE, 1.0);
        let low = (low + (high - low) * from).clamp(0.0, 1.0 - length);
        if low.is_finite() && length.is_finite() {
            self.document.settings.part = [low, (low + length).min(1.0)];
        }
    }

    /// Magnifies the data around the probe. A factor of zero shows all of it.
    pub fn magnify_data(&mut self, factor: f64) {
        let Settings { part: [low, high], probe, .. } = self.document.settings;
        let length = ((high - low) / factor).clamp(MIN_SHOWN_SHARE, 1.0);
        let low = (probe - 0.5 * length).clamp(0.0, 1.0 - length);
        self.document.settings.part = [low, (low + length).min(1.0)];
    }
}

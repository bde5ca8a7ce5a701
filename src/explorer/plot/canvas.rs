//! The surface that a chart goes on, and where its plotting area, its legend and its words lie.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::chart::{Chart, Key, Point};
use super::geometry::{Area, placement};

pub const FONT_SIZE: f64 = 13.5;
/// The height of the strip below a logarithmic axis that stands for zero.
pub const ZERO_STRIP: f64 = 18.0;
/// Left of a figure's axes, and from one line of its legend to the next.
const FIGURE_MARGIN: f64 = 70.0;
const LEGEND_LINE: f64 = 16.0;

#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum FigureSize {
    Column,
    Page,
    Slide,
}

/// An SVG cannot measure text, so this allows for a wide face.
pub fn text_width(text: &str, emphasis: f64) -> f64 {
    0.44 * FONT_SIZE * emphasis * text.chars().count() as f64
}

/// Words on a chart. A note ends at its pixel, and a tag starts there.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Annotation {
    pub text: String,
    pub at: (f64, f64),
    pub is_note: bool,
}

/// The surface, in CSS pixels.
#[derive(Clone, Copy, Debug)]
pub struct Canvas {
    pub width: f64,
    pub height: f64,
    /// Enlarges type and lines, for a projector.
    pub emphasis: f64,
    pub dark: bool,
    /// A figure for a paper has its own background, titles and legend. On screen those are HTML.
    pub standalone: bool,
}

impl Canvas {
    pub fn figure(size: FigureSize) -> Self {
        // At 96 pixels an inch, with type of about 9 points in print and twice that on a slide.
        let (width, height, emphasis) = match size {
            FigureSize::Column => (324.0, 250.0, 0.85),
            FigureSize::Page => (720.0, 420.0, 1.15),
            FigureSize::Slide => (1152.0, 648.0, 1.9),
        };
        Self { width, height, emphasis, dark: false, standalone: true }
    }

    /// Where each entry of a figure's legend starts. It wraps where the width runs out.
    pub fn legend<'a>(&self, chart: &'a Chart) -> Vec<(Point, &'a Key)> {
        let start = FIGURE_MARGIN * self.emphasis;
        let (mut x, mut y) = (start, 15.0 * self.emphasis);
        let place = |key: &'a Key| {
            let width = 32.0 * self.emphasis + text_width(&key.text, self.emphasis);
            if x > start && x + width > self.width {
                (x, y) = (start, y + LEGEND_LINE * self.emphasis);
            }
            x += width;
            ((x - width, y), key)
        };
        chart.legend.iter().filter(|key| key.is_shown).map(place).collect()
    }

    /// The chart's notes and tags that are in view.
    pub fn annotations(&self, chart: &Chart) -> Vec<Annotation> {
        let area = self.area(chart);
        let place = placement(chart, area);
        let note = |(x, text): &(f64, String)| {
            let x = Some(place((*x, 0.0)).0).filter(|x| (area.left..=area.right).contains(x))?;
            // A note with no room on its left goes on its right, clear of the axis's numbers.
            let is_note =
                x - text_width(text, self.emphasis) > area.left || x > 0.5 * (area.left + area.right);
            let x = if is_note { x - 5.0 } else { x + 5.0 };
            Some(Annotation { text: text.clone(), at: (x, area.top + 10.0 * self.emphasis), is_note })
        };
        let tag = |(at, text): &(Point, String)| {
            let (x, y) = Some(place(*at)).filter(|&at| area.nearest(at) == at)?;
            Some(Annotation { text: text.clone(), at: (x + 3.0 * self.emphasis, y), is_note: false })
        };
        chart.notes.iter().filter_map(note).chain(chart.tags.iter().filter_map(tag)).collect()
    }

    pub fn area(&self, chart: &Chart) -> Area {
        let legend_height = || self.legend(chart).last().map_or(0.0, |(at, _)| at.1 / self.emphasis);
        let beside = if self.standalone { FIGURE_MARGIN } else { 50.0 };
        let above = if self.standalone { 20.0 + legend_height() } else { 12.0 };
        let below = if self.standalone { 42.0 } else { 22.0 };
        let strip = if chart.zeros.is_some() { ZERO_STRIP } else { 0.0 };
        let (left, top) = (beside * self.emphasis, above * self.emphasis);
        let right = (self.width - 18.0 * self.emphasis).max(left + 1.0);
        Area { left, right, top, bottom: (self.height - (below + strip) * self.emphasis).max(top + 1.0) }
    }
}

//! A chart as data: axes, and marks in the axes' own coordinates.

use serde::Serialize;
use strum::EnumDiscriminants;
use tsify::Tsify;

use super::palette::Ink;
use crate::explorer::state::Range;
use crate::number::significant;

pub type Point = (f64, f64);

pub fn heights(points: &[Point]) -> impl Iterator<Item = f64> + Clone {
    points.iter().map(|point| point.1)
}

#[derive(Clone, Debug)]
pub enum Ticks {
    Numbers,
    Integers,
    /// The axis holds base-10 logarithms.
    Powers,
    Given(Vec<(f64, String)>),
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub range: Range,
    pub ticks: Ticks,
    pub title: String,
    /// If the axis holds logarithms, their base.
    pub base: Option<f64>,
}

impl Axis {
    pub fn new(range: Range, ticks: Ticks, title: &str) -> Self {
        let base = matches!(ticks, Ticks::Powers).then_some(10.0);
        Self { range, ticks, title: title.into(), base }
    }

    /// The value that a place on the axis stands for.
    pub fn text(&self, place: f64) -> String {
        let value = self.base.map_or(place, |base| base.powf(place));
        // Rounded first, so that a whole number does not show the digits that a logarithm added.
        significant(format!("{value:.9e}").parse().unwrap_or(value), 4)
    }

    /// A linear axis with a little room around the values.
    pub fn around(values: impl IntoIterator<Item = f64>, title: &str) -> Self {
        let range = Range::around(values).padded(0.05);
        Self::new(range.rounded_to(range.step(16.0)), Ticks::Numbers, title)
    }

    /// A logarithmic axis that holds these logarithms, in whole steps of `decades`.
    pub fn powers(logarithms: impl IntoIterator<Item = f64>, decades: f64, title: &str) -> Self {
        let range = Range::around(logarithms);
        Self::new(Range::new(range.low() - 0.3, range.high() + 0.3).rounded_to(decades), Ticks::Powers, title)
    }
}

/// The legend shows a style as the `KeyShape` of the same name.
#[derive(Clone, Copy, Debug, PartialEq, EnumDiscriminants)]
#[strum_discriminants(name(KeyShape), derive(Serialize, Tsify), serde(rename_all = "lowercase"))]
pub enum Style {
    /// A line of this width in pixels.
    Line(f64),
    Dashed,
    /// The region between the points and this height.
    Fill(f64),
    Dot,
    Ring,
    Diamond,
}

/// Points that are not finite break a line.
#[derive(Clone, Debug)]
pub struct Mark {
    pub style: Style,
    pub ink: Ink,
    pub opacity: f64,
    pub points: Vec<Point>,
    /// Its entry in the legend.
    pub label: Option<String>,
}

impl Mark {
    pub fn new(style: Style, ink: Ink, points: impl IntoIterator<Item = Point>) -> Self {
        let opacity = if matches!(style, Style::Fill(_)) { 0.14 } else { 1.0 };
        Self { style, ink, opacity, points: points.into_iter().collect(), label: None }
    }

    pub fn line(width: f64, ink: Ink, points: impl IntoIterator<Item = Point>) -> Self {
        Self::new(Style::Line(width), ink, points)
    }

    /// A line from the bottom of the chart to the top.
    pub fn vertical(width: f64, ink: Ink, x: f64) -> Self {
        Self::line(width, ink, [(x, -f64::MAX), (x, f64::MAX)])
    }

    /// Shades everything below the points, where rounding hides what is true.
    pub fn floor(points: impl IntoIterator<Item = Point>) -> Self {
        Self::new(Style::Fill(-f64::MAX), Ink::Muted, points)
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }
}

/// A point that interrupts a line.
pub const BREAK: Point = (f64::NAN, f64::NAN);

/// The label of the pinned kernel's marks.
pub const PINNED: &str = "pinned";

#[derive(Clone, Debug)]
pub struct Key {
    /// The name of the entry, which its toggle is made from.
    pub label: String,
    /// What the legend says. Only a name that the reader gave differs from the label.
    pub text: String,
    pub style: Style,
    pub ink: Ink,
    pub is_shown: bool,
}

/// Which legend entries of one plot have been switched from how they start.
#[derive(Clone, Copy)]
pub struct Toggles<'a> {
    pub plot: &'a str,
    pub list: &'a str,
}

impl Toggles<'_> {
    /// An entry's name in a link. Numbers in the label may change, so they are left out.
    pub fn name(self, label: &str) -> String {
        let letters =
            label.chars().filter(char::is_ascii_alphabetic).map(|letter| letter.to_ascii_lowercase());
        self.plot.chars().chain(['-']).chain(letters).collect()
    }

    pub fn has(self, label: &str) -> bool {
        let name = self.name(label);
        self.list.split('.').any(|toggled| toggled == name)
    }
}

#[derive(Clone, Debug)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    /// Words near the top, each just left of an `x`.
    pub notes: Vec<(f64, String)>,
    /// Words just right of a point.
    pub tags: Vec<(Point, String)>,
    /// Diamonds at these `x` in a strip below the axis, which stands for exactly zero.
    pub zeros: Option<Vec<f64>>,
    pub legend: Vec<Key>,
    /// What the chart shows, for someone who cannot see it.
    pub description: String,
    /// Whether some points are still to come.
    pub is_unfinished: bool,
}

impl Chart {
    pub fn new(x: Axis, y: Axis, description: String) -> Self {
        Self {
            x,
            y,
            marks: Vec::new(),
            notes: Vec::new(),
            tags: Vec::new(),
            zeros: None,
            legend: Vec::new(),
            description,
            is_unfinished: false,
        }
    }

    /// Adds a mark, and its label to the legend if it has points and the label is new.
    pub fn add(&mut self, label: &str, mark: Mark) {
        if !mark.points.is_empty() {
            self.add_key(label, mark.style, mark.ink, true);
        }
        self.marks.push(Mark { label: Some(label.into()), ..mark });
    }

    /// Gives the legend an entry, unless the label is there already. `is_shown` is its state before any toggle.
    pub fn add_key(&mut self, label: &str, style: Style, ink: Ink, is_shown: bool) {
        if self.legend.iter().all(|key| key.label != label) {
            self.legend.push(Key { label: label.into(), text: label.into(), style, ink, is_shown });
        }
    }

    /// Shades every other cell between these edges, so that the cells can be seen.
    pub fn shade_cells(&mut self, edges: &[f64]) {
        let band = |cell: &[f64]| [(cell[0], f64::MAX), (cell[1], f64::MAX), BREAK];
        self.marks.push(Mark::floor(edges.chunks_exact(2).flat_map(band)).faded(0.07));
    }

    /// What the legend calls the marks with this label.
    pub fn text_of<'a>(&'a self, label: &'a str) -> &'a str {
        self.legend.iter().find(|key| key.label == label).map_or(label, |key| &key.text)
    }

    /// Drops the marks of the entries that are switched off.
    pub fn apply(&mut self, toggles: Toggles) {
        for key in &mut self.legend {
            key.is_shown ^= toggles.has(&key.label);
            if !key.is_shown {
                self.marks.retain(|mark| mark.label.as_ref() != Some(&key.label));
                // The strip of zeros is the one thing that is drawn as diamonds.
                self.zeros.iter_mut().filter(|_| key.style == Style::Diamond).for_each(Vec::clear);
            }
        }
    }
}

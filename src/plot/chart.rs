//! A chart as data: axes, and marks in the axes' own coordinates.

use super::palette::Ink;
use crate::lab::viewport::Range;

pub type Point = (f64, f64);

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
}

impl Axis {
    pub fn new(range: Range, ticks: Ticks, title: &str) -> Self {
        Self { range, ticks, title: title.into() }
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// A line of this width in pixels.
    Line(f64),
    Dashed,
    /// The region between the points and this height.
    Fill(f64),
    Dots,
    Rings,
    Diamonds,
}

/// Points that are not finite break a line.
#[derive(Clone, Debug)]
pub struct Mark {
    pub style: Style,
    pub ink: Ink,
    pub opacity: f64,
    pub points: Vec<Point>,
}

impl Mark {
    pub fn new(style: Style, ink: Ink, points: impl IntoIterator<Item = Point>) -> Self {
        let opacity = if matches!(style, Style::Fill(_)) { 0.14 } else { 1.0 };
        Self { style, ink, opacity, points: points.into_iter().collect() }
    }

    /// A line from the bottom of the chart to the top.
    pub fn upright(style: Style, ink: Ink, x: f64) -> Self {
        Self::new(style, ink, [(x, -f64::MAX), (x, f64::MAX)])
    }

    /// Shades everything below the points, where rounding hides what is true.
    pub fn floor(points: impl IntoIterator<Item = Point>) -> Self {
        Self::new(Style::Fill(-f64::MAX), Ink::Muted, points)
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }
}

pub const BREAK: Point = (f64::NAN, f64::NAN);

#[derive(Clone, Debug)]
pub struct Key {
    pub label: String,
    pub style: Style,
    pub ink: Ink,
}

#[derive(Clone, Debug)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
    /// Words near the top, each just left of an `x`.
    pub notes: Vec<(f64, String)>,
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
            zeros: None,
            legend: Vec::new(),
            description,
            is_unfinished: false,
        }
    }

    /// Adds a mark, and its label to the legend if it has points and the label is new.
    pub fn add(&mut self, label: &str, mark: Mark) {
        if !mark.points.is_empty() && self.legend.iter().all(|key| key.label != label) {
            self.legend.push(Key { label: label.into(), style: mark.style, ink: mark.ink });
        }
        self.marks.push(mark);
    }
}

//! What a chart says at the pointer: the nearest point that was computed, never one in between.

use serde::Serialize;
use tsify::Tsify;

use super::chart::{Chart, Mark, Point, Style};
use super::kernel::TERMS;
use super::names::PlotName;
use crate::explorer::state::State;
use crate::number::significant;

/// Horizontal distance counts this many times as much as vertical, so that the read-out keeps to the pointer's `x`.
const HORIZONTAL_WEIGHT: f64 = 4.0;

#[derive(Serialize, Tsify)]
pub struct ReadOut {
    /// Where to put the dot.
    pub at: (f64, f64),
    pub text: String,
    /// The B-spline that is being pointed at.
    pub spline: Option<usize>,
}

pub fn nearest(chart: &Chart, (x, y): Point) -> Option<ReadOut> {
    let is_data = |mark: &&Mark| match mark.style {
        Style::Line(_) | Style::Dashed => mark.points.len() > 2,
        style => !matches!(style, Style::Fill(_)),
    };
    let distance = |point: &Point| {
        HORIZONTAL_WEIGHT * ((point.0 - x) / chart.x.range.length()).abs()
            + ((point.1 - y) / chart.y.range.length()).abs()
    };
    let named = chart.marks.iter().filter(is_data).filter_map(|mark| Some((mark.label.as_ref()?, mark)));
    let points = named.flat_map(|(label, mark)| mark.points.iter().map(move |&point| (Some(label), point)));
    // Exact zeros have no place on a logarithmic axis, so they lie along its foot.
    let zeros = chart.zeros.iter().flatten().map(|&x| (None, (x, chart.y.range.low())));
    let (label, at) = points
        .chain(zeros)
        .filter(|(_, point)| distance(point).is_finite())
        .min_by(|a, b| distance(&a.1).total_cmp(&distance(&b.1)))?;
    let value =
        label.map_or("exactly 0".into(), |label| format!("{}: {}", chart.text_of(label), chart.y.text(at.1)));
    let text = format!("{value} at {} = {}", chart.x.title, chart.x.text(at.0));
    Some(ReadOut { at, text, spline: None })
}

/// `K(x)` itself, and the B-spline whose curve passes within `reach` of the pointer.
pub fn on_kernel(state: &State, (x, y): Point, reach: f64) -> ReadOut {
    let terms = if PlotName::Kernel.toggles(state).has(TERMS) { &[] } else { state.solved().terms() };
    let over_x = terms.iter().filter(|(_, term)| (term.support().0..term.support().1).contains(&x));
    let distances = over_x.map(|(j, term)| (*j, (term.at(x) - y).abs()));
    let nearest = distances.filter(|(_, distance)| *distance <= reach).min_by(|a, b| a.1.total_cmp(&b.1));
    let value = state.solved().kernel.evaluate(x);
    let name = state.document().pinned_label();
    let pinned =
        state.pinned().map(|pinned| format!(", {name} {}", significant(pinned.kernel.evaluate(x), 6)));
    let text = format!("K({}) = {}{}", significant(x, 12), significant(value, 6), pinned.unwrap_or_default());
    ReadOut { at: (x, value), text, spline: nearest.map(|(j, _)| j) }
}

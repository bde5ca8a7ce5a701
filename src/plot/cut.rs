//! The profile along a cut through the plane: the errors, or the values.

use super::chart::{Axis, Chart, Mark, Point, Style, Ticks};
use super::palette::Ink;
use crate::lab::plane::cut::Cut;
use crate::lab::viewport::Range;
use crate::number::doubles::largest;

/// The axis reaches this many decades below the smaller curve's peak. Dips to zero run off it.
const DEPTH: f64 = 2.0;

pub fn chart(cut: &Cut, wants_values: bool) -> Chart {
    let has_truth = cut.samples.iter().any(|sample| !sample[3].is_nan());
    let (shows_errors, name) = (has_truth && !wants_values, ["x", "y"][cut.axis]);
    let curve = |k: usize| -> Vec<Point> {
        let height = |sample: &[f64; 4]| match (sample[k] - sample[3]).abs() {
            error if shows_errors && error < f64::EPSILON => f64::EPSILON.log10(),
            error if shows_errors => error.log10(),
            _ => sample[k],
        };
        cut.samples.iter().map(|sample| (sample[0], height(sample))).collect()
    };
    let [raw, filtered] = [1, 2].map(curve);
    let y = if shows_errors {
        let peak = |k: usize| {
            let errors =
                cut.samples.iter().map(|sample| sample[k] - sample[3]).filter(|error| !error.is_nan());
            largest(errors.chain([f64::EPSILON])).log10()
        };
        let least =
            if filtered.iter().all(|point| point.1.is_nan()) { peak(1) } else { peak(1).min(peak(2)) };
        Axis::powers([peak(1), peak(2), least - DEPTH + 1.0], 1.0, "error")
    } else {
        Axis::around(raw.iter().chain(&filtered).map(|point| point.1), "u")
    };
    let x = Axis::new(Range::around(raw.iter().map(|point| point.0)).padded(0.005), Ticks::Numbers, name);
    let what = if shows_errors { "errors" } else { "values" };
    let description =
        format!("The {what} before and after filtering, along a cut through {name} = {}.", x.text(cut.at));
    let mut chart = Chart::new(x, y, description);
    chart.marks.push(Mark::upright(Style::Line(1.0), Ink::Spline(1), cut.at));
    if has_truth && !shows_errors {
        chart.add("true", Mark::new(Style::Line(5.0), Ink::Muted, curve(3)).faded(0.3));
    }
    chart.add("DG", Mark::new(Style::Line(1.1), Ink::Accent, raw));
    chart.add("filtered", Mark::new(Style::Line(1.6), Ink::Second, filtered));
    chart
}

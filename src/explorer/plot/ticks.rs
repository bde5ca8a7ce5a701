//! Where an axis has ticks, and what they say. The ticks of plotters give up on ranges below 2e-16.

use super::chart::{Axis, Ticks};
use crate::number::{significant, typeset};

pub struct Tick {
    pub value: f64,
    pub text: String,
    /// To be raised after the text.
    pub exponent: Option<String>,
}

/// The most characters that fit beside the vertical axis.
const MAX_LABEL: usize = 8;

/// At most about `max_ticks` ticks. Labels too long for a vertical axis are given as offsets from a
/// value, which is returned too.
pub fn ticks(axis: &Axis, max_ticks: f64, is_vertical: bool) -> (Vec<Tick>, Option<String>) {
    let range = axis.range;
    let multiples = |step: f64| {
        let first = (range.low() / step).ceil();
        let values = (0..100).map(move |i| (first + f64::from(i)) * step + 0.0);
        values.take_while(move |&value| value <= range.high())
    };
    let plain = |value: f64, text: String| Tick { value, text, exponent: None };
    // One label alone gives no scale, so they may come closer than usual.
    let steps = [max_ticks, 1.5 * max_ticks, 2.0 * max_ticks].map(|max_ticks| range.step(max_ticks));
    let step = steps.into_iter().find(|&step| multiples(step).nth(1).is_some()).unwrap_or(steps[0]);
    // A multiple of the step, without the digits that rounding adds to it.
    let label = |value: f64| {
        let digits = ((value.abs() / step + 0.5).log10().floor() + 2.0).clamp(1.0, 16.0) as usize;
        significant(format!("{value:.0$e}", digits - 1).parse().unwrap_or(value), digits)
    };
    match &axis.ticks {
        Ticks::Given(given) => {
            let inside = given.iter().filter(|(value, _)| (range.low()..=range.high()).contains(value));
            (inside.map(|(value, text)| plain(*value, text.clone())).collect(), None)
        }
        Ticks::Integers => (multiples(step.max(1.0)).map(|value| plain(value, label(value))).collect(), None),
        Ticks::Powers => {
            let exponent = |value: f64| Some(typeset(&format!("{value:.0}")));
            let power = |value: f64| Tick { value, text: "10".into(), exponent: exponent(value) };
            (multiples(step.max(1.0)).map(power).collect(), None)
        }
        Ticks::Numbers => {
            let values: Vec<f64> = multiples(step).collect();
            let longest = values.iter().map(|&value| label(value).chars().count()).max().unwrap_or(0);
            let is_far = range.low().abs() > 100.0 * range.length();
            let max_label = if is_vertical { MAX_LABEL } else { MAX_LABEL + 2 };
            let origin = values.first().copied().filter(|_| is_far && longest > max_label);
            let offset = |value: f64| origin.map_or(value, |origin| ((value - origin) / step).round() * step);
            (values.iter().map(|&value| plain(value, label(offset(value)))).collect(), origin.map(label))
        }
    }
}

#[test]
fn a_short_axis_has_two_labels() {
    let axis = Axis::new(crate::explorer::state::Range::new(-9.0, -1.0), Ticks::Powers, "error");
    let values: Vec<f64> = ticks(&axis, 3.0, true).0.iter().map(|tick| tick.value).collect();
    assert_eq!(values, [-8.0, -6.0, -4.0, -2.0]);
}

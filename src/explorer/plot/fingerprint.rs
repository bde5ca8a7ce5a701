//! Tells whether a chart would look as it did, so that a drag repaints only what has moved.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::canvas::Canvas;
use super::chart::{Axis, Chart, Point, Style, Ticks};
use super::geometry::placement;

/// Points count as the same if they are on the same point of a grid this fine, in a pixel.
const STEPS_IN_A_PIXEL: f64 = 2.0;

/// Hashes, short enough to be JavaScript's numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Fingerprint {
    pub background: u64,
    pub whole: u64,
}

fn hash_axis(axis: &Axis, hasher: &mut DefaultHasher) {
    (axis.range.low().to_bits(), axis.range.high().to_bits(), &axis.title).hash(hasher);
    std::mem::discriminant(&axis.ticks).hash(hasher);
    if let Ticks::Given(ticks) = &axis.ticks {
        ticks.iter().for_each(|(value, text)| (value.to_bits(), text).hash(hasher));
    }
}

impl Fingerprint {
    pub fn of(chart: &Chart, canvas: Canvas) -> Self {
        let short = |hasher: &DefaultHasher| hasher.finish() >> (u64::BITS - f64::MANTISSA_DIGITS);
        let hasher = &mut DefaultHasher::new();
        let Canvas { width, height, emphasis, dark, .. } = canvas;
        ([width, height, emphasis].map(f64::to_bits), dark, chart.zeros.is_some()).hash(hasher);
        hash_axis(&chart.x, hasher);
        hash_axis(&chart.y, hasher);
        let background = short(hasher);

        let place = placement(chart, canvas.area(chart));
        let on_grid = |point: Point| {
            let (x, y) = place(point);
            // An offset keeps the round numbers, where charts put their points, away from the grid's ties.
            [x, y].map(|pixels| (pixels * STEPS_IN_A_PIXEL + 0.37) as i32)
        };
        for mark in &chart.marks {
            let size = if let Style::Line(size) | Style::Fill(size) = mark.style { size } else { 0.0 };
            (std::mem::discriminant(&mark.style), size.to_bits(), mark.ink, mark.opacity.to_bits())
                .hash(hasher);
            mark.points.iter().copied().map(on_grid).collect::<Vec<_>>().as_flattened().hash(hasher);
        }
        chart.zeros.iter().flatten().for_each(|&x| on_grid((x, 0.0)).hash(hasher));

        Self { background, whole: short(hasher) }
    }
}

//! The ripple: the kernel's copies a cell apart, and their sum.

use super::chart::{Axis, Chart, Mark, Point, Style, Ticks};
use super::kernel::outline;
use super::palette::Ink;
use crate::error::{Error, Result};
use crate::explorer::state::{Range, State};
use crate::kernel::Kernel;
use crate::number::{largest, significant, spaced};

/// The cells either side of zero that are shown.
const CELLS: i32 = 2;
const SAMPLES_PER_CELL: usize = 120;
/// The most copies that may reach one point.
const MAX_COPIES: f64 = 200.0;
/// A sum varies only if it does so by more than this share of its terms.
const ROUNDING: f64 = 1e-13;
/// The least that the magnified axis shows of a flat sum, so that the first stir does not fill it.
const FLAT_RANGE: f64 = 0.01;

/// The kernel with lengths in cells.
struct InCells<'a> {
    kernel: &'a Kernel,
    scale: f64,
    /// The cells in which it is not zero.
    first: f64,
    count: i32,
}

impl<'a> InCells<'a> {
    fn new(state: &'a State) -> Result<Self> {
        let (kernel, scale) = (&state.solved().kernel, state.scale());
        let (low, high) = kernel.support();
        let (first, end) = ((scale * low).floor(), (scale * high).ceil());
        if end - first > MAX_COPIES || first.abs() > f64::from(i32::MAX) {
            return Err(Error::limit(
                "This kernel lies over too many cells, or too far away, to draw its copies",
            ));
        }
        Ok(Self { kernel, scale, first, count: (end - first) as i32 })
    }

    /// Over the cells shown: the sum of `(x - j)^k K(x - j)` over `j`, and the size of its terms.
    fn sum(&self, k: i32) -> (Vec<Point>, f64) {
        let terms = |x: f64| {
            let places = (0..self.count).map(move |j| self.first + f64::from(j) + x);
            places.map(move |t| t.powi(k) * self.kernel.evaluate(t / self.scale) / self.scale)
        };
        // Between the grid's points, where a jump on a knot cannot be counted twice or not at all.
        let xs = spaced(0.0, 1.0, 2 * SAMPLES_PER_CELL).skip(1).step_by(2).map(|x| x + ROUNDING.sqrt());
        let cell: Vec<Point> = xs.clone().map(|x| (x, terms(x).sum())).collect();
        let tiled = (-CELLS..CELLS).flat_map(|j| cell.iter().map(move |&(x, y)| (x + f64::from(j), y)));
        (tiled.collect(), largest(xs.step_by(8).map(|x| terms(x).map(f64::abs).sum())))
    }
}

fn axis() -> Axis {
    Axis::new(Range::new(-f64::from(CELLS), CELLS.into()), Ticks::Integers, "x")
}

fn spread(sum: &[Point]) -> (f64, f64) {
    sum.iter()
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), point| (low.min(point.1), high.max(point.1)))
}

pub fn copies(state: &State) -> Result<Chart> {
    let laid = InCells::new(state)?;
    let ((sum, size), (low, high)) = (laid.sum(0), laid.kernel.support());
    let shape = outline(&laid.kernel.curve, Range::new(low, high), true);
    let heights = shape.iter().map(|point| point.1 / laid.scale).chain(sum.iter().map(|point| point.1));
    let (least, most) = spread(&sum);
    let verdict = match most - least > ROUNDING * size {
        true => format!("runs from {} to {}", significant(least, 4), significant(most, 4)),
        false => "is flat".into(),
    };
    let description = format!("The kernel's copies a cell apart. Their sum {verdict}.");
    let mut chart = Chart::new(axis(), Axis::around(heights.chain([0.0]), "K(x − j)"), description);
    for j in 1 - CELLS - laid.count..CELLS {
        let shift = f64::from(j) - laid.first;
        let copy = shape.iter().map(|&(t, k)| (laid.scale * t + shift, k / laid.scale));
        match shift {
            0.0 => chart.add("the kernel", Mark::new(Style::Line(1.8), Ink::Text, copy)),
            _ => chart.add("its copies", Mark::new(Style::Line(1.0), Ink::Muted, copy).faded(0.55)),
        }
    }
    chart.add("their sum", Mark::new(Style::Line(2.4), Ink::Accent, sum));
    Ok(chart)
}

/// The first sum that matters and is not flat, less its mean.
pub fn magnified(state: &State) -> Result<Chart> {
    let (laid, k) =
        (InCells::new(state)?, state.prediction().map_or(0, |prediction| prediction.ripple_power()));
    let (sum, size) = laid.sum(k);
    let (least, most) = spread(&sum);
    let is_flat = most - least <= ROUNDING * size;
    let mean = sum.iter().map(|point| point.1).sum::<f64>() / sum.len() as f64;
    let ripple: Vec<Point> = sum.iter().map(|&(x, y)| (x, y - mean)).collect();
    let height =
        if is_flat { FLAT_RANGE.max(ROUNDING * size) } else { largest(ripple.iter().map(|point| point.1)) };
    let description = match is_flat {
        true => "The ripple is zero, to within rounding.".into(),
        false => format!("The ripple reaches {}.", significant(height, 3)),
    };
    let mut chart = Chart::new(axis(), Axis::around([-height, height], "ripple"), description);
    chart.add("the sum, less its mean", Mark::new(Style::Line(2.4), Ink::Accent, ripple));
    chart.notes.extend(is_flat.then(|| (f64::from(CELLS), "flat, to within rounding".into())));
    Ok(chart)
}

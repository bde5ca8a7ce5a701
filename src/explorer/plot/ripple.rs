//! The ripple: the kernel's copies a cell apart, and their sum.

use super::chart::{Axis, Chart, Mark, Point, Ticks, heights};
use super::kernel::whole_outline;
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
/// The least that the magnified axis shows of a flat sum, so that a tiny ripple does not fill it.
const FLAT_RANGE: f64 = 0.01;

/// The kernel with lengths in cells.
struct KernelInCells<'a> {
    kernel: &'a Kernel,
    scale: f64,
    /// The cells in which it is not zero.
    first: f64,
    count: i32,
}

impl<'a> KernelInCells<'a> {
    fn new(state: &'a State) -> Result<Self> {
        let kernel = &state.solved().kernel;
        let scale = state.scale();
        let (low, high) = kernel.support();
        let (first, end) = ((scale * low).floor(), (scale * high).ceil());
        if end - first > MAX_COPIES || first.abs() > f64::from(i32::MAX) {
            let message = "This kernel lies over too many cells, or too far away, to draw its copies";
            return Err(Error::limit(message));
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

fn extremes(points: &[Point]) -> (f64, f64) {
    (heights(points).fold(f64::INFINITY, f64::min), heights(points).fold(f64::NEG_INFINITY, f64::max))
}

pub fn copies(state: &State) -> Result<Chart> {
    let in_cells = KernelInCells::new(state)?;
    let (sum, size) = in_cells.sum(0);
    let shape = whole_outline(in_cells.kernel);
    let all_heights = heights(&shape).map(|y| y / in_cells.scale).chain(heights(&sum));
    let y = Axis::around(all_heights.chain([0.0]), "K(x − j)");
    let (min, max) = extremes(&sum);
    let verdict = match max - min > ROUNDING * size {
        true => format!("runs from {} to {}", significant(min, 4), significant(max, 4)),
        false => "is flat".into(),
    };
    let description = format!("The kernel's copies a cell apart. Their sum {verdict}.");
    let mut chart = Chart::new(axis(), y, description);
    for j in 1 - CELLS - in_cells.count..CELLS {
        let shift = f64::from(j) - in_cells.first;
        let copy = shape.iter().map(|&(t, k)| (in_cells.scale * t + shift, k / in_cells.scale));
        match shift {
            0.0 => chart.add("the kernel", Mark::line(1.8, Ink::Text, copy)),
            _ => chart.add("its copies", Mark::line(1.0, Ink::Muted, copy).faded(0.55)),
        }
    }
    chart.add("their sum", Mark::line(2.4, Ink::Accent, sum));
    Ok(chart)
}

/// The sum of `(x - j)^k K(x - j)`, less its mean, for the first `k` at which a ripple costs order.
pub fn magnified(state: &State) -> Result<Chart> {
    let power = state.prediction().map_or(0, |prediction| prediction.ripple_power());
    let (sum, size) = KernelInCells::new(state)?.sum(power);
    let (min, max) = extremes(&sum);
    let is_flat = max - min <= ROUNDING * size;
    let mean = heights(&sum).sum::<f64>() / sum.len() as f64;
    let ripple: Vec<Point> = sum.iter().map(|&(x, y)| (x, y - mean)).collect();
    let height = if is_flat { FLAT_RANGE.max(ROUNDING * size) } else { largest(heights(&ripple)) };
    let description = match is_flat {
        true => "The ripple is zero, to within rounding.".into(),
        false => format!("The ripple reaches {}.", significant(height, 3)),
    };
    let mut chart = Chart::new(axis(), Axis::around([-height, height], "ripple"), description);
    chart.add("the sum, less its mean", Mark::line(2.4, Ink::Accent, ripple));
    chart.notes.extend(is_flat.then(|| (f64::from(CELLS), "flat, to within rounding".into())));
    Ok(chart)
}

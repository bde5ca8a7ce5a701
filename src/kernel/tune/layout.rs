//! Maps the search's parameters to knots, in whole thousandths, that respect the width and the wall.
//!
//! A gap is the minimum gap plus the square of a parameter, so the search can reach the minimum but not cross
//! it. Unless the knots are symmetric, the last parameter sets the position of the first knot.

use super::options::{MAX_REACH, TuneOptions};
use crate::error::{Error, Result};
use crate::kernel::Spec;
use crate::number::ratio;
use crate::spline::{Knot, are_symmetric};

/// Knots lie on a grid with this many steps in a cell.
const STEPS: f64 = 1000.0;
/// The smallest gap, in steps. Closer knots gain nothing but larger coefficients.
const MIN_GAP: f64 = 20.0;

pub struct Layout<'a> {
    start: &'a Spec,
    /// For each gap that is not zero, its index and the index of the parameter that sets it.
    gaps: Vec<(usize, usize)>,
    is_symmetric: bool,
    /// The limit on the sum of the gaps, in steps.
    max_span: f64,
    /// The lowest position that a wall allows for the first knot, in steps.
    min_first_knot: Option<f64>,
}

/// The largest number of whole steps whose length, as a double, is at most `length`.
fn steps_within(length: f64) -> f64 {
    let steps = (length * STEPS).round();
    if steps / STEPS > length { steps - 1.0 } else { steps }
}

impl<'a> Layout<'a> {
    pub fn new(start: &'a Spec, options: &TuneOptions) -> Result<Self> {
        let knots = start.knots();
        let is_symmetric = options.wall.is_none() && are_symmetric(knots);
        let nonzero_gaps: Vec<usize> = (0..knots.len() - 1).filter(|&i| knots[i] < knots[i + 1]).collect();
        let parameter = |k: usize| if is_symmetric { k.min(nonzero_gaps.len() - 1 - k) } else { k };
        let spread = STEPS * start.averages() as f64;
        let max_span = steps_within(options.max_width.unwrap_or(MAX_REACH).min(MAX_REACH)) - spread;
        if max_span < MIN_GAP * nonzero_gaps.len() as f64 {
            return Err(Error::invalid(format!(
                "The limits cannot be met: with its {} averages and gaps of at least {}, this kernel is {} wide or more",
                start.averages(),
                MIN_GAP / STEPS,
                (spread + MIN_GAP * nonzero_gaps.len() as f64) / STEPS
            )));
        }
        let min_first_knot = options.wall.map(|wall| 0.5 * spread - steps_within(wall));
        let gaps = nonzero_gaps.iter().enumerate().map(|(k, &i)| (i, parameter(k))).collect();
        Ok(Self { start, gaps, is_symmetric, max_span, min_first_knot })
    }

    fn point(&self, gap: impl Fn(usize) -> f64, first: f64) -> Vec<f64> {
        let count = self.gaps.iter().map(|&(_, parameter)| parameter + 1).max().unwrap_or(0);
        let root = |excess: f64| excess.clamp(0.0, MAX_REACH).sqrt();
        let place = self.min_first_knot.map_or(first, |min_first_knot| root(first - min_first_knot / STEPS));
        let parameters = self.gaps[..count].iter().map(|&(i, _)| root(gap(i) - MIN_GAP / STEPS));
        parameters.chain((!self.is_symmetric).then_some(place)).collect()
    }

    /// The parameters for the starting knots, or for the nearest knots that the limits allow.
    pub fn starting_point(&self) -> Vec<f64> {
        let knots = self.start.knots();
        self.point(|i| knots[i + 1].gap_from(&knots[i]).high, knots[0].to_f64())
    }

    /// The parameters for equal gaps, centred as nearly as a wall allows.
    pub fn uniform_point(&self, gap: f64) -> Vec<f64> {
        self.point(|_| gap, -0.5 * gap * self.gaps.len() as f64)
    }

    pub fn spec(&self, point: &[f64]) -> Result<Spec> {
        let excess = |&(_, parameter): &(usize, usize)| STEPS * point[parameter].powi(2);
        let spare = self.max_span - MIN_GAP * self.gaps.len() as f64;
        let squeeze = (spare / self.gaps.iter().map(excess).sum::<f64>()).min(1.0);
        let mut steps = vec![0.0; self.start.knots().len()];
        for gap @ &(i, _) in &self.gaps {
            // Rounding down never widens the kernel. The middle gap of symmetric knots must halve evenly.
            let unit = if self.is_symmetric && 2 * i + 2 == steps.len() { 2.0 } else { 1.0 };
            steps[i + 1] = MIN_GAP + unit * (squeeze * excess(gap) / unit).floor();
        }
        let place = point[point.len() - 1];
        steps[0] = match self.min_first_knot {
            _ if self.is_symmetric => -0.5 * steps.iter().sum::<f64>(),
            Some(min_first_knot) => min_first_knot + (STEPS * place * place).round(),
            None => (STEPS * place).round(),
        };
        let mut sum = 0.0;
        let knot = |step: &f64| {
            sum += step;
            Knot::new(ratio(sum as i64, STEPS as i64))
        };
        self.start.on_knots(steps.iter().map(knot).collect())
    }
}

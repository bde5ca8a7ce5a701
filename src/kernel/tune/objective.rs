//! The error that a kernel leaves on one wave.
//!
//! The wave's Gauss-Radau projection stands in for a DG solution. On a uniform mesh every cell has the same
//! error up to a phase, so one cell is enough. The error is taken at two resolutions, because its parts could
//! cancel by luck at a single resolution.

use std::f64::consts::TAU;

use super::options::{MAX_REACH, TuneOptions};
use crate::kernel::Spec;
use crate::spline::{Gauss, node_weights};

/// The projection uses this many Gauss points more than the degree, which makes it exact up to rounding.
const PROJECTION_POINTS: usize = 12;
/// The error is measured on this many Gauss points more than the degree.
const ERROR_POINTS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Merit {
    /// The L2 error on `sin(2 pi x)` at the resolution asked for.
    pub error: f64,
    pub width: f64,
    pub gain: f64,
}

/// A wave that advances by `angle` in each cell. `modes` holds the modes of its cosine and its sine in cell
/// 0.
struct Wave {
    angle: f64,
    modes: [Vec<f64>; 2],
}

pub struct Objective {
    degree: usize,
    waves: [Wave; 2],
    points: Gauss,
}

/// A rough count of the operations in one [`Objective::evaluate`].
pub fn operation_count(spec: &Spec, options: &TuneOptions) -> usize {
    let pieces = spec.knots().len() * (spec.averages() + 1);
    let order = spec.curve_degree() + 1;
    let modes = options.degree + 1;
    spec.spline_count().pow(2) * (2 + spec.omitted().len())
        + pieces * (6 * order * order + modes * (order + modes).pow(2) / 2 + 100)
}

impl Objective {
    pub fn new(options: &TuneOptions) -> Self {
        let rule = Gauss::new(options.degree + PROJECTION_POINTS);
        let wave = |cells: usize| {
            let angle = TAU / cells as f64;
            let projected = |part: fn(f64) -> f64| {
                let mut modes = vec![0.0; options.degree + 1];
                rule.project(-1.0, 1.0, &mut modes, |z| part(0.5 * (z + 1.0) * angle));
                modes[options.degree] += part(angle) - modes.iter().sum::<f64>();
                modes
            };
            Wave { angle, modes: [f64::cos, f64::sin].map(projected) }
        };
        let points = Gauss::new(options.degree + ERROR_POINTS);
        Self { degree: options.degree, waves: [options.cells, 2 * options.cells].map(wave), points }
    }

    /// The merit and the cost, which is the logarithm of the two errors' weighted sum. Returns `None` for a
    /// kernel that is no use as a filter.
    pub fn evaluate(&self, spec: &Spec) -> Option<(Merit, f64)> {
        let kernel = spec.kernel().ok()?;
        let (low, high) = kernel.support();
        if high - low > MAX_REACH || low.abs() > 2.0 * MAX_REACH {
            return None;
        }
        let mode_count = self.degree + 1;
        let m = spec.derivative() as i32;
        let rule: Vec<_> = Gauss::exact_for(spec.curve_degree() + self.degree).on(0.0, 1.0).collect();
        let (first, by_node) = node_weights(&kernel.curve, &rule, 1.0, mode_count, &self.points.nodes);
        let error = |Wave { angle, modes: [cosine, sine] }: &Wave| {
            let mut squares = 0.0;
            for (weights, (x, gauss_weight)) in by_node.iter().zip(self.points.on(0.0, 1.0)) {
                let (truth_im, truth_re) = (angle * x + 0.25 * TAU * f64::from(m)).sin_cos();
                let (mut re, mut im) = (-angle.powi(m) * truth_re, -angle.powi(m) * truth_im);
                for (cell, weights) in weights.chunks(mode_count).enumerate() {
                    let (sin, cos) = (angle * (first + cell as f64)).sin_cos();
                    for ((weight, a), b) in weights.iter().zip(cosine).zip(sine) {
                        (re, im) = (re + weight * (a * cos - b * sin), im + weight * (a * sin + b * cos));
                    }
                }
                squares += gauss_weight * (re * re + im * im);
            }
            (0.5 * squares).sqrt() * (TAU / angle).powi(m)
        };
        let [coarse, fine] = self.waves.each_ref().map(error);
        let cost = coarse.hypot(fine * 2f64.powi(2 * self.degree as i32 + 1)).max(f64::MIN_POSITIVE).ln();
        let merit = Merit { error: coarse, width: high - low, gain: kernel.noise_gain() };
        (cost.is_finite() && merit.gain.is_finite()).then_some((merit, cost))
    }
}

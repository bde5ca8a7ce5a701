//! Starting data for the advection problem. Each has period 1.

use std::f64::consts::{FRAC_PI_2, TAU};

use serde::{Deserialize, Serialize};
use strum::VariantArray;
use tsify::Tsify;

const GAUSSIAN_WIDTH: f64 = 0.08;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify, VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum Profile {
    /// `sin(2 pi x)`.
    Sine,
    /// `exp(-((x - 1/2) / 0.08)^2)`, which is below rounding at the ends of the period.
    Gaussian,
    /// 1 on `[1/4, 3/4)`, and 0 elsewhere.
    Square,
}

impl Profile {
    /// The derivative of this order at `x`. The square wave's are zero between its jumps.
    pub fn derivative(self, order: usize, x: f64) -> f64 {
        let x = x.rem_euclid(1.0);
        match self {
            Self::Sine => TAU.powi(order as i32) * (TAU * x + FRAC_PI_2 * (order % 4) as f64).sin(),
            Self::Gaussian => {
                let s = (x - 0.5) / GAUSSIAN_WIDTH;
                let (_, hermite) =
                    (0..order).fold((0.0, 1.0), |(before, h), k| (h, 2.0 * (s * h - k as f64 * before)));
                hermite * (-s * s).exp() / (-GAUSSIAN_WIDTH).powi(order as i32)
            }
            Self::Square => f64::from(order == 0 && (0.25..0.75).contains(&x)),
        }
    }

    /// `low`, the jumps between `low` and `high` in order, and `high`.
    pub fn breaks(self, low: f64, high: f64) -> Vec<f64> {
        let jumps = (0..).map(|k| low.floor() + 0.25 + 0.5 * f64::from(k));
        let inside = jumps.take_while(|&x| self == Self::Square && x < high).filter(|&x| x > low);
        [low].into_iter().chain(inside).chain([high]).collect()
    }
}

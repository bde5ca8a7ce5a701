//! Upwind DG for `u_t + u_x = 0` on `[0, 1]`.

use serde::{Deserialize, Serialize};
use strum::VariantArray;
use tsify::Tsify;

use super::mesh::{MeshKind, Warp};
use super::profile::Profile;
use crate::error::Result;
use crate::field::Field;
use crate::spline::Gauss;

/// The problem is linear, so a step is the Taylor series of the exact one, cut at this order.
const TIME_ORDER: usize = 12;
/// A step times the spectral radius. The series is stable on the left half-disc of radius 3.3.
pub const STEP: f64 = 3.0;
/// Gauss points beyond the degree, which project smooth initial data to rounding.
const PROJECTION_POINTS: usize = 12;

/// How the initial data is put on the mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Tsify, VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum Projection {
    L2,
    /// Equal to the data at each cell's right edge, as an upwind DG solution nearly is.
    Radau,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Advection {
    pub profile: Profile,
    pub projection: Projection,
    pub mesh: MeshKind,
    pub roughness: f64,
    pub warp: Warp,
    pub degree: usize,
    pub cells: usize,
    pub time: f64,
    /// Whether the true solution flows in at `x = 0`. Otherwise the domain is periodic.
    pub inflow: bool,
}

impl Advection {
    pub fn edges(&self) -> Vec<f64> {
        self.warp.applied_to(&self.mesh.edges(self.cells, self.roughness))
    }

    /// A derivative of the true solution at the final time.
    pub fn truth(&self, order: usize, x: f64) -> f64 {
        self.profile.derivative(order, x - self.time.fract())
    }

    pub fn solve(&self) -> Result<Field> {
        self.solve_ahead(0.0)
    }

    /// For a periodic problem: the solution on the same cells, moved on by `lead`.
    pub fn solve_ahead(&self, lead: f64) -> Result<Field> {
        let edges = self.edges().iter().map(|edge| edge + lead).collect();
        self.solve_on(edges, &Gauss::new(self.degree + PROJECTION_POINTS), STEP)
    }

    /// Solves from the initial data projected with `rule`, in steps of `step` over the spectral radius.
    pub fn solve_on(&self, edges: Vec<f64>, rule: &Gauss, step: f64) -> Result<Field> {
        let widths: Vec<f64> = edges.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let mut modes = self.projected(&edges, rule);
        let narrowest = widths.iter().copied().fold(1.0, f64::min);
        let max_step = step * narrowest / ((self.degree + 1) * (self.degree + 2)) as f64;

        // The inflow is the profile at -t. No step may straddle one of its jumps.
        for interval in self.profile.breaks(-self.time, 0.0).windows(2).rev() {
            let start = -interval[1];
            let length = interval[1] - interval[0];
            let steps = (length / max_step).ceil();
            for i in 0..steps as usize {
                self.advance(&mut modes, &widths, start + length * i as f64 / steps, length / steps);
            }
        }
        Field::new(self.degree, edges, modes)
    }

    fn projected(&self, edges: &[f64], rule: &Gauss) -> Vec<f64> {
        let mut modes = vec![0.0; self.cells * (self.degree + 1)];
        for (cell, pair) in modes.chunks_mut(self.degree + 1).zip(edges.windows(2)) {
            let half = 0.5 * (pair[1] - pair[0]);
            for part in self.profile.breaks(pair[0], pair[1]).windows(2) {
                let [low, high] = [part[0], part[1]].map(|x| (x - pair[0]) / half - 1.0);
                rule.project(low, high, cell, |z| self.profile.derivative(0, pair[0] + half * (z + 1.0)));
            }
            if self.projection == Projection::Radau {
                // From just inside, in case the data jumps at the edge.
                cell[self.degree] +=
                    self.profile.derivative(0, pair[1].next_down()) - cell.iter().sum::<f64>();
            }
        }
        modes
    }

    fn advance(&self, modes: &mut [f64], widths: &[f64], now: f64, step: f64) {
        let size = self.degree + 1;
        // A jump may arrive at either end of the step, so the middle says which side of it flows in.
        let middle = -now - 0.5 * step;
        let mut term = modes.to_vec();
        // The terms are summed apart from the modes, or rounding would drop the last ones in every step.
        let mut change = vec![0.0; modes.len()];
        let mut inflow_factor = 1.0;
        for order in 1..=TIME_ORDER {
            let factor = step / order as f64;
            let mut entering = if self.inflow {
                inflow_factor * self.profile.derivative_beside(order - 1, -now, middle)
            } else {
                term[term.len() - size..].iter().sum()
            };
            inflow_factor *= -factor;
            for ((term, total), width) in term.chunks_mut(size).zip(change.chunks_mut(size)).zip(widths) {
                entering = differentiate(term, entering, factor / width);
                total.iter_mut().zip(term).for_each(|(total, term)| *total += *term);
            }
        }
        modes.iter_mut().zip(change).for_each(|(mode, change)| *mode += change);
    }
}

/// Replaces one cell's modes by `factor` times their rate of change on a cell of width 1.
/// Returns the value that leaves at its right edge.
fn differentiate(modes: &mut [f64], entering: f64, factor: f64) -> f64 {
    let leaving = modes.iter().sum();
    // The integral of P_j P_k' is 2 where j < k and k - j is odd, and zero otherwise.
    let (mut other_parity, mut same_parity) = (0.0, 0.0);
    let mut sign = 1.0;
    for (k, mode) in modes.iter_mut().enumerate() {
        let rate = (2 * k + 1) as f64 * (2.0 * other_parity - leaving + sign * entering);
        (other_parity, same_parity) = (same_parity + *mode, other_parity);
        sign = -sign;
        *mode = factor * rate;
    }
    leaving
}

//! The small data that the Convolution view slides the kernel across. Its cells are one unit wide.

use std::f64::consts::TAU;

use crate::error::{Error, Result};
use crate::explorer::document::{Settings, Signal};
use crate::field::Field;
use crate::filter::interval::{Boundary, Filter1D, NodePlan};
use crate::kernel::Kernel;
use crate::number::{largest, random, spaced};
use crate::spline::{Gauss, Piece};

/// In cells. With so few cells to a wave, the jumps are easy to see.
const WAVELENGTH: f64 = 5.0;
/// `x` is divided by this before it is raised to a power, so that the power is 1 near the kernel's flanks.
pub const POWER_UNIT: f64 = 2.0;
/// The cells shown beyond the kernel's reach, either side.
const SPARE_CELLS: f64 = 3.0;
/// Tails below this share of its height do not count towards that reach.
const FAINT: f64 = 0.002;
const MAX_REACH: f64 = 200.0;
const SAMPLES: usize = 360;
const PROJECTION_POINTS: usize = 18;

pub struct Scene {
    pub field: Field,
    /// The view runs this many cells either side of zero.
    pub half: usize,
    /// The cells in one unit of the knots.
    pub scale: f64,
}

/// A derivative of the smooth wave that the DG signal approximates. The other signals are exact.
pub fn truth(signal: Signal, order: usize, x: f64) -> Option<f64> {
    let rate = TAU / WAVELENGTH;
    (signal == Signal::Dg).then(|| rate.powi(order as i32) * (rate * x + 0.25 * TAU * order as f64).sin())
}

impl Scene {
    pub fn new(kernel: &Kernel, settings: &Settings) -> Result<Self> {
        let (low, high) = kernel.support();
        let scale = 10f64.powi(-kernel.unit_exponent());
        let reach = (scale * high.max(-low)).ceil();
        if reach > MAX_REACH {
            return Err(Error::limit("This kernel lies too far from zero to show it on the data"));
        }
        let height = |piece: &Piece| largest([0.1, 0.5, 0.9].map(|u| piece.at(u)));
        let min_height = FAINT * largest(kernel.curve.pieces.iter().map(height));
        let visible = kernel.curve.pieces.iter().filter(|piece| height(piece) >= min_height);
        let visible_reach = (scale * largest(visible.flat_map(|piece| [piece.left, piece.right]))).ceil();
        let half = visible_reach
            + match settings.signal {
                Signal::Power | Signal::Box | Signal::Hat | Signal::Wiggle => 0.0,
                _ => SPARE_CELLS,
            };
        let half = half.max(SPARE_CELLS);
        let rule = Gauss::new(PROJECTION_POINTS);
        let edges: Vec<f64> =
            spaced(-half - reach, half + reach, 2 * (half + reach) as usize).map(f64::round).collect();
        let projected = |left: f64, degree: usize, data: &dyn Fn(f64) -> f64| {
            let mut modes = vec![0.0; degree + 1];
            rule.project(-1.0, 1.0, &mut modes, |z| data(left + 0.5 * (z + 1.0)));
            modes
        };
        let wave = |x: f64| truth(Signal::Dg, 0, x).unwrap_or(0.0);
        let power = |x: f64| (x / POWER_UNIT).powi(settings.power as i32);
        // The noise is seeded by the cell, so that it stays put when the kernel's reach changes.
        let seed = |left: f64| (left + 2.0 * MAX_REACH + SPARE_CELLS) as u64;
        let cell = |&left: &f64| match settings.signal {
            // Straight pieces that are right at their right ends, as upwind DG leaves them.
            Signal::Dg => {
                let mean = projected(left, 0, &wave)[0];
                vec![mean, wave(left + 1.0) - mean]
            }
            Signal::Power => projected(left, settings.power, &power),
            Signal::Step => vec![f64::from(left >= 0.0)],
            Signal::Box => vec![f64::from(left == 0.0)],
            Signal::Hat => projected(left, 1, &|x| (1.0 - x.abs()).max(0.0)),
            // The leading error of those straight pieces: a Radau polynomial, which is zero at each right end.
            Signal::Wiggle => vec![0.0, -0.5, 0.5],
            Signal::Noise => random::sequence(seed(left)).take(1).collect(),
        };
        let modes: Vec<f64> = edges[..edges.len() - 1].iter().flat_map(cell).collect();
        let field = Field::new(modes.len() / (edges.len() - 1) - 1, edges, modes)?;
        Ok(Self { field, half: half as usize, scale })
    }

    pub fn filter(&self, kernel: &Kernel) -> Result<Filter1D> {
        let Self { field, scale, .. } = self;
        Filter1D::with_kernel(&field.mesh, field.degree(), kernel.clone(), Boundary::Periodic, *scale)
    }

    /// The cells in view, and the points drawn in each.
    pub fn view(&self) -> (std::ops::Range<usize>, Vec<f64>) {
        let middle = self.field.mesh.cell_count() / 2;
        let nodes = spaced(-1.0, 1.0, (SAMPLES / (2 * self.half)).max(2)).collect();
        (middle - self.half..middle + self.half, nodes)
    }

    /// The filtered data across the view.
    pub fn trace(&self, filter: &Filter1D) -> Result<Vec<(f64, f64)>> {
        let (cells, nodes) = self.view();
        let values = NodePlan::new(filter, &nodes)?.values(&self.field, cells.clone())?;
        let xs = cells.flat_map(|cell| nodes.iter().map(move |&z| self.field.mesh.position(cell, z)));
        Ok(xs.zip(values).collect())
    }
}

//! A filter's values as weights on the modes. They serve every line of a grid, and every time step.

use super::blender::Blender;
use super::convolution::Convolution;
use super::edges::EdgeWindows;
use super::filter_1d::{Filter1D, Method};
use crate::error::{Error, Result};
use crate::field::Location;
use crate::number::dot;
use crate::spline::mode_weights;

/// What one filtered value takes from each mode, from the `first` on. It may wrap round the mesh once.
#[derive(Clone, Debug)]
pub struct WeightRow {
    pub first: usize,
    pub weights: Vec<f64>,
}

impl WeightRow {
    pub fn apply(&self, modes: &[f64]) -> f64 {
        let to_end = &modes[self.first..];
        dot(&self.weights, to_end) + dot(self.weights.get(to_end.len()..).unwrap_or_default(), modes)
    }
}

impl Filter1D {
    fn kernel_row(&self, convolution: &Convolution, location: Location) -> Result<WeightRow> {
        let Convolution { scaled, rule, .. } = convolution;
        let kernel = convolution.kernel_at(location)?;
        let cells = self.mesh.cell_count();
        let size = self.degree + 1;
        let start = convolution.start(&kernel, location);
        let end = if self.is_periodic { usize::MAX } else { cells };
        let mut widths = (start.cell..end).map(|cell| self.mesh.width(cell % cells));
        let mut weights =
            mode_weights(&kernel.curve, rule, scaled.scale, start.offset, &mut widths, size, cells);
        weights.iter_mut().for_each(|weight| *weight *= scaled.gain);
        weights.shrink_to_fit();
        Ok(WeightRow { first: start.cell * size, weights })
    }

    /// The weights come from filtering one mean at a time. `means` is all zeros, before and after.
    fn edges_row(&self, windows: &EdgeWindows, location: Location, means: &mut Vec<f64>) -> WeightRow {
        means.resize(self.mesh.cell_count(), 0.0);
        let size = self.degree + 1;
        let [first, last] =
            [windows.blend, 0].map(|back| windows.window(location.cell as isize - back as isize));
        let mut weights = vec![0.0; size * ((last - first) as usize + windows.count).min(means.len())];
        for (cell, weights) in (first..).zip(weights.chunks_mut(size)) {
            means[windows.wrapped(cell)] = 1.0;
            weights[0] = Blender::new(windows, means, 1).value(location);
            means[windows.wrapped(cell)] = 0.0;
        }
        WeightRow { first: windows.wrapped(first) * size, weights }
    }

    pub fn rows(&self, locations: &[Location]) -> Result<Vec<WeightRow>> {
        self.limits.check_integrals(self.work(locations.len(), |i| locations[i]))?;
        let mut total = 0;
        let mut means = Vec::new();
        let row = |&location: &Location| {
            let row = match &self.method {
                Method::Kernel(convolution) => self.kernel_row(convolution, location)?,
                Method::Edges(windows) => self.edges_row(windows, location, &mut means),
            };
            total += row.weights.len();
            if total > self.limits.weights {
                return Err(Error::limit(
                    "The kernel covers too many cells for this many points. Use a smaller scale or fewer points",
                ));
            }
            Ok(row)
        };
        locations.iter().map(row).collect()
    }
}

//! A filter's values as weights on the modes, so that one solve serves every line of a grid.

use super::blender::Blender;
use super::convolution::Convolution;
use super::edges::EdgeWindows;
use super::filter_1d::{Filter, Method, check_work};
use super::footprint::Cells;
use super::plane::WeightRow;
use super::stencil::mode_weights;
use crate::error::{Error, Result};
use crate::field::{Field, Location};

/// As doubles, these take 400 MB.
const MAX_WEIGHTS: usize = 50_000_000;

fn of_kernel(filter: &Filter, laid: &Convolution, location: Location) -> Result<WeightRow> {
    let (field, kernel, scale) = (filter.field, laid.kernel_at(location)?, laid.scaled.scale);
    let (count, size) = (field.cells(), field.degree() + 1);
    let start = location.moved(field, -scale * kernel.support().1, filter.is_periodic);
    let end = if filter.is_periodic { usize::MAX } else { count };
    let mut widths = (start.cell..end).map(|cell| field.width(cell % count));
    let mut weights = mode_weights(&kernel.curve, &laid.rule, scale, start.offset, &mut widths, size, count);
    weights.iter_mut().for_each(|weight| *weight *= laid.scaled.gain);
    Ok(WeightRow { first: start.cell * size, weights })
}

/// Found by filtering one mean at a time. `means` has a zero for each cell, before and after.
fn of_edges(field: &Field, windows: &EdgeWindows, location: Location, means: &mut [f64]) -> WeightRow {
    let (EdgeWindows { cells, count, blend, derivative }, size) = (*windows, field.degree() + 1);
    let [first, last] =
        [blend, 0].map(|back| cells.window(location.cell as isize - back as isize, count, blend));
    let mut weights = vec![0.0; size * ((last - first) as usize + count).min(field.cells())];
    for (cell, weights) in (first..).zip(weights.chunks_mut(size)) {
        means[cells.wrapped(cell)] = 1.0;
        let only = Cells { modes: means, size: 1, ..cells };
        weights[0] = Blender::new(only, count, blend, derivative).value(location.cell, location.offset);
        means[cells.wrapped(cell)] = 0.0;
    }
    WeightRow { first: cells.wrapped(first) * size, weights }
}

impl Filter<'_> {
    pub(crate) fn rows(&self, locations: &[Location]) -> Result<Vec<WeightRow>> {
        check_work(self.work(locations.len(), |i| locations[i]))?;
        let (mut rows, mut total, mut means) = (Vec::new(), 0, Vec::new());
        for &location in locations {
            let mut row = match &self.method {
                Method::Kernel(laid) => of_kernel(self, laid, location)?,
                Method::Edges(windows) => {
                    means.resize(self.field.cells(), 0.0);
                    of_edges(self.field, windows, location, &mut means)
                }
            };
            row.weights.shrink_to_fit();
            total += row.weights.len();
            if total > MAX_WEIGHTS {
                return Err(Error::limit(
                    "The kernel covers too many cells for this many points. Use a smaller scale or fewer points",
                ));
            }
            rows.push(row);
        }
        Ok(rows)
    }
}

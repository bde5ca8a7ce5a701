//! Patches at many points, a cell at a time. Neighbouring cells share their fits, which are dropped once passed.

use super::filter_2d::Filter2D;
use crate::error::Result;
use crate::field::plane::{Point, shares_of};
use crate::filter::patches::{PatchFilter, PatchFits};
use crate::running::{map_parts, part_length};

/// Fits are kept for this many neighbouring cells. Those along a batch's border are made twice.
const BATCH: usize = 32_768;
/// Finding a point's cell takes as long as about this many integrals.
const LOCATING_WORK: f64 = 15.0;
/// Starting a part's buffers takes about as long as a few cells.
const MIN_CELLS_IN_A_PART: usize = 8;

/// Gives a cell's values at some shares of its sides, with whatever else is learnt about the cell.
pub type CellWork<'a, T> = dyn Fn(&mut PatchFits, usize, &[Point]) -> Result<(Vec<f64>, T)> + Sync + 'a;

/// The indices of the points in each cell.
struct PointsByCell {
    starts: Vec<usize>,
    indices: Vec<usize>,
}

impl PointsByCell {
    fn new(filter: &Filter2D, points: &[Point]) -> Result<Self> {
        let cells_of = |points: &[Point]| -> Result<Vec<Option<u32>>> {
            Ok(points.iter().map(|&point| filter.locate(point).map(|(cell, _)| cell as u32)).collect())
        };
        let cells = map_parts(points.chunks(part_length(LOCATING_WORK)), cells_of)?;
        // A counting sort. Each cell's entry begins at the end of its run, and moves back to the start.
        let mut starts = vec![0; filter.mesh.cell_count() + 1];
        cells.iter().flatten().flatten().for_each(|&cell| starts[cell as usize] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let mut indices = vec![0; starts[starts.len() - 1]];
        for (index, cell) in cells.iter().flatten().enumerate() {
            if let Some(cell) = *cell {
                starts[cell as usize] -= 1;
                indices[starts[cell as usize]] = index;
            }
        }
        Ok(Self { starts, indices })
    }

    fn of(&self, cell: u32) -> &[usize] {
        &self.indices[self.starts[cell as usize]..self.starts[cell as usize + 1]]
    }
}

impl Filter2D {
    /// Does `work` in every cell, even one with no points. The values go to `out`, where a point in no cell gets NaN.
    /// The rest goes to `take`. Returns the lowest degree of the fits, if there were any.
    pub fn fill_by_cell<T: Send>(
        &self,
        patches: &PatchFilter,
        points: &[Point],
        out: &mut [f64],
        work: &CellWork<T>,
        mut take: impl FnMut(usize, T),
    ) -> Result<Option<usize>> {
        let by_cell = PointsByCell::new(self, points)?;
        let bounds = self.mesh.bounds();
        let in_cell = |fits: &mut PatchFits, index: u32| {
            let cell = self.mesh.cell(index as usize);
            let shares =
                |&i: &usize| shares_of(cell.reference_coordinates(bounds.wrap(points[i], self.is_periodic)));
            work(fits, index as usize, &by_cell.of(index).iter().map(shares).collect::<Vec<_>>())
        };
        let length = part_length(patches.work_of_one_fit()).max(MIN_CELLS_IN_A_PART);
        let mut degrees = Vec::new();
        out.fill(f64::NAN);
        for batch in self.mesh.index().tree.order().chunks(BATCH) {
            let shared = patches.no_fits();
            let parts = map_parts(batch.chunks(length), |cells| {
                let mut fits = shared.for_another_thread();
                cells.iter().map(|&cell| in_cell(&mut fits, cell)).collect::<Result<Vec<_>>>()
            })?;
            for (&cell, (values, rest)) in batch.iter().zip(parts.into_iter().flatten()) {
                by_cell.of(cell).iter().zip(values).for_each(|(&i, value)| out[i] = value);
                take(cell as usize, rest);
            }
            degrees.extend(shared.lowest_degree());
        }
        Ok(degrees.into_iter().min())
    }
}

//! The tensor filter on a rectangular grid: the one-dimensional filter along `x`, and then along `y`.

use super::pass_loops::{by_mode_in_x, combine_lines, interleave, tensor_value, tensor_values};
use crate::error::Result;
use crate::field::Location;
use crate::field::plane::Point;
use crate::filter::interval::{Filter1D, WeightRow, check_finite};
use crate::number::{Aligned, CACHE_LINE, argsort};
use crate::running::{check_interrupt, for_each_part};

/// One integral of the one-dimensional filter costs about as much as this many products.
const PRODUCTS: f64 = 30.0;

/// The pass along `x` takes about this many lines of modes at once, in the lanes of its vectors.
const LINES_AT_ONCE: usize = 48;
/// Its results are turned back into lines this many columns at a time, while they are in the cache.
const COLUMNS_AT_ONCE: usize = 32;

/// The weights in `x` and in `y` for each of some coordinates.
#[derive(Clone, Debug)]
pub struct GridWeights {
    rows: [Vec<WeightRow>; 2],
    cells: [usize; 2],
    /// The degree, plus one.
    size: usize,
}

/// The weights for scattered points. Points that share a coordinate share its weights.
#[derive(Clone, Debug)]
pub struct PointWeights {
    grid: GridWeights,
    /// By point, the indices of its two rows.
    chosen: Vec<[usize; 2]>,
}

impl PointWeights {
    /// `points` are a batch of the `total` that the call asks for.
    pub fn new(filters: &[Filter1D; 2], points: &[Point], total: usize) -> Result<Self> {
        let mut chosen = vec![[0; 2]; points.len()];
        let locations = [0, 1].map(|axis| {
            let mut locations = Vec::new();
            let mut last = None;
            for i in argsort(points.len(), |i| points[i][axis]) {
                if last.replace(points[i][axis]) != Some(points[i][axis]) {
                    locations.push(filters[axis].locate(points[i][axis]));
                }
                chosen[i][axis] = locations.len() - 1;
            }
            locations
        });
        let grid =
            GridWeights::new(filters, [filters[0].rows(&locations[0])?, filters[1].rows(&locations[1])?]);
        let [along_x, along_y] = grid.mean_lengths();
        filters[0].limits.check_integrals(total as f64 * along_x * along_y / PRODUCTS)?;
        Ok(Self { grid, chosen })
    }

    /// Each point's weights in `x` and in `y`.
    pub fn rows(&self) -> impl Iterator<Item = [&WeightRow; 2]> {
        self.chosen.iter().map(|&[i, j]| [&self.grid.rows[0][i], &self.grid.rows[1][j]])
    }

    pub fn values(&self, modes: &[f64]) -> impl Iterator<Item = f64> {
        self.rows().map(move |rows| tensor_value(rows, modes, self.grid.cells, self.grid.size))
    }
}

impl GridWeights {
    fn new(filters: &[Filter1D; 2], rows: [Vec<WeightRow>; 2]) -> Self {
        Self {
            rows,
            cells: filters.each_ref().map(|filter| filter.mesh.cell_count()),
            size: filters[0].degree + 1,
        }
    }

    fn mean_lengths(&self) -> [f64; 2] {
        self.rows
            .each_ref()
            .map(|rows| rows.iter().map(|row| row.weights.len() as f64).sum::<f64>() / rows.len() as f64)
    }

    /// A lattice with this many columns, from the weights along each axis, if it is within the limits.
    fn checked_lattice(
        filters: &[Filter1D; 2],
        columns: usize,
        rows_along: &dyn Fn(usize) -> Result<Vec<WeightRow>>,
    ) -> Result<Self> {
        let limits = filters[0].limits;
        let lines = filters[1].mesh.cell_count() * (filters[1].degree + 1);
        limits.check_values(lines.saturating_mul(columns))?;
        let weights = Self::new(filters, [rows_along(0)?, rows_along(1)?]);
        let [along_x, along_y] = weights.mean_lengths();
        let rows = weights.rows[1].len() as f64;
        limits.check_integrals(columns as f64 * (lines as f64 * along_x + rows * along_y) / PRODUCTS)?;
        Ok(weights)
    }

    /// The weights for every pair of a location in `x` and a location in `y`.
    pub fn for_lattice(filters: &[Filter1D; 2], locations: &[Vec<Location>; 2]) -> Result<Self> {
        Self::checked_lattice(filters, locations[0].len(), &|axis| filters[axis].rows(&locations[axis]))
    }

    /// The lattice of these nodes, in both directions of every cell.
    pub fn for_nodes(filters: &[Filter1D; 2], nodes: &[f64]) -> Result<Self> {
        let columns = filters[0].mesh.cell_count() * nodes.len();
        Self::checked_lattice(filters, columns, &|axis| filters[axis].rows_at_nodes(nodes))
    }

    /// The lattice's columns, padded so that every line starts on a cache line.
    fn line_length(&self) -> usize {
        self.rows[0].len().next_multiple_of(CACHE_LINE).max(CACHE_LINE)
    }

    /// A line for each row of cells and each mode in `y`, with a value for each column of the lattice.
    fn pass_along_x(&self, modes: &[f64]) -> Result<Aligned> {
        let length = self.line_length();
        let Self { rows: [x_rows, _], cells, size } = self;
        let rows_at_once = (LINES_AT_ONCE / size).max(1);
        let mut table = Aligned::zeros(cells[1] * size * length);
        let parts = modes
            .chunks(rows_at_once * cells[0] * size * size)
            .zip(table.chunks_mut(rows_at_once * size * length));
        for_each_part(parts, |(modes, lines)| {
            let transposed = by_mode_in_x(modes, cells[0], *size);
            let height = lines.len() / length;
            let mut columns = Aligned::zeros(height * COLUMNS_AT_ONCE);
            for (first, rows) in (0..).step_by(COLUMNS_AT_ONCE).zip(x_rows.chunks(COLUMNS_AT_ONCE)) {
                combine_lines(rows, &transposed, &mut columns[..height * rows.len()]);
                for (i, line) in lines.chunks_exact_mut(length).enumerate() {
                    line[first..][..rows.len()]
                        .iter_mut()
                        .enumerate()
                        .for_each(|(j, value)| *value = columns[j * height + i]);
                }
            }
            Ok(())
        })?;
        Ok(table)
    }

    /// Hands over the values on the lattice, a line of constant `y` at a time.
    pub fn for_each_line(&self, modes: &[f64], mut take: impl FnMut(&[f64]) -> Result<()>) -> Result<()> {
        let table = self.pass_along_x(modes)?;
        let mut line = vec![0.0; self.line_length()];
        self.rows[1].iter().try_for_each(|row| {
            combine_lines(std::slice::from_ref(row), &table, &mut line);
            take(&line[..self.rows[0].len()])
        })
    }
}

/// For weights from [`Self::for_nodes`]. The values come cell by cell.
impl GridWeights {
    fn node_count(&self) -> usize {
        self.rows[0].len() / self.cells[0]
    }

    /// The values in one row of cells, from the result of the pass along `x`.
    fn pass_along_y(&self, table: &[f64], row_of_cells: usize, out: &mut [f64]) -> Result<()> {
        let nodes = self.node_count();
        let mut lines = Aligned::zeros(nodes * self.line_length());
        combine_lines(&self.rows[1][row_of_cells * nodes..][..nodes], table, &mut lines);
        interleave(&lines, nodes, out);
        check_finite(out, row_of_cells * out.len())
    }

    pub fn for_each_row_of_cells(&self, modes: &[f64], mut take: impl FnMut(&[f64])) -> Result<()> {
        let table = self.pass_along_x(modes)?;
        let mut block = vec![0.0; self.rows[0].len() * self.node_count()];
        (0..self.cells[1]).try_for_each(|row| {
            check_interrupt()?;
            self.pass_along_y(&table, row, &mut block).map(|()| take(&block))
        })
    }

    pub fn fill(&self, modes: &[f64], out: &mut [f64]) -> Result<()> {
        let table = self.pass_along_x(modes)?;
        let rows_of_cells = out.chunks_mut(self.rows[0].len() * self.node_count()).enumerate();
        for_each_part(rows_of_cells, |(row, out)| self.pass_along_y(&table, row, out))
    }

    pub fn in_cell(&self, modes: &[f64], cell: usize) -> Vec<f64> {
        let nodes = self.node_count();
        let place = [cell % self.cells[0], cell / self.cells[0]];
        tensor_values(
            [0, 1].map(|axis| &self.rows[axis][place[axis] * nodes..][..nodes]),
            modes,
            self.cells,
            self.size,
        )
    }

    /// Each value's weights in `x` and in `y`.
    pub fn rows_by_cell(&self) -> impl Iterator<Item = [&WeightRow; 2]> {
        let [columns, rows] = self.rows.each_ref().map(|rows| rows.chunks(self.node_count()));
        let cells = rows.flat_map(move |ys| columns.clone().map(move |xs| (xs, ys)));
        cells.flat_map(|(xs, ys)| ys.iter().flat_map(move |y| xs.iter().map(move |x| [x, y])))
    }
}

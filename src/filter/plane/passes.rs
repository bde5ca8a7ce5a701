//! The tensor filter on a rectangular grid: the one-dimensional filter along `x`, and then along `y`.

use super::pass_loops::{interleave, pass_along_x, pass_along_y, tensor_value};
use crate::error::Result;
use crate::field::Location;
use crate::field::plane::Point;
use crate::filter::interval::{Filter1D, WeightRow, check_finite};
use crate::number::argsort;

/// One integral of the one-dimensional filter costs about as much as this many products.
const PRODUCTS: f64 = 30.0;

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
        let grid = GridWeights::new(filters, &locations)?;
        let [along_x, along_y] = grid.mean_lengths();
        filters[0].limits.check_integrals(total as f64 * along_x * along_y / PRODUCTS)?;
        Ok(Self { grid, chosen })
    }

    pub fn values(&self, modes: &[f64]) -> impl Iterator<Item = f64> {
        let GridWeights { rows: [xs, ys], cells, size } = &self.grid;
        self.chosen.iter().map(move |&[i, j]| tensor_value([&xs[i], &ys[j]], modes, *cells, *size))
    }
}

impl GridWeights {
    fn new(filters: &[Filter1D; 2], [xs, ys]: &[Vec<Location>; 2]) -> Result<Self> {
        Ok(Self {
            rows: [filters[0].rows(xs)?, filters[1].rows(ys)?],
            cells: filters.each_ref().map(|filter| filter.mesh.cell_count()),
            size: filters[0].degree + 1,
        })
    }

    fn mean_lengths(&self) -> [f64; 2] {
        self.rows
            .each_ref()
            .map(|rows| rows.iter().map(|row| row.weights.len() as f64).sum::<f64>() / rows.len() as f64)
    }

    /// The weights for every pair of a location in `x` and a location in `y`.
    pub fn for_lattice(filters: &[Filter1D; 2], locations: &[Vec<Location>; 2]) -> Result<Self> {
        let limits = filters[0].limits;
        let [columns, rows] = locations.each_ref().map(Vec::len);
        let lines = filters[1].mesh.cell_count() * (filters[1].degree + 1);
        limits.check_values(lines.saturating_mul(columns))?;
        let weights = Self::new(filters, locations)?;
        let [along_x, along_y] = weights.mean_lengths();
        limits
            .check_integrals(columns as f64 * (lines as f64 * along_x + rows as f64 * along_y) / PRODUCTS)?;
        Ok(weights)
    }

    /// The lattice of these nodes, in both directions of every cell.
    pub fn for_nodes(filters: &[Filter1D; 2], nodes: &[f64]) -> Result<Self> {
        let locations = filters.each_ref().map(|Filter1D { mesh, .. }| {
            (0..mesh.cell_count())
                .flat_map(|cell| nodes.iter().map(move |&z| Location::at_node(mesh, cell, z)))
                .collect()
        });
        Self::for_lattice(filters, &locations)
    }

    /// Hands over the values on the lattice, a line of constant `y` at a time.
    pub fn for_each_line(&self, modes: &[f64], mut take: impl FnMut(&[f64]) -> Result<()>) -> Result<()> {
        let Self { rows: [x_rows, y_rows], cells, size } = self;
        let mut first_pass = Vec::with_capacity(cells[1] * size * x_rows.len());
        let mut twice = Vec::new();
        for row_of_cells in modes.chunks(cells[0] * size * size) {
            for mode in 0..*size {
                twice.clear();
                row_of_cells
                    .chunks(*size)
                    .skip(mode)
                    .step_by(*size)
                    .for_each(|modes| twice.extend_from_slice(modes));
                twice.extend_from_within(..);
                pass_along_x(x_rows, &twice, &mut first_pass);
            }
        }
        let mut line = vec![0.0; x_rows.len()];
        y_rows.iter().try_for_each(|row| {
            pass_along_y(row, &first_pass, &mut line);
            take(&line)
        })
    }

    /// For weights from [`Self::for_nodes`]: hands over the values cell by cell, a row of cells at a time.
    pub fn for_each_row_of_cells(&self, modes: &[f64], mut take: impl FnMut(&[f64])) -> Result<()> {
        let nodes = self.rows[0].len() / self.cells[0];
        let mut block = vec![0.0; self.rows[0].len() * nodes];
        let mut lines = 0;
        self.for_each_line(modes, |line| {
            interleave(line, nodes, &mut block[lines % nodes * nodes..]);
            lines += 1;
            if lines % nodes == 0 {
                check_finite(&block, (lines / nodes - 1) * block.len())?;
                take(&block);
            }
            Ok(())
        })
    }
}

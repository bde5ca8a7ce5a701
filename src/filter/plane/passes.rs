//! The tensor filter on a rectangular grid: the one-dimensional filter along `x`, and then along `y`.

use super::pass_loops::{WeightRow, across, along, both, interleave};
use crate::error::Result;
use crate::field::Location;
use crate::field::plane::{Field2D, Point};
use crate::filter::{Filter, check_value_count, check_work};
use crate::number::argsort;

/// Scattered points are done this many at a time, which bounds the memory for their weights.
const BATCH: usize = 16_384;
/// A stretch of the one-dimensional filter costs about as much as this many products.
const PRODUCTS: f64 = 30.0;

pub struct Passes<'a> {
    pub field: &'a Field2D,
    pub filters: [Filter<'a>; 2],
}

fn mean_length(rows: &[WeightRow]) -> f64 {
    rows.iter().map(|row| row.weights.len() as f64).sum::<f64>() / rows.len() as f64
}

impl Passes<'_> {
    /// The weights for each distinct coordinate, and which of them each point has.
    fn distinct_rows(&self, axis: usize, points: &[Point]) -> Result<(Vec<WeightRow>, Vec<usize>)> {
        let (mut locations, mut chosen, mut last) = (Vec::new(), vec![0; points.len()], None);
        for i in argsort(points.len(), |i| points[i][axis]) {
            if last.replace(points[i][axis]) != Some(points[i][axis]) {
                locations.push(self.filters[axis].location(points[i][axis]));
            }
            chosen[i] = locations.len() - 1;
        }
        Ok((self.filters[axis].rows(&locations)?, chosen))
    }

    pub fn at(&self, points: &[Point]) -> Result<Vec<f64>> {
        let (cells, size) =
            (self.filters.each_ref().map(|filter| filter.field.cells()), self.field.degree() + 1);
        let mut values = Vec::with_capacity(points.len());
        for batch in points.chunks(BATCH) {
            let ((xs, x_of), (ys, y_of)) = (self.distinct_rows(0, batch)?, self.distinct_rows(1, batch)?);
            check_work(points.len() as f64 * mean_length(&xs) * mean_length(&ys) / PRODUCTS)?;
            values.extend(
                x_of.iter().zip(y_of).map(|(&i, j)| both([&xs[i], &ys[j]], self.field.modes(), cells, size)),
            );
        }
        Ok(values)
    }

    /// Hands over the values at every pair of these spots, a line of constant `y` at a time.
    pub fn on_lattice(
        &self,
        xs: &[Location],
        ys: &[Location],
        take: &mut dyn FnMut(&[f64]) -> Result<()>,
    ) -> Result<()> {
        let (size, columns) = (self.field.degree() + 1, self.filters[0].field.cells());
        let lines = self.filters[1].field.cells() * size;
        let mut table = Vec::with_capacity(check_value_count(lines.checked_mul(xs.len()))?);
        let (x_rows, y_rows) = (self.filters[0].rows(xs)?, self.filters[1].rows(ys)?);
        let products = lines as f64 * mean_length(&x_rows) + ys.len() as f64 * mean_length(&y_rows);
        check_work(xs.len() as f64 * products / PRODUCTS)?;
        let mut twice = Vec::new();
        for cells in self.field.modes().chunks(columns * size * size) {
            for mode in 0..size {
                twice.clear();
                cells.chunks(size).skip(mode).step_by(size).for_each(|modes| twice.extend_from_slice(modes));
                twice.extend_from_within(..);
                along(&x_rows, &twice, &mut table);
            }
        }
        let mut line = vec![0.0; xs.len()];
        y_rows.iter().try_for_each(|row| {
            across(row, &table, &mut line);
            take(&line)
        })
    }

    /// Hands over the values at these nodes in both directions, cell by cell, a row of cells at a time.
    pub fn at_nodes(&self, nodes: &[f64], take: &mut dyn FnMut(&[f64]) -> Result<()>) -> Result<()> {
        let count = nodes.len();
        let [xs, ys] = self.filters.each_ref().map(|Filter { field, .. }| {
            (0..field.cells() * count)
                .map(|i| Location::at_node(field, i / count, nodes[i % count]))
                .collect::<Vec<_>>()
        });
        let (mut block, mut node) = (vec![0.0; xs.len() * count], 0);
        self.on_lattice(&xs, &ys, &mut |line| {
            interleave(line, count, &mut block[node * count..]);
            node = (node + 1) % count;
            if node == 0 { take(&block) } else { Ok(()) }
        })
    }
}

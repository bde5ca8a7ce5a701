//! The matrix of a filter on a line.

use super::matrix::Operator;
use crate::error::Result;
use crate::field::Mesh1D;
use crate::filter::interval::{Filter1D, FilterOptions, Points};
use crate::running::{blocks, part_length};

impl Mesh1D {
    /// The filter for fields of this degree at these points, as a sparse matrix.
    ///
    /// ```
    /// use siac_lab::{FilterOptions, Limits, Mesh1D, Points};
    ///
    /// // For constants, the kernel is a box as wide as a cell.
    /// let mesh = Mesh1D::new(vec![0.0, 1.0, 2.0, 3.0], &Limits::default())?;
    /// let operator = mesh.operator(0, Points::At(&[1.75]), &FilterOptions::default())?;
    /// assert_eq!((operator.columns, operator.weights), (vec![1, 2], vec![0.75, 0.25]));
    /// # Ok::<(), siac_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Self::prepare`].
    pub fn operator(&self, degree: usize, points: Points, options: &FilterOptions) -> Result<Operator> {
        let filter = Filter1D::new(self, degree, options)?;
        let count = filter.count(points)?;
        let location = |i: usize| filter.location_of(points, i);
        let work = filter.work(count, location);
        filter.limits.check_integrals(work)?;
        let mode_count = self.cell_count() * (degree + 1);
        Operator::from_parts(
            blocks(0..count, part_length(work / count as f64)),
            &filter.limits,
            |indices, matrix| {
                for row in filter.rows(&indices.map(location).collect::<Vec<_>>())? {
                    matrix.push_row(row.terms(mode_count).collect());
                }
                Ok(())
            },
        )
    }
}

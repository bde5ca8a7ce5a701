//! Filtering one field, with no weights kept for another.

use super::filter_1d::Filter1D;
use super::options::{FilterOptions, Points};
use crate::error::Result;
use crate::field::Field;

/// A kernel applied to one field: the integral of `K(t) u(x - H t)`, over `H^m` for a derivative.
///
/// For many fields on one mesh, [`crate::PreparedFilter`] is faster.
#[derive(Clone, Debug)]
pub struct Filter<'a> {
    field: &'a Field,
    filter: Filter1D,
}

impl<'a> Filter<'a> {
    /// Solves for the kernel and checks that it suits the field.
    ///
    /// # Errors
    /// If the scale is not positive, the domain between walls is too short for the kernel, or the
    /// choices do not go together.
    pub fn new(field: &'a Field, options: &FilterOptions) -> Result<Self> {
        Ok(Self { field, filter: Filter1D::new(&field.mesh, field.degree(), options)? })
    }

    /// The filtered values at these positions.
    ///
    /// # Errors
    /// If a position is not finite or lies beyond a wall, a value does not fit in a double, or the
    /// work is past the limit.
    pub fn at(&self, positions: &[f64]) -> Result<Vec<f64>> {
        self.filter.at(self.field, positions)
    }

    /// The filtered values at these points of `[-1, 1]` in every cell, cell by cell.
    ///
    /// On a uniform mesh this is far faster than [`Self::at`].
    ///
    /// # Errors
    /// If a node lies outside `[-1, 1]`, a value does not fit in a double, or the work is past the limit.
    pub fn at_nodes(&self, nodes: &[f64]) -> Result<Vec<f64>> {
        let mut values = vec![0.0; self.filter.count(Points::Nodes(nodes))?];
        self.write(Points::Nodes(nodes), &mut values).map(|()| values)
    }

    /// As [`Self::at`] or [`Self::at_nodes`], into a buffer that is as long as the result.
    ///
    /// # Errors
    /// As those two, and if the length is wrong. After an error, `out` may be partly filled.
    pub fn write(&self, points: Points, out: &mut [f64]) -> Result<()> {
        self.filter.fill(self.field, points, out)
    }
}

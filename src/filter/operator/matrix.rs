//! A sparse matrix in compressed rows, built a row at a time.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::error::{Error, Place, Result};
use crate::limits::Limits;
use crate::running::map_parts;

/// A filter as a matrix in compressed sparse rows. Times a field's modes, it gives the filtered values.
///
/// [`crate::Mesh1D::operator`] and [`crate::Mesh2D::operator`] make one. Where the kernel does not fit, the row holds a
/// single NaN, so the product is NaN as the filter's value is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Operator {
    /// Where each row starts in `columns` and `weights`, and then where the last row ends.
    pub row_starts: Vec<usize>,
    /// The index of each weight's mode. They increase along a row.
    pub columns: Vec<usize>,
    /// Weights that are zero are left out.
    pub weights: Vec<f64>,
}

/// A mode's index and its weight.
pub type Term = (usize, f64);

impl Operator {
    pub(super) fn without_rows() -> Self {
        Self { row_starts: vec![0], columns: Vec::new(), weights: Vec::new() }
    }

    /// Takes the terms in any order, and adds up those of one mode.
    pub(super) fn push_row(&mut self, mut terms: Vec<Term>) {
        terms.sort_by_key(|&(column, _)| column);
        for same in terms.chunk_by(|a, b| a.0 == b.0) {
            let weight: f64 = same.iter().map(|(_, weight)| weight).sum();
            if weight != 0.0 {
                self.columns.push(same[0].0);
                self.weights.push(weight);
            }
        }
        self.row_starts.push(self.columns.len());
    }

    pub(super) fn push_unfiltered_row(&mut self) {
        self.push_row(vec![(0, f64::NAN)]);
    }

    /// The rows that `add_rows` makes of each part in turn.
    pub(super) fn from_parts<P: Send>(
        parts: impl Iterator<Item = P>,
        limits: &Limits,
        add_rows: impl Fn(P, &mut Self) -> Result<()> + Sync,
    ) -> Result<Self> {
        let total = AtomicUsize::new(0);
        let blocks = map_parts(parts, |part| {
            let mut block = Self::without_rows();
            add_rows(part, &mut block)?;
            let count = block.weights.len();
            limits.check_weights(total.fetch_add(count, Ordering::Relaxed) + count).map(|_| block)
        })?;
        let mut whole = Self::without_rows();
        for Self { row_starts, columns, weights } in blocks {
            whole.row_starts.extend(row_starts[1..].iter().map(|start| whole.columns.len() + start));
            whole.columns.extend(columns);
            whole.weights.extend(weights);
        }
        whole.checked()
    }

    pub(super) fn checked(self) -> Result<Self> {
        let Some(entry) = self.weights.iter().position(|weight| weight.is_infinite()) else {
            return Ok(self);
        };
        let row = self.row_starts.partition_point(|&start| start <= entry) - 1;
        Err(Error::out_of_range("a weight").at(Place::Point(row)))
    }
}

//! A polynomial in each cell, through values at any positions.

use crate::error::{Error, Place, Result};
use crate::number::LeastSquares;
use crate::spline::polynomials;

/// The Legendre modes of least-squares fits, gathered a cell at a time.
pub struct CellFits {
    degree: usize,
    solver: LeastSquares,
    pub modes: Vec<f64>,
    /// The largest distance of a value from its polynomial.
    pub misfit: f64,
    /// Whether some cell had more points than modes.
    pub is_fitted: bool,
}

impl CellFits {
    pub fn new(degree: usize) -> Self {
        Self { degree, solver: LeastSquares::default(), modes: Vec::new(), misfit: 0.0, is_fitted: false }
    }

    /// Adds a cell, from points of `[-1, 1]` with their values. With few points, its high modes are zero.
    pub fn push(&mut self, points: impl ExactSizeIterator<Item = (f64, f64)>) -> Result<()> {
        let start = self.modes.len();
        let size = points.len().min(self.degree + 1);
        let cell = start / (self.degree + 1);
        self.is_fitted |= points.len() > size;
        self.modes.resize(start + self.degree + 1, 0.0);
        let rows = points.map(|(z, value)| (polynomials(z), value));
        let misfit = self.solver.solve(rows, &mut self.modes[start..start + size]);
        let not_distinct = || Error::invalid("its points are not distinct").at(Place::Cell(cell));
        self.misfit = self.misfit.max(misfit.ok_or_else(not_distinct)?);
        Ok(())
    }
}

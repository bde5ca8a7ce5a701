//! Many small least-squares problems, by modified Gram-Schmidt.

use super::arithmetic::dot;
use super::doubles::largest;

/// A column counts as dependent if orthogonalising leaves less than this fraction of the largest entry.
const RANK_TOLERANCE: f64 = 1e-10;

/// Buffers that are reused from one problem to the next.
#[derive(Default)]
pub struct LeastSquares {
    /// The matrix, column by column, with the right side last.
    columns: Vec<f64>,
    /// `R` with a unit diagonal, row by row.
    upper: Vec<f64>,
    /// The squared lengths of the orthogonalised columns.
    squared_norms: Vec<f64>,
}

impl LeastSquares {
    /// Each row comes with its right side. Returns the largest residual, or `None` for dependent columns.
    pub fn solve(
        &mut self,
        rows: impl ExactSizeIterator<Item = (impl Iterator<Item = f64>, f64)>,
        solution: &mut [f64],
    ) -> Option<f64> {
        let (height, width) = (rows.len(), solution.len());
        if height < width.max(1) {
            return None;
        }
        self.columns.resize(height * (width + 1), 0.0);
        for (i, (row, side)) in rows.enumerate() {
            let entries = row.take(width).chain([side]);
            entries.enumerate().for_each(|(j, entry)| self.columns[j * height + i] = entry);
        }
        self.upper.resize(width * width, 0.0);
        let min_square = (RANK_TOLERANCE * largest(self.columns[..width * height].iter().copied())).powi(2);
        self.squared_norms.clear();
        for j in 0..width {
            let (pivot, later) = self.columns[j * height..width * height].split_at_mut(height);
            self.squared_norms.push(Some(dot(pivot, pivot)).filter(|&square| square > min_square)?);
            for (column, k) in later.chunks_mut(height).zip(j + 1..) {
                self.upper[j * width + k] = project_out(column, pivot, self.squared_norms[j]);
            }
        }
        Some(self.solve_factored(solution))
    }

    /// Solves the last problem again with other right sides. The last `solve` must have succeeded.
    pub fn solve_again(&mut self, sides: impl Iterator<Item = f64>, solution: &mut [f64]) -> f64 {
        let start = self.columns.len() / (solution.len() + 1) * solution.len();
        self.columns[start..].iter_mut().zip(sides).for_each(|(entry, side)| *entry = side);
        self.solve_factored(solution)
    }

    fn solve_factored(&mut self, solution: &mut [f64]) -> f64 {
        let (width, height) = (solution.len(), self.columns.len() / (solution.len() + 1));
        let (pivots, side) = self.columns.split_at_mut(width * height);
        for (j, pivot) in pivots.chunks(height).enumerate() {
            solution[j] = project_out(side, pivot, self.squared_norms[j]);
        }
        for j in (0..width).rev() {
            solution[j] -= dot(&self.upper[j * width..][j + 1..width], &solution[j + 1..]);
        }
        largest(side.iter().copied())
    }
}

/// Subtracts the column's component along `pivot`, and returns the multiple of `pivot` that was subtracted.
fn project_out(column: &mut [f64], pivot: &[f64], square: f64) -> f64 {
    let multiple = dot(pivot, column) / square;
    column.iter_mut().zip(pivot).for_each(|(entry, part)| *entry -= multiple * part);
    multiple
}

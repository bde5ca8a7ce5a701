//! Many small least-squares problems, by modified Gram-Schmidt.

use super::arithmetic::dot;
use super::doubles::largest;

/// A column depends on the earlier ones if less than this share of it is left.
const LEAST_INDEPENDENCE: f64 = 1e-10;

/// Room that is kept from one problem to the next.
#[derive(Default)]
pub struct LeastSquares {
    /// Column by column, with the right side last.
    columns: Vec<f64>,
    /// `R` with a unit diagonal, row by row.
    upper: Vec<f64>,
}

impl LeastSquares {
    /// Takes the rows with their right sides, and returns the largest residual, unless the columns are dependent.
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
            row.take(width)
                .chain([side])
                .enumerate()
                .for_each(|(j, entry)| self.columns[j * height + i] = entry);
        }
        self.upper.resize(width * (width + 1), 0.0);
        let least = (LEAST_INDEPENDENCE * largest(self.columns[..width * height].iter().copied())).powi(2);
        for j in 0..width {
            let (pivot, later) = self.columns[j * height..].split_at_mut(height);
            let square = Some(dot(pivot, pivot)).filter(|&square| square > least)?;
            for (column, k) in later.chunks_mut(height).zip(j + 1..) {
                let share = dot(pivot, column) / square;
                column.iter_mut().zip(&*pivot).for_each(|(entry, part)| *entry -= share * part);
                self.upper[j * (width + 1) + k] = share;
            }
        }
        for j in (0..width).rev() {
            let row = &self.upper[j * (width + 1)..][..=width];
            solution[j] = row[width] - dot(&row[j + 1..width], &solution[j + 1..]);
        }
        Some(largest(self.columns[width * height..].iter().copied()))
    }
}

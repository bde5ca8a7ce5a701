//! Many small least-squares problems, by modified Gram-Schmidt.

use wide::f64x4;

use super::doubles::largest;

/// A column counts as dependent if orthogonalising leaves less than this fraction of the largest entry.
const RANK_TOLERANCE: f64 = 1e-10;

/// Buffers that are reused from one problem to the next.
#[derive(Default)]
pub struct LeastSquares {
    height: usize,
    width: usize,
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
        let columns = self.begin(height, width);
        for (i, (row, side)) in rows.enumerate() {
            let entries = row.take(width).chain([side]);
            entries.enumerate().for_each(|(j, entry)| columns[j * height + i] = entry);
        }
        (self.factor() == width).then(|| self.solve_factored(solution))
    }

    /// Solves the last problem again with other right sides. Its columns must have been factored.
    pub fn solve_again(&mut self, sides: impl Iterator<Item = f64>, solution: &mut [f64]) -> f64 {
        self.columns[self.height * self.width..]
            .iter_mut()
            .zip(sides)
            .for_each(|(entry, side)| *entry = side);
        self.solve_factored(solution)
    }

    /// Starts a problem. The caller fills in its columns, with the right side last.
    pub fn begin(&mut self, height: usize, width: usize) -> &mut [f64] {
        (self.height, self.width) = (height, width);
        self.columns.resize(height * (width + 1), 0.0);
        &mut self.columns
    }

    /// Factors the columns up to the first dependent one, and says how many those are.
    pub fn factor(&mut self) -> usize {
        let Self { height, width, .. } = *self;
        self.upper.resize(width * width, 0.0);
        let min_square = (RANK_TOLERANCE * largest(self.columns[..width * height].iter().copied())).powi(2);
        self.squared_norms.clear();
        for j in 0..width.min(height) {
            let (pivot, later) = self.columns[j * height..width * height].split_at_mut(height);
            let Some(square) = Some(vector_dot(pivot, pivot)).filter(|&square| square > min_square) else {
                break;
            };
            self.squared_norms.push(square);
            for (column, k) in later.chunks_mut(height).zip(j + 1..) {
                self.upper[j * width + k] = project_out(column, pivot, square);
            }
        }
        self.squared_norms.len()
    }

    /// Fits with as many of the first columns as `solution` is long. Returns the largest residual.
    fn solve_factored(&mut self, solution: &mut [f64]) -> f64 {
        let (pivots, side) = self.columns.split_at_mut(self.width * self.height);
        for ((unknown, pivot), &square) in
            solution.iter_mut().zip(pivots.chunks(self.height)).zip(&self.squared_norms)
        {
            *unknown = project_out(side, pivot, square);
        }
        for j in (0..solution.len()).rev() {
            solution[j] -=
                vector_dot(&self.upper[j * self.width..][j + 1..solution.len()], &solution[j + 1..]);
        }
        largest(side.iter().copied())
    }

    /// The most leading columns with which a fit magnifies noise in the right side by no more than `gain`, at the
    /// point where the columns' functions have the values in `row`. It overwrites those.
    pub fn stable_columns(&self, row: &mut [f64], gain: f64) -> usize {
        let mut variance = 0.0;
        for (j, square) in self.squared_norms.iter().enumerate() {
            let value = row[j];
            variance += value * value / square;
            if variance > gain * gain {
                return j;
            }
            row[j + 1..]
                .iter_mut()
                .zip(&self.upper[j * self.width + j + 1..])
                .for_each(|(entry, part)| *entry -= value * part);
        }
        self.squared_norms.len()
    }
}

/// A dot product with four running sums, which is several times faster than one.
pub fn vector_dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sums = a_fours
        .iter()
        .zip(b_fours)
        .fold(f64x4::ZERO, |sums, (&a, &b)| sums + f64x4::from(a) * f64x4::from(b));
    a_rest.iter().zip(b_rest).fold(sums.reduce_add(), |sum, (a, b)| sum + a * b)
}

/// Subtracts the column's component along `pivot`, and returns the multiple of `pivot` that was subtracted.
pub fn project_out(column: &mut [f64], pivot: &[f64], square: f64) -> f64 {
    let multiple = vector_dot(pivot, column) / square;
    column.iter_mut().zip(pivot).for_each(|(entry, part)| *entry -= multiple * part);
    multiple
}

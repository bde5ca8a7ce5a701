//! Gaussian elimination. Matrices come as lists of columns, and so do right-hand sides.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::arithmetic::{Scalar, dot};

pub fn transposed<'a, S: Clone + 'a>(lines: impl Iterator<Item = &'a Vec<S>> + Clone) -> Vec<Vec<S>> {
    let length = lines.clone().next().map_or(0, Vec::len);
    (0..length).map(|i| lines.clone().map(|line| line[i].clone()).collect()).collect()
}

/// LU with partial pivoting, one solution per right-hand side. `None` if a pivot is zero.
pub fn solve<S: Scalar>(matrix: &[Vec<S>], sides: &[Vec<S>]) -> Option<Vec<Vec<S>>> {
    let size = matrix.len();
    let mut rows = transposed(matrix.iter().chain(sides));
    for i in 0..size {
        let best = (i..size).max_by(|&a, &b| rows[a][i].size().total_cmp(&rows[b][i].size()))?;
        rows.swap(i, best);
        let (pivot, below) = rows[i..].split_first_mut()?;
        if pivot[i].size() == S::integer(0).size() {
            return None;
        }
        for row in below {
            let factor = row[i].clone() / &pivot[i];
            for (entry, above) in row[i + 1..].iter_mut().zip(&pivot[i + 1..]) {
                *entry = entry.minus(&factor.times(above));
            }
        }
    }
    let back_substitute = |side: usize| {
        let mut solution = vec![S::integer(0); size];
        for (i, row) in rows.iter().enumerate().rev() {
            solution[i] = row[size + side].minus(&dot(&row[i + 1..size], &solution[i + 1..])) / &row[i];
        }
        solution
    };
    Some((0..sides.len()).map(back_substitute).collect())
}

/// The columns of the inverse.
pub fn inverse(matrix: &[Vec<f64>]) -> Option<Vec<Vec<f64>>> {
    let unit_vector = |row: usize| (0..matrix.len()).map(|i| f64::from(i == row)).collect();
    solve(matrix, &(0..matrix.len()).map(unit_vector).collect::<Vec<_>>())
}

/// Bareiss's fraction-free elimination. Returns the solution's numerators and their common denominator.
pub fn solve_integers(matrix: &[Vec<BigInt>], side: &Vec<BigInt>) -> Option<(Vec<BigInt>, BigInt)> {
    let size = matrix.len();
    let mut rows = transposed(matrix.iter().chain([side]));
    let mut minor = BigInt::one();
    for i in 0..size {
        let first = (i..size).find(|&row| !rows[row][i].is_zero())?;
        rows.swap(i, first);
        let (pivot, below) = rows[i..].split_first_mut()?;
        for row in below {
            for j in i + 1..=size {
                row[j] = (&row[j] * &pivot[i] - &row[i] * &pivot[j]) / &minor;
            }
        }
        minor = pivot[i].clone();
    }
    let mut numerators = vec![BigInt::ZERO; size];
    for (i, row) in rows.iter().enumerate().rev() {
        numerators[i] = (&row[size] * &minor - dot(&row[i + 1..size], &numerators[i + 1..])) / &row[i];
    }
    Some((numerators, minor))
}

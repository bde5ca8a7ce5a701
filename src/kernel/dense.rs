//! Gaussian elimination. Matrices come as lists of columns, and so do right-hand sides.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::matrix::columns;
use super::spec::Spec;
use crate::spline::scalar::{Ring, Scalar, dot};

pub fn transposed<'a, S: Clone + 'a>(lines: impl Iterator<Item = &'a Vec<S>> + Clone) -> Vec<Vec<S>> {
    let length = lines.clone().next().map_or(0, Vec::len);
    (0..length).map(|i| lines.clone().map(|line| line[i].clone()).collect()).collect()
}

/// LU with partial pivoting, one solution per right-hand side. `None` if a pivot is zero.
pub fn solve<S: Scalar>(matrix: &[Vec<S>], sides: &[Vec<S>]) -> Option<Vec<Vec<S>>> {
    let (size, zero) = (matrix.len(), S::integer(0));
    let mut rows = transposed(matrix.iter().chain(sides));
    for i in 0..size {
        let best = (i..size).max_by(|&a, &b| rows[a][i].size().total_cmp(&rows[b][i].size()))?;
        rows.swap(i, best);
        let (pivot, below) = rows[i..].split_first_mut()?;
        if pivot[i].size() == zero.size() {
            return None;
        }
        for row in below {
            let factor = row[i].over(&pivot[i]);
            for (entry, above) in row[i + 1..].iter_mut().zip(&pivot[i + 1..]) {
                *entry = entry.minus(&factor.times(above));
            }
        }
    }
    let back_substitute = |side: usize| {
        let mut solution = vec![zero.clone(); size];
        for (i, row) in rows.iter().enumerate().rev() {
            solution[i] = row[size + side].minus(&dot(&row[i + 1..size], &solution[i + 1..])).over(&row[i]);
        }
        solution
    };
    Some((0..sides.len()).map(back_substitute).collect())
}

pub fn unit_vector<S: Ring>(size: usize, index: usize) -> Vec<S> {
    (0..size).map(|i| S::integer((i == index).into())).collect()
}

/// The columns `rows` of the inverse.
pub fn unit_solutions<S: Scalar>(matrix: &[Vec<S>], rows: &[usize]) -> Option<Vec<Vec<S>>> {
    solve(matrix, &rows.iter().map(|&row| unit_vector(matrix.len(), row)).collect::<Vec<_>>())
}

/// The textbook way to `c`: assemble `M_0`, then eliminate.
pub fn coefficients<S: Scalar>(spec: &Spec, knots: &[S]) -> Option<Vec<S>> {
    let mut side = vec![S::integer(0); spec.count()];
    side[spec.derivative()] = spec.target();
    solve(&columns(spec, knots, spec.count()), &[side])?.pop()
}

/// Bareiss's fraction-free elimination: the solution's numerators, and their one denominator.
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

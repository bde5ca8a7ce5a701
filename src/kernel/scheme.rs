//! Solves `M_0 c = e_k` in O(n^2) operations without forming the matrix, for every number type.
//!
//! The system asks for a combination of divided differences of order `d + 1` that returns one
//! coefficient of any polynomial of low enough degree. Newton interpolation gives that functional
//! at once in differences of all orders, and lowering the order level by level leaves `c`. This is
//! the second half of the Björck-Pereyra scheme for Vandermonde systems, stopped early. Every
//! divisor spans more than a whole B-spline, so repeated knots are no special case.

use super::dense;
use super::matrix::columns;
use super::spec::Spec;
use crate::spline::scalar::{Ring, Scalar};

/// How a number type divides by the distance between two knots.
pub trait Division<S> {
    /// The weight of `[t_i..t_j]`: what `[t_{i-1}..t_j]` hands down, less what `[t_i..t_{j+1}]` does.
    fn difference(&self, from_left: &S, from_right: &S, i: usize, j: usize) -> S;
    /// `weight / (t_j - t_i)`.
    fn divide(&mut self, weight: S, i: usize, j: usize) -> S;
}

/// The plain way, for types that can divide.
struct Direct<'a, S>(&'a [S]);

impl<S: Scalar> Division<S> for Direct<'_, S> {
    #[inline(always)]
    fn difference(&self, from_left: &S, from_right: &S, _: usize, _: usize) -> S {
        from_left.minus(from_right)
    }

    #[inline(always)]
    fn divide(&mut self, weight: S, i: usize, j: usize) -> S {
        weight.over(&self.0[j].minus(&self.0[i]))
    }
}

/// For each `k`, the coefficient of `t^power` in the product of the first `power + k` factors `t - t_i`.
fn newton_weights<S: Ring>(knots: &[S], power: usize) -> Vec<S> {
    // `weights[k]` follows the coefficient `k` places below the leading one, until its turn comes.
    let last = knots.len() - power - 1;
    let mut weights = vec![S::integer(0); last + 1];
    weights[0] = S::integer(1);
    for (knot, factors) in knots.iter().zip(1..knots.len()) {
        for k in (factors.saturating_sub(power).max(1)..factors.min(last) + 1).rev() {
            weights[k] = weights[k].minus(&knot.times(&weights[k - 1]));
        }
    }
    weights
}

/// Column `row` of the inverse of `M_0`, for all the B-splines on `knots`.
pub fn unit_solution<S: Ring>(
    knots: &[S],
    degree: usize,
    row: usize,
    division: &mut impl Division<S>,
) -> Vec<S> {
    let count = knots.len() - degree - 1;
    let mut newton = newton_weights(knots, degree + 1 + row);
    let mut level = vec![S::integer(0); count];
    for length in 1..=count {
        let order = knots.len() - length;
        let mut from_left = newton.pop().unwrap_or_else(|| S::integer(0));
        for (i, entry) in level[..length].iter_mut().enumerate() {
            let weight = division.difference(&from_left, entry, i, i + order);
            let handed_down = if length < count { division.divide(weight, i, i + order) } else { weight };
            from_left = std::mem::replace(entry, handed_down);
        }
    }
    level
}

/// The columns `rows` of the inverse of `M_0` for the B-splines that `spec` keeps.
///
/// `knots` are the knots of `spec` in the working number type. `None` means a pivot was zero,
/// which only rounding can cause.
pub fn unit_solutions<S: Scalar>(spec: &Spec, knots: &[S], rows: &[usize]) -> Option<Vec<Vec<S>>> {
    let whole = |row: usize| unit_solution(knots, spec.degree(), row, &mut Direct(knots));
    let (count, omitted) = (spec.count(), spec.omitted());
    if omitted.is_empty() {
        return Some(rows.iter().map(|&row| whole(row)).collect());
    }
    if 2 * omitted.len() > count {
        return dense::unit_solutions(&columns(spec, knots, count), rows);
    }
    // The whole sequence has spare rows of M_0. Use them to make the omitted coefficients zero.
    let spare: Vec<Vec<S>> = (count..spec.sequence_len()).map(whole).collect();
    let wanted: Vec<Vec<S>> = rows.iter().map(|&row| whole(row)).collect();
    let at_omitted = |solutions: &[Vec<S>]| -> Vec<Vec<S>> {
        solutions.iter().map(|solution| omitted.iter().map(|&j| solution[j].clone()).collect()).collect()
    };
    let amounts = dense::solve(&at_omitted(&spare), &at_omitted(&wanted))?;
    let corrected = |(solution, amounts): (&Vec<S>, &Vec<S>)| {
        let entry = |j: usize| {
            spare
                .iter()
                .zip(amounts)
                .fold(solution[j].clone(), |sum, (extra, amount)| sum.minus(&amount.times(&extra[j])))
        };
        spec.kept().map(entry).collect()
    };
    Some(wanted.iter().zip(&amounts).map(corrected).collect())
}

/// The coefficients `c` in the working number type.
pub fn coefficients<S: Scalar>(spec: &Spec, knots: &[S]) -> Option<Vec<S>> {
    let unit = unit_solutions(spec, knots, &[spec.derivative()])?.pop()?;
    if spec.derivative() == 0 {
        return Some(unit);
    }
    let target: S = spec.target();
    Some(unit.iter().map(|entry| entry.times(&target)).collect())
}

//! The scheme for any choice of B-splines. Omitting B-splines adds a small dense system to solve.

use std::iter::zip;
use std::ops::Range;

use super::scheme::{DirectDivision, RightSide, lower_order, newton_weights, solve_without_omissions};
use super::spec::Spec;
use crate::number::{Ring, Scalar, solve};

/// The longest run of kept B-splines with none omitted between them.
fn longest_run(spec: &Spec) -> Range<usize> {
    let starts = [0].into_iter().chain(spec.omitted().iter().map(|j| j + 1));
    let ends = spec.omitted().iter().copied().chain([spec.spline_count()]);
    starts.zip(ends).map(|(start, end)| start..end).max_by_key(Range::len).unwrap_or_default()
}

/// Rough counts of arithmetic operations for [`by_spare_rows`] and for [`by_bordering`].
fn operation_counts(spec: &Spec) -> (usize, usize) {
    let scheme = |count: usize| 3 * count * count / 2 + 2 * count * (spec.degree() + 2);
    let elimination = |size: usize| 2 * size.pow(3) / 3;
    let omitted = spec.omitted().len();
    let others = spec.count() - longest_run(spec).len();
    let border = 2 * (spec.count() + spec.degree()) * (spec.degree() + 3);
    let with_spare_rows = (omitted + 1) * scheme(spec.spline_count() + omitted / 2) + elimination(omitted);
    (with_spare_rows, scheme(spec.count()) + others * border + elimination(others))
}

/// A rough count of the arithmetic operations in [`coefficients`].
pub fn operation_count(spec: &Spec) -> usize {
    let (with_spare_rows, with_border) = operation_counts(spec);
    with_spare_rows.min(with_border)
}

/// `values` minus the sum of `amounts[k] * columns[k]`.
fn corrected<S: Ring>(values: &[S], columns: &[Vec<S>], amounts: &[S]) -> Vec<S> {
    let entry = |(i, value): (usize, &S)| {
        zip(columns, amounts).fold(value.clone(), |rest, (column, amount)| rest - amount.times(&column[i]))
    };
    values.iter().enumerate().map(entry).collect()
}

/// Suits few omitted B-splines. The system for all the B-splines has one spare row for each omitted B-spline.
/// The right sides of those rows are chosen to make the omitted coefficients zero.
fn by_spare_rows<S: Scalar>(spec: &Spec, knots: &[S], sides: &[RightSide<S>]) -> Option<Vec<Vec<S>>> {
    let solve_all = |side: &RightSide<S>| solve_without_omissions(knots, spec.degree(), side);
    let spare_rows = spec.count()..spec.spline_count();
    let spare: Vec<Vec<S>> = spare_rows.map(|row| solve_all(&RightSide::unit(row))).collect();
    let uncorrected: Vec<Vec<S>> = sides.iter().map(solve_all).collect();
    let at_omitted = |solutions: &[Vec<S>]| -> Vec<Vec<S>> {
        solutions.iter().map(|all| spec.omitted().iter().map(|&j| all[j].clone()).collect()).collect()
    };
    let amounts = solve(&at_omitted(&spare), &at_omitted(&uncorrected))?;
    let solution = |(all, amounts): (&Vec<S>, &Vec<S>)| {
        let all = corrected(all, &spare, amounts);
        spec.kept().map(|j| all[j].clone()).collect()
    };
    Some(zip(&uncorrected, &amounts).map(solution).collect())
}

/// For `k` from `d + 1` to the last node, the divided difference of `(t - x_0)...(t - x_{k-1})` on
/// `spline_knots`.
fn on_newton_basis<S: Ring>(spline_knots: &[S], nodes: &[S]) -> Vec<S> {
    // By Leibniz's rule, on each leading part of `spline_knots`.
    let order = spline_knots.len() - 1;
    let mut differences = vec![S::integer(0); spline_knots.len()];
    differences[0] = S::integer(1);
    let mut values = Vec::new();
    for (node, factors) in nodes.iter().zip(1..nodes.len()) {
        for i in (0..=order.min(factors)).rev() {
            let kept = spline_knots[i].minus(node) * &differences[i];
            differences[i] = if i > 0 { kept + &differences[i - 1] } else { kept };
        }
        if factors >= order {
            values.push(differences[order].clone());
        }
    }
    values
}

/// Suits one long run of B-splines and a few others, as in RLKV. The run's knots are the first Newton nodes,
/// so its B-splines vanish on the last basis polynomials. Those polynomials fix the other coefficients.
fn by_bordering<S: Scalar>(spec: &Spec, knots: &[S], sides: &[RightSide<S>]) -> Option<Vec<Vec<S>>> {
    let degree = spec.degree();
    let run = longest_run(spec);
    let others: Vec<usize> = spec.kept().filter(|j| !run.contains(j)).collect();
    // Any further nodes would do. The other B-splines' outer knots keep the small system well scaled.
    let outer = others.iter().map(|&j| if j < run.start { j } else { j + degree + 1 });
    let nodes: Vec<S> = (run.start..=run.end + degree).chain(outer).map(|i| knots[i].clone()).collect();
    let borders: Vec<Vec<S>> =
        others.iter().map(|&j| on_newton_basis(spec.window(knots, j), &nodes)).collect();
    let uncorrected: Vec<Vec<S>> = sides.iter().map(|side| newton_weights(&nodes, degree, side)).collect();
    let past_run = |lists: &[Vec<S>]| lists.iter().map(|list| list[run.len()..].to_vec()).collect::<Vec<_>>();
    let amounts = solve(&past_run(&borders), &past_run(&uncorrected))?;
    let solution = |(weights, mut amounts): (&Vec<S>, Vec<S>)| {
        let remaining = corrected(&weights[..run.len()], &borders, &amounts);
        let before = others.partition_point(|&j| j < run.start);
        amounts.splice(before..before, lower_order(remaining, degree, &mut DirectDivision(&nodes)));
        amounts
    };
    Some(uncorrected.iter().zip(amounts).map(solution).collect())
}

/// A solution for each right-hand side, on the B-splines that `spec` keeps.
///
/// `knots` are the knots of `spec` in the working number type. `None` means a pivot was zero,
/// which only rounding can cause.
pub fn solutions<S: Scalar>(spec: &Spec, knots: &[S], sides: &[RightSide<S>]) -> Option<Vec<Vec<S>>> {
    let run = longest_run(spec);
    let (with_spare_rows, with_border) = operation_counts(spec);
    if run.len() == spec.count() {
        let run_knots = &knots[run.start..=run.end + spec.degree()];
        Some(sides.iter().map(|side| solve_without_omissions(run_knots, spec.degree(), side)).collect())
    } else if with_spare_rows < with_border {
        by_spare_rows(spec, knots, sides)
    } else {
        by_bordering(spec, knots, sides)
    }
}

/// The coefficients `c` in the working number type.
pub fn coefficients<S: Scalar>(spec: &Spec, knots: &[S]) -> Option<Vec<S>> {
    let side = spec.right_side(spec.count()).map(|entry| knots[0].at_same_precision(entry));
    solutions(spec, knots, &[side])?.pop()
}

//! The formulas in J. Peters, "Computing SIAC spline coefficients", with their signs corrected.
//!
//! They are slow and exact. They share no step with [`Spec::exact_matrix`] or [`Spec::exact_coefficients`],
//! so they are good for checking both. Each matrix is a list of rows.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::matrix::by_elimination;
use super::spec::Spec;
use crate::number::Ring;

fn exact_knots(spec: &Spec) -> Vec<BigRational> {
    spec.knots().iter().map(|knot| knot.exact().clone()).collect()
}

/// The matrix whose entries `entry` makes from a B-spline's knots and the power `d + 1 + k`.
fn by_entries(spec: &Spec, entry: impl Fn(&[BigRational], i32) -> BigRational) -> Vec<Vec<BigRational>> {
    let knots = exact_knots(spec);
    let power = |k: usize| (spec.degree() + 1 + k) as i32;
    let row = |k: usize| spec.kept().map(|j| entry(spec.window(&knots, j), power(k))).collect();
    (0..spec.count()).map(row).collect()
}

fn binomial(n: i32, k: i32) -> BigRational {
    (0..k).map(|i| BigRational::integer(n - i) / BigRational::integer(i + 1)).product()
}

/// `M_0` by the recursion that defines divided differences. It holds for any knots.
pub fn matrix_by_recursion(spec: &Spec) -> Vec<Vec<BigRational>> {
    by_entries(spec, |knots, power| {
        let mut table: Vec<BigRational> = knots.iter().map(|knot| knot.pow(power)).collect();
        for order in 1..knots.len() {
            for i in 0..knots.len() - order {
                let width = &knots[i + order] - &knots[i];
                table[i] = if width.is_zero() {
                    binomial(power, order as i32) * knots[i].pow(power - order as i32)
                } else {
                    (&table[i + 1] - &table[i]) / width
                };
            }
        }
        table.swap_remove(0)
    })
}

/// `M_0` by the corollary for single knots, or `None` if a knot is repeated.
///
/// The paper's version, taken at `x = 0`, has the odd rows negated.
pub fn matrix_for_single_knots(spec: &Spec) -> Option<Vec<Vec<BigRational>>> {
    spec.knots().is_sorted_by(|a, b| a < b).then(|| {
        by_entries(spec, |knots, power| {
            let others = |knot: &BigRational| -> BigRational {
                knots.iter().filter(|&other| other != knot).map(|other| knot - other).product()
            };
            knots.iter().map(|knot| knot.pow(power) / others(knot)).sum()
        })
    })
}

/// `M_0` by the corollary for uniform knots, or `None` if they are not equally spaced.
///
/// The sign of term `l` is `(-1)^(d+1-l)`, where the paper prints `(-1)^l`.
pub fn matrix_for_uniform_knots(spec: &Spec) -> Option<Vec<Vec<BigRational>>> {
    let all = exact_knots(spec);
    let spacing = &all[1] - &all[0];
    let order = spec.degree() as i32 + 1;
    all.windows(2).all(|pair| &pair[1] - &pair[0] == spacing).then(|| {
        let divisor: BigRational = (1..=order).map(|i| BigRational::integer(i) * &spacing).product();
        by_entries(spec, |knots, power| {
            let term = |(knot, l): (&BigRational, i32)| {
                (-BigRational::one()).pow(order - l) * binomial(order, l) * knot.pow(power)
            };
            knots.iter().zip(0..).map(term).sum::<BigRational>() / &divisor
        })
    })
}

/// The coefficients by Gaussian elimination on `M_0`, in exact arithmetic.
pub fn coefficients_by_elimination(spec: &Spec) -> Vec<BigRational> {
    by_elimination(spec, &exact_knots(spec)).expect("M_0 is invertible for every valid spec")
}

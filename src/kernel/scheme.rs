//! Solves `M_0 c = b` in O(n^2) operations without forming the matrix, for every number type.
//!
//! The system asks for a combination of divided differences of order `d + 1` that returns given
//! coefficients of any polynomial of low enough degree. Newton interpolation gives that functional
//! at once in differences of all orders, and lowering the order level by level leaves `c`. This is
//! the second half of the Björck-Pereyra scheme for Vandermonde systems, stopped early. Every
//! divisor spans more than a whole B-spline, so repeated knots are no special case.

use crate::number::{Ring, Scalar, dot};

/// A right-hand side: these entries from `first_row` on, and zeros elsewhere.
pub struct RightSide<S> {
    pub first_row: usize,
    pub entries: Vec<S>,
}

impl<S> RightSide<S> {
    pub fn map<T>(&self, convert: impl Fn(&S) -> T) -> RightSide<T> {
        RightSide { first_row: self.first_row, entries: self.entries.iter().map(convert).collect() }
    }
}

impl<S: Ring> RightSide<S> {
    pub fn unit(row: usize) -> Self {
        Self { first_row: row, entries: vec![S::integer(1)] }
    }

    pub fn to_dense(&self, rows: usize) -> Vec<S> {
        let mut all = vec![S::integer(0); self.first_row];
        all.extend_from_slice(&self.entries);
        all.resize(rows, S::integer(0));
        all
    }
}

/// How a number type divides by the distance between two knots.
pub trait Division<S> {
    /// The weight of `[t_i..t_j]`: the contribution of `[t_{i-1}..t_j]` minus that of `[t_i..t_{j+1}]`.
    fn difference(&self, from_left: S, from_right: &S, i: usize, j: usize) -> S;
    /// `weight / (t_j - t_i)`.
    fn divide(&mut self, weight: S, i: usize, j: usize) -> S;
}

/// Ordinary division by the distances between these knots.
pub struct DirectDivision<'a, S>(pub &'a [S]);

impl<S: Scalar> Division<S> for DirectDivision<'_, S> {
    fn difference(&self, from_left: S, from_right: &S, _: usize, _: usize) -> S {
        from_left - from_right
    }

    fn divide(&mut self, weight: S, i: usize, j: usize) -> S {
        weight / self.0[j].minus(&self.0[i])
    }
}

/// The weights of the divided differences `[t_0..t_k]`, for `k` from `d + 1` to the last knot. Each weight is
/// the functional's value on `(t - t_0)...(t - t_{k-1})`.
pub fn newton_weights<S: Ring>(knots: &[S], degree: usize, side: &RightSide<S>) -> Vec<S> {
    let lowest = degree + 1 + side.first_row;
    let highest = lowest + side.entries.len() - 1;
    // The product's coefficients, by power. Only coefficients that can still affect `lowest` are updated.
    let mut product = vec![S::integer(0); highest + 1];
    product[0] = S::integer(1);
    let mut weights = Vec::with_capacity(knots.len());
    for (knot, factors) in knots.iter().zip(1..knots.len()) {
        if let Some(leading) = product.get_mut(factors) {
            *leading = S::integer(1);
        }
        let needed = lowest.saturating_sub(knots.len() - 1 - factors);
        for power in (needed..factors.min(highest + 1)).rev() {
            let raised = if power > 0 { &product[power - 1] } else { &S::integer(0) };
            product[power] = raised.minus(&knot.times(&product[power]));
        }
        if factors > degree {
            let reached = &product[lowest..(factors + 1).clamp(lowest, highest + 1)];
            weights.push(dot(reached, &side.entries));
        }
    }
    weights
}

/// The coefficients of the B-splines that make up the functional with these Newton weights.
pub fn lower_order<S: Ring>(weights: Vec<S>, degree: usize, division: &mut impl Division<S>) -> Vec<S> {
    let count = weights.len();
    let mut level = vec![S::integer(0); count];
    for (mut from_left, length) in weights.into_iter().rev().zip(1..) {
        let order = count + degree + 1 - length;
        for (i, entry) in level[..length].iter_mut().enumerate() {
            let weight = division.difference(from_left, entry, i, i + order);
            let handed_down = if length < count { division.divide(weight, i, i + order) } else { weight };
            from_left = std::mem::replace(entry, handed_down);
        }
    }
    level
}

/// The solution for all the B-splines on `knots`.
pub fn solve_without_omissions<S: Scalar>(knots: &[S], degree: usize, side: &RightSide<S>) -> Vec<S> {
    lower_order(newton_weights(knots, degree, side), degree, &mut DirectDivision(knots))
}

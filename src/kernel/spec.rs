//! What defines a kernel, and the rules it must keep.

use super::scheme::Side;
use crate::error::{Error, Place, Result};
use crate::number::arithmetic::Ring;
use crate::spline::knot::Knot;

pub const MAX_DEGREE: usize = 16;
pub const MAX_SPLINES: usize = 65;
pub const MAX_KNOTS: usize = MAX_SPLINES + MAX_DEGREE + 1;

/// A valid description of a kernel `K = sum c_j B_j`.
///
/// `B_j` is the B-spline of integral 1 on the knots `t_j` to `t_{j+d+1}`. With `n` B-splines kept,
/// convolving with `K` reproduces (or differentiates) every polynomial of degree below `n`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spec {
    degree: usize,
    knots: Vec<Knot>,
    omitted: Vec<usize>,
    derivative: usize,
}

pub fn check_degree(degree: usize) -> Result<()> {
    if degree > MAX_DEGREE {
        return Err(Error::limit(format!("Degree {degree} is past the limit of {MAX_DEGREE}")));
    }
    Ok(())
}

pub fn check_knot_count(count: usize) -> Result<()> {
    if count > MAX_KNOTS {
        let cause = format!(
            "There are more than {MAX_KNOTS} knots, which is past the limit of {MAX_SPLINES} B-splines"
        );
        return Err(Error::limit(cause));
    }
    Ok(())
}

pub fn check_order(knots: &[Knot]) -> Result<()> {
    match (1..knots.len()).find(|&i| knots[i] < knots[i - 1]) {
        None => Ok(()),
        Some(i) => {
            let (knot, before) = (&knots[i], &knots[i - 1]);
            let cause = format!(
                "{knot} is less than the knot before it, {before}. Knots must be sorted in increasing order"
            );
            Err(Error::invalid(cause).at(Place::Knot(i)))
        }
    }
}

impl Spec {
    /// The kernel that uses every B-spline of this degree on these knots.
    ///
    /// # Errors
    /// If the degree is above 16, the knots make no B-spline or more than 65, a knot is less than
    /// the one before it, or one is repeated more than `degree + 1` times.
    pub fn new(degree: usize, knots: Vec<Knot>) -> Result<Self> {
        check_degree(degree)?;
        let (given, least) = (knots.len(), degree + 2);
        if given < least {
            return Err(Error::invalid(format!(
                "Too few knots: degree {degree} needs at least {least}, not {given}"
            )));
        }
        let splines = given - degree - 1;
        if splines > MAX_SPLINES {
            let cause = format!(
                "{given} knots make {splines} B-splines of degree {degree}, past the limit of {MAX_SPLINES}"
            );
            return Err(Error::limit(cause));
        }
        check_order(&knots)?;
        if let Some(j) = (0..splines).find(|&j| knots[j] == knots[j + degree + 1]) {
            let times = knots.iter().filter(|&knot| *knot == knots[j]).count();
            let cause = format!(
                "{} is repeated {times} times, and degree {degree} allows at most {}",
                knots[j],
                degree + 1
            );
            return Err(Error::invalid(cause).at(Place::Knot(j + degree + 1)));
        }
        Ok(Self { degree, knots, omitted: Vec::new(), derivative: 0 })
    }

    /// The same kernel without the B-splines at these indices, counted from 0 along the knots.
    ///
    /// # Errors
    /// If an index names no B-spline or comes twice, or too few B-splines are left.
    pub fn omitting(self, indices: &[usize]) -> Result<Self> {
        let mut omitted = Vec::new();
        for &index in indices {
            if index >= self.sequence_len() {
                let last = self.sequence_len() - 1;
                return Err(Error::invalid(format!(
                    "Cannot omit B-spline {index}: they are numbered 0 to {last}"
                )));
            }
            match omitted.binary_search(&index) {
                Ok(_) => return Err(Error::invalid(format!("B-spline {index} is listed twice in omit"))),
                Err(place) => omitted.insert(place, index),
            }
        }
        if omitted.len() == self.sequence_len() {
            return Err(Error::invalid("Cannot omit every B-spline"));
        }
        let derivative = self.derivative;
        Self { omitted, ..self }.with_derivative(derivative)
    }

    /// The kernel on the same B-splines that gives this derivative of the data.
    ///
    /// # Errors
    /// If there are not more B-splines than the order of the derivative.
    pub fn with_derivative(self, derivative: usize) -> Result<Self> {
        if derivative >= self.count() {
            let count = self.count();
            let cause = format!(
                "The order of the derivative, {derivative}, must be less than the number of B-splines, {count}"
            );
            return Err(Error::invalid(cause));
        }
        Ok(Self { derivative, ..self })
    }

    /// The degree `d` of the B-splines.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The knots, in non-decreasing order.
    pub fn knots(&self) -> &[Knot] {
        &self.knots
    }

    /// The indices of the omitted B-splines, in increasing order.
    pub fn omitted(&self) -> &[usize] {
        &self.omitted
    }

    /// The order of the derivative that the kernel gives: 0 for a smoothing kernel.
    pub fn derivative(&self) -> usize {
        self.derivative
    }

    /// The number `n` of B-splines in the kernel.
    pub(crate) fn count(&self) -> usize {
        self.sequence_len() - self.omitted.len()
    }

    /// The number of B-splines on the knots, omitted ones included.
    pub(crate) fn sequence_len(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    pub(crate) fn kept(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + '_ {
        (0..self.sequence_len()).filter(|j| !self.omitted.contains(j))
    }

    /// The entries of a list, one per knot, that belong to B-spline `j`.
    pub(crate) fn window<'a, T>(&self, per_knot: &'a [T], j: usize) -> &'a [T] {
        &per_knot[j..=j + self.degree + 1]
    }

    /// The same degree, omissions and derivative on other knots.
    #[cfg(feature = "web")]
    pub(crate) fn on_knots(&self, knots: Vec<Knot>) -> Result<Self> {
        Self::new(self.degree, knots)?.omitting(&self.omitted)?.with_derivative(self.derivative)
    }

    /// The right-hand side: `(-1)^m m! C(d+1+m, m)` in row `m`.
    pub(crate) fn side<S: Ring>(&self) -> Side<S> {
        let factors = (1..=self.derivative).map(|i| S::integer(-((self.degree + 1 + i) as i32)));
        Side { first_row: self.derivative, entries: vec![factors.reduce(S::mul).unwrap_or(S::integer(1))] }
    }
}

//! What defines a kernel, and the rules it must keep.

use std::ops::RangeInclusive;

use num_rational::BigRational;

use crate::error::{Error, Place, Result};
use crate::number::ratio;
use crate::spline::{Knot, are_symmetric};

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
    averages: usize,
}

/// The end of a kernel's support that faces a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Low,
    High,
}

pub fn check_degree(degree: usize) -> Result<()> {
    if degree > MAX_DEGREE {
        return Err(Error::limit(format!("Degree {degree} is past the limit of {MAX_DEGREE}")));
    }
    Ok(())
}

pub fn check_knot_count(count: usize) -> Result<()> {
    if count > MAX_KNOTS {
        let limit = format!("the limit of {MAX_SPLINES} B-splines");
        return Err(Error::limit(format!("There are more than {MAX_KNOTS} knots, which is past {limit}")));
    }
    Ok(())
}

pub fn check_order(knots: &[Knot]) -> Result<()> {
    let Some(i) = (1..knots.len()).find(|&i| knots[i] < knots[i - 1]) else { return Ok(()) };
    let cause = format!("{} is less than the knot before it, {}", knots[i], knots[i - 1]);
    Err(Error::invalid(format!("{cause}. Knots must be sorted in increasing order")).at(Place::Knot(i)))
}

impl Spec {
    /// The kernel that uses every B-spline of this degree on these knots.
    ///
    /// # Errors
    /// If the degree is above 16, the knots make no B-spline or more than 65, a knot is less than
    /// the one before it, or one is repeated more than `degree + 1` times.
    pub fn new(degree: usize, knots: Vec<Knot>) -> Result<Self> {
        check_degree(degree)?;
        let given = knots.len();
        let order = degree + 1;
        if given <= order {
            let cause = format!("Too few knots: degree {degree} needs at least {}, not {given}", order + 1);
            return Err(Error::invalid(cause));
        }
        let splines = given - order;
        if splines > MAX_SPLINES {
            let cause = format!("{given} knots make {splines} B-splines of degree {degree}");
            return Err(Error::limit(format!("{cause}, past the limit of {MAX_SPLINES}")));
        }
        check_order(&knots)?;
        if let Some(j) = (0..splines).find(|&j| knots[j] == knots[j + order]) {
            let knot = &knots[j];
            let times = knots.iter().filter(|&other| other == knot).count();
            let cause =
                format!("{knot} is repeated {times} times, and degree {degree} allows at most {order}");
            return Err(Error::invalid(cause).at(Place::Knot(j + order)));
        }
        Ok(Self { degree, knots, omitted: Vec::new(), derivative: 0, averages: 0 })
    }

    /// The same kernel without the B-splines at these indices, counted from 0 along the knots.
    ///
    /// # Errors
    /// If an index names no B-spline or comes twice, or too few B-splines are left.
    pub fn omitting(self, indices: &[usize]) -> Result<Self> {
        let last = self.spline_count() - 1;
        let mut omitted = Vec::new();
        for &index in indices {
            if index > last {
                let cause = format!("Cannot omit B-spline {index}: they are numbered 0 to {last}");
                return Err(Error::invalid(cause));
            }
            match omitted.binary_search(&index) {
                Ok(_) => return Err(Error::invalid(format!("B-spline {index} is listed twice in omit"))),
                Err(place) => omitted.insert(place, index),
            }
        }
        if omitted.len() == self.spline_count() {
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
            let rule = format!("must be less than the number of B-splines, {}", self.count());
            return Err(Error::invalid(format!("The order of the derivative, {derivative}, {rule}")));
        }
        Ok(Self { derivative, ..self })
    }

    /// The kernel `A_q * sum c_j B_j`, where `A_q` averages over a cell `q` times. It has degree `d + q`.
    ///
    /// `M_0` stays the same, and the right-hand side changes so that the kernel still reproduces polynomials.
    /// With `q = p` the kernel keeps order `2p + 1` wherever the knots are.
    ///
    /// # Errors
    /// If `d + q` is above 16.
    pub fn with_averages(self, averages: usize) -> Result<Self> {
        if averages > MAX_DEGREE - self.degree {
            let cause = format!("Degree {} with {averages} averages is past the limit", self.degree);
            return Err(Error::limit(format!("{cause}: the two may add up to {MAX_DEGREE}")));
        }
        Ok(Self { averages, ..self })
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

    /// How many times the sum of B-splines is averaged over a cell.
    pub fn averages(&self) -> usize {
        self.averages
    }

    /// The degree of the kernel's pieces.
    pub(crate) fn curve_degree(&self) -> usize {
        self.degree + self.averages
    }

    /// The number `n` of B-splines in the kernel.
    pub(crate) fn count(&self) -> usize {
        self.spline_count() - self.omitted.len()
    }

    /// The number of B-splines on the knots, omitted ones included.
    pub(crate) fn spline_count(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    pub(crate) fn kept(&self) -> impl DoubleEndedIterator<Item = usize> + Clone + '_ {
        (0..self.spline_count()).filter(|j| !self.omitted.contains(j))
    }

    /// The entries of a list, one per knot, that belong to B-spline `j`.
    pub(crate) fn window<'a, T>(&self, per_knot: &'a [T], j: usize) -> &'a [T] {
        &per_knot[j..=j + self.degree + 1]
    }

    /// The same degree, omissions, derivative and averages on other knots.
    pub(crate) fn on_knots(&self, knots: Vec<Knot>) -> Result<Self> {
        let spec = Self::new(self.degree, knots)?.omitting(&self.omitted)?;
        spec.with_derivative(self.derivative)?.with_averages(self.averages)
    }

    /// The same kernel moved along the axis.
    pub(crate) fn moved_by(&self, shift: &BigRational) -> Self {
        Self { knots: self.knots.iter().map(|knot| knot.moved_by(shift)).collect(), ..self.clone() }
    }

    /// The B-splines from the first that is kept to the last.
    pub(crate) fn used(&self) -> RangeInclusive<usize> {
        self.kept().next().unwrap_or(0)..=self.kept().next_back().unwrap_or(0)
    }

    /// The knots of the B-splines in [`Self::used`].
    pub(crate) fn used_knots(&self) -> &[Knot] {
        &self.knots()[*self.used().start()..=self.used().end() + self.degree() + 1]
    }

    /// One end of the support.
    pub(crate) fn end(&self, end: End) -> BigRational {
        let knots = self.used_knots();
        let spread = ratio(self.averages as i64, 2);
        if end == End::Low { knots[0].exact() - spread } else { knots[knots.len() - 1].exact() + spread }
    }

    /// Whether the kernel is its own mirror image in zero, up to a sign.
    pub(crate) fn is_symmetric(&self) -> bool {
        let mirrored = self.omitted.iter().rev().map(|j| self.spline_count() - 1 - j);
        are_symmetric(&self.knots) && mirrored.eq(self.omitted.iter().copied())
    }
}

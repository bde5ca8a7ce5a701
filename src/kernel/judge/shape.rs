//! What a kernel is made of: its terms, its stacks of knots and its unit of length.

use num_rational::BigRational;

use crate::kernel::{Kernel, Spec};
use crate::number::{DoubleDouble, Ring, product};
use crate::spline::{Knot, Piecewise, bspline};

/// Knots within this many powers of ten of a unit apart are measured in plain units.
const NEAR_UNIT: f64 = 0.9;

impl Spec {
    /// How many knots equal to knot `i` come before it.
    pub(crate) fn stack_level(&self, i: usize) -> usize {
        self.knots()[..i].iter().rev().take_while(|&other| *other == self.knots()[i]).count()
    }

    /// How many derivatives of the kernel are sure to be continuous at this knot; -1 for a jump.
    pub(crate) fn smoothness_at(&self, knot: &Knot) -> i32 {
        let repeats = |j: usize| self.window(self.knots(), j).iter().filter(|&other| other == knot).count();
        self.curve_degree() as i32 - self.kept().map(repeats).max().unwrap_or(0) as i32
    }

    /// For each kept B-spline, the factor that converts its coefficient to the sum-to-one normalisation.
    pub(crate) fn sum_to_one_factors(&self) -> Vec<BigRational> {
        let order = BigRational::integer(self.degree() as i32 + 1);
        let factor = |j: usize| {
            let width = self.knots()[j + self.degree() + 1].moved_by(&-self.knots()[j].exact());
            product(&order, &width.exact().recip())
        };
        self.kept().map(factor).collect()
    }
}

impl Kernel {
    /// Each `c_j B_j`, averaged as the kernel is, with its `j`. Those that are surely lower than `min_height` are left out.
    pub(crate) fn terms(&self, coefficients: &[DoubleDouble], min_height: f64) -> Vec<(usize, Piecewise)> {
        let spec = &self.spec;
        let term = |(j, c): (usize, &DoubleDouble)| {
            let knots = spec.window(spec.knots(), j);
            let unaveraged = (spec.degree() + 1) as f64 / knots[knots.len() - 1].gap_from(&knots[0]).high;
            let bound = if spec.averages() > 0 { unaveraged.min(1.0) } else { unaveraged };
            (bound * c.high.abs() >= min_height).then(|| (j, bspline(knots, spec.averages(), c.high)))
        };
        spec.kept().zip(coefficients).filter_map(term).collect()
    }

    /// Lengths are measured in ten to this power. The power is 0 unless the knots' spacing is far from 1.
    pub(crate) fn unit_exponent(&self) -> i32 {
        let spacing = match self.spec.averages() {
            0 => (self.curve.width() / self.curve.pieces.len() as f64).log10(),
            _ => (self.curve.width() / self.spec.knots().len() as f64).log10().max(0.0),
        };
        if spacing.abs() < NEAR_UNIT { 0 } else { spacing.round() as i32 }
    }
}

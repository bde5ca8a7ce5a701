//! The order that a kernel gives on a uniform mesh: `min(r - m, 2p + 1, p + 1 + z - m)`.
//!
//! `p` is the data's degree and `m` is the derivative. `r` is the first degree that the kernel does not
//! reproduce, and [`zeros`] finds `z`. The knots' pattern bounds `r` and `z` from below. Double-doubles that
//! are surely not zero bound them from above. Exact arithmetic is needed only where the bounds differ.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::defects::{defects, exactly_reproduced};
use super::ripple::zeros;
use crate::error::Result;
use crate::kernel::{CoefficientSource, Spec, check_degree, double_doubles};
use crate::number::{DoubleDouble, product};

/// What holds the order down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrderLimit {
    /// The DG solution's own error, of order `2p + 1`.
    Data,
    /// The DG error's oscillation within each cell, which the kernel lets through.
    Ripple,
    /// The first polynomial that is not reproduced.
    Reproduction,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OrderPrediction {
    pub order: i32,
    pub limit: OrderLimit,
    /// The order that each of the three limits allows. Except for `limit`, these are lower bounds.
    pub data: i32,
    pub ripple: i32,
    pub reproduction: i32,
    /// A lower bound on `z`.
    pub zeros: i32,
}

impl OrderPrediction {
    pub fn new(p: usize, m: usize, r: usize, z: usize) -> Self {
        let [p, m, r, zeros] = [p, m, r, z].map(|count| count as i32);
        let data = 2 * p + 1;
        let ripple = p + 1 + zeros - m;
        let reproduction = r - m;
        let order = data.min(ripple).min(reproduction);
        let limit = match order {
            _ if order == data => OrderLimit::Data,
            _ if order == ripple => OrderLimit::Ripple,
            _ => OrderLimit::Reproduction,
        };
        Self { order, limit, data, ripple, reproduction, zeros }
    }

    /// The `k` of the ripple that holds the order down, or else 0.
    pub fn ripple_power(self) -> i32 {
        if self.limit == OrderLimit::Ripple { self.zeros } else { 0 }
    }
}

/// A kernel on data of degree `p`, with one unit of its knots `scale` cells long.
pub struct OrderProblem<'a> {
    pub spec: &'a Spec,
    pub source: CoefficientSource<'a>,
    pub p: usize,
    pub scale: BigRational,
}

impl OrderProblem<'_> {
    /// The `r` and the `z` past which more would not raise the order.
    fn sufficient(&self) -> (usize, usize) {
        let m = self.spec.derivative();
        (2 * self.p + 1 + m, self.p + m)
    }

    fn prediction(&self, r: usize, z: usize) -> OrderPrediction {
        OrderPrediction::new(self.p, self.spec.derivative(), r, z)
    }

    /// The lower bounds on `r` and `z` that follow from the knots' pattern.
    fn lower_bounds(&self) -> (usize, usize) {
        let Self { spec, source, scale, .. } = self;
        let (solved, is_symmetric) = match *source {
            CoefficientSource::Solved(other) if other == *spec => (spec.count(), true),
            // Row 0 of M_0 is all ones, wherever the knots go.
            CoefficientSource::Solved(other) => (1, other.is_symmetric()),
            CoefficientSource::Given(_) => (0, false),
        };
        let by_symmetry = (solved + spec.derivative()) % 2 == 1 && is_symmetric && spec.is_symmetric();
        let gaps: Vec<_> = spec.knots().windows(2).map(|pair| pair[1].moved_by(&-pair[0].exact())).collect();
        let is_cell_spaced =
            gaps.iter().all(|gap| *gap == gaps[0]) && product(gaps[0].exact(), scale).is_integer();
        let z = usize::from(scale.is_integer()) * spec.averages()
            + usize::from(is_cell_spaced) * (spec.degree() + 1);
        (solved + usize::from(by_symmetry), z)
    }

    /// The prediction from the rounded coefficients, if they are enough to decide it.
    pub fn predict_from_rounded(&self, c: &[DoubleDouble]) -> Option<OrderPrediction> {
        let (min_r, min_z) = self.lower_bounds();
        let (enough_r, enough_z) = self.sufficient();
        let guaranteed = self.prediction(min_r, min_z);
        let knots = double_doubles(self.spec);
        let is_nonzero = DoubleDouble::is_surely_nonzero;
        // The order is decided only if its lower bound is attained, so higher terms are not computed.
        let is_met = match guaranteed.limit {
            OrderLimit::Data => true,
            OrderLimit::Ripple => {
                zeros(self.spec, &knots, c, &self.scale, enough_z.min(min_z + 1), is_nonzero) == min_z
            }
            OrderLimit::Reproduction => {
                let rows = enough_r.min(min_r + 1);
                let side = self.spec.right_side(rows.max(self.spec.derivative() + 1));
                let side = side.map(DoubleDouble::from_rational).to_dense(rows);
                is_nonzero(&defects(self.spec, &knots, c, &side)[min_r])
            }
        };
        is_met.then_some(guaranteed)
    }

    pub fn predict_exactly(&self) -> Result<OrderPrediction> {
        let c = self.source.exact()?;
        let (enough_r, enough_z) = self.sufficient();
        let knots: Vec<BigRational> = self.spec.knots().iter().map(|knot| knot.exact().clone()).collect();
        let z = match self.lower_bounds().1 {
            min_z if min_z >= enough_z => min_z,
            _ => zeros(self.spec, &knots, &c, &self.scale, enough_z, |value| !value.is_zero()),
        };
        Ok(self.prediction(exactly_reproduced(self.spec, &c, enough_r)?, z))
    }
}

impl Spec {
    /// The order of the filtered error on a uniform mesh, for DG data of degree `p` and knots in cell widths.
    ///
    /// It is decided exactly. Coarse meshes can show more. For a high derivative it may be zero or
    /// less: then the result does not converge.
    ///
    /// # Errors
    /// If `p` is above 16. Rarely, if it takes exact arithmetic and the knots are past the size limit for that.
    pub fn predicted_order(&self, p: usize) -> Result<i32> {
        check_degree(p)?;
        let problem = OrderProblem {
            spec: self,
            source: CoefficientSource::Solved(self),
            p,
            scale: BigRational::one(),
        };
        let quick = self.solve().ok().and_then(|c| problem.predict_from_rounded(&c));
        Ok(quick.map_or_else(|| problem.predict_exactly(), Ok)?.order)
    }
}

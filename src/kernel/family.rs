//! The kernel families of the literature, on unit spacing, for data of degree `p`.

use num_rational::BigRational;

use super::spec::{End, Spec, check_degree};
use crate::error::Result;
use crate::number::ratio;
use crate::spline::Knot;

/// A family of kernels for use near a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Ryan and Shu: the symmetric kernel's `2p + 1` B-splines, shifted.
    Rs,
    /// Van Slingerland, Ryan and Vuik: `4p + 1` B-splines, shifted.
    Srv,
    /// Ryan, Li, Kirby and Vuik: RS, and one more B-spline with repeated knots at the wall end. At `p = 0`
    /// the extra B-spline would repeat the first, so the kernel is RS.
    Rlkv,
    /// Nguyen and Peters: `3p + 1` B-splines of degree 0 on the symmetric kernel's knots, shifted.
    Np0,
}

/// `size` knots a unit apart, centred on zero.
pub fn centred_knots(size: usize) -> Vec<Knot> {
    (0..size as i64).map(|i| Knot::new(ratio(2 * i + 1 - size as i64, 2))).collect()
}

impl Spec {
    /// The classical kernel: `2 degree + 1` B-splines on unit-spaced knots, centred on zero.
    ///
    /// # Errors
    /// If the degree is above 16.
    pub fn symmetric(degree: usize) -> Result<Self> {
        check_degree(degree)?;
        Self::new(degree, centred_knots(3 * degree + 2))
    }
}

impl Family {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Rs => "RS",
            Self::Srv => "SRV",
            Self::Rlkv => "RLKV",
            Self::Np0 => "NP0",
        }
    }

    /// The width of the support.
    pub(crate) fn width(self, p: usize) -> usize {
        if self == Self::Srv { 5 * p + 1 } else { 3 * p + 1 }
    }

    /// The family's centred kernel, moved by `shift`.
    pub(crate) fn spec(self, p: usize, shift: &BigRational, wall: End) -> Result<Spec> {
        check_degree(p)?;
        let centred = centred_knots(self.width(p) + 1);
        let mut knots: Vec<Knot> = centred.iter().map(|knot| knot.moved_by(shift)).collect();
        if self != Self::Rlkv || p == 0 {
            return Spec::new(if self == Self::Np0 { 0 } else { p }, knots);
        }
        // The end knot comes p + 1 times. That adds p B-splines, and only the outermost is kept.
        let (end, first_omitted) = match wall {
            End::Low => (0, 1),
            End::High => (knots.len() - 1, 2 * p + 1),
        };
        let repeats = vec![knots[end].clone(); p];
        knots.splice(end..end, repeats);
        Spec::new(p, knots)?.omitting(&(first_omitted..first_omitted + p - 1).collect::<Vec<_>>())
    }
}

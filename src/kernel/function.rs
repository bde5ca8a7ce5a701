//! The kernel as a function.

use super::spec::Spec;
use crate::error::{Error, Result};
use crate::number::twofold::Twofold;
use crate::spline::basis::combination;
use crate::spline::piecewise::{Piece, Piecewise};

/// A solved kernel `K`, ready to evaluate. [`Spec::kernel`] makes one.
#[derive(Clone, Debug)]
pub struct Kernel {
    pub(crate) spec: Spec,
    pub(crate) curve: Piecewise,
}

impl Spec {
    /// Solves for the coefficients and builds the kernel.
    ///
    /// # Errors
    /// If the coefficients or the kernel's values do not fit in a double.
    pub fn kernel(&self) -> Result<Kernel> {
        Kernel::with_coefficients(self, &self.solve()?)
    }
}

impl Kernel {
    /// The B-splines of `spec` with any coefficients, whether or not they solve its system.
    pub(crate) fn with_coefficients(spec: &Spec, coefficients: &[Twofold]) -> Result<Self> {
        let first = spec.kept().next().unwrap_or(0);
        let last = spec.kept().next_back().unwrap_or(0);
        let mut weights = vec![Twofold::default(); last + 1 - first];
        for (j, coefficient) in spec.kept().zip(coefficients) {
            weights[j - first] = *coefficient;
        }
        let curve = combination(&spec.knots()[first..=last + spec.degree() + 1], &weights);
        if !curve.pieces.iter().all(Piece::is_finite) {
            return Err(Error::out_of_range("The height of this kernel"));
        }
        Ok(Self { spec: spec.clone(), curve })
    }

    /// `K(x)`: continuous from the right, zero outside the support, and NaN for NaN.
    pub fn evaluate(&self, x: f64) -> f64 {
        if x.is_nan() { x } else { self.curve.at(x) }
    }

    /// The ends of the interval outside which the kernel is zero.
    pub fn support(&self) -> (f64, f64) {
        self.curve.support()
    }
}

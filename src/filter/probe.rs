//! What the page asks of a filter besides its values: which kernel applies at a point, and its rounding.

use std::borrow::Cow;

use num_rational::BigRational;

use super::filter_1d::{Filter, Method, check_finite};
use crate::error::{Error, Result};
use crate::kernel::{Kernel, Spec};
use crate::spline::Knot;

/// The roundings in one filtered value, counted generously.
const ROUNDINGS: f64 = 16.0;

/// How large rounding could make the error, for data of size 1, after these kernels at their scales.
pub fn rounding_floor<'a>(kernels: impl Iterator<Item = (&'a Kernel, f64)>) -> f64 {
    let gain = |(kernel, scale): (&Kernel, f64)| {
        scale.powi(-(kernel.spec.derivative() as i32)) * kernel.curve.absolute_integral()
    };
    ROUNDINGS * f64::EPSILON * kernels.map(gain).product::<f64>()
}

impl Filter<'_> {
    /// The length that one unit of its kernels' knots stands for.
    pub(crate) fn scale(&self) -> f64 {
        match &self.method {
            Method::Kernel(laid) => laid.scaled.scale,
            Method::Edges(_) => self.field.length() / self.field.cells() as f64,
        }
    }

    pub(crate) fn is_near_wall(&self, x: f64) -> bool {
        match &self.method {
            Method::Kernel(laid) => laid.crossing(self.location(x)).is_some(),
            Method::Edges(windows) => windows.middle(self.location(x).cell).1,
        }
    }

    /// The kernel that applies at `x`. On the edges, that is the middle one of those that are blended.
    pub(crate) fn kernel_at(&self, x: f64) -> Result<Cow<'_, Kernel>> {
        match &self.method {
            Method::Kernel(laid) => laid.kernel_at(self.location(x)),
            Method::Edges(windows) => {
                let knot = |offset: &f64| BigRational::from_float(offset / self.scale()).map(Knot::new);
                let knots = windows.knots(self.location(x)).iter().map(knot).collect::<Option<_>>();
                let spec = Spec::new(0, knots.ok_or_else(|| Error::out_of_range("A cell's width"))?)?;
                spec.with_derivative(windows.derivative)?.kernel().map(Cow::Owned)
            }
        }
    }

    /// The filtered value at `x`, and the kernel that gives it.
    pub(crate) fn probe(&self, x: f64) -> Result<(f64, Cow<'_, Kernel>)> {
        let (location, kernel) = (self.location(x), self.kernel_at(x)?);
        let value = match &self.method {
            Method::Kernel(laid) => laid.value_with(&kernel, location),
            Method::Edges(_) => self.evaluator().value(location)?,
        };
        check_finite(&[value], 0).map(|()| (value, kernel))
    }

    /// How large rounding could make the error of a value that this kernel gives, for data of size 1.
    pub(crate) fn rounding_floor(&self, kernel: &Kernel) -> f64 {
        rounding_floor([(kernel, self.scale())].into_iter())
    }
}

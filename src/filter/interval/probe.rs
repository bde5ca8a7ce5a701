//! What a filter does at one point: which kernel applies there, and how much it can round.

use std::borrow::Cow;

use num_rational::BigRational;

use super::filter_1d::{Filter1D, Method, check_finite};
use super::scaled::ScaledKernel;
use crate::error::{Error, Result};
use crate::field::Field;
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

impl Filter1D {
    /// The length that one unit of its kernels' knots stands for.
    pub fn scale(&self) -> f64 {
        match &self.method {
            Method::Kernel(convolution) => convolution.scaled.scale,
            Method::Edges(_) => self.mesh.length() / self.mesh.cell_count() as f64,
        }
    }

    /// The length of a knot unit, and how far from a point the data is read. Knots on the edges have no one
    /// scale, so theirs is 0.
    pub fn scale_and_reach(&self) -> (f64, f64) {
        match &self.method {
            Method::Kernel(convolution) => (convolution.scaled.scale, convolution.scaled.reach()),
            Method::Edges(windows) => (0.0, windows.count as f64 * self.mesh.default_scale()),
        }
    }

    /// The same filter, for the values in place of a derivative.
    pub fn without_derivative(&self) -> Result<Cow<'_, Self>> {
        let method = match &self.method {
            _ if self.derivative() == 0 => return Ok(Cow::Borrowed(self)),
            Method::Kernel(convolution) => {
                let ScaledKernel { ref kernel, boundary, scale, .. } = convolution.scaled;
                Self::with_kernel(&self.mesh, self.degree, kernel.without_derivative()?, boundary, scale)?
                    .method
            }
            Method::Edges(windows) => {
                let mut windows = windows.clone();
                windows.derivative = 0;
                Method::Edges(windows)
            }
        };
        Ok(Cow::Owned(Self { method, ..self.clone() }))
    }

    pub fn is_near_wall(&self, x: f64) -> bool {
        match &self.method {
            Method::Kernel(convolution) => convolution.crossing(self.locate(x)).is_some(),
            Method::Edges(windows) => windows.middle(self.locate(x).cell).1,
        }
    }

    /// The kernel that applies at `x`. On the edges, that is the middle one of those that are blended.
    pub fn kernel_at(&self, x: f64) -> Result<Cow<'_, Kernel>> {
        match &self.method {
            Method::Kernel(convolution) => convolution.kernel_at(self.locate(x)),
            Method::Edges(windows) => {
                let knot = |offset: &f64| BigRational::from_float(offset / self.scale()).map(Knot::new);
                let knots = windows.knots(self.locate(x)).iter().map(knot).collect::<Option<_>>();
                let spec = Spec::new(0, knots.ok_or_else(|| Error::out_of_range("A cell's width"))?)?;
                spec.with_derivative(windows.derivative)?.kernel().map(Cow::Owned)
            }
        }
    }

    /// The filtered value at `x`, and the kernel that gives it.
    pub fn probe(&self, field: &Field, x: f64) -> Result<(f64, Cow<'_, Kernel>)> {
        let location = self.locate(x);
        let kernel = self.kernel_at(x)?;
        let value = match &self.method {
            Method::Kernel(convolution) => convolution.value(field, &kernel, location),
            Method::Edges(_) => self.evaluator(field).value(location)?,
        };
        check_finite(&[value], 0).map(|()| (value, kernel))
    }

    /// How large rounding could make the error of a value that this kernel gives, for data of size 1.
    pub fn rounding_floor(&self, kernel: &Kernel) -> f64 {
        rounding_floor([(kernel, self.scale())].into_iter())
    }
}

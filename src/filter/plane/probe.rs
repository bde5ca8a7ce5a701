//! What a filter in two dimensions does at one point: its derivative, its footprint and its rounding.

use std::borrow::Cow;

use super::filter_2d::{Algorithm, Filter2D};
use crate::error::Result;
use crate::field::plane::{Derivative, Point, moved};
use crate::filter::interval::{Filter1D, rounding_floor};
use crate::kernel::Kernel;

impl Filter2D {
    pub fn derivative(&self) -> Derivative {
        match &self.algorithm {
            Algorithm::Passes(filters) => Derivative::Partial(filters.each_ref().map(Filter1D::derivative)),
            Algorithm::Tensor(tensor) => {
                Derivative::Partial(tensor.scaled.each_ref().map(|scaled| scaled.kernel.spec.derivative()))
            }
            Algorithm::Line(line) => Derivative::Along(line.direction, line.scaled.kernel.spec.derivative()),
        }
    }

    /// The one or two kernels that apply at a point, each with its scale and its direction.
    fn kernels_at(&self, point: Point) -> Result<Vec<(Cow<'_, Kernel>, f64, Point)>> {
        let axes = [[1.0, 0.0], [0.0, 1.0]].into_iter().enumerate();
        match &self.algorithm {
            Algorithm::Passes(filters) => axes
                .map(|(i, axis)| Ok((filters[i].kernel_at(point[i])?, filters[i].scale(), axis)))
                .collect(),
            Algorithm::Tensor(tensor) => axes
                .map(|(i, axis)| Ok((tensor.kernel_at(i, point)?, tensor.scaled[i].scale, axis)))
                .collect(),
            Algorithm::Line(line) => {
                let kernel = line.kernel_at(point)?.unwrap_or(Cow::Borrowed(&line.scaled.kernel));
                Ok(vec![(kernel, line.scaled.scale, line.direction)])
            }
        }
    }

    /// Where each kernel's knots lie on the data, on its line through this point.
    pub fn footprint(&self, point: Point) -> Result<Vec<Vec<Point>>> {
        let knots = |(kernel, scale, direction): (Cow<Kernel>, f64, Point)| {
            let knots = kernel.curve.pieces.iter().map(|piece| piece.left).chain([kernel.support().1]);
            knots.map(|knot| moved(point, -scale * knot, direction)).collect()
        };
        Ok(self.kernels_at(point)?.into_iter().map(knots).collect())
    }

    /// How large rounding could make the error of the value at this point, for data of size 1.
    pub fn rounding_floor(&self, point: Point) -> Result<f64> {
        Ok(rounding_floor(self.kernels_at(point)?.iter().map(|(kernel, scale, _)| (&**kernel, *scale))))
    }
}

//! What a view asks for only while it is on show: `M_0`, the figures of merit and the read-outs.

use std::ops::Range as Indices;
use std::rc::Rc;

use num_rational::BigRational;
use serde::Serialize;
use tsify::Tsify;

use super::Lab;
use super::solved::Solved;
use super::viewport::Range;
use crate::analysis::moments::Moments;
use crate::number::elimination::transposed;
use crate::number::rational::to_wide;
use crate::number::text::{full, significant, smoothness};
use crate::number::wide::Wide;

/// The matrix is shaded from 0, for a zero, up to this for its largest entry.
const SHADES: f64 = 6.0;
/// An entry whose logarithm lies here is written without an exponent, so a fourth digit fits.
const PLAIN_SIZES: Indices<f64> = -1.0..5.0;

/// Entries of `M_0`, row by row.
#[derive(Serialize, Tsify)]
pub struct MatrixCells {
    pub texts: Vec<String>,
    pub shades: Vec<u8>,
}

#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Figures {
    pub support: String,
    pub width: String,
    pub smoothness: String,
    pub absolute: String,
    pub square: String,
    pub moment_order: Option<usize>,
    pub moment: String,
}

#[derive(Serialize, Tsify)]
pub struct SideEntry {
    pub text: String,
    pub exact: String,
}

#[derive(Serialize, Tsify)]
pub struct FirstResidual {
    pub degree: usize,
    pub size: String,
}

#[derive(Serialize, Tsify)]
pub struct ReadOut {
    pub x: String,
    pub value: f64,
    pub text: String,
    pub pinned: Option<String>,
    /// The B-spline that is being pointed at.
    pub spline: Option<usize>,
}

fn figures(solved: &Rc<Solved>) -> Figures {
    let (kernel, spec) = (&solved.kernel, &solved.kernel.spec);
    let (low, high) = kernel.support();
    let least_smooth = spec.knots().iter().map(|knot| spec.smoothness_at(knot)).min().unwrap_or(0);
    Figures {
        support: format!("{} to {}", significant(low, 6), significant(high, 6)),
        width: significant(kernel.curve.width(), 6),
        smoothness: if least_smooth < 0 { "has jumps".into() } else { smoothness(least_smooth) },
        absolute: significant(kernel.curve.absolute_integral(), 6),
        square: significant(kernel.curve.square_integral(), 6),
        moment_order: solved.moments().known().map(|defects| defects.first),
        moment: match solved.moments() {
            Moments::Known(defects) => significant(defects.first_value(), 6),
            Moments::TooSensitive => "too sensitive to compute".into(),
            Moments::Deferred => "…".into(),
        },
    }
}

impl Lab {
    pub fn matrix_cells(&self, rows: Indices<usize>, columns: Indices<usize>) -> MatrixCells {
        let all = self.document.design.spec.wide_columns();
        let range = Range::around(all.iter().flatten().map(|entry| entry.log10()));
        let in_row = |k: usize| {
            all.get(columns.clone()).unwrap_or_default().iter().filter_map(move |column| column.get(k))
        };
        let entry = |&entry: &Wide| {
            let size = entry.log10();
            let shade =
                if size.is_finite() { 1 + (range.share_of(size) * (SHADES - 1.0)).round() as u8 } else { 0 };
            (significant(entry, if PLAIN_SIZES.contains(&size) { 4 } else { 3 }), shade)
        };
        let (texts, shades) = rows.flat_map(in_row).map(entry).unzip();
        MatrixCells { texts, shades }
    }

    /// The entries of `M_0` row by row, with every digit of a double.
    pub fn matrix_in_full(&self) -> Vec<String> {
        transposed(self.document.design.spec.wide_columns().iter()).concat().into_iter().map(full).collect()
    }

    /// The right-hand side: each entry as a decimal, and exactly.
    pub fn side(&self) -> Vec<SideEntry> {
        let entry = |exact: BigRational| SideEntry {
            text: significant(to_wide(&exact), 4),
            exact: exact.to_string(),
        };
        self.document.design.spec.right_hand_side().into_iter().map(entry).collect()
    }

    /// The figures of merit of the kernel, and of the pinned one if there is one.
    pub fn figures(&self) -> Vec<Figures> {
        self.kernels.iter().map(figures).collect()
    }

    /// The first residual that is above rounding.
    pub fn first_residual(&self) -> Option<FirstResidual> {
        let residuals = self.solved().residuals();
        let degree = residuals.iter().position(|residual| residual.is_above_rounding())?;
        Some(FirstResidual { degree, size: significant(residuals[degree].size, 3) })
    }

    /// The read-out at `x`, and the B-spline whose curve passes within `reach` of the height `y`.
    pub fn read_out(&self, x: f64, y: f64, reach: f64) -> ReadOut {
        let terms = self.solved().terms().iter();
        let over_x = terms.filter(|(_, term)| (term.support().0..term.support().1).contains(&x));
        let distances = over_x.map(|(j, term)| (*j, (term.at(x) - y).abs()));
        let nearest = distances.filter(|(_, distance)| *distance <= reach).min_by(|a, b| a.1.total_cmp(&b.1));
        let value = self.solved().kernel.evaluate(x);
        ReadOut {
            x: significant(x, 12),
            value,
            text: significant(value, 6),
            pinned: self.pinned().map(|pinned| significant(pinned.kernel.evaluate(x), 6)),
            spline: nearest.map(|(j, _)| j),
        }
    }
}

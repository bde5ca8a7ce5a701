//! Where one entry of `M_0` comes from: its triangle of divided differences, and Peano's formula.

use num_bigint::BigInt;
use num_rational::BigRational;
use serde::Serialize;
use tsify::Tsify;

use super::current::State;
use crate::error::Result;
use crate::explorer::document::View;
use crate::kernel::{divided_difference, exact_divided_difference};
use crate::number::{fitted, round_trip_text, significant, to_wide};
use crate::spline::{IntegerKnots, Knot, Piecewise, bspline};

/// The most digits that a number in the triangle is shown with.
const DIGITS: usize = 6;
/// Fractions are worked out only if the entry can have no more digits than this.
const MAX_EXACT_DIGITS: usize = 400;
/// An area below this share of the unsigned area has too few correct digits to show.
const CANCELLED: f64 = 1e-8;

/// With this many to spare, the quadrature rule has points away from zero, where every power vanishes.
const SPARE_DEGREES: usize = 2;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Difference {
    pub text: String,
    /// With every digit of a double.
    pub value: String,
    /// If fractions are on show, and these are not too long.
    pub exact: Option<String>,
    /// Whether all its knots are equal, so that a derivative takes the place of the quotient.
    pub is_derivative: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct EntryWorking {
    /// The power of `t` that is differenced.
    pub power: usize,
    /// The order of the first column. It is above 0 where only the tip of the triangle fits.
    pub first_order: usize,
    /// By order, and then by first knot. The last column holds only the entry.
    pub columns: Vec<Vec<Difference>>,
    /// The entry over the area.
    pub binomial: String,
    /// The area under `t^k B_j(t)`, by quadrature. There is none where doubles cannot give it.
    pub area: Option<String>,
}

/// The integrand of Peano's formula for one entry.
pub struct PeanoIntegrand {
    pub k: usize,
    pub j: usize,
    pub spline: Piecewise,
}

impl PeanoIntegrand {
    /// The integrals of `t^k B_j(t)` and of its size.
    fn areas(&self) -> [f64; 2] {
        let power = |t: f64| t.powi(self.k as i32);
        [&power as &dyn Fn(f64) -> f64, &|t| power(t).abs()].map(|factor| {
            self.spline.integral_against(self.k + SPARE_DEGREES, |piece, u| factor(piece.position(u)))
        })
    }
}

/// Drops the digits that quadrature cannot vouch for, so that 1.25 is not shown as 1.25000.
fn without_rounding(area: f64) -> f64 {
    format!("{area:.11e}").parse().unwrap_or(area)
}

impl State {
    /// The row and the column of the chosen entry. At first it is one that is easy to check, but not trivial.
    pub fn shown_entry(&self) -> (usize, usize) {
        let last = self.document.design.spec.count() - 1;
        let [row, column] = self.document.settings.entry.unwrap_or([2, last / 2 + 1]);
        (row.min(last), column.min(last))
    }

    pub fn show_entry(&mut self, row: usize, column: usize) -> Result<()> {
        let mut document = self.document.clone();
        document.settings = document.settings.with("entry", vec![row, column].into())?;
        document.settings.view = View::Entry;
        self.commit(None, document)
    }

    /// The chosen entry's row, its B-spline, and that B-spline's knots.
    fn entry_knots(&self) -> (usize, usize, &[Knot]) {
        let spec = &self.document.design.spec;
        let (k, column) = self.shown_entry();
        let j = spec.kept().nth(column).unwrap_or(0);
        (k, j, spec.window(spec.knots(), j))
    }

    pub fn peano_integrand(&self) -> PeanoIntegrand {
        let (k, j, knots) = self.entry_knots();
        PeanoIntegrand { k, j, spline: bspline(knots, 0, 1.0) }
    }

    /// The last `max_columns` columns of the triangle, with numbers of at most this many characters.
    pub fn entry_working(&self, max_columns: usize, characters: usize) -> EntryWorking {
        let (k, _, knots) = self.entry_knots();
        let last_order = knots.len() - 1;
        let power = last_order + k;
        let is_short = || {
            let integers = IntegerKnots::new(knots);
            (integers.digits() + integers.unit.to_string().len()) * power <= MAX_EXACT_DIGITS
        };
        let is_exact = self.document.settings.fractions && is_short();
        let difference = |run: &[Knot]| {
            let value = divided_difference(run, power);
            Difference {
                text: fitted(value, DIGITS, characters),
                value: round_trip_text(value),
                exact: is_exact.then(|| exact_divided_difference(run, power).to_string()),
                is_derivative: run.len() > 1 && run[0] == run[run.len() - 1],
            }
        };
        let first_order = knots.len().saturating_sub(max_columns.max(1));
        let column = |order: usize| knots.windows(order + 1).map(difference).collect();

        let binomial = BigRational::from(num_integer::binomial(BigInt::from(power), BigInt::from(k)));
        let [area, size] = self.peano_integrand().areas();
        let area = match divided_difference(knots, power).mantissa {
            _ if !size.is_normal() => None,
            _ if area.abs() > CANCELLED * size => Some(area),
            // The area is lost in rounding, which is all that a zero entry asks of it.
            entry => (entry == 0.0).then_some(0.0),
        };
        EntryWorking {
            power,
            first_order,
            columns: (first_order..=last_order).map(column).collect(),
            binomial: significant(to_wide(&binomial), DIGITS),
            area: area.map(|area| significant(without_rounding(area), DIGITS)),
        }
    }
}

//! "Keep the order": between a kernel's plain form and its averaged one.
//!
//! A B-spline of degree `d` on knots a unit apart is a box averaged `d` times, so there the two
//! forms are one kernel. On other knots the nearest form puts each knot at the mean of the knots it stands for.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::drag::on_grid;
use crate::error::Result;
use crate::kernel::Spec;
use crate::number::{power_of_ten, ratio, to_wide};
use crate::spline::{Knot, check_limits};

/// A mean that does not end in decimals is rounded this many places below the closest two knots' gap.
const DECIMALS: i32 = 2;

pub fn is_unit_spaced(spec: &Spec) -> bool {
    spec.knots().windows(2).all(|pair| (pair[1].exact() - pair[0].exact()).is_one())
}

fn rounded_knots(places: Vec<BigRational>) -> Result<Vec<Knot>> {
    let gaps = places.windows(2).map(|pair| &pair[1] - &pair[0]).filter(|gap| !gap.is_zero());
    let min_exponent = gaps.map(|gap| to_wide(&gap).log10()).fold(0.0, f64::min);
    let grid = power_of_ten(min_exponent.floor() as i32 - DECIMALS);
    let knots: Vec<Knot> = places.iter().map(|place| Knot::new(on_grid(place, &grid))).collect();
    knots.iter().try_for_each(check_limits).map(|()| knots)
}

/// Boxes averaged `p` times, one for each B-spline of `spec`.
pub fn averaged(spec: &Spec, p: usize) -> Result<Spec> {
    let order = spec.degree() + 1;
    let mean = |window: &[Knot]| window.iter().map(Knot::exact).sum::<BigRational>() / ratio(order as i64, 1);
    let knots = match order {
        1 => spec.knots().into(),
        _ => rounded_knots(spec.knots().windows(order).map(mean).collect())?,
    };
    Spec::new(0, knots)?.omitting(spec.omitted())?.with_derivative(spec.derivative())?.with_averages(p)
}

/// B-splines of degree `d + q` with no averages, on knots that go on a unit apart at either end.
pub fn plain(spec: &Spec) -> Result<Spec> {
    let knots = spec.knots();
    let q = spec.averages() as i64;
    let extended = |i: i64| {
        let inside = i.clamp(0, knots.len() as i64 - 1);
        knots[inside as usize].exact() + ratio(i - inside, 1)
    };
    let place = |i: i64| (extended(i - q / 2) + extended(i - (q + 1) / 2)) / ratio(2, 1);
    let knots = rounded_knots((0..knots.len() as i64 + q).map(place).collect())?;
    Spec::new(spec.curve_degree(), knots)?.omitting(spec.omitted())?.with_derivative(spec.derivative())
}

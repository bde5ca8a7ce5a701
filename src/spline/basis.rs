//! B-splines of integral 1, and their sums, as piecewise polynomials.

use super::averaging::Breaks;
use super::knot::Knot;
use super::piecewise::{Piece, Piecewise};
use crate::number::{DoubleDouble, Ring, Scalar, binary_exponent, largest, times_power_of_two};

/// The sum of `weights[j] B_j` on `knots`, where each `B_j` has integral 1 and a positive width.
///
/// The work is done in double-doubles, so weights that nearly cancel still give every digit.
pub fn combination(knots: &[Knot], weights: &[DoubleDouble]) -> Piecewise {
    let degree = knots.len() - weights.len() - 1;
    // Double-doubles have less range than doubles, so the weights are scaled to about 1 and back.
    let exponent = binary_exponent(largest(weights.iter().map(|weight| weight.high)));
    let order = DoubleDouble::integer(degree as i32 + 1);
    let height = |j: usize| weights[j].shifted(-exponent) * order / knots[j + degree + 1].gap_from(&knots[j]);
    let heights: Vec<DoubleDouble> = (0..weights.len()).map(height).collect();
    pieces(knots, &heights, |gap| gap, |value| times_power_of_two(value.high, exponent))
}

/// `weight` times the B-spline of integral 1 on these knots, averaged `averages` times. The result is only
/// drawn, so plain doubles are accurate enough.
pub fn bspline(spline_knots: &[Knot], averages: usize, weight: f64) -> Piecewise {
    let breaks = Breaks::new(spline_knots, averages);
    let knots = breaks.knots();
    let distance = |from: usize, to: usize| breaks.places[to].gap_from(&breaks.places[from]).high;
    let weights = breaks.averaged(&[weight], distance);
    let order = knots.len() - weights.len();
    let height = |j: usize| weights[j] * order as f64 / knots[j + order].gap_from(&knots[j]).high;
    let heights: Vec<f64> = (0..weights.len()).map(height).collect();
    pieces(&knots, &heights, |gap| gap.high, |value| *value)
}

/// The spline with these coefficients for B-splines that sum to one.
fn pieces<S: Scalar + Copy>(
    knots: &[Knot],
    heights: &[S],
    convert: impl Fn(DoubleDouble) -> S,
    round: impl Fn(&S) -> f64,
) -> Piecewise {
    let degree = knots.len() - heights.len() - 1;
    let zero = S::integer(0);
    let gaps: Vec<DoubleDouble> = knots.windows(2).map(|pair| pair[1].gap_from(&pair[0])).collect();
    // Past either end the coefficients are zero, so any knots will do. The end knot is repeated there.
    let gap = |i: Option<usize>| i.and_then(|i| gaps.get(i)).map_or(zero, |&gap| convert(gap));
    let distances = |index: &dyn Fn(usize) -> Option<usize>| -> Vec<S> {
        let add_gap = |total: &mut S, k: usize| {
            *total = *total + gap(index(k));
            Some(*total)
        };
        (0..degree).scan(zero, add_gap).collect()
    };
    let piece = |span: usize| {
        let behind = distances(&|k| if k == 0 { None } else { span.checked_sub(k) });
        let ahead = distances(&|k| Some(span + k));
        let height = |k: usize| *(span + k).checked_sub(degree).and_then(|j| heights.get(j)).unwrap_or(&zero);
        let bernstein = to_bernstein((0..=degree).map(height).collect(), &behind, &ahead);
        let rounded: Vec<f64> = bernstein.iter().map(&round).collect();
        Piece::new(knots[span].near(), knots[span + 1].to_f64(), gaps[span].high, &rounded)
    };
    Piecewise { pieces: (0..gaps.len()).filter(|&span| gaps[span].high > 0.0).map(piece).collect() }
}

/// Inserts a span's two knots until the `d + 1` coefficients on it are its Bernstein coefficients.
/// `behind` and `ahead` hold the distances from its left knot to the `d` knots on either side.
fn to_bernstein<S: Scalar + Copy>(mut points: Vec<S>, behind: &[S], ahead: &[S]) -> Vec<S> {
    let degree = points.len() - 1;
    let between = |a: S, b: S, fraction: S| (a + (b - a) * fraction).without_bound();
    for count in (1..=degree).rev() {
        for i in 0..count {
            let back = behind[count - 1 - i];
            points[i] = between(points[i], points[i + 1], back / (back + ahead[i]));
        }
    }
    let fractions: Vec<S> = ahead.iter().map(|distance| ahead[0] / distance).collect();
    for round in 1..=degree {
        for i in (round + 1..=degree).rev() {
            points[i] = between(points[i - 1], points[i], fractions[i - round]);
        }
    }
    points
}

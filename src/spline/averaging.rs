//! A spline averaged over unit intervals, as a spline of higher degree on more knots.
//!
//! The average of `G` over `[x - 1, x]` has the derivative `G(x) - G(x - 1)`. So each round of averaging puts
//! both terms on the same knots, subtracts, and integrates. Only the first round can lose much more than
//! rounding: its error is proportional to the sum of the absolute weights.

use super::knot::Knot;
use crate::number::{Scalar, ratio};

/// The breakpoints of the averaged spline. Knots are stored as indices into `places`, so they compare
/// exactly.
pub struct Breaks {
    pub places: Vec<Knot>,
    /// For each round from 0, the original knots as that round shifts them.
    rounds: Vec<Vec<usize>>,
}

/// The union of two knot sequences. A knot is repeated as often as in the sequence that has more of it.
fn merged(a: &[usize], b: &[usize]) -> Vec<usize> {
    let mut all = [a, &missing(a, b)].concat();
    all.sort();
    all
}

/// The knots to add to `present` so that it has every knot at least as often as `required` has.
fn missing(present: &[usize], required: &[usize]) -> Vec<usize> {
    let mut present = present.iter().peekable();
    let is_missing = |knot: &usize| {
        while present.next_if(|&other| other < knot).is_some() {}
        present.next_if_eq(&knot).is_none()
    };
    required.iter().copied().filter(is_missing).collect()
}

/// Rewrites a spline on the knots `finer`, by Boehm's knot insertion. `heights` and the result are
/// coefficients for B-splines that sum to one.
fn refined<S: Scalar>(
    present: &[usize],
    mut heights: Vec<S>,
    finer: &[usize],
    distance: &impl Fn(usize, usize) -> S,
) -> Vec<S> {
    let degree = present.len() - heights.len() - 1;
    let zero = S::integer(0);
    let mut knots = present.to_vec();
    for new in missing(present, finer) {
        let after = knots.partition_point(|&knot| knot <= new);
        let count = heights.len();
        let repeated = after.checked_sub(1).and_then(|i| heights.get(i)).unwrap_or(&zero).clone();
        heights.insert(after.min(count), repeated);
        for i in (after.saturating_sub(degree)..after.min(count + 1)).rev() {
            let (behind, ahead) = (distance(knots[i], new), distance(new, knots[i + degree]));
            let before = i.checked_sub(1).map_or(&zero, |i| &heights[i]);
            heights[i] = (behind.times(&heights[i]) + ahead.times(before)) / (behind + ahead);
        }
        knots.insert(after, new);
    }
    heights
}

impl Breaks {
    /// The breakpoints after a spline on `knots` is averaged `averages` times, over centred intervals.
    pub fn new(knots: &[Knot], averages: usize) -> Self {
        let moved = |round: usize| {
            let shift = ratio(2 * round as i64 - averages as i64, 2);
            let shifted = |knot: &Knot| if averages == 0 { knot.clone() } else { knot.moved_by(&shift) };
            knots.iter().map(shifted).collect()
        };
        let by_round: Vec<Vec<Knot>> = (0..=averages).map(moved).collect();
        let mut places = by_round.concat();
        places.sort();
        places.dedup();
        let index = |knot: &Knot| places.partition_point(|place| place < knot);
        Self { rounds: by_round.iter().map(|round| round.iter().map(index).collect()).collect(), places }
    }

    /// The averaged spline's knots.
    pub fn knots(&self) -> Vec<Knot> {
        let indices = self.rounds.iter().fold(Vec::new(), |all, round| merged(&all, round));
        indices.into_iter().map(|i| self.places[i].clone()).collect()
    }

    /// Turns the original spline's weights into the averaged spline's weights. Both are for B-splines of
    /// integral 1. `distance` takes two indices into `places`, the earlier index first.
    pub fn averaged<S: Scalar>(&self, weights: &[S], distance: impl Fn(usize, usize) -> S) -> Vec<S> {
        // The integral of each B-spline that sums to one.
        let integrals = |knots: &[usize], count: usize| -> Vec<S> {
            let order = knots.len() - count;
            (0..count).map(|j| distance(knots[j], knots[j + order]) / S::integer(order as i32)).collect()
        };
        let mut knots = self.rounds[0].clone();
        let mut shifted = Vec::new();
        let mut heights: Vec<S> =
            weights.iter().zip(&integrals(&knots, weights.len())).map(|(a, b)| a.clone() / b).collect();
        for round in &self.rounds[1..] {
            shifted = merged(&shifted, round);
            let finer = merged(&knots, &shifted);
            let later = refined(&shifted, heights.clone(), &finer, &distance);
            let now = refined(&knots, heights, &finer, &distance);
            let mut sum = S::integer(0);
            let running = |((now, later), integral): ((&S, &S), S)| {
                sum = now.minus(later) * integral + &sum;
                sum.clone()
            };
            heights = now.iter().zip(&later).zip(integrals(&finer, now.len())).map(running).collect();
            // The difference has integral zero, so the last running sum is zero too.
            heights.pop();
            knots = finer;
        }
        integrals(&knots, heights.len()).into_iter().zip(&heights).map(|(a, b)| a * b).collect()
    }
}

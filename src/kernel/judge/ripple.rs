//! The order `z` of the Fourier transform's zeros at the non-zero multiples of `2 pi`.
//!
//! A high enough derivative of the kernel is a sum of point masses, and of their derivatives at
//! repeated knots. Masses a whole number of cells apart share their phase at those frequencies, and
//! no others do. So `z` is the first `k` for which, in some such class, the masses times `t^k` fail
//! to cancel.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use crate::kernel::Spec;
use crate::number::{Scalar, binomials, product, ratio};

/// For each knot, the weights of `f`, `f'`, `f''/2` and so on in the sum of `c_j [t_j..t_{j+d+1}] f`. The
/// weights of a repeated knot are stored at its first copy.
fn masses<S: Scalar>(spec: &Spec, knots: &[S], c: &[S]) -> Vec<Vec<S>> {
    let first_copy: Vec<usize> =
        spec.knots().iter().map(|knot| spec.knots().partition_point(|other| other < knot)).collect();
    let mut masses = vec![Vec::new(); knots.len()];
    for (j, c) in spec.kept().zip(c) {
        let spline_knots = spec.window(&first_copy, j);
        for stack in spline_knots.chunk_by(usize::eq) {
            // Partial fractions: the series of c / product(u + t_i - t_k) over the other knots.
            let i = stack[0];
            let mut series = vec![S::integer(0); stack.len()];
            series[0] = c.clone();
            for &k in spline_knots.iter().filter(|&&k| k != i) {
                let gap = knots[i].minus(&knots[k]);
                let mut before = S::integer(0);
                for term in &mut series {
                    before = term.minus(&before) / &gap;
                    *term = before.clone();
                }
            }
            add_to(&mut masses[i], series.into_iter().rev());
        }
    }
    masses
}

fn add_to<S: Scalar>(sums: &mut Vec<S>, terms: impl Iterator<Item = S>) {
    for (i, term) in terms.enumerate() {
        match sums.get_mut(i) {
            Some(sum) => *sum = term + &*sum,
            None => sums.push(term),
        }
    }
}

/// The fractional part, as a key.
fn phase(cells: BigRational) -> (BigInt, BigInt) {
    (cells.numer().mod_floor(cells.denom()), cells.denom().clone())
}

/// `z` for a kernel whose unit is `scale` cells, capped at `max_z`.
///
/// With rounded numbers, `is_nonzero` means "surely not zero", and the result is an upper bound.
pub fn zeros<S: Scalar>(
    spec: &Spec,
    knots: &[S],
    c: &[S],
    scale: &BigRational,
    max_z: usize,
    is_nonzero: impl Fn(&S) -> bool,
) -> usize {
    // An average over whole cells adds a zero. Any other average takes differences of masses a unit apart.
    let (min_z, differences) = if scale.is_integer() { (spec.averages(), 0) } else { (0, spec.averages()) };
    let mut classes: BTreeMap<_, Vec<(S, Vec<S>)>> = BTreeMap::new();
    let masses = masses(spec, knots, c);
    for (i, weights) in masses.iter().enumerate().filter(|(_, weights)| !weights.is_empty()) {
        for (step, binomial) in (0..).zip(binomials(differences)) {
            let factor = S::integer((-1i32).pow(step as u32) * binomial as i32);
            let place = spec.knots()[i].moved_by(&ratio(step.into(), 1));
            let position = knots[i].clone() + S::integer(step);
            let mass = (position, weights.iter().map(|weight| weight.times(&factor)).collect());
            classes.entry(phase(product(place.exact(), scale))).or_default().push(mass);
        }
    }
    let fails_to_cancel = |class: &mut Vec<(S, Vec<S>)>| {
        let mut sums = Vec::new();
        for (t, weights) in class {
            add_to(&mut sums, weights.iter().cloned());
            // Ready for the next k: the weights of t f.
            for r in 0..weights.len() {
                let raised = t.times(&weights[r]);
                weights[r] = if r + 1 < weights.len() { raised + &weights[r + 1] } else { raised };
            }
        }
        sums.iter().any(&is_nonzero)
    };
    (min_z..max_z).find(|_| classes.values_mut().any(fails_to_cancel)).unwrap_or(max_z)
}

//! Reproduction residuals `r_k(x) = (K * x^k)(x) - x^k`, found by integrating the kernel itself.
//!
//! Nothing here looks at `M_0` or at `c`, so a wrong kernel shows. Lengths are in the kernel's own
//! unit (see [`Kernel::unit_exponent`]), and a derivative kernel is held to the derivative of `x^k`.

use crate::kernel::Kernel;
use crate::number::{binomials, dot, largest, spaced};
use crate::spline::Gauss;

/// A residual's size is the largest at this many steps across its interval.
const SAMPLES: usize = 32;
/// The roundings in a term of the quadrature, besides one for each power and each degree.
const OTHER_ROUNDINGS: usize = 8;

/// One residual, as a polynomial on `-1 <= x <= 1`.
#[derive(Clone, Debug)]
pub struct Residual {
    /// The coefficients, highest power first.
    terms: Vec<f64>,
    /// The largest absolute value. Not finite where the true value does not fit in a double.
    pub size: f64,
    /// How large rounding alone could make the residual.
    pub floor: f64,
}

fn horner(terms: &[f64], x: f64) -> f64 {
    terms.iter().fold(0.0, |sum, term| sum * x + term)
}

impl Residual {
    pub fn at(&self, x: f64) -> f64 {
        horner(&self.terms, x)
    }

    pub fn fits(&self) -> bool {
        self.size.is_finite() && self.floor.is_finite()
    }

    pub fn is_above_rounding(&self) -> bool {
        self.size > self.floor
    }
}

impl Kernel {
    /// The integral of `K(t) t^power`, by a Gauss rule that is exact for it. For a smoothing kernel
    /// of `n` B-splines it is 1 for power 0, and 0 up to rounding for the other powers below `n`.
    pub fn moment(&self, power: u8) -> f64 {
        self.curve.integral_against(power.into(), |piece, u| piece.position(u).powi(power.into()))
    }
}

/// `r_0` to `r_{n+1}`.
pub fn residuals(kernel: &Kernel) -> Vec<Residual> {
    let degree = kernel.spec.curve_degree();
    let derivative = kernel.spec.derivative();
    let count = kernel.spec.count() + 2;
    let unit = 10f64.powi(kernel.unit_exponent());
    let rule = Gauss::exact_for(degree + count - 1);
    // The moments of K(-t), and the same sums with every term made positive. Each node of the rule keeps sums of
    // its own, so that the inner loop has no step that waits for another.
    let nodes: Vec<(f64, f64)> = rule.on(0.0, 1.0).collect();
    let mut sums = vec![vec![[0.0; 2]; nodes.len()]; count];
    for piece in &kernel.curve.pieces {
        let bound = piece.without_cancellation();
        let in_units = |value: f64| (0..derivative).fold(value * piece.width, |value, _| value * unit);
        let term =
            |&(u, weight): &(f64, f64)| [piece.at(u), bound.at(u)].map(|value| weight * in_units(value));
        let mut terms: Vec<[f64; 2]> = nodes.iter().map(term).collect();
        let places = nodes.iter().map(|&(u, _)| piece.position(u) / unit);
        let factors: Vec<[f64; 2]> = places.map(|t| [-t, t.abs()]).collect();
        for by_node in &mut sums {
            let all = by_node.as_flattened_mut().iter_mut().zip(terms.as_flattened_mut());
            for ((sum, term), factor) in all.zip(factors.as_flattened()) {
                *sum += *term;
                *term *= factor;
            }
        }
    }
    let [mut moments, sizes]: [Vec<f64>; 2] =
        [0, 1].map(|i| sums.iter().map(|by_node| by_node.iter().map(|sum| sum[i]).sum()).collect());
    moments[derivative] -= (1..=derivative).map(|i| i as f64).product::<f64>();

    let residual = |k: usize| {
        let binomials = binomials(k);
        let terms: Vec<f64> = binomials.iter().zip(&moments).map(|(b, moment)| b * moment).collect();
        let size = largest(spaced(-1.0, 1.0, SAMPLES).map(|x| horner(&terms, x)));
        let roundings = (OTHER_ROUNDINGS + k + degree) as f64;
        Residual { terms, size, floor: roundings * f64::EPSILON * dot(&binomials, &sizes) }
    };
    (0..count).map(residual).collect()
}

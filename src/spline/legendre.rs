//! Legendre polynomials on [-1, 1], and the quadrature rules built on them.

use std::f64::consts::PI;

/// `P_0(z), P_1(z), ...` without end, scaled so that `P_k(1) = 1`.
pub fn polynomials(z: f64) -> impl Iterator<Item = f64> {
    let (mut before, mut current) = (0.0, 1.0);
    (0i32..).map(f64::from).map(move |k| {
        let value = current;
        (before, current) = (current, ((2.0 * k + 1.0) * z * current - k * before) / (k + 1.0));
        value
    })
}

/// Each of [`polynomials`] with its derivative, from `P_{k+1}' = z P_k' + (k + 1) P_k`.
pub fn polynomials_with_slopes(z: f64) -> impl Iterator<Item = (f64, f64)> {
    let mut next_slope = 0.0;
    polynomials(z).zip(1..).map(move |(value, k)| {
        let slope = next_slope;
        next_slope = z * slope + f64::from(k) * value;
        (value, slope)
    })
}

/// `P_n(z)` and its derivative, for `n >= 1` and `|z| < 1`.
fn value_and_slope(n: usize, z: f64) -> (f64, f64) {
    let (before, value) = polynomials(z).take(n + 1).fold((0.0, 0.0), |(_, last), p| (last, p));
    (value, n as f64 * (before - z * value) / ((1.0 - z) * (1.0 + z)))
}

/// Newton's method from a guess that is good to a digit or two.
fn newton_root(guess: f64, step: impl Fn(f64) -> f64) -> f64 {
    const STEPS: usize = 6;
    (0..STEPS).fold(guess, |z, _| z - step(z))
}

/// A Gauss-Legendre rule on [-1, 1].
#[derive(Clone, Debug)]
pub struct Gauss {
    /// The nodes are in increasing order.
    pub nodes: Vec<f64>,
    /// The weights sum to 2.
    pub weights: Vec<f64>,
}

impl Gauss {
    pub fn new(points: usize) -> Self {
        let node = |i: usize| {
            let guess = (PI * (i as f64 + 0.5 - points as f64 / 2.0) / (points as f64 + 0.5)).sin();
            newton_root(guess, |z| {
                let (value, slope) = value_and_slope(points, z);
                value / slope
            })
        };
        let nodes: Vec<f64> = (0..points).map(node).collect();
        let weight = |&z: &f64| 2.0 / ((1.0 - z) * (1.0 + z) * value_and_slope(points, z).1.powi(2));
        Self { weights: nodes.iter().map(weight).collect(), nodes }
    }

    /// The shortest rule that integrates polynomials of this degree exactly.
    pub fn exact_for(degree: usize) -> Self {
        Self::new(degree / 2 + 1)
    }

    /// The rule's points and weights on `[low, high]`.
    pub fn on(&self, low: f64, high: f64) -> impl Iterator<Item = (f64, f64)> + '_ {
        let half = 0.5 * (high - low);
        self.nodes.iter().zip(&self.weights).map(move |(z, weight)| (low + half * (1.0 + z), half * weight))
    }

    /// Adds to `modes` the projection of a function that is `f` on `[low, high]` and zero elsewhere.
    pub fn project(&self, low: f64, high: f64, modes: &mut [f64], f: impl Fn(f64) -> f64) {
        for (z, weight) in self.on(low, high) {
            let weighted = weight * f(z);
            for (k, (mode, p)) in modes.iter_mut().zip(polynomials(z)).enumerate() {
                *mode += (k as f64 + 0.5) * weighted * p;
            }
        }
    }
}

/// The `degree + 1` Gauss-Lobatto nodes, for `degree >= 1`.
pub fn lobatto_nodes(degree: usize) -> Vec<f64> {
    let n = degree as f64;
    let inner = (1..degree).map(|i| {
        newton_root((PI * (i as f64 / n - 0.5)).sin(), |z| {
            // The nodes are the zeros of (1 - z^2) P_n', whose derivative is -n (n + 1) P_n.
            let (value, slope) = value_and_slope(degree, z);
            -(1.0 - z * z) * slope / (n * (n + 1.0) * value)
        })
    });
    [-1.0].into_iter().chain(inner).chain([1.0]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gauss_rules_integrate_monomials() {
        for points in 1..=45 {
            let rule = Gauss::new(points);
            for power in 0..2 * points as i32 {
                let sum: f64 = rule.on(0.0, 1.0).map(|(x, weight)| weight * x.powi(power)).sum();
                assert!((sum * f64::from(power + 1) - 1.0).abs() < 3e-14, "{points} points, x^{power}");
            }
        }
    }

    #[test]
    fn lobatto_nodes_match_closed_forms() {
        assert!((lobatto_nodes(3)[2] - 0.2f64.sqrt()).abs() < 3e-16);
        assert!((lobatto_nodes(4)[1] + (3.0f64 / 7.0).sqrt()).abs() < 3e-16);
        assert!(lobatto_nodes(16).is_sorted());
    }
}

//! Polynomials of a total degree on a patch: products of Legendre polynomials, in a frame that fits the patch.

use crate::field::plane::{Bounds, Cell, Point, minus};
use crate::spline::LEGENDRE_RATIOS;

pub fn term_count(degree: usize) -> usize {
    (degree + 1) * (degree + 2) / 2
}

/// The degrees of each term in the two directions, the lowest total first.
pub fn terms(degree: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..=degree).flat_map(|total| (0..=total).map(move |j| [total - j, j]))
}

/// Every term's values at some points.
#[derive(Default)]
pub struct TermValues {
    /// For each direction, the Legendre polynomials one after another, each at all the points.
    factors: [Vec<f64>; 2],
    /// Term by term.
    pub values: Vec<f64>,
}

impl TermValues {
    pub fn evaluate(&mut self, degree: usize, points: impl ExactSizeIterator<Item = Point>) -> &mut [f64] {
        let count = points.len();
        self.factors.iter_mut().for_each(|factor| factor.resize((degree + 2) * count, 0.0));
        for (k, point) in points.enumerate() {
            for (factor, z) in self.factors.iter_mut().zip(point) {
                (factor[k], factor[count + k]) = (1.0, z);
            }
        }
        for factor in &mut self.factors {
            for (n, ratio) in LEGENDRE_RATIOS.iter().enumerate().take(degree).skip(1) {
                let (known, next) = factor.split_at_mut((n + 1) * count);
                let [zs, before, current] = [1, n - 1, n].map(|n| &known[n * count..][..count]);
                for (((next, z), before), current) in next.iter_mut().zip(zs).zip(before).zip(current) {
                    *next = z * current + (z * current - before) * ratio;
                }
            }
        }
        self.values.clear();
        for [i, j] in terms(degree) {
            let (across, up) =
                (&self.factors[0][i * count..][..count], &self.factors[1][j * count..][..count]);
            self.values.extend(across.iter().zip(up).map(|(a, b)| a * b));
        }
        &mut self.values
    }
}

/// Coordinates in which a patch is about as wide as it is high and fills `[-1, 1]²`, however stretched its cells are.
#[derive(Clone, Copy, Debug)]
pub struct PatchFrame {
    /// How much of `x` is taken from `y`, to leave the two uncorrelated.
    shear: f64,
    centre: Point,
    per_half_size: Point,
}

impl PatchFrame {
    pub fn around(cells: &[Cell]) -> Self {
        let corners = || cells.iter().flat_map(Cell::outline).copied();
        let count = corners().count() as f64;
        let mean = [0, 1].map(|i| corners().map(|corner| corner[i]).sum::<f64>() / count);
        let moment =
            |i: usize| corners().map(|corner| (corner[0] - mean[0]) * (corner[i] - mean[i])).sum::<f64>();
        let shear = moment(1) / moment(0);
        let sheared = corners().map(|[x, y]| Bounds::around(&[[x, y - shear * x]]));
        let bounds = sheared.reduce(Bounds::joined).expect("a patch has a cell");
        Self { shear, centre: bounds.at([0.5; 2]), per_half_size: bounds.size().map(|size| 2.0 / size) }
    }

    pub fn step(&self, [x, y]: Point) -> Point {
        [x * self.per_half_size[0], (y - self.shear * x) * self.per_half_size[1]]
    }

    pub fn coordinates(&self, point: Point) -> Point {
        minus(self.step(point), [0, 1].map(|i| self.centre[i] * self.per_half_size[i]))
    }
}

//! The unfiltered field, or a derivative of it, at one point of each cell.

use super::field_1d::Field;
use super::location::Location;
use crate::error::Result;
use crate::number::dot;
use crate::spline::polynomials;

pub struct Sampler<'a> {
    field: &'a Field,
    order: usize,
    /// That derivative of each Legendre polynomial at the point.
    weights: Vec<f64>,
}

impl<'a> Sampler<'a> {
    /// For the derivative of this order, at `z` in `[-1, 1]`.
    pub fn new(field: &'a Field, order: usize, z: f64) -> Self {
        let mut weights: Vec<f64> = polynomials(z).take(field.degree() + 1).collect();
        for _ in 0..order.min(weights.len()) {
            // P_k' is P_{k-2}' + (2k - 1) P_{k-1}.
            let lower = std::mem::replace(&mut weights, vec![0.0]);
            for k in 1..lower.len() {
                let before = k.checked_sub(2).map_or(0.0, |k| weights[k]);
                weights.push(before + (2 * k - 1) as f64 * lower[k - 1]);
            }
        }
        Self { field, order, weights }
    }

    pub fn value(&self, cell: usize) -> f64 {
        let value = dot(self.field.modes_of(cell), &self.weights);
        match self.order.min(self.field.degree()) {
            0 => value,
            order => value * (2.0 / self.field.mesh.width(cell)).powi(order as i32),
        }
    }
}

impl Field {
    /// The unfiltered values at these positions. A position on an edge belongs to the cell on its right.
    ///
    /// # Errors
    /// If a position is not finite, or lies outside the domain.
    pub fn sample(&self, positions: &[f64]) -> Result<Vec<f64>> {
        self.mesh.check_positions(positions, false)?;
        Ok(positions.iter().map(|&x| self.derivative_at(0, x)).collect())
    }

    pub(crate) fn value_at(&self, Location { cell, offset }: Location) -> f64 {
        let z = 2.0 * offset / self.mesh.width(cell) - 1.0;
        self.modes_of(cell).iter().zip(polynomials(z)).map(|(mode, polynomial)| mode * polynomial).sum()
    }

    /// The derivative of this order at the position `x`.
    pub(crate) fn derivative_at(&self, order: usize, x: f64) -> f64 {
        let (cell, z) = self.mesh.cell_and_node(x);
        Sampler::new(self, order, z).value(cell)
    }
}

//! What the integrals over cells add up to: a value for one field, or a weight for each mode of any field.

use crate::field::plane::{Polynomial, Shape};

pub trait Tally {
    /// Adds a part of one cell. `integral` is linear in the cell's polynomial.
    fn add(&mut self, cell: usize, shape: Shape, integral: impl Fn(Polynomial) -> f64);

    fn scale(&mut self, factor: f64);
}

pub struct Value<'a> {
    modes: &'a [f64],
    /// The degree, plus one.
    size: usize,
    pub sum: f64,
}

impl<'a> Value<'a> {
    pub fn new(degree: usize, modes: &'a [f64]) -> Self {
        Self { modes, size: degree + 1, sum: 0.0 }
    }
}

impl Tally for Value<'_> {
    fn add(&mut self, cell: usize, shape: Shape, integral: impl Fn(Polynomial) -> f64) {
        let size = self.size;
        let modes = &self.modes[cell * size * size..][..size * size];
        self.sum += integral(Polynomial { modes, size, is_on_triangle: shape == Shape::Triangle });
    }

    fn scale(&mut self, factor: f64) {
        self.sum *= factor;
    }
}

//! How far a field is from the truth, before and after filtering.

use serde::{Deserialize, Serialize};

use super::field::Field;
use super::filter::Filter;
use crate::error::Result;
use crate::spline::legendre::{Gauss, series};
use crate::spline::scalar::largest;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Norms {
    pub l2: f64,
    pub max: f64,
}

/// The errors on one mesh.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Errors {
    pub cells: usize,
    pub before: Norms,
    pub after: Norms,
    /// How large rounding alone could make the filtered errors.
    pub floor: Norms,
}

/// The field's derivative of this order, cell by cell.
pub fn differentiated(field: &Field, order: usize) -> Result<Field> {
    let mut modes = field.modes().to_vec();
    for (cell, modes) in modes.chunks_mut(field.degree() + 1).enumerate() {
        for _ in 0..order.min(modes.len()) {
            for k in 0..modes.len() {
                let above: f64 = modes[k + 1..].iter().step_by(2).sum();
                modes[k] = (2 * k + 1) as f64 * above * 2.0 / field.width(cell);
            }
        }
    }
    Field::new(field.degree(), field.edges().to_vec(), modes)
}

/// How large rounding could make the error of the filtered value at `x`, for data of size 1.
pub fn rounding_floor(filter: &Filter, x: f64) -> Result<f64> {
    Ok(16.0 * f64::EPSILON * filter.gain() * filter.kernel_at(x)?.curve.absolute_integral())
}

/// The errors against `truth`, which is the derivative of this order if the kernel gives one.
pub fn errors(field: &Field, filter: &Filter, order: usize, truth: impl Fn(f64) -> f64) -> Result<Errors> {
    // The filtered solution of an even degree changes piece mid-cell, so each half has its own rule.
    let rule = Gauss::new(field.degree() + 3);
    let points = rule.on(-1.0, 0.0).chain(rule.on(0.0, 1.0)).chain([(-1.0, 0.0), (1.0, 0.0)]);
    let (nodes, weights): (Vec<f64>, Vec<f64>) = points.unzip();
    let norms = |value: &dyn Fn(usize, usize) -> f64| {
        let (mut squares, mut max) = (0.0, 0.0);
        for cell in 0..field.cells() {
            for (i, (&z, weight)) in nodes.iter().zip(&weights).enumerate() {
                // Just inside the cell, in case the truth jumps at its edge.
                let error = value(cell, i)
                    - truth(field.position(cell, z) - z * 4.0 * f64::EPSILON * f64::from(z.abs() == 1.0));
                squares += 0.5 * field.width(cell) * weight * error * error;
                max = largest([max, error]);
            }
        }
        Norms { l2: squares.sqrt(), max }
    };
    let (raw, filtered) = (differentiated(field, order)?, filter.at_nodes(&nodes)?);
    let (left, right) = field.domain();
    let (at_wall, inside) = (
        rounding_floor(filter, left)?.max(rounding_floor(filter, right)?),
        rounding_floor(filter, 0.5 * (left + right))?,
    );
    // Rounding also builds up over the time steps, whose number grows with the mesh.
    let stepping = (field.cells() as f64 / 10.0).sqrt().max(1.0);
    Ok(Errors {
        cells: field.cells(),
        before: norms(&|cell, i| series(raw.modes_of(cell), nodes[i])),
        after: norms(&|cell, i| filtered[cell * nodes.len() + i]),
        floor: Norms {
            l2: (stepping * inside).max(at_wall / (field.cells() as f64).sqrt()),
            max: (2.0 * stepping * inside).max(at_wall),
        },
    })
}

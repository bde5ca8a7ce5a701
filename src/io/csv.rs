//! Filtered values as CSV.

use std::fmt::Write;

use crate::error::Result;
use crate::field::{Field, Sampler};
use crate::filter::{Filter, NodePlan};
use crate::spline::Gauss;

pub enum Points<'a> {
    Gauss,
    /// Points of `[-1, 1]`, in every cell.
    Nodes(&'a [f64]),
    At(&'a [f64]),
}

/// Calls `take(text, share_done)` with the CSV in parts.
/// The unfiltered column holds the derivative of this order.
pub fn write_csv(
    field: &Field,
    filter: &Filter,
    order: usize,
    points: Points,
    take: &mut dyn FnMut(&str, f64),
) -> Result<()> {
    let (mut text, mut cell) = (String::from("x,unfiltered,filtered\n"), 0);
    let nodes = match points {
        Points::Gauss => Gauss::new(field.degree() + 1).nodes,
        Points::Nodes(nodes) if !nodes.is_empty() => nodes.to_vec(),
        Points::Nodes(positions) | Points::At(positions) => {
            let (left, right) = field.domain();
            for (&x, value) in positions.iter().zip(filter.at(positions)?) {
                // Only a periodic field is filtered outside its domain.
                let inside =
                    if (left..=right).contains(&x) { x } else { left + (x - left).rem_euclid(right - left) };
                let _ = writeln!(text, "{x:?},{:?},{value:?}", field.derivative_at(order, inside));
            }
            take(&text, 1.0);
            return Ok(());
        }
    };
    let raw: Vec<Sampler> = nodes.iter().map(|&z| Sampler::new(field, order, z)).collect();
    NodePlan::new(filter, &nodes)?.for_each_block(0..field.cells(), |block| {
        for values in block.chunks(nodes.len()) {
            for ((&z, raw), value) in nodes.iter().zip(&raw).zip(values) {
                let _ = writeln!(text, "{:?},{:?},{value:?}", field.position(cell, z), raw.value(cell));
            }
            cell += 1;
        }
        take(&text, cell as f64 / field.cells() as f64);
        text.clear();
    })
}

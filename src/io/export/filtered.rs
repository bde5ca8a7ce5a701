//! Filtered values as CSV.

use std::fmt::Write;

use crate::dg::field::Field;
use crate::dg::filter::Filter;
use crate::dg::plan::NodePlan;
use crate::dg::sampling::Sampler;
use crate::error::Result;
use crate::spline::legendre::Gauss;

/// Filters at each cell's Gauss points, and calls `take(text, share_done)` with the CSV in parts.
/// The unfiltered column holds the derivative of this order.
pub fn csv(field: &Field, filter: &Filter, order: usize, mut take: impl FnMut(&str, f64)) -> Result<()> {
    let nodes = Gauss::new(field.degree() + 1).nodes;
    let raw: Vec<Sampler> = nodes.iter().map(|&z| Sampler::new(field, order, z)).collect();
    let (mut text, mut cell) = (String::from("x,unfiltered,filtered\n"), 0);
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

//! A filter made ready for the same nodes in every cell.

use std::ops::Range;

use super::filter_1d::{Filter, Method, check_finite, check_value_count, check_work};
use super::product::{CELLS, Weights};
use super::stencil::Stencil;
use crate::error::{Error, Place, Result};
use crate::field::Location;

/// The stencil does a stretch's work about this many times faster.
const STENCIL_SPEED: f64 = 20.0;
/// Values are handed over in blocks of about this many, which stay in the cache.
const BLOCK_VALUES: usize = 3072;

pub struct NodePlan<'a> {
    filter: &'a Filter<'a>,
    nodes: &'a [f64],
    pub stencil: Option<Stencil>,
}

pub fn check_nodes(nodes: &[f64]) -> Result<()> {
    match nodes.iter().position(|z| !(-1.0..=1.0).contains(z)) {
        Some(i) => {
            Err(Error::invalid(format!("a node must lie in [-1, 1], not at {:?}", nodes[i]))
                .at(Place::Point(i)))
        }
        None => Ok(()),
    }
}

impl<'a> NodePlan<'a> {
    /// Checks the nodes, and picks the method for them.
    pub fn new(filter: &'a Filter<'a>, nodes: &'a [f64]) -> Result<Self> {
        let field = filter.field;
        let count = check_value_count(nodes.len().checked_mul(field.cells()))?;
        check_nodes(nodes)?;
        let work = filter.work(count, |i| Location::at_node(field, i / nodes.len(), nodes[i % nodes.len()]));
        let stencil = if let Method::Kernel(laid) = &filter.method { laid.stencil(nodes) } else { None };
        check_work(if stencil.is_some() && filter.is_periodic { work / STENCIL_SPEED } else { work })?;
        Ok(Self { filter, nodes, stencil })
    }

    fn is_served_by_stencil(&self, location: Location) -> bool {
        self.stencil.is_some()
            && matches!(&self.filter.method, Method::Kernel(laid) if laid.crossing(location).is_none())
    }

    /// Hands over the values in these cells, in blocks small enough to stay in the cache.
    pub fn for_each_block(&self, cells: Range<usize>, mut take: impl FnMut(&[f64])) -> Result<()> {
        let (field, nodes, mut evaluator) = (self.filter.field, self.nodes, self.filter.evaluator());
        if nodes.is_empty() {
            return Ok(());
        }
        let block_cells = (BLOCK_VALUES / nodes.len()).max(1).next_multiple_of(CELLS);
        let mut buffer = vec![0.0; Weights::room(block_cells.min(cells.len()), nodes.len())];
        for first in cells.clone().step_by(block_cells) {
            let end = (first + block_cells).min(cells.end);
            if let Some(stencil) = &self.stencil {
                stencil.apply(field, first..end, &mut buffer);
            }
            let block = &mut buffer[..(end - first) * nodes.len()];
            let ends = [Location::at_node(field, first, -1.0), Location::at_node(field, end - 1, 1.0)];
            let is_done = ends.iter().all(|&location| self.is_served_by_stencil(location));
            for (cell, values) in (first..).zip(block.chunks_mut(nodes.len())).take_while(|_| !is_done) {
                for (&z, value) in nodes.iter().zip(values) {
                    let location = Location::at_node(field, cell, z);
                    if !self.is_served_by_stencil(location) {
                        *value = evaluator.value(location)?;
                    }
                }
            }
            if !is_done || !field.is_moderate {
                check_finite(block, first * nodes.len())?;
            }
            take(block);
        }
        Ok(())
    }
}

//! Filtering at the same nodes in every cell, by a stencil wherever one serves.

use std::ops::Range;

use super::filter_1d::{Filter1D, Method, check_buffer, check_finite};
use super::options::Points;
use super::stencil::{Stencil, cache_sized_blocks};
use crate::error::Result;
use crate::field::{Field, Location};
use crate::running::{blocks, for_each_part, part_length};

/// The stencil does an integral's work about this many times faster.
const STENCIL_SPEED: f64 = 20.0;

pub struct NodePlan<'a> {
    filter: &'a Filter1D,
    nodes: &'a [f64],
    pub stencil: Option<Stencil>,
    /// About how many integrals the values in one cell take.
    work_per_cell: f64,
}

impl<'a> NodePlan<'a> {
    /// Checks the nodes and the work, and builds a stencil if the mesh is uniform.
    pub fn new(filter: &'a Filter1D, nodes: &'a [f64]) -> Result<Self> {
        let count = filter.count(Points::Nodes(nodes))?;
        let stencil = match &filter.method {
            Method::Kernel(convolution) if count > 0 => Stencil::new(convolution, nodes),
            _ => None,
        };
        let plan = Self { filter, nodes, stencil, work_per_cell: 0.0 };
        let work = filter.work(count, |i| plan.location(i));
        let speed = if plan.stencil.is_some() { STENCIL_SPEED } else { 1.0 };
        // Near a wall, no stencil helps.
        filter.limits.check_integrals(if filter.is_periodic { work / speed } else { work })?;
        Ok(Self { work_per_cell: work / speed / filter.mesh.cell_count() as f64, ..plan })
    }

    /// The location of the value with this index.
    pub fn location(&self, index: usize) -> Location {
        self.filter.location_of(Points::Nodes(self.nodes), index)
    }

    pub fn is_served_by_stencil(&self, location: Location) -> bool {
        self.stencil.is_some()
            && matches!(&self.filter.method, Method::Kernel(convolution) if convolution.crossing(location).is_none())
    }

    /// Hands over the values in these cells, in blocks small enough to stay in the cache.
    pub fn for_each_block(
        &self,
        field: &Field,
        cells: Range<usize>,
        mut take: impl FnMut(&[f64]),
    ) -> Result<()> {
        if self.nodes.is_empty() {
            return Ok(());
        }
        let mesh = &self.filter.mesh;
        let mut evaluator = self.filter.evaluator(field);
        let mut block = Vec::new();
        for cells in cache_sized_blocks(cells, self.nodes.len()) {
            match &self.stencil {
                Some(stencil) => stencil.apply(field.modes(), cells.clone(), &mut block),
                None => block.resize(cells.len() * self.nodes.len(), 0.0),
            }
            let ends =
                [Location::at_node(mesh, cells.start, -1.0), Location::at_node(mesh, cells.end - 1, 1.0)];
            let is_done = ends.iter().all(|&location| self.is_served_by_stencil(location));
            for (cell, values) in
                cells.clone().zip(block.chunks_mut(self.nodes.len())).take_while(|_| !is_done)
            {
                for (&z, value) in self.nodes.iter().zip(values) {
                    let location = Location::at_node(mesh, cell, z);
                    if !self.is_served_by_stencil(location) {
                        *value = evaluator.value(location)?;
                    }
                }
            }
            if !is_done || !field.is_moderate {
                check_finite(&block, cells.start * self.nodes.len())?;
            }
            take(&block);
        }
        Ok(())
    }

    /// The values in all cells. `out` is as long as they are.
    fn fill(&self, field: &Field, out: &mut [f64]) -> Result<()> {
        let length = part_length(self.work_per_cell);
        let parts = blocks(0..self.filter.mesh.cell_count(), length)
            .zip(out.chunks_mut(length * self.nodes.len().max(1)));
        for_each_part(parts, |(cells, out)| {
            let mut filled = 0;
            self.for_each_block(field, cells, |block| {
                out[filled..][..block.len()].copy_from_slice(block);
                filled += block.len();
            })
        })
    }

    pub fn values(&self, field: &Field, cells: Range<usize>) -> Result<Vec<f64>> {
        let mut values = Vec::with_capacity(cells.len() * self.nodes.len());
        self.for_each_block(field, cells, |block| values.extend_from_slice(block))?;
        Ok(values)
    }
}

impl Filter1D {
    pub fn fill(&self, field: &Field, points: Points, out: &mut [f64]) -> Result<()> {
        check_buffer(self.count(points)?, out)?;
        match points {
            Points::At(positions) => self.fill_at(field, positions, out),
            Points::Nodes(nodes) => NodePlan::new(self, nodes)?.fill(field, out),
        }
    }

    /// Hands over the values in order. Nodes come in blocks of whole cells.
    pub fn for_each_block(&self, field: &Field, points: Points, mut take: impl FnMut(&[f64])) -> Result<()> {
        match points {
            Points::At(positions) => self.at(field, positions).map(|values| take(&values)),
            Points::Nodes(nodes) => {
                NodePlan::new(self, nodes)?.for_each_block(field, 0..self.mesh.cell_count(), take)
            }
        }
    }
}

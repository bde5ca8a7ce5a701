//! A place in a one-dimensional mesh.

use super::mesh_1d::Mesh1D;

/// Most moves cross fewer cells than this, and searching the whole mesh would miss the cache.
const NEARBY: usize = 16;

/// A position as an offset from a cell's left edge, which keeps its digits on a fine mesh.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    pub cell: usize,
    pub offset: f64,
}

impl Location {
    pub fn at(mesh: &Mesh1D, x: f64) -> Self {
        let cell = mesh.cell_at(x);
        Self { cell, offset: x - mesh.edges()[cell] }
    }

    pub fn at_node(mesh: &Mesh1D, cell: usize, z: f64) -> Self {
        Self { cell, offset: 0.5 * (z + 1.0) * mesh.width(cell) }
    }

    /// The distances to the left and the right end of the domain.
    pub fn wall_distances(self, mesh: &Mesh1D) -> (f64, f64) {
        let (left, right) = mesh.domain();
        let edge = mesh.edges()[self.cell];
        ((edge - left) + self.offset, (right - edge) - self.offset)
    }

    /// The location `distance` further on, wrapped into the domain or stopped at its end.
    pub fn moved(self, mesh: &Mesh1D, distance: f64, is_periodic: bool) -> Self {
        let edges = mesh.edges();
        let length = mesh.length();
        let offset =
            self.offset + if is_periodic && distance.abs() >= length { distance % length } else { distance };
        let (left, right) = mesh.domain();
        let anchor = edges[self.cell];
        // `from` is the edge that `offset` is now measured from: the anchor, or an end of the domain.
        let (from, offset) = match offset {
            _ if is_periodic && offset < left - anchor => (right, offset - (left - anchor)),
            _ if is_periodic && offset >= right - anchor => (left, offset - (right - anchor)),
            _ => (anchor, offset),
        };
        let is_passed = |edge: f64| edge - from <= offset;
        let holds = |&cell: &usize| is_passed(edges[cell]) && !is_passed(edges[cell + 1]);
        // The cell that it would reach if all cells were as wide as this one.
        let guess = (self.cell as f64 + offset / mesh.width(self.cell)) as usize;
        let mut nearby = [guess, guess.wrapping_sub(1), guess.wrapping_add(1)]
            .into_iter()
            .filter(|&cell| cell < mesh.cell_count());
        let cell = nearby.find(holds).unwrap_or_else(|| {
            let (near, far) = (self.cell.saturating_sub(NEARBY), (self.cell + NEARBY).min(mesh.cell_count()));
            let (first, end) = if is_passed(edges[near]) && !is_passed(edges[far]) {
                (near, far)
            } else {
                (0, mesh.cell_count())
            };
            first + edges[first + 1..end].partition_point(|&edge| is_passed(edge))
        });
        Self { cell, offset: (offset - (edges[cell] - from)).clamp(0.0, mesh.width(cell)) }
    }
}

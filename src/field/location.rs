//! A place in a field.

use super::field_1d::Field;

/// Most moves cross fewer cells than this, and searching the whole mesh would miss the cache.
const NEARBY: usize = 16;

/// A position as an offset from a cell's left edge, which keeps its digits on a fine mesh.
#[derive(Clone, Copy, Debug)]
pub struct Location {
    pub cell: usize,
    pub offset: f64,
}

impl Location {
    pub fn at(field: &Field, x: f64) -> Self {
        let cell = field.cell_at(x);
        Self { cell, offset: x - field.edges()[cell] }
    }

    pub fn at_node(field: &Field, cell: usize, z: f64) -> Self {
        Self { cell, offset: 0.5 * (z + 1.0) * field.width(cell) }
    }

    /// The distances to the left and the right end of the domain.
    pub fn room(self, field: &Field) -> (f64, f64) {
        let ((left, right), edge) = (field.domain(), field.edges()[self.cell]);
        ((edge - left) + self.offset, (right - edge) - self.offset)
    }

    /// The spot `distance` further on, wrapped into the domain or stopped at its end.
    pub fn moved(self, field: &Field, distance: f64, periodic: bool) -> Self {
        let (edges, length) = (field.edges(), field.length());
        let offset =
            self.offset + if periodic && distance.abs() >= length { distance % length } else { distance };
        let (left, right) = field.domain();
        let anchor = edges[self.cell];
        // `from` is the edge that `offset` is now measured from: the anchor, or an end of the domain.
        let (from, offset) = match offset {
            _ if periodic && offset < left - anchor => (right, offset - (left - anchor)),
            _ if periodic && offset >= right - anchor => (left, offset - (right - anchor)),
            _ => (anchor, offset),
        };
        let is_passed = |edge: f64| edge - from <= offset;
        let holds = |&cell: &usize| is_passed(edges[cell]) && !is_passed(edges[cell + 1]);
        // Where it would be among cells as wide as this one.
        let guess = (self.cell as f64 + offset / field.width(self.cell)) as usize;
        let mut nearby = [guess, guess.wrapping_sub(1), guess.wrapping_add(1)]
            .into_iter()
            .filter(|&cell| cell < field.cells());
        let cell = nearby.find(holds).unwrap_or_else(|| {
            let (near, far) = (self.cell.saturating_sub(NEARBY), (self.cell + NEARBY).min(field.cells()));
            let (first, end) = if is_passed(edges[near]) && !is_passed(edges[far]) {
                (near, far)
            } else {
                (0, field.cells())
            };
            first + edges[first + 1..end].partition_point(|&edge| is_passed(edge))
        });
        Self { cell, offset: (offset - (edges[cell] - from)).clamp(0.0, field.width(cell)) }
    }
}

//! The integral of a kernel times a field, split at every knot and edge so that Gauss is exact.

use std::cell::Cell;

use super::field::Field;
use crate::spline::legendre::{Gauss, series};
use crate::spline::piecewise::{Piece, Piecewise};

/// Most moves cross fewer cells than this, and searching the whole mesh would miss the cache.
const NEARBY: usize = 16;

/// A position as an offset from a cell's left edge, which keeps its digits on a fine mesh.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub cell: usize,
    pub offset: f64,
}

impl Spot {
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
        let offset = self.offset + if periodic { distance % length } else { distance };
        let (left, right) = field.domain();
        let anchor = edges[self.cell];
        // `from` is the edge that `offset` is now measured from: the anchor, or an end of the domain.
        let (from, offset) = match offset {
            _ if periodic && offset < left - anchor => (right, offset - (left - anchor)),
            _ if periodic && offset >= right - anchor => (left, offset - (right - anchor)),
            _ => (anchor, offset),
        };
        let is_passed = |edge: f64| edge - from <= offset;
        let (near, far) = (self.cell.saturating_sub(NEARBY), (self.cell + NEARBY).min(field.cells()));
        let (first, end) =
            if is_passed(edges[near]) && !is_passed(edges[far]) { (near, far) } else { (0, field.cells()) };
        let cell = first + edges[first + 1..end].partition_point(|&edge| is_passed(edge));
        Self { cell, offset: (offset - (edges[cell] - from)).clamp(0.0, field.width(cell)) }
    }
}

/// Calls `visit(cell, z, weight)` for the Gauss points under a kernel, from left to right.
///
/// The kernel's high end lies `offset` into cell 0, and `enter` gives the width of each cell in
/// turn, or `None` past a wall. The weights include the kernel's values.
pub fn walk(
    kernel: &Piecewise,
    rule: &Gauss,
    scale: f64,
    offset: f64,
    mut enter: impl FnMut() -> Option<f64>,
    mut visit: impl FnMut(usize, f64, f64),
) {
    let Some(mut width) = enter() else { return };
    // Each piece and each cell measures from its own start, so a tiny one loses no digits.
    let (mut cell, mut in_cell) = (0, offset);
    for piece in kernel.pieces.iter().rev() {
        let length = scale * piece.width;
        let mut done = 0.0;
        loop {
            let (cell_left, piece_left) = (width - in_cell, length - done);
            let step = cell_left.min(piece_left);
            if step > 0.0 {
                let span = (1.0 - done / length, -step / length);
                let stretch = (2.0 * (in_cell / width) - 1.0, 2.0 * (step / width));
                integrate(piece, rule, span, stretch, |z, weight| visit(cell, z, weight));
            }
            if piece_left <= cell_left {
                in_cell += step;
                break;
            }
            done += step;
            (cell, in_cell) = (cell + 1, 0.0);
            let Some(next) = enter() else { return };
            width = next;
        }
    }
}

/// One smooth stretch, given by its start and its change in the piece's `u` and in the cell's `z`.
fn integrate(piece: &Piece, rule: &Gauss, u: (f64, f64), z: (f64, f64), mut visit: impl FnMut(f64, f64)) {
    let half = -0.5 * u.1 * piece.width;
    for (node, weight) in rule.nodes.iter().zip(&rule.weights) {
        let share = 0.5 * (1.0 + node);
        visit(z.0 + share * z.1, weight * half * piece.at(u.0 + share * u.1));
    }
}

/// The integral of `K(t) u(x - scale t)`, with `x` at `spot`.
pub fn convolve(
    field: &Field,
    kernel: &Piecewise,
    rule: &Gauss,
    scale: f64,
    spot: Spot,
    periodic: bool,
) -> f64 {
    let start = spot.moved(field, -scale * kernel.support().1, periodic);
    let (mut sum, mut next) = (0.0, start.cell);
    let modes = Cell::new(field.modes_of(next));
    let enter = || {
        if next == field.cells() {
            next = periodic.then_some(0)?;
        }
        modes.set(field.modes_of(next));
        next += 1;
        Some(field.width(next - 1))
    };
    walk(kernel, rule, scale, start.offset, enter, |_, z, weight| sum += weight * series(modes.get(), z));
    sum
}

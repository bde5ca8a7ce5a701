//! A piecewise polynomial against a row of cells. It is split at every knot and edge, so that Gauss rules are exact.

use super::legendre::polynomials;
use super::piecewise::Piecewise;

/// Where one piece of the kernel meets one cell.
pub struct Overlap {
    pub piece: usize,
    /// Counted from the first under the kernel.
    pub cell: usize,
    /// Its start and its change: in the piece's `u`, which falls from 1 to 0, and in the cell's `z`.
    pub u: (f64, f64),
    pub z: (f64, f64),
}

/// Visits the stretches under a kernel, from left to right in the data.
///
/// `lengths` are those of its pieces, from its high end. That end lies `offset` into the first
/// cell, and `widths` gives the cells in turn, as far as any wall.
pub fn walk(
    lengths: impl Iterator<Item = f64>,
    offset: f64,
    mut widths: impl Iterator<Item = f64>,
    mut visit: impl FnMut(Overlap),
) {
    let Some(mut width) = widths.next() else { return };
    // Each piece and each cell measures from its own start, so a tiny one loses no digits.
    let mut in_cell = offset;
    let mut cell = 0;
    let mut per_width = 2.0 / width;
    for (piece, length) in lengths.enumerate() {
        let per_length = 1.0 / length;
        let mut in_piece = 0.0;
        loop {
            let (cell_left, piece_left) = (width - in_cell, length - in_piece);
            let ends_piece = piece_left <= cell_left;
            let step = if ends_piece { piece_left } else { cell_left };
            if step > 0.0 {
                let u = (1.0 - in_piece * per_length, -step * per_length);
                visit(Overlap { piece, cell, u, z: (in_cell * per_width - 1.0, step * per_width) });
            }
            if ends_piece {
                in_cell += step;
                break;
            }
            let Some(next) = widths.next() else { return };
            in_piece += step;
            cell += 1;
            in_cell = 0.0;
            width = next;
            per_width = 2.0 / next;
        }
    }
}

/// A weight for each of the `modes` of each cell under the kernel, whose high end is `offset` into the
/// first. After `period` cells they come round again. `rule` is on `[0, 1]`.
pub fn mode_weights(
    kernel: &Piecewise,
    rule: &[(f64, f64)],
    scale: f64,
    offset: f64,
    widths: &mut dyn Iterator<Item = f64>,
    modes: usize,
    period: usize,
) -> Vec<f64> {
    let lengths = kernel.pieces.iter().rev().map(|piece| scale * piece.width);
    let mut weights = Vec::new();
    walk(lengths, offset, widths, |Overlap { piece, cell, u, z }| {
        let piece = &kernel.pieces[kernel.pieces.len() - 1 - piece];
        let first = cell % period * modes;
        weights.resize(weights.len().max(first + modes), 0.0);
        for &(node, weight) in rule {
            let weight = -u.1 * piece.width * weight * piece.at(u.0 + node * u.1);
            for (sum, p) in weights[first..first + modes].iter_mut().zip(polynomials(z.0 + node * z.1)) {
                *sum += weight * p;
            }
        }
    });
    weights
}

/// On cells of width 1: the first cell under the kernel, counted from the one being filtered, and
/// for each node a weight for each mode from there on.
pub fn node_weights(
    kernel: &Piecewise,
    rule: &[(f64, f64)],
    scale: f64,
    modes: usize,
    nodes: &[f64],
) -> (f64, Vec<Vec<f64>>) {
    let start = -scale * kernel.support().1;
    let weights_at = |&node: &f64| {
        let from_first = (start - start.floor()) + 0.5 * (node + 1.0);
        let widths = &mut std::iter::repeat(1.0);
        let mut weights = vec![0.0; from_first as usize * modes];
        weights.extend(mode_weights(kernel, rule, scale, from_first.fract(), widths, modes, usize::MAX));
        weights
    };
    (start.floor(), nodes.iter().map(weights_at).collect())
}

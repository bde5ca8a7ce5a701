//! Integrates a kernel against a row of cells. Splitting at every knot and edge makes Gauss rules exact.

use super::legendre::polynomials;
use super::piecewise::Piecewise;

/// Where one piece of the kernel meets one cell.
pub struct Overlap {
    pub piece: usize,
    /// The cell's index, counted from the first cell under the kernel.
    pub cell: usize,
    /// The overlap's start and signed length in the piece's coordinate `u`, which falls from 1 to 0.
    pub u: (f64, f64),
    /// The overlap's start and length in the cell's coordinate `z`, which rises from -1 to 1.
    pub z: (f64, f64),
}

/// Visits each overlap of a piece and a cell, from left to right in the data.
///
/// `lengths` are the lengths of the kernel's pieces, starting from its high end. That end lies `offset` into
/// the first cell. `widths` gives the cells' widths in turn, and ends at a wall.
pub fn for_each_overlap(
    lengths: impl Iterator<Item = f64>,
    offset: f64,
    mut widths: impl Iterator<Item = f64>,
    mut visit: impl FnMut(Overlap),
) {
    let Some(mut width) = widths.next() else { return };
    // Positions are measured from the start of the piece or cell, so tiny pieces and cells lose no digits.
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

/// A weight for each mode of each cell under the kernel. The kernel's high end lies `offset` into the first
/// cell. The cells repeat after `period` cells. `rule` is a Gauss rule on `[0, 1]`.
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
    for_each_overlap(lengths, offset, widths, |Overlap { piece, cell, u, z }| {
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

/// The stencils for cells of width 1. Returns the first cell under the kernel, counted from the cell being
/// filtered, and for each node the weights of the modes from that first cell on.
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

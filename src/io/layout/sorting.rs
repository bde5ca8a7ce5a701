//! Sorting nodes that were not stored from left to right.

use crate::number::argsort;

/// The rows in the order of their cells and nodes. Positions within `tolerance` count as equal.
///
/// Where a position comes twice, it is an edge, and only the file's pattern tells which cell each
/// of its values is in: the cells are runs of rows, or all first nodes come before all second nodes.
pub fn order(xs: &[f64], tolerance: f64) -> Option<Vec<usize>> {
    let sorted = argsort(xs.len(), |row| xs[row]);
    let cells = 1 + sorted.windows(2).filter(|pair| xs[pair[1]] - xs[pair[0]] <= tolerance).count();
    if cells == 1 {
        return Some(sorted);
    }
    let size = Some(xs.len() / cells).filter(|&size| size >= 2 && size * cells == xs.len())?;
    [(size, 1), (1, cells)].into_iter().find_map(|(cell_stride, node_stride)| {
        let mut rows: Vec<usize> =
            (0..xs.len()).map(|i| i / size * cell_stride + i % size * node_stride).collect();
        rows.chunks_mut(size).for_each(|cell| cell.sort_by(|&a, &b| xs[a].total_cmp(&xs[b])));
        let order = argsort(cells, |cell| xs[rows[cell * size]]);
        let rows: Vec<usize> = order.iter().flat_map(|&cell| &rows[cell * size..][..size]).copied().collect();
        rows.windows(2).all(|pair| xs[pair[1]] >= xs[pair[0]] - tolerance).then_some(rows)
    })
}

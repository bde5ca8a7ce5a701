//! VTK's two-dimensional cell types, and the order of their nodes.

use crate::error::Result;
use crate::io::vtk::VtkCell;

pub const LAGRANGE_TRIANGLE: u8 = 69;
pub const LAGRANGE_QUADRILATERAL: u8 = 70;
/// Its corners come in rows, and not in turn.
pub const PIXEL: u8 = 8;

pub fn is_planar(kind: u8) -> bool {
    matches!(kind, 5..=9 | 22 | 23 | 28 | 30 | 34 | 36 | 69 | 70 | 76 | 77)
}

pub fn is_solid(kind: u8) -> bool {
    matches!(kind, 10..=16 | 24..=27 | 29 | 31..=33 | 37 | 42 | 71..=74 | 78..=81)
}

/// The degree at which a cell with this many corners has this many nodes.
pub fn degree_with(corners: usize, nodes: usize) -> Option<usize> {
    let count = |p: usize| if corners == 3 { (p + 1) * (p + 2) / 2 } else { (p + 1) * (p + 1) };
    (1..).find(|&p| count(p) >= nodes).filter(|&p| count(p) == nodes)
}

/// A cell's number of corners, and its degree.
pub fn form(cell: &VtkCell, nodes: usize) -> Result<(usize, usize)> {
    let kind = cell.kind;
    let form = match (kind, nodes) {
        (5 | 7, 3) => Some((3, 1)),
        (7..=9, 4) => Some((4, 1)),
        (22, 6) => Some((3, 2)),
        (23, 8) | (28, 9) => Some((4, 2)),
        (LAGRANGE_TRIANGLE, _) => degree_with(3, nodes).map(|degree| (3, degree)),
        (LAGRANGE_QUADRILATERAL, _) => degree_with(4, nodes).map(|degree| (4, degree)),
        (5 | 7..=9 | 22 | 23 | 28, _) => None,
        _ => {
            return Err(cell.fault(format!(
                "it has VTK's type {kind}. Only linear, quadratic and Lagrange triangles and quadrilaterals are read"
            )));
        }
    };
    form.ok_or_else(|| {
        cell.fault(format!(
            "it has VTK's type {kind} and {nodes} points, which is no triangle or quadrilateral of one degree"
        ))
    })
}

/// The nodes of a Lagrange cell in VTK's order, in steps along the two sides at its first corner.
pub fn lagrange_nodes(corners: usize, p: usize) -> Vec<[usize; 2]> {
    let mut nodes = Vec::new();
    if corners == 4 {
        nodes.extend([[0, 0], [p, 0], [p, p], [0, p]]);
        for side in 0..4 {
            nodes.extend((1..p).map(|k| [[k, 0], [p, k], [k, p], [0, k]][side]));
        }
        nodes.extend((0..(p - 1) * (p - 1)).map(|k| [1 + k % (p - 1), 1 + k / (p - 1)]));
        return nodes;
    }
    // Ring by ring, each a smaller triangle.
    for low in 0..=p / 3 {
        let high = p - 2 * low;
        nodes.extend(&[[low, low], [high, low], [low, high]][..if high == low { 1 } else { 3 }]);
        for side in 0..3 {
            nodes.extend(
                (1..high - low).map(|k| [[low + k, low], [high - k, low + k], [low, high - k]][side]),
            );
        }
    }
    nodes
}

#[test]
fn the_nodes_are_in_the_order_that_vtk_gives() {
    let orders: serde_json::Value =
        serde_json::from_slice(&std::fs::read("tests/fixtures/vtk/node_order.json").unwrap()).unwrap();
    for (kind, corners) in [(LAGRANGE_TRIANGLE, 3), (LAGRANGE_QUADRILATERAL, 4)] {
        for p in 1..=8 {
            assert_eq!(serde_json::json!(lagrange_nodes(corners, p)), orders[format!("{kind} p={p}")]);
        }
    }
}

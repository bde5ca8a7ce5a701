//! VTK's cell types, and the order of their nodes.

pub const LAGRANGE_TRIANGLE: u8 = 69;
pub const LAGRANGE_QUADRILATERAL: u8 = 70;
/// A rectangle whose corners are listed row by row, and not around its outline.
pub const PIXEL: u8 = 8;

/// Lines and chains of them.
pub const STRAIGHT: [u8; 2] = [3, 4];
/// Quadratic, cubic and Lagrange curves.
const HIGHER_ORDER: [u8; 3] = [21, 35, 68];

pub fn is_line(kind: u8) -> bool {
    STRAIGHT.contains(&kind) || HIGHER_ORDER.contains(&kind)
}

pub fn is_planar(kind: u8) -> bool {
    matches!(kind, 5..=9 | 22 | 23 | 28 | 30 | 34 | 36 | 69 | 70 | 76 | 77)
}

pub fn is_solid(kind: u8) -> bool {
    matches!(kind, 10..=16 | 24..=27 | 29 | 31..=33 | 37 | 42 | 71..=74 | 78..=81)
}

/// The degree at which a cell with this many corners has this many nodes.
pub fn degree_for_nodes(corners: usize, nodes: usize) -> Option<usize> {
    let count = |p: usize| if corners == 3 { (p + 1) * (p + 2) / 2 } else { (p + 1) * (p + 1) };
    (1..).find(|&p| count(p) >= nodes).filter(|&p| count(p) == nodes)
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
            let node = |k: usize| [[low + k, low], [high - k, low + k], [low, high - k]][side];
            nodes.extend((1..high - low).map(node));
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

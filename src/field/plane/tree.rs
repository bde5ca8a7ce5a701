//! A hierarchy of bounding boxes. Unlike equal bins, it suits meshes whose cells differ greatly in size.

use super::cell::Cell;
use super::geometry::{Bounds, Point};

const LEAF_CELLS: usize = 4;

#[derive(Clone, Debug)]
struct Node {
    bounds: Bounds,
    /// The first node that is not below this one. A node's children follow it.
    next: u32,
    /// A leaf's part of the order. It is empty for the others.
    cells: (u32, u32),
}

#[derive(Clone, Debug)]
pub struct BoxTree {
    nodes: Vec<Node>,
    order: Vec<u32>,
}

impl BoxTree {
    /// There must be at least one cell.
    pub fn new(cells: &[Cell]) -> Self {
        let centre = |Bounds { low, high }: Bounds| [low[0] + high[0], low[1] + high[1]];
        let mut centres: Vec<(Point, u32)> =
            cells.iter().map(|cell| centre(cell.bounds())).zip(0..).collect();
        let mut tree = Self { nodes: Vec::new(), order: Vec::with_capacity(cells.len()) };
        tree.grow(cells, &mut centres);
        tree
    }

    fn grow(&mut self, cells: &[Cell], centres: &mut [(Point, u32)]) -> Bounds {
        let node = self.nodes.len();
        let first = self.order.len() as u32;
        let mut bounds = cells[centres[0].1 as usize].bounds();
        self.nodes.push(Node { bounds, next: 0, cells: (first, first) });
        if centres.len() <= LEAF_CELLS {
            for &(_, cell) in &*centres {
                bounds = bounds.joined(cells[cell as usize].bounds());
                self.order.push(cell);
            }
            self.nodes[node].cells.1 = self.order.len() as u32;
        } else {
            let spread = centres.iter().map(|&(centre, _)| Bounds { low: centre, high: centre });
            let [width, height] = spread.reduce(Bounds::joined).unwrap_or(bounds).size();
            let axis = usize::from(height > width);
            let middle = centres.len() / 2;
            centres.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
            let (lower, upper) = centres.split_at_mut(middle);
            bounds = self.grow(cells, lower).joined(self.grow(cells, upper));
        }
        self.nodes[node].bounds = bounds;
        self.nodes[node].next = self.nodes.len() as u32;
        bounds
    }

    pub fn bounds(&self) -> Bounds {
        self.nodes[0].bounds
    }

    /// Visits the cells of every leaf whose box, and all the boxes above it, may matter.
    pub fn visit(&self, is_of_interest: impl Fn(&Bounds) -> bool, mut visit: impl FnMut(usize)) {
        let mut at = 0;
        while let Some(node) = self.nodes.get(at) {
            if !is_of_interest(&node.bounds) {
                at = node.next as usize;
                continue;
            }
            for &cell in &self.order[node.cells.0 as usize..node.cells.1 as usize] {
                visit(cell as usize);
            }
            at += 1;
        }
    }
}

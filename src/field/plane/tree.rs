//! A hierarchy of bounding boxes. Unlike equal bins, it suits meshes whose cells differ greatly in size.

use super::cell::{Cell, is_sliver, perimeter};
use super::geometry::{Bounds, HalfPlane, Point, length, minus, moved, sides};

const LEAF_CELLS: usize = 4;

#[derive(Clone, Debug)]
struct Node {
    bounds: Bounds,
    /// The first node that is not below this one. A node's children follow it.
    next: u32,
    /// A leaf's part of the order. It is empty for the others.
    cells: (u32, u32),
    /// If all the cells below are slivers, two half-planes that hold them. A box fits a slanting sliver badly.
    fences: Option<Box<[HalfPlane; 2]>>,
}

#[derive(Clone, Debug)]
pub struct BoxTree {
    nodes: Vec<Node>,
    order: Vec<u32>,
}

fn long_sides(cell: &Cell) -> impl Iterator<Item = HalfPlane> {
    let is_long = |(a, b): (Point, Point)| 8.0 * length(minus(b, a)) > perimeter(cell);
    cell.half_planes()
        .zip(sides(cell.outline()))
        .filter_map(move |(side, ends)| is_long(ends).then_some(side))
}

/// Moves each candidate out until it holds the cells, and keeps the two that moved least.
fn tightest_fences<'a>(
    candidates: impl Iterator<Item = HalfPlane>,
    cells: impl Iterator<Item = &'a Cell> + Clone,
) -> Option<Box<[HalfPlane; 2]>> {
    let moved_out = |fence: HalfPlane| {
        let corners = cells.clone().flat_map(|cell| cell.corners);
        let depth = corners.map(|corner| fence.depth(corner)).fold(0.0, f64::min);
        (-depth, HalfPlane { origin: moved(fence.origin, depth, fence.normal), ..fence })
    };
    let mut fences: Vec<(f64, HalfPlane)> = candidates.map(moved_out).collect();
    fences.sort_by(|a, b| a.0.total_cmp(&b.0));
    Some(Box::new([fences.first()?.1, fences.get(1)?.1]))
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
        self.nodes.push(Node { bounds, next: 0, cells: (first, first), fences: None });
        if centres.len() <= LEAF_CELLS {
            for &(_, cell) in &*centres {
                bounds = bounds.joined(cells[cell as usize].bounds());
                self.order.push(cell);
            }
            self.nodes[node].cells.1 = self.order.len() as u32;
            let below = || self.order[first as usize..].iter().map(|&cell| &cells[cell as usize]);
            if below().all(is_sliver) {
                self.nodes[node].fences = tightest_fences(below().flat_map(long_sides), below());
            }
        } else {
            let spread = centres.iter().map(|&(centre, _)| Bounds { low: centre, high: centre });
            let [width, height] = spread.reduce(Bounds::joined).unwrap_or(bounds).size();
            let axis = usize::from(height > width);
            let middle = centres.len() / 2;
            centres.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
            let (lower, upper) = centres.split_at_mut(middle);
            bounds = self.grow(cells, lower).joined(self.grow(cells, upper));
            let children = [node + 1, self.nodes[node + 1].next as usize];
            if let [Some(a), Some(b)] = children.map(|child| self.nodes[child].fences.as_deref().copied()) {
                let below = self.order[first as usize..].iter().map(|&cell| &cells[cell as usize]);
                self.nodes[node].fences = tightest_fences(a.into_iter().chain(b), below);
            }
        }
        self.nodes[node].bounds = bounds;
        self.nodes[node].next = self.nodes.len() as u32;
        bounds
    }

    pub fn bounds(&self) -> Bounds {
        self.nodes[0].bounds
    }

    /// All the cells, with those that are near one another together.
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// Visits the cells of every leaf whose box, and all the boxes above it, may matter.
    pub fn visit(&self, is_of_interest: impl Fn(&Bounds) -> bool, visit: impl FnMut(usize)) {
        self.visit_fenced(|bounds, _| is_of_interest(bounds), visit);
    }

    /// As [`Self::visit`], but a box comes with any half-planes that also hold all of its cells.
    pub fn visit_fenced(
        &self,
        is_of_interest: impl Fn(&Bounds, &[HalfPlane]) -> bool,
        mut visit: impl FnMut(usize),
    ) {
        let mut at = 0;
        while let Some(node) = self.nodes.get(at) {
            if !is_of_interest(&node.bounds, node.fences.as_ref().map_or(&[], |fences| &fences[..])) {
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

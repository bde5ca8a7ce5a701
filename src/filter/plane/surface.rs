//! Cells, which may repeat along either axis.

use crate::field::plane::{Bounds, Mesh2D, MeshIndex, Point, minus};

#[derive(Clone, Copy)]
pub struct Surface<'a> {
    pub index: &'a MeshIndex,

    pub is_periodic: [bool; 2],
    /// Positions that are closer than this count as the same.
    pub slack: f64,
}

impl<'a> Surface<'a> {
    pub fn new(mesh: &'a Mesh2D, is_periodic: [bool; 2]) -> Self {
        let index = mesh.index();
        Self { index, is_periodic, slack: index.slack() }
    }

    /// The same place in the domain itself.
    pub fn wrapped(&self, point: Point) -> Point {
        let Bounds { low, high } = self.index.bounds();
        [0, 1].map(|i| match point[i] {
            x if !self.is_periodic[i] || (low[i]..high[i]).contains(&x) => x,
            x => low[i] + (x - low[i]).rem_euclid(high[i] - low[i]),
        })
    }

    /// For each copy of the domain that lies within `reach` of `origin`, where `origin` is as seen from that copy.
    pub fn copies(&self, origin: Point, reach: Bounds, mut visit: impl FnMut(Point)) {
        let domain = self.index.bounds();
        let origin = self.wrapped(origin);
        let size = domain.size();
        let inside = minus(origin, domain.low);
        let range = |i: usize| {
            let copy = |step: f64| {
                if self.is_periodic[i] { ((inside[i] + step) / size[i]).floor() as i32 } else { 0 }
            };
            copy(reach.low[i])..copy(reach.high[i]).saturating_add(1)
        };
        for row in range(1) {
            for column in range(0) {
                visit(minus(origin, [f64::from(column) * size[0], f64::from(row) * size[1]]));
            }
        }
    }
}

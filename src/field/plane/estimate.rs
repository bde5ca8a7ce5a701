//! An estimate of each cell's error in the plane, from how it differs from the other cells at its corners.

use super::cell::coordinates_of;
use super::field_2d::Field2D;
use super::geometry::{Point, dot, minus, moved};
use super::vertices::Vertices;
use crate::error::Result;
use crate::field::Jumps;
use crate::running::check_interrupt_at;

impl Field2D {
    /// A cell's value and gradient at a point of its own coordinates.
    pub(crate) fn with_gradient(&self, index: usize, coordinates: Point) -> (f64, Point) {
        let cell = self.mesh.cell(index);
        let (value, slopes) = self.polynomial(index).with_slopes(coordinates);
        (value, [[1.0, 0.0], [0.0, 1.0]].map(|axis| dot(slopes, cell.own_step(coordinates, axis))))
    }

    /// Of the values at the cells' corners, over the field's size.
    pub(crate) fn range(&self, jumps: Jumps) -> f64 {
        const CORNERS: [Point; 4] = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];
        if self.mesh.axes.is_some() {
            let values = |cell: usize| {
                let [[a, b], [c, d]] = self.at_grid_corners(cell);
                [a[0], b[0], c[0], d[0]]
            };
            return jumps.range((0..self.mesh.cell_count()).flat_map(values));
        }
        let cells = self.mesh.cells().enumerate();
        jumps.range(cells.flat_map(|(i, cell)| {
            self.polynomial(i).at_each(&CORNERS[..cell.outline().len()], |corner| corner)
        }))
    }

    /// `vertices` spares a mesh that is no grid from finding them again.
    pub(crate) fn estimate_errors(
        &self,
        jumps: Jumps,
        is_periodic: [bool; 2],
        vertices: Option<&Vertices>,
    ) -> Result<Vec<f64>> {
        let vertices = match (&self.mesh.axes, vertices) {
            (_, Some(vertices)) => vertices,
            (None, None) => &Vertices::new(self.mesh.index(), is_periodic)?,
            (Some(axes), None) => return self.estimate_on_grid(axes, jumps, is_periodic),
        };
        let mut sums = vec![(0.0, 0); self.mesh.cell_count()];
        let mut sides = Vec::new();
        for vertex in 0..vertices.count() {
            check_interrupt_at(vertex)?;
            let contacts = vertices.around(vertex);
            if contacts.len() < 2 {
                continue;
            }
            sides.clear();
            sides.extend(contacts.iter().map(|contact| {
                let index = contact.cell as usize;
                self.with_gradient(index, coordinates_of(vertices.shares(contact, &self.mesh.cell(index))))
            }));
            let weight = 1.0 / contacts.len() as f64;
            let mean_value: f64 = sides.iter().map(|(value, _)| weight * value).sum();
            let mean_gradient =
                sides.iter().fold([0.0; 2], |sum, &(_, gradient)| moved(sum, weight, gradient));
            for (contact, &(value, gradient)) in
                contacts.iter().zip(&sides).filter(|(contact, _)| contact.is_corner)
            {
                let cell = self.mesh.cell(contact.cell as usize);
                let corners = cell.outline();
                let corner = usize::from(contact.corner);
                let (sum, count) = &mut sums[contact.cell as usize];
                for neighbour in [corner + 1, corner + corners.len() - 1] {
                    let side = minus(corners[neighbour % corners.len()], corners[corner]);
                    *sum += jumps.square(value - mean_value, 0.5 * dot(minus(gradient, mean_gradient), side));
                    *count += 1;
                }
            }
        }
        Ok(sums.into_iter().map(|(sum, count)| jumps.estimate(sum, count)).collect())
    }
}

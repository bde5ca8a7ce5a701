//! An estimate of each cell's error in the plane, from how it differs from the other cells at its corners.

use super::cell::coordinates_of;
use super::field_2d::Field2D;
use super::geometry::{Point, dot, minus, moved};
use super::vertices::{Contact, Vertices};
use crate::error::Result;
use crate::field::Jumps;
use crate::running::check_interrupt_at;

/// Visits the cells at each vertex of a grid.
fn for_each_grid_vertex(cells: [usize; 2], is_periodic: [bool; 2], mut visit: impl FnMut(&[Contact])) {
    let [columns, rows] = [0, 1].map(|i| cells[i] + usize::from(!is_periodic[i]));
    let mut contacts = Vec::new();
    for vertex in (0..rows).flat_map(|j| (0..columns).map(move |i| [i, j])) {
        let contact = |(back, corner): ([usize; 2], u8)| {
            let [column, row] = [0, 1].map(|i| match vertex[i].checked_sub(back[i]) {
                None => is_periodic[i].then_some(cells[i] - 1),
                Some(cell) => (cell < cells[i]).then_some(cell),
            });
            Some(Contact {
                vertex: 0,
                cell: (row? * cells[0] + column?) as u32,
                corner,
                along: 0.0,
                period: [0; 2],
            })
        };
        contacts.clear();
        contacts.extend([[0, 0], [1, 0], [1, 1], [0, 1]].into_iter().zip(0..).filter_map(contact));
        visit(&contacts);
    }
}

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
        let mut sums = vec![(0.0, 0); self.mesh.cell_count()];
        let mut sides = Vec::new();
        let mut add_vertex = |contacts: &[Contact]| {
            if contacts.len() < 2 {
                return;
            }
            sides.clear();
            sides.extend(contacts.iter().map(|contact| {
                let index = contact.cell as usize;
                self.with_gradient(index, coordinates_of(contact.shares(&self.mesh.cell(index))))
            }));
            let weight = 1.0 / contacts.len() as f64;
            let mean_value: f64 = sides.iter().map(|(value, _)| weight * value).sum();
            let mean_gradient =
                sides.iter().fold([0.0; 2], |sum, &(_, gradient)| moved(sum, weight, gradient));
            for (contact, &(value, gradient)) in
                contacts.iter().zip(&sides).filter(|(contact, _)| contact.is_corner())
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
        };
        let mut add_all = |vertices: &Vertices| {
            (0..vertices.count())
                .try_for_each(|i| check_interrupt_at(i).map(|()| add_vertex(vertices.around(i))))
        };
        match (&self.mesh.axes, vertices) {
            (_, Some(vertices)) => add_all(vertices)?,
            (None, None) => add_all(&Vertices::new(self.mesh.index(), is_periodic)?)?,
            (Some([x, y]), None) => {
                for_each_grid_vertex([x.cell_count(), y.cell_count()], is_periodic, add_vertex)
            }
        }
        Ok(sums.into_iter().map(|(sum, count)| jumps.estimate(sum, count)).collect())
    }
}

//! Which cells meet at each vertex, across hanging nodes and periodic ends too.

use super::cell::{Cell, thickness};
use super::geometry::{HalfPlane, Point, dot, length, minus, moved, sides};
use super::index::MeshIndex;
use crate::error::Result;
use crate::running::check_interrupt_at;

/// Positions are the same if they differ by less than the mesh's slack, kept within these shares of a cell's thickness.
const SAME_POSITION: (f64, f64) = (1e-6, 1e-2);

/// A copy of the domain, counted in periods along each axis.
pub type Period = [i8; 2];

/// Where a cell touches a vertex. It is kept small, since a mesh has one for each corner of each cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    pub vertex: u32,
    pub cell: u32,
    /// The corner, or for a hanging node the side that starts at that corner.
    pub corner: u8,
    pub is_corner: bool,
    /// The copy of the cell that lies at the vertex.
    pub period: Period,
}

#[derive(Clone, Debug)]
pub struct Vertices {
    /// Vertex by vertex. The first of each vertex is a corner in the domain itself, and any side that it hangs on is last.
    contacts: Vec<Contact>,
    vertex_starts: Vec<u32>,
    /// Indices of the contacts, cell by cell: the corners in turn, and then the hanging nodes.
    by_cell: Vec<u32>,
    cell_starts: Vec<u32>,
    /// The contacts that are no corners, in the same order, with how far along its side each hangs. They are few.
    hanging: Vec<(Contact, f64)>,
}

/// The corner of a cell that a point on its outline is at, or else the side and the share along it.
fn place_on(cell: &Cell, point: Point, tolerance: f64) -> Option<(usize, f64)> {
    if let Some(corner) =
        cell.outline().iter().position(|&corner| length(minus(corner, point)) <= 2.0 * tolerance)
    {
        return Some((corner, 0.0));
    }
    let place = |((from, to), half_plane): ((Point, Point), HalfPlane)| {
        let side = minus(to, from);
        let along = dot(minus(point, from), side) / dot(side, side);
        (half_plane.depth(point).abs() <= tolerance && 0.0 < along && along < 1.0).then_some(along)
    };
    sides(cell.outline()).zip(cell.half_planes()).enumerate().find_map(|(k, side)| Some((k, place(side)?)))
}

/// Where each run of equal keys starts, and where the last one ends.
fn run_starts(keys: impl ExactSizeIterator<Item = u32>) -> Vec<u32> {
    let end = keys.len() as u32;
    let mut last = None;
    let starts = keys.zip(0..).filter_map(|(key, i)| (last.replace(key) != Some(key)).then_some(i));
    starts.chain([end]).collect()
}

impl Vertices {
    /// Periodic ends are the sides of the rectangle around the cells.
    pub fn new(index: &MeshIndex, is_periodic: [bool; 2]) -> Result<Self> {
        let bounds = index.bounds();
        let tolerance_of = |cell: &Cell| {
            index.slack().clamp(SAME_POSITION.0 * thickness(cell), SAME_POSITION.1 * thickness(cell))
        };
        let tolerances: Vec<f64> = index.cells.iter().map(tolerance_of).collect();
        let mut is_taken = vec![[false; 4]; index.cells.len()];
        let mut contacts = Vec::new();
        let mut hanging = Vec::new();
        let mut vertex = 0;
        for (first, corners) in index.cells.iter().map(Cell::outline).enumerate() {
            check_interrupt_at(first)?;
            for (corner, &position) in corners.iter().enumerate() {
                if std::mem::replace(&mut is_taken[first][corner], true) {
                    continue;
                }
                contacts.push(Contact {
                    vertex,
                    cell: first as u32,
                    corner: corner as u8,
                    is_corner: true,
                    period: [0; 2],
                });
                let earlier_hanging = hanging.len();
                let tolerance = tolerances[first];
                let periods = |i: usize| {
                    let reaches = |end: f64| is_periodic[i] && (position[i] - end).abs() <= tolerance;
                    -i8::from(reaches(bounds.low[i]))..=i8::from(reaches(bounds.high[i]))
                };
                for period in periods(0).flat_map(|x| periods(1).map(move |y| [x, y])) {
                    let image = minus(position, bounds.offset_of(period));
                    index.for_each_cell_at(image, tolerance, |cell, _| {
                        let place = place_on(&index.cells[cell], image, tolerance.min(tolerances[cell]));
                        if let Some((corner, along)) = place
                            && (along > 0.0 || !std::mem::replace(&mut is_taken[cell][corner], true))
                        {
                            let contact = Contact {
                                vertex,
                                cell: cell as u32,
                                corner: corner as u8,
                                is_corner: along == 0.0,
                                period,
                            };
                            if contact.is_corner {
                                contacts.push(contact)
                            } else {
                                hanging.push((contact, along))
                            }
                        }
                    });
                }
                contacts.extend(hanging[earlier_hanging..].iter().map(|&(contact, _)| contact));
                vertex += 1;
            }
        }
        let mut by_cell: Vec<u32> = (0..contacts.len() as u32).collect();
        by_cell.sort_unstable_by_key(|&i| {
            let contact = &contacts[i as usize];
            (contact.cell, !contact.is_corner, contact.corner)
        });
        let vertex_starts = run_starts(contacts.iter().map(|contact| contact.vertex));
        let cell_starts = run_starts(by_cell.iter().map(|&i| contacts[i as usize].cell));
        Ok(Self { contacts, vertex_starts, by_cell, cell_starts, hanging })
    }

    pub fn count(&self) -> usize {
        self.vertex_starts.len() - 1
    }

    pub fn around(&self, vertex: usize) -> &[Contact] {
        &self.contacts[self.vertex_starts[vertex] as usize..self.vertex_starts[vertex + 1] as usize]
    }

    /// How far along its side a vertex hangs, between 0 and 1. At a corner it is 0.
    pub fn along(&self, contact: &Contact) -> f64 {
        if contact.is_corner {
            return 0.0;
        }
        let first = self.hanging.partition_point(|(other, _)| other.vertex < contact.vertex);
        self.hanging[first..].iter().find(|(other, _)| other == contact).map_or(0.0, |&(_, along)| along)
    }

    /// A contact's vertex, as shares of the sides of its cell.
    pub fn shares(&self, contact: &Contact, cell: &Cell) -> Point {
        let [from, to] = [0, 1].map(|k| cell.corner_shares(usize::from(contact.corner) + k));
        moved(from, self.along(contact), minus(to, from))
    }

    /// The side that a vertex hangs on, if any.
    pub fn host_of(&self, vertex: usize) -> Option<&Contact> {
        self.around(vertex).last().filter(|contact| !contact.is_corner)
    }

    /// A cell's corners in turn, and then the vertices that hang on its sides.
    pub fn of_cell(&self, cell: usize) -> impl ExactSizeIterator<Item = &Contact> {
        let indices = &self.by_cell[self.cell_starts[cell] as usize..self.cell_starts[cell + 1] as usize];
        indices.iter().map(|&i| &self.contacts[i as usize])
    }

    pub fn at_corner(&self, cell: usize, corner: usize) -> &Contact {
        &self.contacts[self.by_cell[self.cell_starts[cell] as usize + corner] as usize]
    }
}

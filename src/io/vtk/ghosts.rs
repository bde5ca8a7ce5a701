//! Cells that a file holds but that are no part of its field, by VTK's own flags.

use super::array::{Piece, Role};
use crate::error::Result;
use crate::limits::Limits;

// The bits of `vtkGhostType` in VTK's `vtkDataSetAttributes`. Its other bits only describe a cell or a point.
const DUPLICATE_CELL: u8 = 1;
const REFINED_CELL: u8 = 8;
const HIDDEN_CELL: u8 = 32;
const HIDDEN_POINT: u8 = 2;

/// Each list is empty if the piece lacks its array.
pub struct Ghosts {
    cell_types: Vec<f64>,
    point_types: Vec<f64>,
    /// The older form. Any level above 0 is a duplicate.
    cell_levels: Vec<f64>,
}

impl Ghosts {
    pub fn of(piece: &Piece, time_step: Option<usize>, limits: &Limits) -> Result<Self> {
        let read = |role: Role, name: &str, tuples: usize| {
            piece.at_step(role, name, time_step).map_or(Ok(Vec::new()), |array| array.read(tuples, limits))
        };
        Ok(Self {
            cell_types: read(Role::CellData, "vtkGhostType", piece.cells)?,
            point_types: read(Role::PointData, "vtkGhostType", piece.points)?,
            cell_levels: read(Role::CellData, "vtkGhostLevels", piece.cells)?,
        })
    }

    pub fn contain(&self, cell: usize, points: &[f64]) -> bool {
        let has =
            |flags: &[f64], i: usize, bits: u8| flags.get(i).is_some_and(|&flag| flag as u8 & bits != 0);
        has(&self.cell_types, cell, DUPLICATE_CELL | REFINED_CELL | HIDDEN_CELL)
            || has(&self.cell_levels, cell, u8::MAX)
            || points.iter().any(|&point| has(&self.point_types, point as usize, HIDDEN_POINT))
    }
}

//! A piecewise polynomial with jumps, as a DG solver leaves it.

use crate::error::{Error, Place, Result};
use crate::filter::Cells;
use crate::kernel::check_degree;
use crate::number::{are_moderate, step_range};

pub const MAX_CELLS: usize = 1_000_000;
/// However coarsely the edges are rounded, widths that differ by more than this share are unequal.
const MAX_UNEVENNESS: f64 = 1e-7;

/// Cell edges and, per cell, Legendre modes on `[-1, 1]` with `P_k(1) = 1`.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    degree: usize,
    edges: Vec<f64>,
    modes: Vec<f64>,
    narrowest: f64,
    widest: f64,
    /// Whether the modes are so far from overflow that a stencil's sums need no check.
    pub(crate) is_moderate: bool,
}

pub fn check_cell_count(cells: usize) -> Result<()> {
    if cells > MAX_CELLS {
        return Err(Error::limit("The field is past the limit of 1,000,000 cells"));
    }
    Ok(())
}

/// The index of the first value that is infinite or NaN.
pub fn first_not_finite(values: &[f64]) -> Option<usize> {
    if are_moderate(values) { None } else { values.iter().position(|value| !value.is_finite()) }
}

impl Field {
    /// A field from its `cells + 1` edges and its modes, cell by cell, `degree + 1` for each.
    ///
    /// # Errors
    /// If the counts do not match, a value is not finite, the edges do not increase, the degree is
    /// above 16 or there are more than 1,000,000 cells.
    pub fn new(degree: usize, edges: Vec<f64>, modes: Vec<f64>) -> Result<Self> {
        check_degree(degree)?;
        if edges.len() < 2 {
            return Err(Error::invalid(format!("A field needs at least 2 edges, not {}", edges.len())));
        }
        let cells = edges.len() - 1;
        check_cell_count(cells)?;
        if modes.len() != cells * (degree + 1) {
            let (wanted, given) = (cells * (degree + 1), modes.len());
            return Err(Error::invalid(format!(
                "{cells} cells of degree {degree} need {wanted} modes, not {given}"
            )));
        }
        if let Some(i) = first_not_finite(&edges) {
            return Err(
                Error::invalid(format!("edge {i} is not a finite number")).at(Place::Cell(i.min(cells - 1)))
            );
        }
        let is_moderate = are_moderate(&modes);
        if !is_moderate && let Some(i) = first_not_finite(&modes) {
            let cause = format!("mode {} is not a finite number", i % (degree + 1));
            return Err(Error::invalid(cause).at(Place::Cell(i / (degree + 1))));
        }
        let (narrowest, widest) = step_range(&edges);
        if narrowest <= 0.0
            && let Some(cell) = edges.windows(2).position(|pair| pair[1] <= pair[0])
        {
            let cause = format!("edges must increase, but {:?} follows {:?}", edges[cell + 1], edges[cell]);
            return Err(Error::invalid(cause).at(Place::Cell(cell)));
        }
        if !(edges[cells] - edges[0]).is_finite() || !narrowest.is_normal() {
            return Err(Error::out_of_range("The length of the domain or of a cell"));
        }
        Ok(Self { degree, edges, modes, narrowest, widest, is_moderate })
    }

    /// The degree of the polynomial in each cell.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The cell edges, in increasing order.
    pub fn edges(&self) -> &[f64] {
        &self.edges
    }

    /// The modes, cell by cell.
    pub fn modes(&self) -> &[f64] {
        &self.modes
    }

    pub(crate) fn cells(&self) -> usize {
        self.edges.len() - 1
    }

    pub(crate) fn as_cells(&self, is_periodic: bool) -> Cells<'_> {
        Cells { edges: &self.edges, modes: &self.modes, size: self.degree + 1, is_periodic }
    }

    pub(crate) fn domain(&self) -> (f64, f64) {
        (self.edges[0], self.edges[self.cells()])
    }

    pub(crate) fn length(&self) -> f64 {
        self.edges[self.cells()] - self.edges[0]
    }

    pub(crate) fn width(&self, cell: usize) -> f64 {
        self.edges[cell + 1] - self.edges[cell]
    }

    /// The filter's default scale: the largest cell width, without its rounding on a uniform mesh.
    pub(crate) fn default_scale(&self) -> f64 {
        self.uniform_width().unwrap_or(self.widest)
    }

    /// How far an edge may be off after the few operations that computed it.
    pub(crate) fn edge_rounding(&self) -> f64 {
        const ROUNDINGS: f64 = 16.0;
        let (left, right) = self.domain();
        ROUNDINGS * f64::EPSILON * left.abs().max(right.abs())
    }

    /// The one cell width, if the widths differ by no more than rounding of the edges explains.
    pub(crate) fn uniform_width(&self) -> Option<f64> {
        (self.widest - self.narrowest <= self.edge_rounding().min(MAX_UNEVENNESS * self.widest))
            .then(|| self.length() / self.cells() as f64)
    }

    /// The cell that holds `x`, or the nearest one.
    pub(crate) fn cell_at(&self, x: f64) -> usize {
        self.edges[1..self.cells()].partition_point(|&edge| edge <= x)
    }

    /// The position of `z` in `[-1, 1]` within a cell.
    #[cfg(feature = "web")]
    pub(crate) fn position(&self, cell: usize, z: f64) -> f64 {
        self.edges[cell] + 0.5 * (z + 1.0) * self.width(cell)
    }

    pub(crate) fn modes_of(&self, cell: usize) -> &[f64] {
        &self.modes[cell * (self.degree + 1)..(cell + 1) * (self.degree + 1)]
    }
}

//! A piecewise polynomial with jumps, as a DG solver leaves it.

use super::checks::{check_modes, check_nodes};
use super::mesh_1d::Mesh1D;
use crate::error::{Error, Place, Result};
use crate::kernel::check_degree;
use crate::limits::Limits;
use crate::number::{dot, first_not_finite, inverse};
use crate::spline::polynomials;

/// A DG solution on an interval. Each cell has Legendre modes on `[-1, 1]`, with `P_k(1) = 1`.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub(crate) mesh: Mesh1D,
    degree: usize,
    modes: Vec<f64>,
    /// Whether the modes are so far from overflow that a stencil's sums need no check.
    pub(crate) is_moderate: bool,
}

impl Field {
    /// The same as [`Self::from_modes`], on a new mesh with these edges and the default [`Limits`].
    ///
    /// # Errors
    /// As that function and [`Mesh1D::new`].
    pub fn new(degree: usize, edges: Vec<f64>, modes: Vec<f64>) -> Result<Self> {
        check_degree(degree)?;
        Self::from_modes(&Mesh1D::new(edges, &Limits::default())?, degree, modes)
    }

    /// A field from its modes, cell by cell, `degree + 1` for each.
    ///
    /// # Errors
    /// If the counts do not match, a mode is not finite, or the degree is above 16.
    pub fn from_modes(mesh: &Mesh1D, degree: usize, modes: Vec<f64>) -> Result<Self> {
        check_degree(degree)?;
        let is_moderate = check_modes(degree, mesh.cell_count(), degree + 1, &modes)?;
        Ok(Self { mesh: mesh.clone(), degree, modes, is_moderate })
    }

    /// The field that takes these values, cell by cell, at the same `nodes` of `[-1, 1]` in every
    /// cell. Its degree is one less than the number of nodes.
    ///
    /// # Errors
    /// If a node comes twice or lies outside `[-1, 1]`, the counts do not match, a value is not
    /// finite, or the degree is above 16.
    pub fn from_nodal(mesh: &Mesh1D, nodes: &[f64], mut values: Vec<f64>) -> Result<Self> {
        let size = nodes.len();
        let degree = size.checked_sub(1).ok_or_else(|| Error::invalid("A cell needs at least one node"))?;
        check_degree(degree)?;
        check_nodes(nodes)?;
        let cells = mesh.cell_count();
        if values.len() != cells * size {
            let cause =
                format!("{cells} cells of {size} nodes need {} values, not {}", cells * size, values.len());
            return Err(Error::invalid(cause));
        }
        if let Some(i) = first_not_finite(&values) {
            return Err(Error::invalid(format!("value {} is not a finite number", i % size))
                .at(Place::Cell(i / size)));
        }
        let vandermonde: Vec<Vec<f64>> = nodes.iter().map(|&z| polynomials(z).take(size).collect()).collect();
        let to_modes = inverse(&vandermonde)
            .filter(|_| (1..size).all(|i| !nodes[..i].contains(&nodes[i])))
            .ok_or_else(|| Error::invalid("The nodes are not distinct"))?;
        let mut nodal = vec![0.0; size];
        for cell in values.chunks_mut(size) {
            nodal.copy_from_slice(cell);
            cell.iter_mut().zip(&to_modes).for_each(|(mode, row)| *mode = dot(row, &nodal));
        }
        Self::from_modes(mesh, degree, values)
    }

    /// The degree of the polynomial in each cell.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The mesh, for further fields on it and for [`Mesh1D::prepare`].
    pub fn shared_mesh(&self) -> &Mesh1D {
        &self.mesh
    }

    /// The cell edges, in increasing order.
    pub fn edges(&self) -> &[f64] {
        self.mesh.edges()
    }

    /// The modes, cell by cell.
    pub fn modes(&self) -> &[f64] {
        &self.modes
    }

    pub(crate) fn modes_of(&self, cell: usize) -> &[f64] {
        &self.modes[cell * (self.degree + 1)..(cell + 1) * (self.degree + 1)]
    }
}

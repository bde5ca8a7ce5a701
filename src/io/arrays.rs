//! Fields from a solver's own arrays: the positions of each cell's nodes, and the values there.

use super::layout::{CellFits, LayoutError, Precision, Tolerance, cells_of_size};
use crate::error::{Error, Place, Result};
use crate::field::plane::{Field2D, Mesh2D, Point, Shape};
use crate::field::{Field, Mesh1D};
use crate::kernel::{MAX_DEGREE, check_degree};
use crate::limits::Limits;
use crate::number::first_not_finite;
use crate::running::check_interrupt_at;

/// A node may lie outside its cell by this share of half the width, as rounded positions do.
const NODE_SLACK: f64 = 1e-2;

/// The positions of the nodes along one axis.
#[derive(Clone, Copy, Debug)]
pub struct NodePositions<'a> {
    /// Cell by cell, from left to right. Within a cell they may be in any order.
    pub positions: &'a [f64],
    /// How many each cell has.
    pub per_cell: usize,
    /// The cell edges. With several cells, they can be left out if the nodes include both edges or are Gauss's, or are
    /// three or more symmetric or Radau points. A single node is then taken as the centre of equal cells.
    pub edges: Option<&'a [f64]>,
}

/// The cells along an axis, with each node on `[-1, 1]`.
struct Axis<'a> {
    given: NodePositions<'a>,
    mesh: Mesh1D,
    /// The nodes of every cell, if they are known better than the positions tell.
    common: Option<Vec<f64>>,
}

impl<'a> Axis<'a> {
    fn new(given: NodePositions<'a>, limits: &Limits) -> Result<Self> {
        let NodePositions { positions, per_cell, edges } = given;
        if positions.is_empty() || !positions.len().is_multiple_of(per_cell) {
            let cause = format!("{} positions do not make whole cells of {per_cell} nodes", positions.len());
            return Err(Error::invalid(cause));
        }
        if let Some(i) = first_not_finite(positions) {
            return Err(Error::invalid("a position is not a finite number").at(Place::Cell(i / per_cell)));
        }
        let (edges, common) = edges.map_or_else(|| inferred(given), |edges| Ok((edges.to_vec(), None)))?;
        let axis = Self { given, mesh: Mesh1D::new(edges, limits)?, common };
        let cells = axis.mesh.cell_count();
        if cells * per_cell != positions.len() {
            let cause = format!(
                "The edges make {cells} cells, but there are nodes for {}",
                positions.len() / per_cell
            );
            return Err(Error::invalid(cause));
        }
        match (0..cells).find(|&cell| axis.nodes(cell).any(|z| z.abs() > 1.0 + NODE_SLACK)) {
            Some(cell) => Err(Error::invalid("one of its nodes lies outside it").at(Place::Cell(cell))),
            None => Ok(axis),
        }
    }

    fn nodes(&self, cell: usize) -> impl ExactSizeIterator<Item = f64> {
        let NodePositions { positions, per_cell, .. } = self.given;
        let measured = move |x: f64| 2.0 * (x - self.mesh.edges()[cell]) / self.mesh.width(cell) - 1.0;
        (0..per_cell).map(move |k| {
            self.common.as_ref().map_or_else(|| measured(positions[cell * per_cell + k]), |nodes| nodes[k])
        })
    }

    fn positions(&self, cell: usize) -> impl Iterator<Item = f64> {
        self.nodes(cell).map(move |z| self.mesh.position(cell, z))
    }
}

/// The edges that the positions show, and the nodes on `[-1, 1]` if they are of a known kind and in order.
fn inferred(
    NodePositions { positions, per_cell, .. }: NodePositions,
) -> Result<(Vec<f64>, Option<Vec<f64>>)> {
    let mut sorted = positions.to_vec();
    sorted.chunks_mut(per_cell).for_each(|cell| cell.sort_unstable_by(f64::total_cmp));
    let mut neighbours = sorted.chunks(per_cell).zip(sorted.chunks(per_cell).skip(1));
    let middle = |cell: &[f64]| cell[0].midpoint(cell[per_cell - 1]);
    if let Some(before) = neighbours.position(|(left, right)| right[0] < middle(left)) {
        let cause = "it does not lie to the right of the cell before it. Give the nodes cell by cell, from left to right";
        return Err(Error::invalid(cause).at(Place::Cell(before + 1)));
    }
    let tolerances =
        Tolerance::strict_then_loose(Precision::of(sorted.len(), |i| sorted[i]).allowing_for_binary());
    let cells = cells_of_size(&sorted, per_cell, tolerances).map_err(|LayoutError { row, cause }| {
        let advice = "The nodes do not show where the cells' edges are, so give those too";
        Error::invalid(cause).with_note(advice).at(Place::Cell(row / per_cell))
    })?;
    Ok((cells.edges, cells.points.filter(|_| sorted == positions)))
}

/// By default, the highest degree that the nodes allow.
fn chosen_degree(degree: Option<usize>, nodes: usize) -> Result<usize> {
    let degree = degree.unwrap_or(nodes - 1);
    if degree >= nodes {
        return Err(Error::invalid(format!("{nodes} nodes in a cell are too few for degree {degree}")));
    }
    check_degree(degree).map(|()| degree)
}

fn check_value_count(values: &[f64], count: usize) -> Result<()> {
    if values.len() != count {
        return Err(Error::invalid(format!("There are {count} nodes, but {} values", values.len())));
    }
    Ok(())
}

impl Field {
    /// The field with these values at these positions. More nodes than the degree needs are fitted by least squares.
    ///
    /// ```
    /// use siac_lab::{Field, Limits, NodePositions};
    ///
    /// let x = NodePositions { positions: &[0.0, 1.0, 1.0, 3.0], per_cell: 2, edges: None };
    /// let field = Field::from_samples(x, &[0.0, 2.0, 5.0, 5.0], None, &Limits::default())?;
    /// assert_eq!((field.edges(), field.modes()), (&[0.0, 1.0, 3.0][..], &[1.0, 1.0, 5.0, 0.0][..]));
    /// # Ok::<(), siac_lab::Error>(())
    /// ```
    ///
    /// # Errors
    /// With the cell, if the nodes show no edges, lie outside the edges, or are not distinct. Also if the counts do not
    /// match or a number is not finite.
    pub fn from_samples(
        x: NodePositions,
        values: &[f64],
        degree: Option<usize>,
        limits: &Limits,
    ) -> Result<Self> {
        let axis = Axis::new(x, limits)?;
        let degree = chosen_degree(degree, x.per_cell)?;
        check_value_count(values, x.positions.len())?;
        if let Some(nodes) = axis.common.as_ref().filter(|nodes| nodes.len() == degree + 1) {
            return Self::from_nodal(&axis.mesh, nodes, values.to_vec());
        }
        let mut fits = CellFits::new(degree);
        for (cell, values) in values.chunks(x.per_cell).enumerate() {
            check_interrupt_at(cell)?;
            fits.push(axis.nodes(cell).zip(values.iter().copied()))?;
        }
        Self::from_modes(&axis.mesh, degree, fits.modes)
    }
}

impl Field2D {
    /// The grid with these values at every pair of a node in `x` and a node in `y`. The values come cell by cell, and
    /// `x` is fastest both among the cells and within each.
    ///
    /// # Errors
    /// As [`Field::from_samples`].
    pub fn from_grid_samples(
        nodes: [NodePositions; 2],
        values: &[f64],
        degree: Option<usize>,
        limits: &Limits,
    ) -> Result<Self> {
        let x = Axis::new(nodes[0], limits).map_err(|error| error.within("Along x"))?;
        let y = Axis::new(nodes[1], limits).map_err(|error| error.within("Along y"))?;
        let degree = chosen_degree(degree, nodes[0].per_cell.min(nodes[1].per_cell))?;
        check_value_count(values, nodes[0].positions.len().saturating_mul(nodes[1].positions.len()))?;
        let mesh = Mesh2D::grid(x.mesh.edges().to_vec(), y.mesh.edges().to_vec(), limits)?;
        let columns = x.mesh.cell_count();
        let mut points: Vec<Point> = Vec::with_capacity(values.len());
        for cell in 0..mesh.cell_count() {
            for up in y.positions(cell / columns) {
                points.extend(x.positions(cell % columns).map(|across| [across, up]));
            }
        }
        let per_cell = nodes[0].per_cell * nodes[1].per_cell;
        Self::from_nodal(&mesh, degree, points.chunks(per_cell).zip(values.chunks(per_cell)))
    }

    /// The field with these values at these positions, cell by cell and as many in each. The degree can be left out if
    /// it takes exactly that many nodes, on a quadrilateral if the mesh has any and otherwise on a triangle.
    ///
    /// # Errors
    /// As [`Self::from_nodal`], and if the degree is needed.
    pub fn from_mesh_samples(
        mesh: &Mesh2D,
        positions: &[[f64; 2]],
        values: &[f64],
        degree: Option<usize>,
    ) -> Result<Self> {
        check_value_count(values, positions.len())?;
        let cells = mesh.cell_count();
        if positions.is_empty() || !positions.len().is_multiple_of(cells) {
            return Err(Error::invalid(format!(
                "{cells} cells cannot share {} nodes equally",
                positions.len()
            )));
        }
        let per_cell = positions.len() / cells;
        let are_triangles = mesh.cells().all(|cell| cell.shape == Shape::Triangle);
        let shape = if are_triangles { Shape::Triangle } else { Shape::Quadrilateral };
        let Some(degree) = degree.or((0..=MAX_DEGREE).find(|&p| shape.mode_count(p) == per_cell)) else {
            let cause = format!("No degree takes exactly {per_cell} nodes in these cells");
            return Err(Error::invalid(cause).with_note("Give the degree, and they are fitted"));
        };
        Self::from_nodal(mesh, degree, positions.chunks(per_cell).zip(values.chunks(per_cell)))
    }
}

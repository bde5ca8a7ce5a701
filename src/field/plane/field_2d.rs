//! A piecewise polynomial on a rectangular grid, or on a mesh of triangles and quadrilaterals.

use std::sync::OnceLock;

use super::cell::{Cell, Polynomial, Shape};
use super::geometry::{Bounds, Point};
use super::index::{EXTREME, MeshIndex, SIZES};
use super::surface::Surface;
use crate::error::{Error, Place, Result};
use crate::field::{Field, check_cell_count, first_not_finite};
use crate::filter::check_value_count;
use crate::kernel::check_degree;

/// Beyond this, a triangle's modes lose too many digits.
pub const MAX_MESH_DEGREE: usize = 10;

/// A DG solution in two dimensions.
///
/// Each cell has `(degree + 1)²` Legendre modes in its own coordinates, with the first one's
/// fastest. Those are (-1, -1) at its first corner, (1, -1) at its second and (-1, 1) at its last.
#[derive(Clone, Debug)]
pub struct Field2D {
    degree: usize,
    pub(crate) modes: Vec<f64>,
    /// A grid's edges in `x` and in `y`, as empty fields for the one-dimensional filter.
    pub(crate) axes: Option<[Field; 2]>,
    /// A grid makes this only for the line filter.
    mesh: OnceLock<MeshIndex>,
}

fn check_modes(degree: usize, cells: usize, modes: &[f64]) -> Result<()> {
    let each = (degree + 1).pow(2);
    if modes.len() != cells * each {
        let (wanted, given) = (cells * each, modes.len());
        return Err(Error::invalid(format!(
            "{cells} cells of degree {degree} need {wanted} modes, not {given}"
        )));
    }
    match first_not_finite(modes) {
        Some(i) => {
            Err(Error::invalid(format!("mode {} is not a finite number", i % each)).at(Place::Cell(i / each)))
        }
        None => Ok(()),
    }
}

pub fn check_mesh_degree(degree: usize) -> Result<()> {
    if degree > MAX_MESH_DEGREE {
        return Err(Error::limit(format!(
            "Degree {degree} is past the limit of {MAX_MESH_DEGREE} on a mesh"
        )));
    }
    Ok(())
}

/// A cell of the grid with these edges, counted with `x` fastest.
pub fn grid_cell([xs, ys]: [&[f64]; 2], index: usize) -> Cell {
    let (i, j) = (index % (xs.len() - 1), index / (xs.len() - 1));
    Cell::new(&[[xs[i], ys[j]], [xs[i + 1], ys[j]], [xs[i + 1], ys[j + 1]], [xs[i], ys[j + 1]]])
}

impl Field2D {
    /// A field on a rectangular grid, whose cells are counted with `x` fastest.
    ///
    /// # Errors
    /// If the counts do not match, a value is not finite, the edges do not increase, the degree is
    /// above 16 or there are more than 1,000,000 cells.
    pub fn grid(degree: usize, x_edges: Vec<f64>, y_edges: Vec<f64>, modes: Vec<f64>) -> Result<Self> {
        check_degree(degree)?;
        let count = |edges: &[f64]| edges.len().saturating_sub(1);
        let cells = count(&x_edges).saturating_mul(count(&y_edges));
        check_cell_count(cells)?;
        let axis = |edges: Vec<f64>, name: &str| {
            let zeros = vec![0.0; count(&edges) * (degree + 1)];
            let axis = Field::new(degree, edges, zeros).map_err(|error| error.within(name))?;
            let is_extreme = |cell: usize| {
                axis.width(cell) < SIZES.start
                    || axis.edges()[cell..][..2].iter().any(|x| x.abs() > SIZES.end)
            };
            match (0..axis.cells()).find(|&cell| is_extreme(cell)) {
                Some(cell) => Err(Error::limit(EXTREME).at(Place::Cell(cell)).within(name)),
                None => Ok(axis),
            }
        };
        let axes = Some([axis(x_edges, "Along x")?, axis(y_edges, "Along y")?]);
        check_modes(degree, cells, &modes)?;
        Ok(Self { degree, modes, axes, mesh: OnceLock::new() })
    }

    /// A field on straight-sided cells, which may have hanging nodes.
    ///
    /// A cell is the indices of its corners in turn. A triangle gives its last one twice, and its
    /// modes of total degree above `degree` are zero.
    ///
    /// # Errors
    /// With the cell, if one has a bad index or a value that is not finite, is degenerate, or
    /// overlaps another. Also past degree 10 or 1,000,000 cells.
    pub fn mesh(degree: usize, points: &[[f64; 2]], cells: &[[u32; 4]], modes: Vec<f64>) -> Result<Self> {
        check_cell_count(cells.len())?;
        let cell = |(i, indices): (usize, &[u32; 4])| {
            if let Some(index) = indices.iter().find(|&&index| index as usize >= points.len()) {
                let cause = format!("it has the point {index}, but there are only {}", points.len());
                return Err(Error::invalid(cause).at(Place::Cell(i)));
            }
            let corners = indices.map(|index| points[index as usize]);
            Ok(Cell::new(&corners[..if indices[2] == indices[3] { 3 } else { 4 }]))
        };
        Self::on_cells(degree, cells.iter().enumerate().map(cell).collect::<Result<_>>()?, modes, &|i| i)
    }

    /// `number` gives what messages call a cell.
    pub(crate) fn on_cells(
        degree: usize,
        cells: Vec<Cell>,
        modes: Vec<f64>,
        number: &dyn Fn(usize) -> usize,
    ) -> Result<Self> {
        check_mesh_degree(degree)?;
        if cells.is_empty() {
            return Err(Error::invalid("A field needs at least one cell"));
        }
        check_modes(degree, cells.len(), &modes)?;
        let size = degree + 1;
        let has_excess = |(cell, modes): (&Cell, &[f64])| {
            cell.shape == Shape::Triangle
                && (0..modes.len()).any(|k| k % size + k / size > degree && modes[k] != 0.0)
        };
        if let Some(i) = cells.iter().zip(modes.chunks(size * size)).position(has_excess) {
            let cause = format!("on a triangle, the modes of total degree above {degree} must be zero");
            return Err(Error::invalid(cause).at(Place::Cell(i)));
        }
        Ok(Self { degree, modes, axes: None, mesh: MeshIndex::new(cells, number)?.into() })
    }

    /// The degree in each direction or, on a triangle, in all.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The modes, cell by cell.
    pub fn modes(&self) -> &[f64] {
        &self.modes
    }

    /// The edges in `x` and in `y`, if this is a grid.
    pub fn edges(&self) -> Option<[&[f64]; 2]> {
        self.axes.as_ref().map(|[x, y]| [x.edges(), y.edges()])
    }

    /// The three or four corners of each cell.
    pub fn outlines(&self) -> impl ExactSizeIterator<Item = Vec<[f64; 2]>> + '_ {
        (0..self.count()).map(|index| self.cell(index).outline().to_vec())
    }

    pub(crate) fn count(&self) -> usize {
        self.modes.len() / (self.degree + 1).pow(2)
    }

    pub(crate) fn cell(&self, index: usize) -> Cell {
        self.edges().map_or_else(|| self.as_mesh().cells[index], |edges| grid_cell(edges, index))
    }

    pub(crate) fn as_mesh(&self) -> &MeshIndex {
        self.mesh
            .get_or_init(|| MeshIndex::of_grid((0..self.count()).map(|index| self.cell(index)).collect()))
    }

    pub(crate) fn surface(&self, is_periodic: [bool; 2]) -> Surface<'_> {
        let mesh = self.as_mesh();
        let (modes, size) = (&self.modes[..], self.degree + 1);
        Surface { cells: &mesh.cells, tree: &mesh.tree, modes, size, is_periodic, slack: mesh.slack() }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        match &self.axes {
            Some([x, y]) => Bounds { low: [x.domain().0, y.domain().0], high: [x.domain().1, y.domain().1] },
            None => self.as_mesh().bounds(),
        }
    }

    pub(crate) fn is_rectangle(&self) -> bool {
        self.axes.is_some() || self.as_mesh().is_rectangle
    }

    /// The largest extent of a cell in each direction.
    pub(crate) fn extents(&self) -> Point {
        self.axes
            .as_ref()
            .map_or_else(|| self.as_mesh().extents, |axes| axes.each_ref().map(Field::default_scale))
    }

    /// A cell's polynomial at a point of its own coordinates.
    pub(crate) fn in_cell(&self, index: usize, coordinates: Point) -> f64 {
        let size = self.degree + 1;
        Polynomial { modes: &self.modes[index * size * size..], size, is_on_triangle: false }.at(coordinates)
    }

    /// NaN where there is no cell.
    pub(crate) fn value(&self, point: Point) -> f64 {
        let Some(axes) = &self.axes else {
            let found = self.surface([false; 2]).locate(point);
            return found
                .map_or(f64::NAN, |index| self.in_cell(index, self.cell(index).own_coordinates(point)));
        };
        let [(i, xi), (j, eta)] = [0, 1].map(|k| {
            let cell = axes[k].cell_at(point[k]);
            (cell, 2.0 * ((point[k] - axes[k].edges()[cell]) / axes[k].width(cell)) - 1.0)
        });
        self.in_cell(j * axes[0].cells() + i, [xi, eta])
    }

    /// Whether opposite sides differ by no more than the data changes across the cells beside them.
    pub(crate) fn seems_periodic(&self) -> bool {
        const SAMPLES: usize = 23;
        const MOST_RATIO: f64 = 1.5;
        let bounds = self.bounds();
        (0..2).all(|axis| {
            let step = (self.extents()[axis] / bounds.size()[axis]).min(0.25);
            let (mut across_seam, mut across_cell) = (0.0, 0.0);
            for other in (0..SAMPLES).map(|k| (k as f64 + 0.4) / SAMPLES as f64) {
                let value =
                    |own: f64| self.value(bounds.at(if axis == 0 { [own, other] } else { [other, own] }));
                let [first, second, third, last] = [0.0, step, 1.0 - step, 1.0].map(value);
                across_seam += (last - first).abs();
                across_cell += (second - first).abs().max((last - third).abs()) + 1e-6 * first.abs();
            }
            across_seam <= MOST_RATIO * across_cell
        })
    }

    /// Refuses a point that is not finite, or that is outside the bounds in a direction that does not repeat.
    pub(crate) fn check_points(&self, points: &[Point], is_periodic: [bool; 2]) -> Result<()> {
        check_value_count(Some(points.len()))?;
        if let Some(i) = first_not_finite(points.as_flattened()) {
            return Err(Error::invalid("the position is not a finite number").at(Place::Point(i / 2)));
        }
        let slack = |axes: &[Field; 2]| axes[0].edge_rounding().max(axes[1].edge_rounding());
        let Bounds { low, high } = self.bounds();
        let wider = self.bounds().widened(self.axes.as_ref().map_or_else(|| self.as_mesh().slack(), slack));
        for (i, point) in points.iter().enumerate() {
            if let Some(k) =
                (0..2).find(|&k| !is_periodic[k] && !(wider.low[k]..=wider.high[k]).contains(&point[k]))
            {
                let (name, x, low, high) = (["x", "y"][k], point[k], low[k], high[k]);
                let cause =
                    format!("{name} = {x:?} is outside the domain, which runs from {low:?} to {high:?}");
                return Err(Error::invalid(cause).at(Place::Point(i)));
            }
        }
        Ok(())
    }
}

/// The unfiltered values at these points. One that lies in a hole or a notch gives NaN, and one on an
/// edge belongs to the cell to its right or above it.
///
/// # Errors
/// If a position is not finite, or lies outside the rectangle around the cells.
pub fn sample_2d(field: &Field2D, points: &[[f64; 2]]) -> Result<Vec<f64>> {
    field.check_points(points, [false; 2])?;
    Ok(points.iter().map(|&point| field.value(point)).collect())
}

//! A two-dimensional field from a grid of triangles and quadrilaterals.

use super::elements::{Element, PlanarCells};
use super::lattice;
use crate::error::{Error, Result};
use crate::field::plane::{Bounds, CellFitter, Field2D, MAX_MESH_DEGREE, Mesh2D, grid_cell};
use crate::io::reading::{Reading2D, misfit_warning};
use crate::io::vtk::VtkGrid;
use crate::kernel::MAX_DEGREE;

/// In a subdivided element, a mode that is within this many roundings is not the solution's.
const NOISE_ROUNDINGS: f64 = 8.0;
/// A crack that is wider than this share of the largest coordinate is more than a double's rounding.
const NOTABLE_MISFIT: f64 = 1e-12;

/// The modes of each element in turn, and the largest distance of a value from its polynomial.
/// It stops early once that distance is past `max_misfit`.
fn fit_elements(
    planar: &PlanarCells,
    elements: &[Element],
    degree: usize,
    max_misfit: f64,
) -> Result<(Vec<f64>, f64)> {
    let modes_per_cell = (degree + 1).pow(2);
    let mut modes =
        vec![0.0; planar.grid.limits.check_values(modes_per_cell.saturating_mul(elements.len()))?];
    let mut misfit = 0.0f64;
    let mut fitter = CellFitter::default();
    let mut nodes = Vec::new();
    let mut values = Vec::new();
    for (element, modes) in elements.iter().zip(modes.chunks_mut(modes_per_cell)) {
        let node = |&point: &u32| (element.cell.reference_coordinates(planar.position(point)), 1.0);
        nodes.clear();
        nodes.extend(element.points.iter().map(node));
        values.clear();
        values.extend(element.points.iter().map(|&point| planar.grid.value(element.source, point)));
        let cell_misfit = fitter.fit(&element.cell, element.degree.min(degree), &nodes, &values, modes);
        let undetermined = || element.source.fault("its points do not determine a polynomial");
        misfit = misfit.max(cell_misfit.ok_or_else(undetermined)?);
        if misfit > max_misfit {
            break;
        }
    }
    Ok((modes, misfit))
}

fn described(field: &Field2D, label: &str) -> String {
    let Bounds { low: [left, bottom], high: [right, top] } = field.mesh.bounds();
    let cells = match field.edges() {
        Some([xs, ys]) => format!("a grid of {} by {} cells", xs.len() - 1, ys.len() - 1),
        None => format!("a mesh of {} cells", field.mesh.cell_count()),
    };
    let shape = if field.mesh.is_rectangle() { "on" } else { "that do not fill" };
    let domain = format!("[{left:?}, {right:?}] × [{bottom:?}, {top:?}]");
    format!("{label} in a VTK file, of degree {}: {cells} {shape} {domain}.", field.degree())
}

pub fn read_2d(grid: &VtkGrid, requested: Option<usize>) -> Result<Reading2D> {
    read(&PlanarCells::new(grid)?, requested, true)
}

fn read(planar: &PlanarCells, requested: Option<usize>, may_join: bool) -> Result<Reading2D> {
    let grid = planar.grid;
    let (mut elements, are_subdivided) = planar.elements(may_join)?;
    let edges = lattice::arrange(&mut elements, planar.rounding);
    if let Some([xs, ys]) = &edges {
        elements.iter_mut().enumerate().for_each(|(i, element)| element.cell = grid_cell([xs, ys], i));
    }

    let max_degree = elements.iter().map(|element| element.degree).max().unwrap_or(0);
    let limit = if edges.is_some() { MAX_DEGREE } else { MAX_MESH_DEGREE };
    let precision = grid.precision().allowing_for_binary();
    // A writer may subdivide more finely than the degree needs.
    let noise = NOISE_ROUNDINGS * precision.unit().max(16.0 * f64::EPSILON * precision.largest);
    let fits = |p| fit_elements(planar, &elements, p, noise).is_ok_and(|(_, misfit)| misfit <= noise);
    let is_enough = |&degree: &usize| are_subdivided && fits(degree);
    let degree = requested.or_else(|| (0..max_degree.min(limit + 1)).find(is_enough)).unwrap_or(max_degree);
    if degree > max_degree {
        let cause =
            format!("The cells have values for degree {max_degree}, which is too few for degree {degree}");
        return Err(Error::invalid(cause));
    }
    if degree > limit && are_subdivided && requested.is_none() {
        // No polynomial fits, so the groups of cells were blocks of a continuous field.
        return read(planar, requested, false);
    }
    if degree > limit {
        let cause = format!("Degree {degree} is past the limit of {limit} for these cells");
        return Err(Error::limit(cause).with_note("Give a lower degree to fit"));
    }
    let (modes, misfit) = fit_elements(planar, &elements, degree, f64::INFINITY)?;
    let mesh = match edges {
        Some([xs, ys]) => Mesh2D::grid(xs, ys, &grid.limits)?,
        None => {
            let cells = elements.iter().map(|element| element.cell).collect();
            Mesh2D::of_cells(cells, &|i| elements[i].source.index, &grid.limits)?
        }
    };
    let field = Field2D::from_modes(&mesh, degree, modes)?;

    let misfit = (requested.is_some() && degree < max_degree).then_some(misfit);
    let index = mesh.axes.is_none().then(|| mesh.index());
    let is_notable = |&crack: &f64| crack > NOTABLE_MISFIT * field.mesh.bounds().magnitude();
    let crack = index.map(|index| index.misfit).filter(is_notable);
    let warnings = [
        misfit_warning(misfit, degree),
        precision.rounding_warning(),
        index.filter(|index| index.is_scattered).map(|_| {
            "No two cells touch. If the file has only their inner nodes, such as Gauss points, save it with their corners.".into()
        }),
        crack.map(|crack| {
            format!("The cells meet only to within {crack:.0e}, which limits the filter's accuracy.")
        }),
    ];
    let needs_walls = field.mesh.is_rectangle() && !field.seems_periodic();
    let assumed = [
        (are_subdivided, " Cells that share points were taken as one."),
        (needs_walls, " Its opposite sides differ, so it seems to need walls."),
        (planar.axes != [0, 1], " Its two axes are called x and y here."),
        (planar.cells.len() < grid.cells.len(), " Lines among the cells were left out."),
    ];
    let assumed: String = assumed.iter().filter(|(holds, _)| *holds).map(|(_, words)| *words).collect();
    let understood = described(&field, &grid.label) + &assumed;
    Ok(Reading2D { field, understood, warnings: warnings.into_iter().flatten().collect(), misfit })
}

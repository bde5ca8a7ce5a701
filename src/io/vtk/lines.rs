//! A one-dimensional field from a grid of lines and curves.

use super::cell_types::{STRAIGHT, is_line, is_planar};
use super::grid::{VtkCell, VtkGrid};
use crate::error::{Error, Result};
use crate::field::{Field, Mesh1D};
use crate::io::layout::{CellFits, JoinedCells, LayoutError, join};
use crate::io::reading::{ParsedField, Reading};
use crate::kernel::MAX_DEGREE;

/// In a subdivided element, a mode that is within this many roundings is not the solution's.
const NOISE_ROUNDINGS: f64 = 4.0;

/// Each element's first cell and its points, and whether the elements were subdivided into lines.
fn elements(grid: &VtkGrid) -> (Vec<(&VtkCell, Vec<u32>)>, bool) {
    let are_straight = !grid.is_on_cells && grid.cells.iter().all(|cell| STRAIGHT.contains(&cell.kind));
    let groups =
        if are_straight { grid.components(&grid.cells.iter().collect::<Vec<_>>()) } else { Vec::new() };
    if groups.len() > grid.pieces {
        return (groups.iter().map(|group| (group[0], grid.distinct_points(group))).collect(), true);
    }
    // All of a piece hangs together, so the field is continuous and each line is an element.
    let mut elements = Vec::new();
    for cell in &grid.cells {
        let points = grid.points_of(cell);
        let size = if are_straight { points.len().min(2) } else { points.len() };
        elements.extend(points.windows(size).map(|points| (cell, points.to_vec())));
    }
    (elements, false)
}

pub fn read_1d(grid: &VtkGrid, requested: Option<usize>) -> Result<Reading> {
    grid.check_no_solids()?;
    if let Some(cell) = grid.cells.iter().find(|cell| !is_line(cell.kind)) {
        let verdict = if is_planar(cell.kind) { "two-dimensional" } else { "not one-dimensional" };
        let cause = format!("it has VTK's type {}, which is not a line, so the file is {verdict}", cell.kind);
        return Err(cell.fault(cause));
    }
    let [axis] = grid.axes()[..] else { return Err(Error::invalid("The lines do not lie along one axis")) };
    let x = |point: u32| grid.points[point as usize][axis];
    let (elements, are_subdivided) = elements(grid);
    grid.limits.check_cells(elements.len())?;
    let widen = |(low, high): (f64, f64), &point: &u32| (low.min(x(point)), high.max(x(point)));
    let ends = |points: &[u32]| points.iter().fold((f64::MAX, f64::MIN), widen);
    let cells: Vec<(f64, f64)> = elements.iter().map(|(_, points)| ends(points)).collect();
    let JoinedCells { edges, order } = join(&cells, grid.precision_along(axis).unit())
        .map_err(|LayoutError { row, cause }| elements[row].0.fault(cause))?;

    let degrees = elements.iter().map(|(_, points)| points.len() - 1);
    let max_degree = if grid.is_on_cells { 0 } else { degrees.max().unwrap_or(0) };
    let fit_elements = |degree: usize| {
        let mut fitting = CellFits::new(degree);
        for i in (0..cells.len()).map(|i| order.as_ref().map_or(i, |order| order[i])) {
            let (cell, points) = &elements[i];
            let (left, right) = cells[i];
            let points = if grid.is_on_cells { &points[..1] } else { points };
            let sample =
                |&point: &u32| (2.0 * (x(point) - left) / (right - left) - 1.0, grid.value(cell, point));
            fitting.push(points.iter().map(sample)).map_err(|_| cell.fault("its points are not distinct"))?;
        }
        Ok::<_, Error>(fitting)
    };
    // A writer may subdivide more finely than the degree needs.
    let precision = grid.precision();
    let noise = NOISE_ROUNDINGS * precision.unit().max(4.0 * f64::EPSILON * precision.largest);
    let is_enough = |&p: &usize| are_subdivided && fit_elements(p).is_ok_and(|fit| fit.misfit <= noise);
    let lowest_enough = || (0..max_degree.min(MAX_DEGREE + 1)).find(is_enough);
    let degree = requested.or_else(lowest_enough).unwrap_or(max_degree);
    if degree > max_degree.min(MAX_DEGREE) {
        let advice = match requested {
            Some(_) => format!("which is too few for degree {degree}"),
            None => "past the limit of 17 without a degree".into(),
        };
        return Err(Error::invalid(format!("The cells have {} values each, {advice}", max_degree + 1)));
    }
    let fitting = fit_elements(degree)?;
    let field = Field::from_modes(&Mesh1D::new(edges, &grid.limits)?, degree, fitting.modes)?;
    let mut parsed = ParsedField::new(field, format!("{} in a VTK file, of degree {degree}", grid.label));
    parsed.misfit = (fitting.is_fitted && requested.is_some()).then_some(fitting.misfit);
    if are_subdivided && max_degree > 1 {
        parsed.assumed.push("Lines that share points were taken as one cell.".into());
    }
    Ok(parsed.into_reading(precision))
}

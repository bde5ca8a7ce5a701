//! How far a built-in solution is from the truth, before and after filtering.

use super::norms::{Errors, Norms};
use super::plane::{PlaneProblem, cell_rule};
use crate::error::{Error, Result};
use crate::field::plane::{Field2D, Point, Shape, signed_area};
use crate::filter::plane::{Filter2D, Points2D};
use crate::spline::Gauss;

/// The fewest Gauss points a side, on a square and on a triangle.
const LEAST_POINTS: (usize, usize) = (6, 4);

/// The errors are those of the filter's derivative. Points that it does not filter are left out of both.
pub fn errors_2d(problem: &PlaneProblem, field: &Field2D, filter: &Filter2D) -> Result<Errors> {
    let shape = field.mesh.cell(0).shape;
    let derivative = filter.derivative();
    let count =
        (field.degree() + 2).max(if shape == Shape::Triangle { LEAST_POINTS.1 } else { LEAST_POINTS.0 });
    let rule = cell_rule(count, shape);
    let mut points: Vec<Point> = Vec::new();
    for cell in field.mesh.cells() {
        points.extend(rule.iter().map(|&(shares, _)| cell.position(shares)));
    }
    let nodes = Gauss::new(count).nodes;
    let filtered = filter.values(
        field.modes(),
        if field.mesh.axes.is_some() { Points2D::Nodes(&nodes) } else { Points2D::At(&points) },
    )?;
    let raw = derivative.of_cells(field);
    let (mut squares, mut largest, mut area) = ([0.0; 2], [0.0f64; 2], 0.0);
    for (i, &value) in filtered.iter().enumerate().filter(|(_, value)| !value.is_nan()) {
        let (index, (shares, weight)) = (i / rule.len(), rule[i % rule.len()]);
        let (truth, weight) = (
            derivative.of_truth(problem, points[i]),
            weight * signed_area(field.mesh.cell(index).outline()).abs(),
        );
        for (k, value) in
            [raw.in_cell(index, shares.map(|share| 2.0 * share - 1.0)), value].into_iter().enumerate()
        {
            squares[k] += weight * (value - truth).powi(2);
            largest[k] = largest[k].max((value - truth).abs());
        }
        area += weight;
    }
    if area == 0.0 {
        return Err(Error::invalid("The kernel fits at no point"));
    }
    let [before, after] = [0, 1].map(|k| Norms { l2: (squares[k] / area).sqrt(), max: largest[k] });
    let [inside, at_wall] = [filter.rounding_floor([0.5; 2])?, filter.rounding_floor([0.0, 0.5])?];
    let floor =
        Norms { l2: inside.max(at_wall / problem.axis.cells as f64), max: (2.0 * inside).max(at_wall) };
    Ok(Errors { cells: problem.axis.cells, before, after, floor })
}

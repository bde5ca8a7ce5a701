//! A field from a table with a row for each node.

use super::text::Table;
use crate::error::{Error, Place, Result};
use crate::field::{Field, Mesh1D};
use crate::io::layout::{
    Cells, Fitting, Layout, LayoutError, Nodes, Tolerance, by_pattern, by_repeats, sorting,
};
use crate::io::reading::{ParsedField, ReadOptions};
use crate::kernel::MAX_DEGREE;
use crate::number::largest;

/// Two positions are one if they are closer than this share of the mean step, and within rounding.
const SAME_POSITION: f64 = 1e-2;

/// How the rows of a table fall into cells.
pub enum CellDivision {
    Known(Layout, Vec<f64>),
    Fitted(usize, Cells),
}

/// The positions of a table, from left to right.
pub struct Positions<'a> {
    table: &'a Table,
    xs: Vec<f64>,
    /// The rows that they come from, unless those were in order.
    order: Option<Vec<usize>>,
    tolerances: [Tolerance; 2],
    same: f64,
}

impl<'a> Positions<'a> {
    pub fn new(table: &'a Table, x: usize) -> Result<Self> {
        let (xs, precision) = (table.column(x).collect::<Vec<f64>>(), table.precision(x));
        let spread =
            xs.iter().copied().fold(f64::MIN, f64::max) - xs.iter().copied().fold(f64::MAX, f64::min);
        let same = (2.0 * precision.resolution()).min(SAME_POSITION * spread / xs.len() as f64);
        let mut positions =
            Self { table, xs, order: None, tolerances: Tolerance::strict_then_loose(precision), same };
        let xs = &positions.xs;
        let falls = |row: &usize| xs[*row] < xs[row - 1] - same.max(0.0);
        if let Some(row) = (1..xs.len()).find(falls) {
            let cause = format!(
                "x falls from {:?} to {:?}, and no order of the rows makes whole cells. Keep one time step, with each cell's rows together",
                xs[row - 1],
                xs[row]
            );
            // Edges that were rounded apart may seem to fall.
            match sorting::order(xs, same) {
                _ if Layout::all().any(|layout| layout.edges(xs, positions.tolerances[0]).is_ok()) => {}
                Some(order) => {
                    (positions.xs, positions.order) =
                        (order.iter().map(|&row| xs[row]).collect(), Some(order))
                }
                None => return Err(Error::invalid(cause).at(table.place_of(row))),
            }
        }
        Ok(positions)
    }

    fn row(&self, i: usize) -> usize {
        self.order.as_ref().map_or(i, |order| order[i])
    }

    fn place_of(&self, i: usize) -> Place {
        self.table.place_of(self.row(i))
    }

    /// The known layouts that fit, or else the one that got furthest.
    fn known(
        &self,
        options: &ReadOptions,
        tolerance: Tolerance,
    ) -> (Vec<CellDivision>, Option<(Layout, LayoutError)>) {
        let is_allowed = |layout: &Layout| {
            options.degree.is_none_or(|degree| degree == layout.degree)
                && options.nodes.map_or(!layout.repeats_another(), |nodes| nodes == layout.nodes)
        };
        let (mut fits, mut furthest) = (Vec::new(), None::<(Layout, LayoutError)>);
        for layout in Layout::all().filter(is_allowed) {
            match layout.edges(&self.xs, tolerance) {
                Ok(edges) => fits.push(CellDivision::Known(layout, edges)),
                // A layout too long for even one cell says nothing about the table.
                Err(_) if layout.degree >= self.xs.len() && furthest.is_some() => {}
                Err(misfit) if furthest.as_ref().is_none_or(|(_, best)| misfit.row > best.row) => {
                    furthest = Some((layout, misfit))
                }
                Err(_) => {}
            }
        }
        (fits, furthest)
    }

    fn unknown(&self, options: &ReadOptions) -> Result<Option<CellDivision>> {
        let least = options.degree.map_or(0, |degree| degree + 1);
        let patterned = self
            .tolerances
            .iter()
            .find_map(|&tolerance| by_pattern(&self.xs, least, options.nodes, tolerance));
        // Without a pattern, only a given degree tells odd positions from a fault. A cell that is short
        // of points, or twice as long as the others because one is missing, is a fault even then.
        let is_plausible = |cells: &Cells| {
            let (fewest, most) = (cells.sizes().min().unwrap_or(0), cells.sizes().max().unwrap_or(0));
            let usual = 2 * cells.sizes().filter(|&size| size == fewest).count() > cells.starts.len() - 1;
            options.degree.is_some()
                && options.nodes.is_none()
                && fewest >= least
                && (fewest == most || !usual && most < 2 * fewest)
        };
        let Some(cells) = patterned.or_else(|| by_repeats(&self.xs, self.same).filter(is_plausible)) else {
            return Ok(None);
        };
        match options.degree.unwrap_or(cells.starts[1] - 1) {
            degree if degree > MAX_DEGREE => Err(Error::limit(format!(
                "Each cell has {} points, past the limit of {} without a degree. Give the degree, and they are fitted",
                degree + 1,
                MAX_DEGREE + 1
            ))),
            degree => Ok(Some(CellDivision::Fitted(degree, cells))),
        }
    }

    /// The ways in which the rows fall into cells: at least one.
    pub fn divisions(&self, options: &ReadOptions) -> Result<Vec<CellDivision>> {
        let (fits, furthest) = self.known(options, self.tolerances[0]);
        let fits = if fits.is_empty() { self.known(options, self.tolerances[1]).0 } else { fits };
        if !fits.is_empty() {
            return Ok(fits);
        }
        if let Some(division) = self.unknown(options)? {
            return Ok(vec![division]);
        }
        let Some((layout, LayoutError { row, cause })) = furthest else {
            return Err(Error::invalid(
                "Degree 0 has one node per cell, so its nodes cannot include both edges",
            ));
        };
        let sorted =
            if self.order.is_some() { " The rows were sorted first, since x was not in order." } else { "" };
        let cause = format!("{cause}. No layout fits every row; the closest is {layout}.{sorted}");
        Err(Error::invalid(cause).at(self.place_of(row)))
    }

    /// The field with the values in the column `u`.
    pub fn field(&self, division: CellDivision, u: usize) -> Result<ParsedField> {
        let values: Vec<f64> = (0..self.xs.len()).map(|i| self.table.row(self.row(i))[u]).collect();
        let mesh = |edges: Vec<f64>| Mesh1D::new(edges, &self.table.limits);
        let mut found = match division {
            CellDivision::Known(layout, edges) => {
                let ends_agree =
                    (values[0] - values[values.len() - 1]).abs() <= 1e-9 * largest(values.iter().copied());
                let are_vertices = layout.degree == 0
                    && (self.xs[0] == 0.0 || ends_agree && values.windows(2).any(|pair| pair[0] != pair[1]));
                let mut found = ParsedField::new(
                    Field::from_nodal(&mesh(edges)?, &layout.points(), values)?,
                    format!("A nodal table of {layout}"),
                );
                found.warnings.extend(are_vertices.then(|| {
                    "These may be values at vertices. They were taken as the means of cells around them, so the domain is one cell longer.".into()
                }));
                found
            }
            CellDivision::Fitted(degree, Cells { edges, starts, points }) => {
                self.table.limits.check_cells(edges.len() - 1)?;
                let mut fitting = Fitting::new(degree);
                for (rows, ends) in starts.windows(2).zip(edges.windows(2)) {
                    let z = |i: usize| {
                        points
                            .as_ref()
                            .map_or(2.0 * (self.xs[i] - ends[0]) / (ends[1] - ends[0]) - 1.0, |points| {
                                points[i - rows[0]]
                            })
                    };
                    fitting
                        .push((rows[0]..rows[1]).map(|i| (z(i), values[i])))
                        .map_err(|error| error.at(self.place_of(rows[0])))?;
                }
                let misfit = fitting.is_fitted.then_some(fitting.misfit);
                let form = format!("A nodal table of degree {degree} at the positions given");
                ParsedField {
                    misfit,
                    ..ParsedField::new(Field::from_modes(&mesh(edges)?, degree, fitting.modes)?, form)
                }
            }
        };
        found.assumed.extend(self.order.is_some().then(|| "The rows were put in the order of x.".into()));
        Ok(found)
    }
}

impl CellDivision {
    /// The options that choose this one.
    pub fn layout(&self) -> Option<(usize, Nodes)> {
        match self {
            Self::Known(layout, _) => Some((layout.degree, layout.nodes)),
            Self::Fitted(..) => None,
        }
    }
}

//! What a table's names and numbers say about single columns: positions, indices and values.

use super::text::Table;
use super::text::names::*;
use crate::error::{Error, Result};
use crate::io::reading::is_among;

/// Lengths agree, for the purpose of a proposal, if they differ by less than this share.
pub const TOLERANCE: f64 = 0.01;
/// However many digits they have, points lie on a line if they stray by less than this share of its extent.
const STRAIGHTNESS: f64 = 1e-4;
/// Numbers are judged by this many rows,
const SAMPLE_ROWS: usize = 1000;
/// and fewer than this many are no evidence.
pub const MIN_ROWS: usize = 4;

pub struct NamedTable<'a> {
    pub table: &'a Table,
    /// Simplified, and empty without a header.
    pub names: Vec<String>,
}

impl<'a> NamedTable<'a> {
    pub fn new(table: &'a Table) -> Self {
        Self { table, names: table.names.iter().map(|name| simplified(name)).collect() }
    }

    pub fn is_named(&self, column: usize, words: &str) -> bool {
        self.names.get(column).is_some_and(|name| is_among(name, words))
    }

    pub fn find(&self, words: &str) -> Option<usize> {
        (0..self.names.len()).find(|&column| self.is_named(column, words))
    }

    /// Each pair of neighbouring rows near the top of the table.
    pub fn row_pairs(&self) -> impl Iterator<Item = (&[f64], &[f64])> + Clone {
        (1..self.table.rows().min(SAMPLE_ROWS)).map(|row| (self.table.row(row - 1), self.table.row(row)))
    }

    /// Whether most cells between these columns would meet. Too few rows cannot say otherwise.
    pub fn are_edges(&self, left: usize, right: usize) -> bool {
        let meet = |(a, b): &(&[f64], &[f64])| (b[left] - a[right]).abs() < TOLERANCE * (a[right] - a[left]);
        self.table.rows() < MIN_ROWS || 2 * self.row_pairs().filter(meet).count() > self.row_pairs().count()
    }

    pub fn is_evenly_spaced(&self, column: usize) -> bool {
        let mut steps = self.row_pairs().map(|(a, b)| b[column] - a[column]);
        steps.next().is_some_and(|first| steps.all(|step| (step - first).abs() < TOLERANCE * first))
    }

    pub fn mostly_rises(&self, column: usize) -> bool {
        5 * self.row_pairs().filter(|(a, b)| b[column] >= a[column]).count() > 3 * self.row_pairs().count()
    }

    /// The one column that is named as the value. The exact names `u` and then `U` come first.
    pub fn value_among(&self, columns: &[usize]) -> Option<usize> {
        let only = |matches: &dyn Fn(usize) -> bool| {
            let mut matching = columns.iter().copied().filter(|&column| matches(column));
            matching.next().filter(|_| matching.next().is_none())
        };
        let exactly = |wanted: &str| only(&|i| self.table.names.get(i).is_some_and(|name| name == wanted));
        exactly("u").or_else(|| exactly("U")).or_else(|| only(&|column| self.is_named(column, VALUE)))
    }

    pub fn is_centre_named(&self) -> bool {
        self.find(CENTRE).is_some()
    }

    /// The column of positions. A probe that runs across `x` has them on another axis.
    pub fn position(&self) -> Option<usize> {
        let x = self.find(POSITION)?;
        let varies = |&axis: &usize| !self.table.is_constant(axis);
        let across = || self.other_axes().into_iter().find(varies);
        if varies(&x) { Some(x) } else { across().or(Some(x)) }
    }

    fn is_index(&self, column: usize, first_position: usize) -> bool {
        let Some(name) = self.names.get(column) else { return false };
        let is_whole = || self.table.column(column).all(|value| value.fract() == 0.0);
        let is_leading_count =
            || column < first_position && !is_among(name, VALUE) && self.table.is_counter(column);
        let counts_rows = || self.table.rows() >= MIN_ROWS && !self.table.is_constant(column);
        name.is_empty()
            || is_among(name, INDEX)
            || counts_rows() && (is_leading_count() || is_among(name, PERHAPS_INDEX) && is_whole())
    }

    /// The columns of coordinates besides `x`. A plain `y` or `z` may be a variable, such as a mass fraction.
    /// It is a coordinate if it stands beside one, and another column can be the value.
    fn other_axes(&self) -> Vec<usize> {
        let columns = || 0..self.names.len();
        let is_value = |column: usize| {
            let is_geometry = [LEFT, RIGHT, CENTRE, WIDTH, POSITION, OTHER_AXES]
                .iter()
                .any(|words| self.is_named(column, words));
            !is_geometry
                && !self.is_index(column, 0)
                && !is_auxiliary(&self.names[column])
                && !self.table.is_text(column)
        };
        let has_value = columns().any(is_value);
        let is_coordinate =
            |column: usize| [CENTRE, POSITION, OTHER_AXES].iter().any(|words| self.is_named(column, words));
        let follows_coordinates = |column: usize| {
            (0..column).rev().take_while(|&i| is_coordinate(i)).any(|i| !self.is_named(i, OTHER_AXES))
        };
        let is_axis = |&column: &usize| {
            let is_beside_x = follows_coordinates(column) || self.is_named(column + 1, POSITION);
            self.is_named(column, OTHER_AXES)
                && (has_value && is_beside_x
                    || self.names[column].len() > 1
                    || self.table.is_constant(column))
        };
        columns().filter(is_axis).collect()
    }

    /// Refuses a table whose points do not lie on one straight line.
    pub fn check_is_line(&self) -> Result<()> {
        let table = self.table;
        let Some(x) = self.position().or(self.find(CENTRE)).or(self.find(LEFT)) else { return Ok(()) };
        let by_x = |&a: &usize, &b: &usize| table.row(a)[x].total_cmp(&table.row(b)[x]);
        for y in self.other_axes() {
            let ends = [(0..table.rows()).min_by(by_x), (0..table.rows()).max_by(by_x)];
            let [first, last] = ends.map(|row| table.row(row.unwrap_or(0)));
            let slope = (last[y] - first[y]) / (last[x] - first[x]);
            let rounding = table.precision(y).unit() + slope.abs() * table.precision(x).unit();
            let tolerance = 2.0 * rounding + STRAIGHTNESS * (last[y] - first[y]).hypot(last[x] - first[x]);
            let strays = |row: &[f64]| (row[y] - first[y] - slope * (row[x] - first[x])).abs() > tolerance;
            if let Some(row) = (0..table.rows()).find(|&row| strays(table.row(row))) {
                let [x, y] = [x, y].map(|column| table.label(column));
                let cause = format!(
                    "{x} and {y} are points in the plane, and not on one straight line. Save a 2D field as a .vtu, \
                     which has its cells. If {y} is no position, choose the columns"
                );
                return Err(Error::invalid(cause).at(table.place_of(row)));
            }
        }
        Ok(())
    }

    /// The columns that could hold a solution, and the likely columns among them.
    pub fn value_columns(&self, positions: &[usize], is_geometry: impl Fn(usize) -> bool) -> [Vec<usize>; 2] {
        let table = self.table;
        // Drops some columns, unless no column would be left.
        let without = |columns: Vec<usize>, drops: &dyn Fn(usize) -> bool| {
            let kept: Vec<usize> = columns.iter().copied().filter(|&column| !drops(column)).collect();
            if kept.is_empty() { columns } else { kept }
        };
        let first = if self.names.is_empty() { positions[0] } else { 0 };
        let rest = (first..table.width).filter(|column| !positions.contains(column));
        let is_sure_index = |column: usize| {
            self.is_named(column, INDEX) || self.names.get(column).is_some_and(String::is_empty)
        };
        let rest = rest.filter(|&column| table.width == 2 || !is_sure_index(column)).collect();
        let rest = without(rest, &|column| self.is_index(column, positions[0]));
        if self.names.is_empty() {
            return [Vec::clone(&rest), rest];
        }
        let axes = self.other_axes();
        let is_axis = |column: usize| {
            axes.contains(&column) || self.is_named(column, POSITION) && table.is_constant(column)
        };
        let is_note = |column: usize| {
            table.is_text(column) && numbered(&self.names[column]).is_none() && !self.is_named(column, VALUE)
        };
        let all = without(rest, &|column| is_note(column) || is_geometry(column) || is_axis(column));
        [all.clone(), without(all, &|column| is_auxiliary(&self.names[column]))]
    }
}

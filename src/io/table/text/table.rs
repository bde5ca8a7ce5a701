//! A parsed table: its numbers, its column names and the faults in its columns.

use crate::error::{Error, Place, Result, quoted};
use crate::io::layout::Precision;
use crate::limits::Limits;

/// A row with more fields is taken for a column that was written sideways.
pub const MAX_COLUMNS: usize = 64;

#[derive(Clone, Default)]
pub struct Table {
    /// Empty if there is no header.
    pub names: Vec<String>,
    pub width: usize,
    /// Row by row. What is not a number is NaN, and its column has a fault.
    pub(super) values: Vec<f64>,
    /// The line of each row.
    pub(super) lines: Vec<u32>,
    /// The first fault in each column. It matters only if the column is used.
    pub(super) faults: Vec<Option<Error>>,
    /// What was assumed in splitting the file, as sentences.
    pub assumed: Vec<String>,
    pub limits: Limits,
}

impl Table {
    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    pub fn row(&self, row: usize) -> &[f64] {
        &self.values[row * self.width..][..self.width]
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> + Clone {
        self.values.iter().skip(column).step_by(self.width).copied()
    }

    pub fn place_of(&self, row: usize) -> Place {
        Place::Line(self.lines[row] as usize)
    }

    /// The column as messages name it.
    pub fn label(&self, column: usize) -> String {
        let name = self.names.get(column).filter(|name| !name.is_empty());
        name.map_or(format!("column {}", column + 1), |name| quoted(name))
    }

    /// The earliest fault in these columns.
    pub fn check(&self, columns: &[usize]) -> Result<()> {
        let line = |fault: &&Error| if let Some(Place::Line(line)) = fault.place() { line } else { 0 };
        let faults = columns.iter().filter_map(|&column| self.faults[column].as_ref());
        faults.min_by_key(line).cloned().map_or(Ok(()), Err)
    }

    pub fn is_text(&self, column: usize) -> bool {
        self.column(column).all(f64::is_nan)
    }

    pub fn is_constant(&self, column: usize) -> bool {
        self.column(column).all(|value| value == self.row(0)[column])
    }

    /// Whether a column only counts: from 0 or 1, a step at a time, perhaps pausing or starting again.
    pub fn is_counter(&self, column: usize) -> bool {
        let first = self.row(0)[column];
        let mut steps = self.column(column).zip(self.column(column).skip(1));
        [0.0, 1.0].contains(&first) && steps.all(|(a, b)| [a, a + 1.0, first].contains(&b))
    }

    pub fn precision(&self, column: usize) -> Precision {
        Precision::of(self.rows(), |row| self.row(row)[column])
    }
}

//! Tables that were stored transposed, or with all of a cell's nodes in one row.

use super::lines::{Separator, content_lines, parse_number};
use super::marks::DecimalMarks;
use super::table::{MAX_COLUMNS, Table};
use crate::limits::Limits;

/// With fewer numbers in a line, a faulty table could fit sideways by chance.
const MIN_LINE_LENGTH: usize = 6;

impl Table {
    fn of_numbers(width: usize, values: Vec<f64>, lines: Vec<u32>, assumed: &str, limits: Limits) -> Self {
        let faults = vec![None; width];
        Self { names: Vec::new(), width, values, lines, faults, assumed: vec![assumed.into()], limits }
    }

    /// Reads each line as a column, which may start with its name.
    pub fn transposed(text: &str, limits: Limits) -> Option<Self> {
        let mut names = Vec::new();
        let mut columns: Vec<Vec<f64>> = Vec::new();
        let mut first_line = None;
        let mut marks = DecimalMarks::new(MAX_COLUMNS);
        let mut separator = Separator::Spaces;
        let mut count = 0;
        for line in content_lines(text) {
            separator = Separator::of(line.content);
            let mut fields = separator.all_fields(line.content).filter(|field| !field.is_empty()).peekable();
            let name = fields.next_if(|field| parse_number(field).is_none());
            if columns.is_empty() && fields.peek().is_none_or(|field| parse_number(field).is_none()) {
                continue;
            }
            if columns.len() == MAX_COLUMNS {
                return None;
            }
            let read = |field: &str| {
                marks.record(columns.len(), field, line.number);
                count += 1;
                parse_number(field)
                    .filter(|value| value.is_finite() && limits.check_file_numbers(count).is_ok())
            };
            let column: Vec<f64> = fields.map(read).collect::<Option<_>>()?;
            let is_ragged = columns.first().is_some_and(|first| first.len() != column.len());
            if column.len() < MIN_LINE_LENGTH || is_ragged {
                return None;
            }
            first_line.get_or_insert(line.number as u32);
            names.extend(name.map(String::from));
            columns.push(column);
        }
        let (width, rows) = (columns.len(), columns.get(1)?.len());
        let values = (0..rows * width).map(|i| columns[i % width][i / width]).collect();
        let lines = vec![first_line?; rows];
        let mut table = Self::of_numbers(width, values, lines, "Each line was taken as a column.", limits);
        table.faults = (0..width).map(|column| marks.fault(column, separator)).collect();
        table.names = if names.len() == width { names } else { Vec::new() };
        Some(table)
    }

    /// A row for each node, from rows that each hold a cell's positions and then its values.
    pub fn by_node(&self) -> Option<Self> {
        let half =
            Some(self.width / 2).filter(|&half| half >= 2 && 2 * half == self.width && self.rows() >= 3)?;
        self.check(&(0..self.width).collect::<Vec<_>>()).ok()?;
        let rows = self.values.chunks(self.width);
        let pairs = rows.flat_map(|row| (0..half).flat_map(move |i| [row[i], row[half + i]]));
        let lines = self.lines.iter().flat_map(|&line| std::iter::repeat_n(line, half)).collect();
        let assumed = format!("The file was taken to hold {half} positions and {half} values for each cell.");
        Some(Self::of_numbers(2, pairs.collect(), lines, &assumed, self.limits))
    }
}

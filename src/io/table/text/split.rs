//! From lines of text to rows of numbers.

use super::heading::{Heading, is_zone};
use super::lines::{Line, Separator, content_lines, has_content, lines, parse_number};
use super::marks::DecimalMarks;
use super::table::{MAX_COLUMNS, Table};
use crate::error::{Error, Place, Result, quoted};
use crate::io::reading::plain_numbers;
use crate::limits::Limits;
use crate::running::check_interrupt_at;

/// A row may be wrapped over this many lines.
const MAX_WRAP: usize = 8;

impl Table {
    pub fn split(text: &str, limits: Limits) -> Result<Self> {
        Self::parse_rows(text, &Heading::find(text, 0)?, limits)
    }

    /// The table without its first line, if that gives its size or is pandas's names for its columns.
    pub fn without_count_line(text: &str, limits: Limits) -> Option<Self> {
        let Heading { first_line, .. } = Heading::find(text, 0).ok()?;
        let line = lines(text).find(|line| line.number == first_line)?.content;
        let fields = Separator::of(line).trimmed(line);
        let counts: Vec<usize> = fields.iter().map(|field| field.parse().ok()).collect::<Option<_>>()?;
        let mut table = Self::parse_rows(text, &Heading::find(text, first_line).ok()?, limits).ok()?;
        // The counts are the number of cells, and perhaps the degree or the number of nodes in a cell.
        let rows_per_cell = counts.get(1).map_or([1; 3], |&second| [1, second, second.saturating_add(1)]);
        let cells = *counts.first()?;
        let is_size = rows_per_cell.iter().any(|&rows| cells.saturating_mul(rows) == table.rows());
        let is_names = counts.iter().copied().eq(0..table.width)
            && table.values.iter().any(|value| value.fract() != 0.0);
        table.assumed.push(format!("Line {first_line} was taken as a heading."));
        (table.rows() > 2 && (is_size || is_names)).then_some(table)
    }

    /// How many lines and columns a row has. Fortran may have wrapped every row in the same way.
    fn row_shape(text: &str, heading: &Heading) -> (usize, usize) {
        let rows = content_lines(text).filter(|line| line.number >= heading.first_line).take(3 * MAX_WRAP);
        let widths: Vec<usize> = rows.map(|line| heading.separator.trimmed(line.content).len()).collect();
        let span = widths.iter().position(|&width| width < heading.width).map_or(1, |last| last + 1);
        let repeats = widths.len() >= 3 * span && widths[span..].iter().zip(&widths).all(|(a, b)| a == b);
        let may_wrap = heading.separator == Separator::Spaces && heading.names.is_none();
        if may_wrap && span > 1 && repeats { (span, widths[..span].iter().sum()) } else { (1, heading.width) }
    }

    fn parse_rows(text: &str, heading: &Heading, limits: Limits) -> Result<Self> {
        let (lines_per_row, width) = Self::row_shape(text, heading);
        if heading.margin + width > MAX_COLUMNS {
            let cause = format!("the row is past the limit of {MAX_COLUMNS} columns");
            return Err(Error::limit(cause).at(Place::Line(heading.first_line)));
        }
        let rows = || lines(text).skip_while(|line| line.number < heading.first_line);
        // A number takes at least two bytes, so only a large file needs counting.
        if limits.check_file_numbers(text.len() / 2).is_err() {
            let line_count = rows().filter(|line| !line.content.is_empty()).count();
            limits.check_file_numbers(line_count / lines_per_row * width)?;
        }
        let names = heading.names.iter().flatten().map(|&name| name.into()).collect();
        let mut table = Self { names, width, limits, faults: vec![None; width], ..Self::default() };
        let mut marks = DecimalMarks::new(width);
        let mut in_zone_heading = false;
        let mut row_parts = Vec::new();
        for line in rows() {
            check_interrupt_at(line.number)?;
            in_zone_heading = is_zone(line.content) || in_zone_heading && line.content.contains('=');
            if in_zone_heading || !has_content(line.content) {
                continue;
            }
            if lines_per_row == 1 {
                table.push_row(heading, line, &mut marks)?;
                continue;
            }
            row_parts.push(line.content);
            if row_parts.len() == lines_per_row {
                let content = &(row_parts.join(" ") + " ");
                let row = Line { number: line.number + 1 - lines_per_row, content, comment: "" };
                table.push_row(heading, row, &mut marks)?;
                row_parts.clear();
            }
        }
        if !row_parts.is_empty() || table.rows() == 0 {
            return Err(Error::invalid("The file ends in the middle of a row"));
        }
        if lines_per_row > 1 {
            table.assumed.push(format!("Each row was taken to run over {lines_per_row} lines."));
        }
        for (column, fault) in table.faults.iter_mut().enumerate() {
            *fault = fault.take().or_else(|| marks.fault(column, heading.separator));
        }
        Ok(table)
    }

    fn push_row(&mut self, heading: &Heading, line: Line, marks: &mut DecimalMarks) -> Result<()> {
        let Line { number: line_number, content: line, .. } = line;
        let start = self.values.len();
        let width = self.width;
        let is_plain = plain_numbers(line, heading.separator.byte(), &mut self.values);
        if is_plain && self.values.len() == start + width {
            marks.record_plain_row(line);
            self.lines.push(line_number as u32);
            return Ok(());
        }
        self.values.truncate(start);
        let mut row = heading.separator.fields(line);
        row.drain(..row.iter().take(heading.margin).take_while(|field| field.is_empty()).count());
        // Files that were joined repeat their header.
        if heading.names.as_ref() == Some(&row) {
            return Ok(());
        }
        // Tabs may give way to spaces further down.
        if row.len() != width && heading.separator == Separator::Byte(b'\t') {
            row = Some(Separator::Spaces.fields(line)).filter(|fields| fields.len() == width).unwrap_or(row);
        }
        let fail = |cause: String| Error::invalid(cause).at(Place::Line(line_number));
        let ragged = || fail(format!("the row has {} columns, but the table starts with {width}", row.len()));
        // Notes at the end of a row may be missing, if a header says that they are notes.
        if row.len() > width || row.len() < width && heading.names.is_none() {
            let is_word = |field: &&&str| !field.is_empty() && parse_number(field).is_none();
            let word = row.iter().find(is_word).filter(|_| row.len() < width);
            return Err(word.map_or_else(ragged, |word| fail(format!("{} is not a number", quoted(word)))));
        }
        for column in 0..width {
            let field = row.get(column).copied();
            let value = field.and_then(parse_number);
            self.values.push(value.filter(|value| value.is_finite()).unwrap_or(f64::NAN));
            let refuse =
                |field, what| fail(format!("{} in column {} is not {what}", quoted(field), column + 1));
            self.faults[column] = match (field, value) {
                (Some(field), Some(value)) if value.is_finite() => {
                    marks.record(column, field, line_number);
                    continue;
                }
                _ if self.faults[column].is_some() => continue,
                (None, _) => Some(ragged()),
                (Some(""), _) => Some(fail(format!("column {} is empty", column + 1))),
                (Some(field), Some(_)) => Some(refuse(field, "a finite number")),
                (Some(field), None) => Some(refuse(field, "a number")),
            };
        }
        self.lines.push(line_number as u32);
        self.limits.check_file_numbers(self.values.len()).map(drop)
    }
}

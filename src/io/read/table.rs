//! Rows of numbers in a text file, whatever its separators, decimal mark, title and comments.

use super::header::{Columns, names_a_position};
use super::rows::{MAX_COLUMNS, Separator, has_content, lines, number, unquoted};
use crate::error::{Error, Place, Result, quoted};

fn count_numbers(fields: &[&str]) -> usize {
    fields.iter().filter(|field| number(field).is_some()).count()
}

fn is_all_numbers(line: &str) -> bool {
    let fields = Separator::of(line).filled(line);
    fields.len() >= 2 && count_numbers(&fields) == fields.len()
}

fn fields_of(separator: Separator, line: &str) -> Vec<&str> {
    let mut fields = Vec::new();
    separator.split(line, &mut fields);
    fields
}

/// A text table, known up to its first row of numbers.
pub struct Table<'a> {
    text: &'a str,
    separator: Separator,
    first_line: usize,
    /// Empty columns before the first number.
    margin: usize,
    width: usize,
    /// The words above the columns, if a line there has one for each.
    header: Option<Vec<&'a str>>,
    pub columns: Columns,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let table = Self::by_header(text).map_or_else(|| Self::by_first_row(text), Ok)?;
        if table.margin + table.width > MAX_COLUMNS {
            let cause = format!("the row is past the limit of {MAX_COLUMNS} columns");
            return Err(Error::limit(cause).at(Place::Line(table.first_line)));
        }
        Ok(table)
    }

    /// The table under a header that names its columns. Those that are not used may hold anything.
    fn by_header(text: &'a str) -> Option<Self> {
        let as_header = |line: &'a str, separator: Separator| {
            let names = Some(fields_of(separator, line))
                .filter(|names| count_numbers(names) == 0 && names_a_position(names))?;
            let columns = Columns::identify(Some(&names), names.len()).ok().filter(|_| names.len() >= 2)?;
            Some((separator, names, columns))
        };
        let mut header: Option<(Separator, Vec<&str>, Columns)> = None;
        for (first_line, line, _) in lines(text).filter(|(_, line, _)| has_content(line)) {
            if let Some((separator, names, columns)) =
                header.take_if(|(separator, ..)| count_numbers(&fields_of(*separator, line)) > 0)
            {
                let (width, header) = (names.len(), Some(names));
                let table = Self { text, separator, first_line, margin: 0, width, header, columns };
                return (2..=width).contains(&fields_of(separator, line).len()).then_some(table);
            }
            if is_all_numbers(line) {
                return None;
            }
            header = b";|\t,".iter().find_map(|&byte| as_header(line, Separator::Byte(byte))).or(header);
        }
        None
    }

    /// The table that starts with the first row of nothing but numbers.
    fn by_first_row(text: &'a str) -> Result<Self> {
        let (first_line, first, _) =
            lines(text).find(|(_, line, _)| is_all_numbers(line)).ok_or_else(|| Self::no_rows(text))?;
        let separator = Separator::of(first);
        let width = separator.filled(first).len();
        let margin = fields_of(separator, first).len() - width;

        // Lines just above that are mostly numbers are rows with a fault, not a title to skip.
        let (mut faulty, mut header) = (None, None);
        for (line_number, line, comment) in lines(text).take(first_line - 1) {
            let words = if has_content(line) {
                line
            } else {
                comment.trim_start_matches(['#', '%', '!', '/', '"', ' '])
            };
            let fields = separator.filled(words);
            if has_content(line) {
                let is_like_a_row = 2 * count_numbers(&fields) >= fields.len().max(width);
                faulty = is_like_a_row.then(|| faulty.unwrap_or(line_number));
            }
            let past_margin = fields_of(separator, words).into_iter().skip(margin).collect();
            let candidates = [past_margin, fields, Separator::of(words).filled(words)];
            let names =
                candidates.into_iter().find(|names| names.len() == width && count_numbers(names) == 0);
            // A line of units under the names does not replace them.
            if names.as_ref().is_some_and(|names| header.is_none() || names_a_position(names)) {
                header = names;
            }
        }
        let columns = Columns::identify(header.as_deref(), width)?;
        Ok(Self { text, separator, first_line: faulty.unwrap_or(first_line), margin, width, header, columns })
    }

    /// The names of the columns that are not read.
    pub fn left_out(&self) -> impl Iterator<Item = &'a str> {
        let named = self.header.iter().flatten().enumerate().filter(|(_, name)| !name.is_empty());
        named.filter(|(column, _)| !self.columns.uses(*column)).map(|(_, name)| *name)
    }

    fn no_rows(text: &str) -> Error {
        let starts_like_a_number =
            |line: &str| unquoted(line).starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
        let Some((line_number, line, _)) = lines(text).find(|(_, line, _)| starts_like_a_number(line)) else {
            return Error::invalid(
                "There are no rows of numbers. A table has the columns left, right and the modes, or x and u",
            );
        };
        let cause = match Separator::of(line).filled(line).into_iter().find(|field| number(field).is_none()) {
            Some(field) => format!("{} is not a number", quoted(field)),
            None => "a row needs at least 2 columns: left, right and the modes, or x and u".into(),
        };
        Error::invalid(cause).at(Place::Line(line_number))
    }

    fn row_lines(&self) -> impl Iterator<Item = (usize, &'a str)> {
        lines(self.text)
            .skip(self.first_line - 1)
            .filter(|(_, line, _)| has_content(line))
            .map(|(number, line, _)| (number, line))
    }

    /// The number of rows, counted no further than `most + 1`.
    pub fn count_rows(&self, most: usize) -> usize {
        self.row_lines().take(most + 1).count()
    }

    /// The line that holds this row.
    pub fn place_of(&self, row: usize) -> Place {
        Place::Line(self.row_lines().nth(row).map_or(self.first_line, |(number, _)| number))
    }

    /// Calls `take` with each row's values and their texts. An error from it gets the line.
    pub fn read(&self, mut take: impl FnMut(&[f64], &[&str]) -> Result<()>) -> Result<()> {
        let used: Vec<usize> = (0..self.width).filter(|&column| self.columns.uses(column)).collect();
        // Notes at the end of a row may be missing.
        let least = used.last().map_or(0, |last| last + 1);
        let (mut fields, mut values) = (Vec::new(), vec![0.0; self.width]);
        let (mut has_point, mut with_comma) = (false, None);
        for (line_number, line) in self.row_lines() {
            let fail = |cause: String| Error::invalid(cause).at(Place::Line(line_number));
            self.separator.split(line, &mut fields);
            let mut row =
                &fields[fields.iter().take(self.margin).take_while(|field| field.is_empty()).count()..];
            // Tabs may give way to spaces further down.
            if !(least..=self.width).contains(&row.len()) && self.separator == Separator::Byte(b'\t') {
                Separator::Spaces.split(line, &mut fields);
                row = &fields;
            }
            for &column in used.iter().take_while(|&&column| column < row.len()) {
                let field = row[column];
                let refuse =
                    |what: &str| fail(format!("{} in column {} is not {what}", quoted(field), column + 1));
                values[column] = match number(field) {
                    Some(value) if value.is_finite() => value,
                    Some(_) => return Err(refuse("a finite number")),
                    None if field.is_empty() => return Err(fail(format!("column {} is empty", column + 1))),
                    None => return Err(refuse("a number")),
                };
                has_point = has_point || field.contains('.');
                if with_comma.is_none() && field.as_bytes().contains(&b',') {
                    with_comma = Some((line_number, field));
                }
            }
            if !(least..=self.width).contains(&row.len()) {
                return Err(fail(format!(
                    "the row has {} columns, but the table starts with {}",
                    row.len(),
                    self.width
                )));
            }
            // Beside decimal points, the comma in 1,234 may well mark thousands.
            if let Some((line_number, field)) = with_comma.filter(|_| has_point) {
                let cause = format!(
                    "{} has a comma, but other numbers have a decimal point. Use one decimal mark, and no thousands separator",
                    quoted(field)
                );
                return Err(Error::invalid(cause).at(Place::Line(line_number)));
            }
            take(&values, row).map_err(|error| error.at(Place::Line(line_number)))?;
        }
        Ok(())
    }
}

//! Rows of numbers in a text file, whatever its separators, decimal mark, title and comments.

use super::number::plain;
use crate::error::{Error, Place, Result, quoted};

/// More than any table has a use for; it keeps one enormous line from being stored.
const MAX_COLUMNS: usize = 64;

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}' | '\0')
}

fn unquoted(field: &str) -> &str {
    field.trim_matches(|c| is_blank(c) || matches!(c, '"' | '\''))
}

/// Each line with its number, split into its content and the comment after it.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str, &str)> + Clone {
    let mut rest = text;
    (1..).map_while(move |number| {
        let bytes = Some(rest.as_bytes()).filter(|bytes| !bytes.is_empty())?;
        let is_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let stop = bytes
            .iter()
            .position(|byte| is_end(byte) || matches!(byte, b'#' | b'%' | b'!'))
            .unwrap_or(bytes.len());
        let content = rest[..stop].trim_start_matches(is_blank);
        let end = bytes[stop..].iter().position(is_end).map_or(bytes.len(), |more| stop + more);
        // A mark glued to a field, as in 5%, or a spreadsheet's error starts no comment: it is refused.
        let is_cell_error = ["#N/A", "#NUM!", "#DIV/0!", "#VALUE!", "#REF!"]
            .iter()
            .any(|error| rest[stop..].starts_with(error));
        let is_comment = !is_cell_error && (unquoted(content).is_empty() || content.ends_with([' ', '\t']));
        let line = match is_comment {
            _ if content.starts_with("//") => (number, "", content),
            true => (number, content, &rest[stop..end]),
            false => (number, &rest[..end], ""),
        };
        let ending = [&b"\r\r\n"[..], b"\r\n"]
            .iter()
            .find(|ending| bytes[end..].starts_with(ending))
            .map_or(1, |ending| ending.len());
        rest = rest.get(end + ending..).unwrap_or_default();
        Some(line)
    })
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Separator {
    Byte(u8),
    Spaces,
}

impl Separator {
    /// The separator that a row of numbers shows.
    fn of(line: &str) -> Self {
        if let Some(&byte) = b";|".iter().find(|byte| line.as_bytes().contains(byte)) {
            return Self::Byte(byte);
        }
        let words: Vec<&str> =
            line.split_whitespace().take(MAX_COLUMNS).map(unquoted).filter(|word| !word.is_empty()).collect();
        let spaces_separate =
            words.windows(2).any(|pair| !pair[0].ends_with(',') && !pair[1].starts_with(','));
        match spaces_separate {
            false => Self::Byte(b','),
            true if line.trim_matches(is_blank).split('\t').all(|field| !field.trim().contains(' ')) => {
                Self::Byte(b'\t')
            }
            true => Self::Spaces,
        }
    }

    /// Splits outside quotes. Empty fields at the end do not count.
    fn split<'a>(self, line: &'a str, fields: &mut Vec<&'a str>) {
        fields.clear();
        let (mut start, mut in_quotes) = (0, false);
        for (i, byte) in line.bytes().chain([b'\n']).enumerate() {
            in_quotes ^= byte == b'"';
            let separates = match self {
                Self::Byte(separator) => byte == separator,
                Self::Spaces => byte.is_ascii_whitespace(),
            };
            if (separates && !in_quotes || i == line.len()) && fields.len() <= MAX_COLUMNS {
                let field = unquoted(&line[start..i]);
                if self != Self::Spaces || !field.is_empty() {
                    fields.push(field);
                }
                start = i + 1;
            }
        }
        while fields.pop_if(|field| field.is_empty()).is_some() {}
    }

    /// The fields of a line, without the empty ones at either end.
    fn filled(self, line: &str) -> Vec<&str> {
        let mut fields = Vec::new();
        self.split(line, &mut fields);
        fields.into_iter().skip_while(|field| field.is_empty()).collect()
    }
}

/// A double in any of the usual spellings, Fortran's `1.0D-03` and `1.0-100` included.
fn number(field: &str) -> Option<f64> {
    field.parse().ok().or_else(|| {
        let mut text: String = field.chars().map(|c| if c == ',' { '.' } else { plain(c) }).collect();
        if let Some(sign) =
            text.len().checked_sub(4).filter(|&at| at > 1 && matches!(text.as_bytes()[at], b'+' | b'-'))
            && text.contains('.')
            && !text.contains('e')
        {
            text.insert(sign, 'e');
        }
        text.parse().ok()
    })
}

fn has_content(line: &str) -> bool {
    line.chars().any(|c| !is_blank(c) && !",;|\"'".contains(c))
}

/// A text table, known up to its first row of numbers.
pub struct Table<'a> {
    text: &'a str,
    separator: Separator,
    first_line: usize,
    /// Empty columns before the first number.
    margin: usize,
    pub columns: usize,
    /// The words above the columns, if a line there has one for each.
    pub header: Option<Vec<&'a str>>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let count_numbers = |fields: &[&str]| fields.iter().filter(|field| number(field).is_some()).count();
        let is_row = |line: &str| {
            let fields = Separator::of(line).filled(line);
            fields.len() >= 2 && count_numbers(&fields) == fields.len()
        };
        let Some((first_line, first, _)) = lines(text).find(|(_, line, _)| is_row(line)) else {
            return Err(Self::no_rows(text));
        };
        let separator = Separator::of(first);
        let columns = separator.filled(first).len();
        let mut fields = Vec::new();
        separator.split(first, &mut fields);
        let mut table =
            Self { text, separator, first_line, margin: fields.len() - columns, columns, header: None };
        if fields.len() > MAX_COLUMNS {
            return Err(Error::limit(format!("the row is past the limit of {MAX_COLUMNS} columns"))
                .at(Place::Line(first_line)));
        }

        // Lines just above that are mostly numbers are rows with a fault, not a title to skip.
        let mut faulty = None;
        for (line_number, line, comment) in lines(text).take(first_line - 1) {
            let words = if has_content(line) {
                line
            } else {
                comment.trim_start_matches(['#', '%', '!', '/', '"', ' '])
            };
            let fields = separator.filled(words);
            if has_content(line) {
                let is_like_a_row = 2 * count_numbers(&fields) >= fields.len().max(columns);
                faulty = is_like_a_row.then(|| faulty.unwrap_or(line_number));
            }
            let mut names = Vec::new();
            separator.split(words, &mut names);
            let candidates = [
                names.get(table.margin..).unwrap_or_default().to_vec(),
                fields,
                Separator::of(words).filled(words),
            ];
            let names =
                candidates.into_iter().find(|names| names.len() == columns && count_numbers(names) == 0);
            // A line of units under the names does not replace them.
            if names
                .as_ref()
                .is_some_and(|names| table.header.is_none() || super::header::names_a_position(names))
            {
                table.header = names;
            }
        }
        table.first_line = faulty.unwrap_or(first_line);
        Ok(table)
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
        let (mut fields, mut values) = (Vec::new(), Vec::new());
        let (mut has_point, mut grouped) = (false, None);
        for (line_number, line) in self.row_lines() {
            let fail = |cause: String| Error::invalid(cause).at(Place::Line(line_number));
            self.separator.split(line, &mut fields);
            let mut row =
                &fields[fields.iter().take(self.margin).take_while(|field| field.is_empty()).count()..];
            // Tabs may give way to spaces further down.
            if row.len() != self.columns && self.separator == Separator::Byte(b'\t') {
                Separator::Spaces.split(line, &mut fields);
                row = &fields;
            }
            values.clear();
            for (column, field) in (1..).zip(row) {
                match number(field) {
                    Some(value) if value.is_finite() => values.push(value),
                    Some(_) => {
                        return Err(fail(format!(
                            "{} in column {column} is not a finite number",
                            quoted(field)
                        )));
                    }
                    None if field.is_empty() => return Err(fail(format!("column {column} is empty"))),
                    None => {
                        return Err(fail(format!("{} in column {column} is not a number", quoted(field))));
                    }
                }
            }
            if row.len() != self.columns {
                return Err(fail(format!(
                    "the row has {} columns, but the first row has {}",
                    row.len(),
                    self.columns
                )));
            }
            // Beside decimal points, the comma in 1,234 may well mark thousands.
            has_point = has_point || line.contains('.');
            if grouped.is_none()
                && (self.separator != Separator::Byte(b',') || line.contains('"'))
                && line.contains(',')
            {
                grouped = row.iter().find(|field| field.contains(',')).map(|&field| (line_number, field));
            }
            if let Some((line_number, field)) = grouped.filter(|_| has_point) {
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

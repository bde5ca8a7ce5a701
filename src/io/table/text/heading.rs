//! What lies above a table's numbers: titles, a count, and the columns' names.

use super::lines::{Line, Separator, content_lines, has_content, lines, parse_number, unquoted};
use super::names::names_a_position;
use crate::error::{Error, Place, Result, quoted};

/// How a table starts.
pub struct Heading<'a> {
    pub separator: Separator,
    pub first_line: usize,
    /// Empty columns before the first number.
    pub margin: usize,
    pub width: usize,
    /// The words above the columns, if a line there has one for each.
    pub names: Option<Vec<&'a str>>,
}

fn count_numbers(fields: &[&str]) -> usize {
    fields.iter().filter(|field| parse_number(field).is_some()).count()
}

fn is_all_numbers(line: &str) -> bool {
    let fields = Separator::of(line).trimmed(line);
    fields.len() >= 2 && count_numbers(&fields) == fields.len()
}

fn starts_with_word(line: &str, word: &str) -> bool {
    let (start, rest) = line.trim_start().split_at_checked(word.len()).unwrap_or_default();
    start.eq_ignore_ascii_case(word) && !rest.starts_with(char::is_alphanumeric)
}

/// Whether this line opens one of Tecplot's zones.
pub fn is_zone(line: &str) -> bool {
    starts_with_word(line, "zone")
}

/// The names after Tecplot's `VARIABLES =`, which may go on over several lines.
fn tecplot_names<'a>(above: impl Iterator<Item = &'a str>) -> Option<Vec<&'a str>> {
    let mut rest = above.skip_while(|line| !starts_with_word(line, "variables"));
    let first = rest.next()?.split_once('=')?.1;
    let all = [first].into_iter().chain(rest.take_while(|line| line.starts_with('"')));
    let parts = all.flat_map(|line| Separator::Byte(b',').raw_fields(line));
    Some(parts.flat_map(|part| Separator::Spaces.trimmed(part)).collect())
}

impl<'a> Heading<'a> {
    /// The table that starts after the line `after`.
    pub fn find(text: &'a str, after: usize) -> Result<Self> {
        let heading = Self::by_names(text)
            .filter(|_| after == 0)
            .map_or_else(|| Self::by_first_row(text, after), Ok)?;
        if heading.is_numbers_for_names(text) {
            Self::by_first_row(text, heading.first_line)
        } else {
            Ok(heading)
        }
    }

    /// Whether its first line is pandas's default header, `,0,1`, which has no name above the row numbers.
    fn is_numbers_for_names(&self, text: &str) -> bool {
        let rows = content_lines(text).skip_while(|line| line.number < self.first_line);
        let mut rows = rows.map(|line| self.separator.fields(line.content));
        let mut is_header = || {
            let (names, row) = (rows.next()?, rows.next()?);
            let counts = names[1..].iter().zip(0..).all(|(name, k)| parse_number(name) == Some(f64::from(k)));
            Some(counts && row.len() == names.len() && !row[0].is_empty())
        };
        self.margin == 1 && is_header() == Some(true)
    }

    /// The table under a header that names a position. Columns that are not used may hold anything.
    fn by_names(text: &'a str) -> Option<Self> {
        let as_header = |line: &'a str, separator: Separator| {
            let names = separator.fields(line);
            let is_header = names.len() >= 2 && count_numbers(&names) == 0 && names_a_position(&names);
            (is_header && !starts_with_word(line, "variables")).then_some((separator, names))
        };
        let mut header: Option<(Separator, Vec<&str>)> = None;
        for Line { number: first_line, content: line, .. } in content_lines(text) {
            let header_of_row = header.take_if(|(separator, _)| count_numbers(&separator.fields(line)) > 0);
            if let Some((separator, names)) = header_of_row {
                let width = names.len();
                let heading = Self { separator, first_line, margin: 0, width, names: Some(names) };
                return (2..=width).contains(&separator.fields(line).len()).then_some(heading);
            }
            if is_all_numbers(line) {
                return None;
            }
            header = b";|\t,".iter().find_map(|&byte| as_header(line, Separator::Byte(byte))).or(header);
        }
        None
    }

    /// The table that starts with the first row of nothing but numbers.
    fn by_first_row(text: &'a str, after: usize) -> Result<Self> {
        let first = lines(text).find(|line| line.number > after && is_all_numbers(line.content));
        let Line { number: first_line, content: first, .. } = first.ok_or_else(|| no_rows(text))?;
        let separator = Separator::of(first);
        let width = separator.trimmed(first).len();
        let margin = separator.fields(first).len() - width;
        let above = lines(text).take_while(|line| line.number < first_line);

        // Lines just above that are mostly numbers are rows with a fault, not a title to skip.
        let mut first_faulty_line = None;
        let mut names = None;
        for line in above.clone().filter(|line| line.number != after) {
            let is_comment = !has_content(line.content);
            let comment = line.comment.trim_start_matches(['#', '%', '!', '/', '"', ' ']);
            let words = if is_comment { comment } else { line.content };
            let fields = separator.trimmed(words);
            if !is_comment {
                let is_like_a_row = 2 * count_numbers(&fields) >= fields.len().max(width);
                first_faulty_line = is_like_a_row.then(|| first_faulty_line.unwrap_or(line.number));
            }
            if words.contains('=') && (is_zone(words) || starts_with_word(words, "title")) {
                continue;
            }
            let past_margin = separator.fields(words).into_iter().skip(margin).collect();
            // R leaves out the name of its column of row numbers.
            let after_row_numbers =
                [""].into_iter().chain(fields.clone()).filter(|_| first.contains("\"1\"")).collect();
            let candidates = [past_margin, fields, Separator::of(words).trimmed(words), after_row_numbers];
            let matching =
                candidates.into_iter().find(|names| names.len() == width && count_numbers(names) == 0);
            // A line of units under the names does not replace them.
            names = matching.filter(|matching| names.is_none() || names_a_position(matching)).or(names);
        }
        if let Some(variables) = tecplot_names(above.clone().map(|line| line.content)) {
            let is_by_block = |line: &str| line.to_ascii_uppercase().replace(' ', "").contains("=BLOCK");
            if let Some(line) = above.clone().find(|line| is_by_block(line.content)) {
                let cause = "the zone is packed in blocks. Save it with DATAPACKING=POINT";
                return Err(Error::invalid(cause).at(Place::Line(line.number)));
            }
            names = Some(variables).filter(|variables| variables.len() == width);
        }
        Ok(Self { separator, first_line: first_faulty_line.unwrap_or(first_line), margin, width, names })
    }
}

fn no_rows(text: &str) -> Error {
    let starts_like_a_number =
        |line: &str| unquoted(line).starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c));
    let Some(line) = lines(text).find(|line| starts_like_a_number(line.content)) else {
        let advice = "A table has the columns left, right and the modes, or x and u";
        return Error::invalid("There are no rows of numbers").with_note(advice);
    };
    let fields = Separator::of(line.content).trimmed(line.content);
    let cause = match fields.into_iter().find(|field| parse_number(field).is_none()) {
        Some(field) => format!("{} is not a number", quoted(field)),
        None => "a row needs at least 2 columns: left, right and the modes, or x and u".into(),
    };
    Error::invalid(cause).at(Place::Line(line.number))
}

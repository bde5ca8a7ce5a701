//! What lies above a table's numbers: titles, a count, and the columns' names.

use super::lines::{Separator, has_content, lines, number, unquoted};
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
    fields.iter().filter(|field| number(field).is_some()).count()
}

fn is_all_numbers(line: &str) -> bool {
    let fields = Separator::of(line).filled(line);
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
    let words =
        all.flat_map(|line| Separator::Byte(b',').raw(line)).flat_map(|part| Separator::Spaces.filled(part));
    Some(words.collect())
}

impl<'a> Heading<'a> {
    /// The table that starts after the line `after`.
    pub fn find(text: &'a str, after: usize) -> Result<Self> {
        Self::by_names(text).filter(|_| after == 0).map_or_else(|| Self::by_first_row(text, after), Ok)
    }

    /// The table under a header that names a position. Columns that are not used may hold anything.
    fn by_names(text: &'a str) -> Option<Self> {
        let as_header = |line: &'a str, separator: Separator| {
            let names = separator.fields(line);
            let is_header = names.len() >= 2 && count_numbers(&names) == 0 && names_a_position(&names);
            (is_header && !starts_with_word(line, "variables")).then_some((separator, names))
        };
        let mut header: Option<(Separator, Vec<&str>)> = None;
        for (first_line, line, _) in lines(text).filter(|(_, line, _)| has_content(line)) {
            if let Some((separator, names)) =
                header.take_if(|(separator, _)| count_numbers(&separator.fields(line)) > 0)
            {
                let heading =
                    Self { separator, first_line, margin: 0, width: names.len(), names: Some(names) };
                return (2..=heading.width).contains(&separator.fields(line).len()).then_some(heading);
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
        let is_first =
            |&(line_number, line, _): &(usize, &str, &str)| line_number > after && is_all_numbers(line);
        let (first_line, first, _) = lines(text).find(is_first).ok_or_else(|| no_rows(text))?;
        let separator = Separator::of(first);
        let row = separator.filled(first);
        let (width, margin) = (row.len(), separator.fields(first).len() - row.len());
        let above = lines(text).take_while(|(line_number, ..)| *line_number < first_line);

        // Lines just above that are mostly numbers are rows with a fault, not a title to skip.
        let (mut faulty, mut names) = (None, None);
        for (line_number, line, comment) in above.clone().filter(|(line_number, ..)| *line_number != after) {
            let is_comment = !has_content(line);
            let words =
                if is_comment { comment.trim_start_matches(['#', '%', '!', '/', '"', ' ']) } else { line };
            let fields = separator.filled(words);
            if !is_comment {
                let is_like_a_row = 2 * count_numbers(&fields) >= fields.len().max(width);
                faulty = is_like_a_row.then(|| faulty.unwrap_or(line_number));
            }
            if words.contains('=') && (is_zone(words) || starts_with_word(words, "title")) {
                continue;
            }
            let past_margin = separator.fields(words).into_iter().skip(margin).collect();
            // R leaves out the name of its column of row numbers.
            let after_row_numbers =
                [""].into_iter().chain(fields.clone()).filter(|_| first.contains("\"1\"")).collect();
            let candidates = [past_margin, fields, Separator::of(words).filled(words), after_row_numbers];
            let found =
                candidates.into_iter().find(|names| names.len() == width && count_numbers(names) == 0);
            // A line of units under the names does not replace them.
            if found.as_ref().is_some_and(|found| names.is_none() || names_a_position(found)) {
                names = found;
            }
        }
        if let Some(variables) = tecplot_names(above.clone().map(|(_, line, _)| line)) {
            let is_by_block = |line: &str| line.to_ascii_uppercase().replace(' ', "").contains("=BLOCK");
            if let Some((line_number, ..)) = above.clone().find(|(_, line, _)| is_by_block(line)) {
                let cause = "the zone is packed in blocks. Save it with DATAPACKING=POINT";
                return Err(Error::invalid(cause).at(Place::Line(line_number)));
            }
            names = Some(variables).filter(|variables| variables.len() == width);
        }
        Ok(Self { separator, first_line: faulty.unwrap_or(first_line), margin, width, names })
    }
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

//! Whether the commas in a table's numbers are decimal marks.

use super::lines::Separator;
use crate::error::{Error, ErrorKind, Place, quoted};

/// Whether the comma in a word is placed as in 12,345.6.
pub fn could_mark_thousands(word: &str) -> bool {
    let digits = |part: &str| part.bytes().take_while(u8::is_ascii_digit).count();
    word.trim_start_matches(|c: char| !c.is_ascii_digit()).split_once(',').is_some_and(|(before, after)| {
        !before.starts_with('0') && before.len() <= 3 && digits(before) == before.len() && digits(after) == 3
    })
}

/// The marks seen in the numbers so far.
pub struct Marks {
    has_point: bool,
    has_decimal_comma: bool,
    /// By column: its first number with a comma and that one's line, and whether it has one without.
    columns: Vec<(Option<(String, usize)>, bool)>,
}

impl Marks {
    pub fn new(width: usize) -> Self {
        Self { has_point: false, has_decimal_comma: false, columns: vec![(None, false); width] }
    }

    pub fn see_plain_row(&mut self, line: &str) {
        self.has_point = self.has_point || line.contains('.');
        self.columns.iter_mut().for_each(|column| column.1 = true);
    }

    pub fn see(&mut self, column: usize, field: &str, line: usize) {
        self.has_point |= field.contains('.');
        if field.contains(',') {
            self.has_decimal_comma |= !could_mark_thousands(field);
            self.columns[column].0.get_or_insert_with(|| (field.into(), line));
        } else {
            self.columns[column].1 = true;
        }
    }

    pub fn fault(&self, column: usize, separator: Separator) -> Option<Error> {
        let (Some((field, line)), has_others) = &self.columns[column] else { return None };
        // Semicolons separate where the comma is the decimal mark.
        let is_doubtful =
            separator == Separator::Byte(b',') || *has_others && separator != Separator::Byte(b';');
        let (kind, cause) = match self.has_point {
            true => (ErrorKind::Invalid, "has a comma, but other numbers have a decimal point"),
            false if is_doubtful && !self.has_decimal_comma => {
                (ErrorKind::Ambiguous, "could have a decimal comma or mark thousands")
            }
            false => return None,
        };
        let cause = format!("{} {cause}. Use decimal points, and no thousands separator", quoted(field));
        Some(Error::new(kind, cause).at(Place::Line(*line)))
    }
}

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
#[derive(Default)]
pub struct DecimalMarks {
    has_point: bool,
    has_decimal_comma: bool,
    /// For each column, its first number with a comma, and that number's line.
    first_comma: Vec<Option<(String, usize)>>,
    /// For each column, whether it has a number without a comma.
    lacks_comma: Vec<bool>,
}

impl DecimalMarks {
    pub fn new(width: usize) -> Self {
        Self { first_comma: vec![None; width], lacks_comma: vec![false; width], ..Self::default() }
    }

    pub fn record_plain_row(&mut self, line: &str) {
        self.has_point = self.has_point || line.contains('.');
        self.lacks_comma.fill(true);
    }

    pub fn record(&mut self, column: usize, field: &str, line: usize) {
        self.has_point |= field.contains('.');
        if field.contains(',') {
            self.has_decimal_comma |= !could_mark_thousands(field);
            self.first_comma[column].get_or_insert_with(|| (field.into(), line));
        } else {
            self.lacks_comma[column] = true;
        }
    }

    pub fn fault(&self, column: usize, separator: Separator) -> Option<Error> {
        let (field, line) = self.first_comma[column].as_ref()?;
        // Semicolons separate where the comma is the decimal mark.
        let is_mixed = self.lacks_comma[column] && separator != Separator::Byte(b';');
        let is_doubtful = is_mixed || separator == Separator::Byte(b',');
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

//! The lines of a text table, the fields in a line, and the number in a field.

use super::table::MAX_COLUMNS;
use crate::io::reading::plain_length;
use crate::spline::plain;

const COMMENT_MARKS: [char; 3] = ['#', '%', '!'];
/// A quote that is not closed within this many bytes is just a character.
const MAX_QUOTE_BYTES: usize = 2000;

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}' | '\0')
}

pub fn unquoted(field: &str) -> &str {
    field.trim_matches(|c| is_blank(c) || matches!(c, '"' | '\''))
}

/// Whether `text` starts with a spreadsheet's error, which must not pass for a comment.
pub fn is_cell_error(text: &str) -> bool {
    ["#N/A", "#NUM!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?"].iter().any(|error| text.starts_with(error))
}

/// The length of the field in quotes that starts at `at`, if one does.
fn quoted_length(bytes: &[u8], at: usize) -> Option<usize> {
    let is_boundary = |byte: Option<&u8>| byte.is_none_or(|byte| b",;|\t \r\n".contains(byte));
    if !is_boundary(bytes[..at].last()) {
        return None;
    }
    let mut end = at + 1;
    loop {
        let limit = bytes.len().min(at + MAX_QUOTE_BYTES).max(end);
        end += 1 + bytes[end..limit].iter().position(|&byte| byte == b'"')?;
        if bytes.get(end) != Some(&b'"') {
            return is_boundary(bytes.get(end)).then_some(end - at);
        }
        end += 1;
    }
}

/// Where the first line of this text ends, and where a comment in it may start.
fn line_and_content_end(text: &str) -> (usize, usize) {
    let bytes = text.as_bytes();
    let mut stop = 0;
    let line_end =
        |from: usize| from + bytes[from..].iter().take_while(|byte| !b"\r\n".contains(byte)).count();
    loop {
        stop += plain_length(&bytes[stop..]);
        if bytes.get(stop) != Some(&b'"') {
            return (line_end(stop), stop);
        }
        let is_first =
            text[stop + 1..].starts_with(COMMENT_MARKS) && text[..stop].chars().rev().all(is_blank);
        stop += match quoted_length(bytes, stop) {
            // A spreadsheet puts a comment in quotes, alone in its row.
            Some(length) if is_first && !has_content(&text[stop + length..line_end(stop + length)]) => 1,
            length => length.unwrap_or(1),
        };
    }
}

/// A line of a table. A field in quotes may hold line ends and comment marks.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    pub content: &'a str,
    pub comment: &'a str,
}

/// The lines that hold more than blanks, separators and a comment.
pub fn content_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    lines(text).filter(|line| has_content(line.content))
}

pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let mut rest = text;
    let mut number = 1;
    std::iter::from_fn(move || {
        let (end, stop) = line_and_content_end(Some(rest).filter(|rest| !rest.is_empty())?);
        let content = rest[..stop].trim_start_matches(is_blank);
        // A mark glued to a field, as in 5%, starts no comment: the field is then refused.
        let is_comment = || {
            !is_cell_error(&rest[stop..]) && (unquoted(content).is_empty() || content.ends_with([' ', '\t']))
        };
        let is_all_comment = content.starts_with("//") || content.starts_with("```");
        let line = match stop < end && is_comment() {
            _ if is_all_comment => Line { number, content: "", comment: content },
            true => Line { number, content, comment: &rest[stop..end] },
            false => Line { number, content: &rest[..end], comment: "" },
        };
        let is_plain = plain_length(content.as_bytes()) == content.len();
        number += 1 + if is_plain { 0 } else { content.matches('\n').count() };
        let ending = ["\r\r\n", "\r\n"].into_iter().find(|ending| rest[end..].starts_with(ending));
        rest = rest.get(end + ending.map_or(1, str::len)..).unwrap_or_default();
        Some(line)
    })
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    Byte(u8),
    Spaces,
}

impl Separator {
    /// The separator that a row of numbers shows.
    pub fn of(line: &str) -> Self {
        if let Some(&byte) = b";|".iter().find(|byte| line.as_bytes().contains(byte)) {
            return Self::Byte(byte);
        }
        let words: Vec<&str> =
            line.split_whitespace().take(MAX_COLUMNS).map(unquoted).filter(|word| !word.is_empty()).collect();
        let spaces_separate =
            words.windows(2).any(|pair| !pair[0].ends_with(',') && !pair[1].starts_with(','));
        if !spaces_separate {
            return Self::Byte(b',');
        }
        let only_tabs = line.trim_matches(is_blank).split('\t').all(|field| !field.trim().contains(' '));
        if only_tabs { Self::Byte(b'\t') } else { Self::Spaces }
    }

    pub fn byte(self) -> Option<u8> {
        if let Self::Byte(byte) = self { Some(byte) } else { None }
    }

    /// The parts of a line between separators that are outside quotes.
    pub fn raw_fields(self, line: &str) -> impl Iterator<Item = &str> {
        let mut in_quotes = false;
        line.split(move |c: char| {
            in_quotes ^= c == '"';
            !in_quotes && self.byte().map_or(c.is_ascii_whitespace(), |byte| c == char::from(byte))
        })
    }

    pub fn all_fields(self, line: &str) -> impl Iterator<Item = &str> {
        self.raw_fields(line).map(unquoted).filter(move |field| self != Self::Spaces || !field.is_empty())
    }

    /// The fields of a line, as far as a table may have them. Empty ones at the end do not count.
    pub fn fields(self, line: &str) -> Vec<&str> {
        let mut fields: Vec<&str> = self.all_fields(line).take(MAX_COLUMNS + 1).collect();
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        fields
    }

    /// The fields of a line, without the empty ones at either end.
    pub fn trimmed(self, line: &str) -> Vec<&str> {
        self.fields(line).into_iter().skip_while(|field| field.is_empty()).collect()
    }
}

/// A double in any of the usual spellings, Fortran's `1.0D-03` and `1.0-100` included.
pub fn parse_number(field: &str) -> Option<f64> {
    field.parse().ok().or_else(|| {
        let mut text: String = field.chars().map(|c| if c == ',' { '.' } else { plain(c) }).collect();
        // Fortran leaves out the letter before an exponent of three digits.
        let at = text.len().saturating_sub(4);
        if at > 1 && b"+-".contains(&text.as_bytes()[at]) && text.contains('.') && !text.contains('e') {
            text.insert(at, 'e');
        }
        text.parse().ok()
    })
}

pub fn has_content(line: &str) -> bool {
    line.chars().any(|c| !is_blank(c) && !",;|\"'".contains(c))
}

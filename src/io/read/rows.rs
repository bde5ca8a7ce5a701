//! The lines of a text table, the fields in a line, and the number in a field.

use super::number::plain;

/// More than any table has a use for; it keeps one enormous line from being stored.
pub const MAX_COLUMNS: usize = 64;

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}' | '\0')
}

pub fn unquoted(field: &str) -> &str {
    field.trim_matches(|c| is_blank(c) || matches!(c, '"' | '\''))
}

/// Whether this starts with a spreadsheet's error, which must not pass for a comment.
pub fn is_cell_error(text: &str) -> bool {
    ["#N/A", "#NUM!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?"].iter().any(|error| text.starts_with(error))
}

/// Each line with its number, split into its content and the comment after it.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str, &str)> + Clone {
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
        // A mark glued to a field, as in 5%, starts no comment: the field is then refused.
        let is_comment =
            !is_cell_error(&rest[stop..]) && (unquoted(content).is_empty() || content.ends_with([' ', '\t']));
        let line = match is_comment {
            _ if content.starts_with("//") || content.starts_with("```") => (number, "", content),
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
        match spaces_separate {
            false => Self::Byte(b','),
            true if line.trim_matches(is_blank).split('\t').all(|field| !field.trim().contains(' ')) => {
                Self::Byte(b'\t')
            }
            true => Self::Spaces,
        }
    }

    /// Splits outside quotes. Empty fields at the end do not count.
    pub fn split<'a>(self, line: &'a str, fields: &mut Vec<&'a str>) {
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
    pub fn filled(self, line: &str) -> Vec<&str> {
        let mut fields = Vec::new();
        self.split(line, &mut fields);
        fields.into_iter().skip_while(|field| field.is_empty()).collect()
    }
}

/// A double in any of the usual spellings, Fortran's `1.0D-03` and `1.0-100` included.
pub fn number(field: &str) -> Option<f64> {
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

pub fn has_content(line: &str) -> bool {
    line.chars().any(|c| !is_blank(c) && !",;|\"'".contains(c))
}

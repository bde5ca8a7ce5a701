//! Stripping what consoles, scripts and spreadsheets put around a list.

use super::functions::TYPES;
use crate::error::{Error, Place, Result};
use crate::io::reading::is_among;
use crate::io::table::text::is_cell_error;

const WRAPPERS: [&str; 7] = ["", "array", "np.array", "numpy.array", "np.asarray", "collect", "Rational"];

fn without_comment(line: &str) -> &str {
    let starts_comment =
        |&at: &usize| !is_cell_error(&line[at..]) && !line[..at].ends_with(|c: char| c.is_ascii_digit());
    line.find(['#', '%']).filter(starts_comment).map_or(line, |at| &line[..at])
}

fn without_quotes(text: &str) -> String {
    // A spreadsheet quotes the cells that have a decimal comma.
    let unquoted = |(i, part): (usize, &str)| {
        let is_decimal = i % 2 == 1 && part.matches(',').count() == 1 && !part.contains([' ', '.']);
        if is_decimal { part.replace(',', ".") } else { part.into() }
    };
    let text: String = text.split('"').enumerate().map(unquoted).collect();
    text.replace(['\u{feff}', '\u{200b}', '\'', '“', '”', '‘', '’'], "")
}

/// R starts each line of output with the number of its first entry.
fn without_r_indices(lines: &[&str]) -> Option<String> {
    let mut entries = String::new();
    let mut count = 1;
    for line in lines.iter().map(|line| line.trim()).filter(|line| !line.is_empty()) {
        let rest =
            line.strip_prefix(&format!("[{count}] ")).filter(|rest| !rest.contains(['[', '*', ',']))?;
        count += rest.split_whitespace().count();
        entries.extend([rest, "\n"]);
    }
    Some(entries)
}

/// Refuses a spreadsheet's row or column with a hole in it. Empty cells between all entries are no hole.
fn check_no_empty_cell(text: &str) -> Result<()> {
    let text = text.trim().replace("\r\n", "\n").replace('\r', "\n");
    let is_column = text.contains('\n');
    let cells: Vec<&str> = if is_column { text.lines().collect() } else { text.split(['\t', ';']).collect() };
    let is_typed = |cell: &&str| {
        let has_several_words = cell.split_whitespace().count() > 1;
        has_several_words || cell.trim_end().ends_with(',') || cell.contains(['[', '(', '#', '%'])
    };
    let is_entry = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
    if cells.iter().any(is_typed) {
        return Ok(());
    }
    let entries: Vec<usize> = (0..cells.len()).filter(|&i| is_entry(cells[i])).collect();
    let empty_between =
        |pair: &[usize]| cells[pair[0]..pair[1]].iter().filter(|cell| cell.trim().is_empty()).count();
    let min_gap = entries.windows(2).map(empty_between).min().filter(|_| entries.len() > 2).unwrap_or(0);
    let Some(i) = entries.windows(2).position(|pair| empty_between(pair) > min_gap) else { return Ok(()) };
    Err(Error::invalid("its cell is empty. Fill it or delete it").at(Place::Knot(i + 1)))
}

/// The text without comments, quotes, an assignment and the sign that ends a statement.
pub fn statement(text: &str) -> Result<String> {
    check_no_empty_cell(text)?;
    let lines: Vec<&str> = text.split(['\n', '\r']).map(without_comment).collect();
    let text = without_r_indices(&lines).unwrap_or_else(|| lines.join("\n"));
    // MATLAB continues a line with three dots. Elsewhere they stand for knots left out: an error.
    let text = without_quotes(&text).replace("...\n", " ");
    let text = text.trim();
    let text = text.strip_prefix('$').map_or(text, |formula| formula.trim_matches('$'));
    let is_name = |name: &str| {
        let name = name.trim().trim_start_matches('\\');
        let is_part = |c: char| c.is_alphanumeric() || "_.{}".contains(c);
        name.is_empty() || name.starts_with(char::is_alphabetic) && name.chars().all(is_part)
    };
    let assigned =
        ["=", ":=", "<-"].iter().find_map(|sign| text.split_once(sign).filter(|(name, _)| is_name(name)));
    Ok(assigned.map_or(text, |(_, list)| list).trim().trim_end_matches([';', ':']).into())
}

/// The entries of a statement that is only a list in brackets, with their separators.
pub fn entries(statement: &str) -> String {
    let mut list = statement.trim();
    // In R, a colon binds more tightly than it does in a plain list.
    let is_wrapper = |name: &str, inner: &str| {
        WRAPPERS.contains(&name) || is_among(name, TYPES) || name == "c" && !inner.contains(':')
    };
    while let Some((_, inner)) = [('[', ']'), ('(', ')'), ('{', '}')].iter().find_map(|&(open, close)| {
        list.strip_suffix(close)?.split_once(open).filter(|(name, inner)| is_wrapper(name.trim(), inner))
    }) {
        list = inner.trim();
    }
    // Spaces around a slash or a colon separate nothing.
    let mut joined = String::new();
    let mut chars = list.chars().peekable();
    while let Some(c) = chars.next() {
        if matches!(c, '/' | ':') {
            joined.truncate(joined.trim_end_matches(' ').len());
            while chars.next_if_eq(&' ').is_some() {}
        }
        joined.push(c);
    }
    joined
}

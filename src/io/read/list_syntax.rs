//! Strips what Python, MATLAB, Julia and spreadsheets put around a list and its entries.

use super::rows::is_cell_error;

/// Replaces each `name(a)` by `a`, and each `name(a, b)` by `a/b`.
fn without_calls(text: &str, name: &str) -> String {
    let mut parts = text.split(name);
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.strip_prefix('(').and_then(|part| part.split_once(')')) {
            Some((inside, after)) => plain.extend([&inside.replace(',', "/"), after]),
            None => plain.extend([name, part]),
        }
    }
    plain
}

fn without_comment(line: &str) -> &str {
    let starts_comment =
        |&at: &usize| !is_cell_error(&line[at..]) && !line[..at].ends_with(|c: char| c.is_ascii_digit());
    line.find(['#', '%']).filter(starts_comment).map_or(line, |at| &line[..at])
}

fn without_quotes(text: &str) -> String {
    // A spreadsheet quotes the cells that have a decimal comma.
    let unquoted = |(i, part): (usize, &str)| {
        if i % 2 == 1 && part.matches(',').count() == 1 && !part.contains([' ', '.']) {
            part.replace(',', ".")
        } else {
            part.into()
        }
    };
    let text: String = text.split('"').enumerate().map(unquoted).collect();
    text.replace(['\u{feff}', '\u{200b}', '\'', '“', '”', '‘', '’'], "")
}

/// What is inside an assignment and any brackets.
fn unwrapped(text: &str) -> &str {
    let is_name = |name: &str| {
        let name = name.trim();
        name.is_empty()
            || name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || "_.{}".contains(c))
    };
    let mut list = text.split_once('=').filter(|(name, _)| is_name(name)).map_or(text, |(_, list)| list);
    list = list.trim().trim_end_matches(';');
    // Only wrappers that leave the entries as they are: `linspace(0, 1, 5)` is not three knots.
    let is_wrapper = |name: &str| {
        ["", "array", "np.array", "numpy.array", "np.asarray", "c", "collect"].contains(&name.trim())
    };
    loop {
        let inside = |open: char, close: char, allows: &dyn Fn(&str) -> bool| {
            list.trim()
                .strip_suffix(close)?
                .split_once(open)
                .filter(|(name, _)| allows(name))
                .map(|(_, inside)| inside)
        };
        match inside('[', ']', &is_name)
            .or_else(|| inside('(', ')', &is_wrapper))
            .or_else(|| inside('{', '}', &is_wrapper))
        {
            Some(inner) => list = inner,
            None => return list,
        }
    }
}

/// The entries and their separators alone.
pub fn bare(text: &str) -> String {
    let lines: Vec<&str> = text.split(['\n', '\r']).map(without_comment).collect();
    let mut text = without_quotes(&lines.join("\n"));
    // MATLAB continues a line with three dots. Elsewhere they stand for knots left out: an error.
    text = text.replace("...\n", " ");
    for name in ["Fraction", "np.float64", "np.float32", "np.int64", "Decimal"] {
        text = without_calls(&text, name);
    }
    if let Some((before, _)) = text.split_once("dtype=") {
        text = format!("{})", before.trim_end().trim_end_matches(','));
    }
    // Spaces around a slash or a colon separate nothing.
    let mut joined = String::new();
    let mut chars = unwrapped(&text).trim().chars().peekable();
    while let Some(c) = chars.next() {
        if matches!(c, '/' | ':') {
            joined.truncate(joined.trim_end_matches(' ').len());
            while chars.next_if_eq(&' ').is_some() {}
        }
        joined.push(c);
    }
    joined
}

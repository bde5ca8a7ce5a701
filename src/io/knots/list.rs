//! Plain lists of knots, and the choice between a plain list and code.

use super::value::Value;
use super::{code, pasted};
use crate::error::{Error, ErrorKind, Place, Result, quoted};
use crate::io::table::text::could_mark_thousands;
use crate::kernel::{MAX_KNOTS, check_knot_count, check_order};
use crate::spline::Knot;

const MAX_TEXT: usize = 100_000;

/// Parses each word as a knot, and says which one is wrong.
pub fn parse_knot_words<'a>(words: impl Iterator<Item = &'a str>) -> Result<Vec<Knot>> {
    let words: Vec<&str> = words.take(MAX_KNOTS + 1).collect();
    check_knot_count(words.len())?;
    let parse = |i: usize| words[i].parse().map_err(|error: Error| error.at(Place::Knot(i)));
    (0..words.len()).map(parse).collect()
}

/// MATLAB's and Julia's `first:last` and `first:step:last`.
fn range(word: &str) -> Result<Vec<Knot>> {
    let parts = word.split(':').map(str::parse).collect::<Result<Vec<Knot>>>()?;
    let range = match &parts[..] {
        [first, last] => Value::range(first, &Knot::from(1), last, true),
        [first, step, last] => Value::range(first, step, last, true),
        _ => Err(Error::invalid(format!("{} is not a range like -2:2 or -2:0.5:2", quoted(word)))),
    };
    Ok(range?.items)
}

/// Splits at spaces and semicolons, and at commas too unless they are decimal commas.
fn split(list: &str, decimal_commas: bool, should_sort: bool) -> Result<Vec<Knot>> {
    let mut knots = Vec::new();
    let trimmed = list.trim_matches(|c: char| c == ',' || c.is_whitespace());
    let entries = if decimal_commas { vec![list] } else { trimmed.split(',').collect() };
    for entry in entries {
        if entry.trim().is_empty() {
            return Err(Error::invalid("there is nothing between two commas").at(Place::Knot(knots.len())));
        }
        for word in entry.split(|c: char| c == ';' || c.is_whitespace()).filter(|word| !word.is_empty()) {
            let word = word.trim_end_matches(',').replace(',', ".");
            let more = if word.contains(':') { range(&word) } else { word.parse().map(|knot| vec![knot]) };
            knots.extend(more.map_err(|error| error.at(Place::Knot(knots.len())))?);
            check_knot_count(knots.len())?;
        }
    }
    in_order(knots, should_sort)
}

fn in_order(mut knots: Vec<Knot>, should_sort: bool) -> Result<Vec<Knot>> {
    if should_sort {
        knots.sort();
    }
    check_order(&knots).map(|()| knots)
}

/// Reads knots from text.
///
/// It takes fractions, decimals and exponents, separated by commas, semicolons, spaces or line
/// ends; a list as Python, MATLAB, Julia, R, Maple, Mathematica or LaTeX writes or makes one;
/// and decimal commas where they are unambiguous.
///
/// # Errors
/// If any of the text is not understood, an entry is not a number or is past a limit, the knots
/// decrease, or the commas could be either separators or decimal commas.
pub fn read_knots(text: &str) -> Result<Vec<Knot>> {
    read_knot_list(text, false)
}

/// As [`read_knots`], but if `should_sort` is set, knots in any order are sorted.
pub fn read_knot_list(text: &str, should_sort: bool) -> Result<Vec<Knot>> {
    if text.len() > MAX_TEXT {
        return Err(Error::limit(format!("The list of knots is past the limit of {MAX_TEXT} bytes")));
    }
    let statement = pasted::statement(text)?;
    let list = pasted::entries(&statement);
    let has_floor_division = list.contains("//") && code::looks_like_python(&statement);
    let is_code =
        list.contains(['(', '[', '{', '*', '^', '$', '\\']) || list.contains("dtype") || has_floor_division;
    if is_code { in_order(code::evaluate(&statement)?, should_sort) } else { plain_list(&list, should_sort) }
}

/// Reads a list that has only entries and separators, and decides whether its commas are decimal marks.
fn plain_list(list: &str, should_sort: bool) -> Result<Vec<Knot>> {
    if list.chars().all(|c| c == ',' || c == ';' || c.is_whitespace()) {
        return Err(Error::invalid("There are no knots. List them like -2, -1, 0, 1, 2"));
    }
    let words: Vec<&str> =
        list.split(|c: char| c == ';' || c.is_whitespace()).filter(|word| !word.is_empty()).collect();
    let inner_commas = |word: &&str| word.trim_end_matches(',').matches(',').count();
    let could_be_decimal = |word: &&str| {
        let mut after_commas = word.trim_end_matches(',').split(',').skip(1);
        let digits_follow = after_commas.all(|after| after.starts_with(|c: char| c.is_ascii_digit()));
        inner_commas(word) <= 1 && digits_follow && !word.starts_with(',')
    };
    let first_with_comma = words.iter().position(|word| inner_commas(word) > 0);
    let Some(i) = first_with_comma.filter(|_| words.len() >= 2 && words.iter().all(could_be_decimal)) else {
        return split(list, false, should_sort);
    };
    let ambiguous = |readings: &str| {
        let advice = "Use decimal points, and commas only between knots, with a space";
        let cause = format!("{} could be {readings}. {advice}", quoted(words[i]));
        Err(Error::new(ErrorKind::Ambiguous, cause).at(Place::Knot(i)))
    };
    if words.iter().filter(|word| inner_commas(word) > 0).all(|word| could_mark_thousands(word)) {
        return ambiguous("a number with a thousands separator or without");
    }
    if !list.contains('.') && !words.iter().any(|word| word.ends_with(',')) {
        return split(list, true, should_sort);
    }
    // Mixed punctuation, as in "0,5, 1,5": only the order of the knots can tell which was meant.
    match (split(list, false, should_sort), split(list, true, should_sort)) {
        (Ok(_), Ok(_)) => ambiguous("one number or two"),
        (Err(_), Ok(knots)) => Ok(knots),
        (separated, Err(_)) => separated,
    }
}

/// Whether these knots could be read if only they were sorted.
pub fn needs_sorting(text: &str) -> bool {
    read_knot_list(text, false).is_err() && read_knot_list(text, true).is_ok()
}

//! From a text to a field: split it into a table, propose readings, and choose one or ask.

use super::modal;
use super::nodal::Positions;
use super::proposals::{Proposal, proposals};
use super::text::{Table, has_content, lines, names_a_position, numbered, simplified, stem_of_ends};
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::io::layout::Layout;
use crate::io::reading::{
    Columns, Interpretation, ParsedField, ReadOptions, ReadOutcome, Reading, Selection, count_of,
};
use crate::number::largest;

/// The bytes that show what kind of table a long file is.
const START: usize = 100_000;
const PREVIEW_ROWS: usize = 4;
/// The last modes of a smooth function are less than this share of its largest.
const DECAY: f64 = 0.1;

/// What some columns hold.
enum Attempt {
    Read(ParsedField),
    /// Positions that fit several layouts.
    Layouts(Vec<Interpretation>),
}

fn attempt(table: &Table, columns: &Columns<usize>, options: &ReadOptions) -> Result<Attempt> {
    table.check(&columns.used())?;
    let &Columns::Nodal(x, u) = columns else {
        return modal::read(table, columns, options).map(Attempt::Read);
    };
    let positions = Positions::new(table, x)?;
    let mut divisions = positions.divisions(options)?;
    if divisions.len() == 1 {
        return positions.field(divisions.remove(0), u).map(Attempt::Read);
    }
    let interpretation = |(degree, nodes)| Interpretation {
        label: Layout { degree, nodes }.to_string(),
        layout: Some((degree, nodes)),
        ..Interpretation::default()
    };
    Ok(Attempt::Layouts(
        divisions.iter().filter_map(|division| division.layout()).map(interpretation).collect(),
    ))
}

/// One row of bare numbers may as well be values with no positions.
fn check_lone_row(table: &Table, columns: &Columns<usize>) -> Result<()> {
    let (row, modes) = (table.row(0), columns.values().len());
    let decays = || largest(row[row.len() - 2..].iter().copied()) < DECAY * largest(row[2..].iter().copied());
    if table.rows() > 1
        || !table.names.is_empty()
        || modes <= 3
        || row[..2].iter().all(|edge| edge.fract() == 0.0)
        || decays()
    {
        return Ok(());
    }
    let cause = format!(
        "This is one row of {} numbers, which seem to be values with no positions. If it is one cell, choose columns: {}",
        row.len(),
        columns.by_index().as_option()
    );
    Err(Error::new(ErrorKind::Ambiguous, cause))
}

/// The proposal with only the variable of this name: a column, or the stem of several.
fn narrowed(table: &Table, proposal: Proposal, variable: &str) -> Result<Proposal> {
    let name = |column: usize| table.names.get(column).map_or(String::new(), |name| simplified(name));
    let has_stem = |interpretation: &&Columns<usize>| match *interpretation.values() {
        [a, b, ..] => {
            stem_of_ends(&name(a), &name(b)).or(numbered(&name(a)).map(|(stem, _)| stem))
                == Some(&simplified(variable))
        }
        _ => false,
    };
    let interpretation = match (proposal.candidates.iter().find(has_stem), proposal.candidates.first()) {
        (Some(interpretation), _) => interpretation.clone(),
        (_, Some(&Columns::Nodal(x, _))) => Columns::Nodal(x, table.named(variable)?),
        (_, Some(&Columns::Centred(centre, width, _))) => {
            Columns::Centred(centre, width, vec![table.named(variable)?])
        }
        (_, Some(&(Columns::Modal(left, right, _) | Columns::Ends(left, right, _)))) => {
            Columns::Modal(left, right, vec![table.named(variable)?])
        }
        (_, None) => return Err(Error::invalid(format!("The table has no variable {}", quoted(variable)))),
    };
    Ok(Proposal { candidates: vec![interpretation], is_settled: true })
}

fn finished(table: &Table, columns: &Columns<usize>, mut found: ParsedField) -> Reading {
    let used = columns.used();
    found.assumed.splice(0..0, table.assumed.iter().cloned());
    if !names_a_position(&table.names.iter().map(String::as_str).collect::<Vec<_>>())
        || used.len() < table.width
    {
        found.assumed.push(format!("It takes {}.", columns.described(table)));
    }
    let left_out: Vec<String> =
        (0..table.width).filter(|column| !used.contains(column)).map(|column| table.label(column)).collect();
    found.assumed.extend((!left_out.is_empty()).then(|| format!("Left out: {}.", left_out.join(", "))));
    found.into_reading(table.precision(columns.values()[0]))
}

fn follow(table: &Table, proposal: &Proposal, options: &ReadOptions, is_given: bool) -> ReadOutcome {
    let interpretation = |columns: &Columns<usize>| Interpretation {
        label: columns.described(table),
        columns: Some(columns.by_index()),
        ..Interpretation::default()
    };
    let mut interpretations: Vec<Interpretation> = proposal
        .candidates
        .iter()
        .filter(|columns| table.check(&columns.used()).is_ok())
        .map(interpretation)
        .collect();
    let Some(first) = proposal.candidates.first() else {
        return ReadOutcome::new(
            Err(Error::invalid("The table has positions, but no column of values")),
            interpretations,
        );
    };
    let checked = if is_given { Ok(()) } else { check_lone_row(table, first) };
    // All the ways have the same positions, so one tells whether they fit. The degree may rule out just that one.
    let tried = if proposal.is_settled || matches!(first, Columns::Nodal(..)) {
        *options
    } else {
        ReadOptions { limits: options.limits, ..ReadOptions::default() }
    };
    let result = match checked.and_then(|()| attempt(table, first, &tried)) {
        Ok(Attempt::Read(found)) if proposal.is_settled => Ok(finished(table, first, found)),
        Ok(Attempt::Layouts(layouts)) if proposal.is_settled => {
            interpretations = layouts;
            Err(Interpretation::question(&interpretations))
        }
        Ok(_) => Err(Interpretation::question(&interpretations)),
        Err(error) => {
            interpretations.clear();
            Err(if is_given || error.kind() != ErrorKind::Invalid {
                error
            } else {
                error.noting(&format!("This takes {}", first.described(table)))
            })
        }
    };
    ReadOutcome { columns: Some(first.clone()), ..ReadOutcome::new(result, interpretations) }
}

fn fits(outcome: &ReadOutcome) -> bool {
    outcome.result.is_ok() || !outcome.interpretations.is_empty()
}

/// The first of these that fits, or else the first.
fn best(mut outcomes: impl Iterator<Item = ReadOutcome>) -> ReadOutcome {
    let first = outcomes
        .next()
        .unwrap_or_else(|| ReadOutcome::new(Err(Error::invalid("The table fits no layout")), Vec::new()));
    if fits(&first) { first } else { outcomes.find(fits).unwrap_or(first) }
}

fn choose(table: &Table, options: &ReadOptions, selection: &Selection) -> ReadOutcome {
    let proposed = match (&selection.columns, &selection.variable) {
        (Some(_), Some(_)) => Err(Error::invalid("Give either columns or variable, and not both")),
        (Some(columns), _) => columns
            .in_table(table)
            .map(|interpretation| vec![Proposal { candidates: vec![interpretation], is_settled: true }]),
        (_, Some(variable)) => proposals(table)
            .and_then(|all| all.into_iter().map(|each| narrowed(table, each, variable)).collect()),
        _ => proposals(table),
    };
    let outcome = match proposed {
        Ok(all) => {
            best(all.iter().map(|proposal| follow(table, proposal, options, selection.columns.is_some())))
        }
        Err(error) => ReadOutcome::new(Err(error), Vec::new()),
    };
    let rows = (0..table.rows().min(PREVIEW_ROWS)).map(|row| table.row(row).to_vec()).collect();
    ReadOutcome { preview: Some((table.names.clone(), rows)), ..outcome }
}

/// Refuses too many rows of cells after parsing only the first few.
fn check_length(text: &str, options: &ReadOptions, selection: &Selection) -> Result<()> {
    let Some(end) = text.get(..START).and_then(|start| start.rfind(['\n', '\r'])) else { return Ok(()) };
    let Ok(start) = Table::split(&text[..end], options.limits) else { return Ok(()) };
    // Counting line ends is far quicker than counting rows, and nearly always settles it.
    let ends = [b'\n', b'\r'].map(|byte| count_of(byte, text[end..].trim_end().as_bytes()));
    if options.limits.check_cells(start.rows() + ends[0].max(ends[1])).is_ok() {
        return Ok(());
    }
    let count_rows = |text: &str| lines(text).filter(|(_, line, _)| has_content(line)).count();
    match choose(&start, options, selection) {
        ReadOutcome { result: Ok(_), columns: Some(Columns::Modal(..) | Columns::Ends(..)), .. }
            if count_rows(&text[..end]) < 2 * start.rows() =>
        {
            options.limits.check_cells(start.rows() + count_rows(&text[end..])).map(drop)
        }
        _ => Ok(()),
    }
}

pub fn open_table(text: &str, options: &ReadOptions, selection: &Selection) -> Result<ReadOutcome> {
    check_length(text, options, selection).map(|()| in_any_shape(text, options, selection))
}

fn in_any_shape(text: &str, options: &ReadOptions, selection: &Selection) -> ReadOutcome {
    let upright = Table::split(text, options.limits);
    let read = |table: &Table| choose(table, options, selection);
    let first = upright.as_ref().map_or_else(|error| ReadOutcome::new(Err(error.clone()), Vec::new()), read);
    if first.result.is_ok() {
        return first;
    }
    if let Some(outcome) = Table::past_counts(text, options.limits).as_ref().map(read).filter(fits) {
        return outcome;
    }
    let turned = Table::transposed(text, options.limits);
    // Positions that repeat a pattern are better evidence than a column that happens to be evenly spaced.
    let by_node =
        [upright.as_ref().ok(), turned.as_ref()].into_iter().flatten().filter(|table| table.names.is_empty());
    let nodal =
        by_node.filter_map(Table::by_node).map(|table| read(&table)).filter(|outcome| outcome.result.is_ok());
    match nodal.into_iter().next().filter(|_| selection.columns.is_none()) {
        Some(outcome) => outcome,
        None => best([first].into_iter().chain(turned.iter().map(read))),
    }
}

//! The roles that a table's columns could have, by their names and their numbers.

use super::text::Table;
use super::text::names::*;
use crate::error::{Error, Result, quoted};
use crate::io::reading::{Columns, is_among};

/// Columns are modes if they shrink the jumps between cells to less than this share.
const MAX_JUMP_RATIO: f64 = 0.5;
/// Lengths agree, for the purpose of a proposal, if they differ by less than this share.
const TOLERANCE: f64 = 0.01;
/// Numbers are judged by this many rows.
const SAMPLE_ROWS: usize = 1000;

/// The ways to read a table that agree on where its positions are.
pub struct Proposal {
    pub candidates: Vec<Columns<usize>>,
    /// Whether the first candidate is clearly the intended reading.
    pub is_decided: bool,
}

impl Proposal {
    pub fn only(columns: Columns<usize>) -> Self {
        Self { candidates: vec![columns], is_decided: true }
    }

    fn is_clearly_modal(&self) -> bool {
        self.is_decided && self.candidates[0].values().len() > 1
    }
}

/// The columns that hold one solution.
#[derive(Clone, PartialEq)]
enum Variable {
    Modes(Vec<usize>),
    Ends([usize; 2]),
}

struct NamedTable<'a> {
    table: &'a Table,
    /// Simplified, and empty without a header.
    names: Vec<String>,
}

/// The proposals for a table, the likeliest first. A proposal counts only if no earlier proposal fits.
pub fn proposals(table: &Table) -> Result<Vec<Proposal>> {
    let named = NamedTable { table, names: table.names.iter().map(|name| simplified(name)).collect() };
    let [left, right, centre, x] = [LEFT, RIGHT, CENTRE, POSITION].map(|words| named.find(words));
    Ok(match (left.zip(right), centre, x) {
        (Some((left, right)), ..) => vec![named.propose_modal(left, right)?],
        (_, _, Some(x)) | (_, Some(x), _) => {
            let mut centred = named.propose_centred(x)?;
            let mut nodal = named.propose_nodal(x);
            if centre == Some(x) || !nodal.is_decided && centred.is_clearly_modal() {
                return Ok(vec![centred, nodal]);
            }
            if !nodal.is_decided && named.is_evenly_spaced(x) {
                centred.candidates.retain(|columns| columns.values().len() > 1);
                nodal.candidates.extend(centred.candidates);
            }
            vec![nodal]
        }
        _ if table.width == 2 => vec![named.propose_nodal(0)],
        _ if named.are_edges(0, 1) => vec![named.propose_modal(0, 1)?],
        _ => {
            let first = (0..table.width - 2).take_while(|&column| table.is_counter(column)).count();
            let mut all = vec![named.propose_modal(0, 1)?];
            if first > 0 && first + 2 < table.width {
                all.push(named.propose_modal(first, first + 1)?);
            }
            all.extend(Some(named.propose_centred(first)?).filter(Proposal::is_clearly_modal));
            if !table.is_counter(first) && named.mostly_rises(first) {
                all.push(named.propose_nodal(first));
            }
            all
        }
    })
}

impl NamedTable<'_> {
    fn is_named(&self, column: usize, words: &str) -> bool {
        self.names.get(column).is_some_and(|name| is_among(name, words))
    }

    fn find(&self, words: &str) -> Option<usize> {
        (0..self.names.len()).find(|&column| self.is_named(column, words))
    }

    /// Each pair of neighbouring rows near the top of the table.
    fn row_pairs(&self) -> impl Iterator<Item = (&[f64], &[f64])> + Clone {
        (1..self.table.rows().min(SAMPLE_ROWS)).map(|row| (self.table.row(row - 1), self.table.row(row)))
    }

    /// Whether most cells between these columns would meet. Too few rows cannot say otherwise.
    fn are_edges(&self, left: usize, right: usize) -> bool {
        let meet = |(a, b): &(&[f64], &[f64])| (b[left] - a[right]).abs() < TOLERANCE * (a[right] - a[left]);
        self.table.rows() < 4 || 2 * self.row_pairs().filter(meet).count() > self.row_pairs().count()
    }

    fn is_evenly_spaced(&self, column: usize) -> bool {
        let mut steps = self.row_pairs().map(|(a, b)| b[column] - a[column]);
        steps.next().is_some_and(|first| steps.all(|step| (step - first).abs() < TOLERANCE * first))
    }

    fn mostly_rises(&self, column: usize) -> bool {
        5 * self.row_pairs().filter(|(a, b)| b[column] >= a[column]).count() > 3 * self.row_pairs().count()
    }

    /// Whether these columns, taken as modes, bring neighbouring cells together.
    fn look_like_modes(&self, columns: &[usize]) -> bool {
        let end = |row: &[f64], modes: &[usize], side: f64| {
            modes.iter().rev().fold(0.0, |sum, &mode| row[mode] + side * sum)
        };
        let jumps = |modes: &[usize]| {
            self.row_pairs().map(|(a, b)| (end(a, modes, 1.0) - end(b, modes, -1.0)).abs()).sum::<f64>()
        };
        columns.len() > 1 && jumps(columns) < MAX_JUMP_RATIO * jumps(&columns[..1])
    }

    /// The columns that could hold a solution, and the likely columns among them.
    fn value_columns(&self, positions: &[usize], is_geometry: impl Fn(usize) -> bool) -> [Vec<usize>; 2] {
        let table = self.table;
        // Drops some columns, unless no column would be left.
        let without = |columns: Vec<usize>, drops: &dyn Fn(usize) -> bool| {
            let kept: Vec<usize> = columns.iter().copied().filter(|&column| !drops(column)).collect();
            if kept.is_empty() { columns } else { kept }
        };
        let first = if self.names.is_empty() { positions[0] } else { 0 };
        let rest = (first..table.width).filter(|column| !positions.contains(column));
        let is_index = |i: usize| self.is_named(i, INDEX) || self.names.get(i).is_some_and(String::is_empty);
        let rest = rest.filter(|&column| table.width == 2 || !is_index(column)).collect();
        if self.names.is_empty() {
            return [Vec::clone(&rest), rest];
        }
        let is_other_axis = |column: usize| {
            self.is_named(column, OTHER_AXES) && (table.is_constant(column) || self.names[column].len() > 1)
        };
        let is_note = |column: usize| {
            table.is_text(column) && numbered(&self.names[column]).is_none() && !self.is_named(column, VALUE)
        };
        let all = without(rest, &|column| is_note(column) || is_geometry(column) || is_other_axis(column));
        [all.clone(), without(all, &|column| is_auxiliary(&self.names[column]))]
    }

    /// The one column that is named as the value. The exact names `u` and then `U` come first.
    fn value_among(&self, columns: &[usize]) -> Option<usize> {
        let only = |matches: &dyn Fn(usize) -> bool| {
            let mut matching = columns.iter().copied().filter(|&column| matches(column));
            matching.next().filter(|_| matching.next().is_none())
        };
        let exactly = |wanted: &str| only(&|i| self.table.names.get(i).is_some_and(|name| name == wanted));
        exactly("u").or_else(|| exactly("U")).or_else(|| only(&|column| self.is_named(column, VALUE)))
    }

    fn propose_nodal(&self, x: usize) -> Proposal {
        let [all, likely] = self.value_columns(&[x], |_| false);
        let intended = self.value_among(&all).or_else(|| (likely.len() == 1).then(|| likely[0]));
        let all = intended.into_iter().chain(all.into_iter().filter(|&column| Some(column) != intended));
        Proposal { candidates: all.map(|u| Columns::Nodal(x, u)).collect(), is_decided: intended.is_some() }
    }

    /// The runs of numbered columns, such as u0, u1, u2, each with the number that it starts at.
    fn mode_runs(&self, columns: &[usize]) -> Result<Vec<(u8, Vec<usize>)>> {
        let parts =
            |&column: &usize| numbered(self.names.get(column)?).map(|(stem, number)| (stem, number, column));
        let mut members: Vec<(&str, u8, usize)> = columns.iter().filter_map(parts).collect();
        members.sort_unstable();
        let runs = members.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1 || run[0].1 == 0);
        runs.map(|run| match run.windows(2).find(|pair| pair[1].1 - pair[0].1 != 1) {
            Some(pair) => {
                let [a, b] = [pair[0].2, pair[1].2].map(|column| quoted(&self.table.names[column]));
                Err(Error::invalid(format!("The columns {a} and {b} are not consecutive modes of one field")))
            }
            None => Ok((run[0].1, run.iter().map(|member| member.2).collect())),
        })
        .collect()
    }

    /// The solutions in a table with a row for each cell, and whether the first is clearly intended.
    fn variables(&self, all: &[usize], likely: &[usize], has_edges: bool) -> Result<(Vec<Variable>, bool)> {
        let name = |column: usize| self.names.get(column).map_or("", String::as_str);
        let mode_runs = self.mode_runs(all)?;
        let pairs = all.iter().flat_map(|&a| all.iter().map(move |&b| [a, b]));
        let ends: Vec<[usize; 2]> =
            pairs.filter(|&[a, b]| has_edges && stem_of_ends(name(a), name(b)).is_some()).collect();
        let is_grouped = |column: &usize| {
            mode_runs.iter().any(|(_, modes)| modes.contains(column)) || ends.concat().contains(column)
        };
        let ungrouped: Vec<usize> = likely.iter().copied().filter(|column| !is_grouped(column)).collect();
        let are_letters =
            likely.iter().zip('a'..).all(|(&column, letter)| name(column) == letter.to_string());
        let is_mode = |&column: &usize| self.is_named(column, MODE);
        let are_named_modes = likely.len() > 1 && likely[1..].iter().all(is_mode);
        let together = Variable::Modes(likely.to_vec());
        let intended = match (&mode_runs[..], &ends[..]) {
            _ if self.names.is_empty() => {
                (has_edges || likely.len() == 1 || self.look_like_modes(likely)).then(|| together.clone())
            }
            _ if likely.len() == 1 || are_letters && has_edges || are_named_modes => Some(together.clone()),
            // As in mean, u1, u2.
            ([(1, modes)], [])
                if likely[1..] == *modes && (is_mode(&likely[0]) || self.look_like_modes(likely)) =>
            {
                Some(together.clone())
            }
            ([(first, modes)], []) => {
                let is_stem = numbered(name(modes[0])).is_some_and(|(stem, _)| is_among(stem, MODE_STEM));
                let names_modes =
                    *first == 0 || ungrouped.is_empty() || is_stem && self.value_among(&ungrouped).is_none();
                (names_modes && (has_edges || self.is_centre_named()) || self.look_like_modes(modes))
                    .then(|| Variable::Modes(modes.clone()))
            }
            ([], [ends]) if ungrouped.is_empty() => Some(Variable::Ends(*ends)),
            ([], []) if self.look_like_modes(likely) => Some(together.clone()),
            ([], []) => self.value_among(all).map(|column| Variable::Modes(vec![column])),
            _ => None,
        };
        let mut variables: Vec<Variable> = intended.iter().cloned().collect();
        let is_split = intended != Some(together.clone());
        let singles = all.iter().filter(|column| is_split && !is_grouped(column) || !likely.contains(column));
        let modes = mode_runs.iter().map(|(_, modes)| Variable::Modes(modes.clone()));
        let others = modes.chain(ends.iter().copied().map(Variable::Ends));
        let unnamed =
            (mode_runs.is_empty() && ends.is_empty() && intended.is_none()).then(|| together.clone());
        for variable in others.chain(singles.map(|&column| Variable::Modes(vec![column]))).chain(unnamed) {
            if !variables.contains(&variable) {
                variables.push(variable);
            }
        }
        Ok((variables, intended.is_some()))
    }

    fn is_centre_named(&self) -> bool {
        self.find(CENTRE).is_some()
    }

    fn propose_modal(&self, left: usize, right: usize) -> Result<Proposal> {
        let is_width = |column: usize| {
            let matches =
                |row: &[f64]| (row[column] - row[right] + row[left]).abs() < TOLERANCE * row[column];
            self.is_named(column, WIDTH) && matches(self.table.row(0))
        };
        let is_geometry = |i| self.is_named(i, CENTRE) || self.is_named(i, POSITION) || is_width(i);
        let [all, likely] = self.value_columns(&[left, right], is_geometry);
        if all.is_empty() {
            return Err(Error::invalid("The table has the columns left and right, but no modes"));
        }
        let (variables, is_decided) = self.variables(&all, &likely, true)?;
        let candidate = |variable| match variable {
            Variable::Modes(modes) => Columns::Modal(left, right, modes),
            Variable::Ends(ends) => Columns::Ends(left, right, ends),
        };
        Ok(Proposal { candidates: variables.into_iter().map(candidate).collect(), is_decided })
    }

    fn propose_centred(&self, centre: usize) -> Result<Proposal> {
        let joins = |width: usize, (a, b): (&[f64], &[f64])| {
            (2.0 * (b[centre] - a[centre]).abs() - a[width] - b[width]).abs() < TOLERANCE * a[width]
        };
        let is_width = |&width: &usize| self.row_pairs().take(1).all(|pair| joins(width, pair));
        let width = self.find(WIDTH).filter(|_| self.table.width > 2).filter(is_width);
        let [all, likely] = self.value_columns(&[centre], |column| Some(column) == width);
        // Without a centre by name, a broken run of numbered columns is just several variables.
        let (variables, is_decided) = match self.variables(&all, &likely, false) {
            Err(_) if !self.is_centre_named() => (Vec::new(), false),
            _ if all.is_empty() => (Vec::new(), false),
            result => result?,
        };
        let candidate = |variable| match variable {
            Variable::Modes(modes) => Some(Columns::Centred(centre, width, modes)),
            Variable::Ends(_) => None,
        };
        Ok(Proposal { candidates: variables.into_iter().filter_map(candidate).collect(), is_decided })
    }
}

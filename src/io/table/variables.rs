//! The solutions in a table with a row for each cell: which columns are the modes of one, and which stand alone.

use super::named::{MIN_ROWS, NamedTable};
use super::text::names::*;
use crate::error::{Error, Result, quoted};
use crate::io::reading::is_among;

/// Columns are modes if they shrink the jumps between cells to less than this share.
const MAX_JUMP_RATIO: f64 = 0.5;

/// The columns that hold one solution.
#[derive(Clone, PartialEq)]
pub enum Variable {
    Modes(Vec<usize>),
    Ends([usize; 2]),
}

impl NamedTable<'_> {
    /// The sum of the jumps between cells, with these columns as their modes.
    fn jumps(&self, modes: &[usize]) -> f64 {
        let end = |row: &[f64], side: f64| modes.iter().rev().fold(0.0, |sum, &mode| row[mode] + side * sum);
        self.row_pairs().map(|(a, b)| (end(a, 1.0) - end(b, -1.0)).abs()).sum()
    }

    fn look_like_modes(&self, columns: &[usize]) -> bool {
        columns.len() > 1 && self.jumps(columns) < MAX_JUMP_RATIO * self.jumps(&columns[..1])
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

    /// Whether a run's names make it modes. Variables are numbered too, as in q1, q2, q3, so only
    /// names like u0, u1 are believed when they drive neighbouring cells apart.
    fn names_modes(&self, first_number: u8, run: &[usize], others: &[usize]) -> bool {
        let has_mode_stem = numbered(&self.names[run[0]]).is_some_and(|(stem, _)| is_among(stem, MODE_STEM));
        let widens_jumps = self.table.rows() >= MIN_ROWS && self.jumps(run) > self.jumps(&run[..1]);
        match first_number {
            0 => has_mode_stem || !widens_jumps,
            _ => has_mode_stem && !widens_jumps && self.value_among(others).is_none(),
        }
    }

    /// The columns with names such as mean and slope, by their degree. The mean may have any name.
    fn modes_by_name(&self, columns: &[usize]) -> Option<Vec<usize>> {
        let named = |words: &&str| columns.iter().copied().find(|&column| self.is_named(column, words));
        let higher: Vec<usize> = MODES[1..].iter().map_while(named).collect();
        let only_other = || {
            (columns.len() == higher.len() + 1)
                .then(|| columns.iter().copied().find(|column| !higher.contains(column)))?
        };
        let mean = named(&MODES[0]).or_else(only_other)?;
        (!higher.is_empty()).then(|| [vec![mean], higher].concat())
    }

    /// The solutions, and whether the first is clearly intended.
    pub fn variables(
        &self,
        all: &[usize],
        likely: &[usize],
        has_edges: bool,
    ) -> Result<(Vec<Variable>, bool)> {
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
        let together = Variable::Modes(likely.to_vec());
        let by_name = self.modes_by_name(likely);
        let intended = match (&mode_runs[..], &ends[..]) {
            _ if self.names.is_empty() => {
                (has_edges || likely.len() == 1 || self.look_like_modes(likely)).then(|| together.clone())
            }
            _ if likely.len() == 1 || are_letters && has_edges => Some(together.clone()),
            _ if by_name.is_some() => by_name.map(Variable::Modes),
            // As in mean, u1, u2.
            ([(1, modes)], [])
                if likely[1..] == *modes
                    && (self.is_named(likely[0], MODES[0]) || self.look_like_modes(likely)) =>
            {
                Some(together.clone())
            }
            ([(first, modes)], []) => {
                let is_by_cell = has_edges || self.is_centre_named();
                (is_by_cell && self.names_modes(*first, modes, &ungrouped) || self.look_like_modes(modes))
                    .then(|| Variable::Modes(modes.clone()))
            }
            ([], [ends]) if ungrouped.is_empty() => Some(Variable::Ends(*ends)),
            ([], []) if self.look_like_modes(likely) => Some(together.clone()),
            ([], []) => self.value_among(all).map(|column| Variable::Modes(vec![column])),
            _ => None,
        };
        let mut variables: Vec<Variable> = intended.iter().cloned().collect();
        let is_split = intended != Some(together.clone());
        let stands_alone = |column: &&usize| {
            intended.is_none() || is_split && !is_grouped(column) || !likely.contains(column)
        };
        let singles = all.iter().filter(stands_alone).map(|&column| Variable::Modes(vec![column]));
        let modes = mode_runs.iter().map(|(_, modes)| Variable::Modes(modes.clone()));
        let others = modes.chain(ends.iter().copied().map(Variable::Ends));
        let unnamed =
            (mode_runs.is_empty() && ends.is_empty() && intended.is_none()).then(|| together.clone());
        for variable in others.chain(singles).chain(unnamed) {
            if !variables.contains(&variable) {
                variables.push(variable);
            }
        }
        Ok((variables, intended.is_some()))
    }
}

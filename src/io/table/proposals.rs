//! The roles that a table's columns could have, by their names and their numbers.

use super::named::{NamedTable, TOLERANCE};
use super::text::Table;
use super::text::names::*;
use super::variables::Variable;
use crate::error::{Error, Result};
use crate::io::reading::Columns;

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

/// The proposals for a table, the likeliest first. A proposal counts only if no earlier proposal fits.
pub fn proposals(table: &Table) -> Result<Vec<Proposal>> {
    let named = NamedTable::new(table);
    let [left, right, centre] = [LEFT, RIGHT, CENTRE].map(|words| named.find(words));
    let x = named.position();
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
    fn propose_nodal(&self, x: usize) -> Proposal {
        let [all, likely] = self.value_columns(&[x], |_| false);
        let intended = self.value_among(&all).or_else(|| (likely.len() == 1).then(|| likely[0]));
        let all = intended.into_iter().chain(all.into_iter().filter(|&column| Some(column) != intended));
        Proposal { candidates: all.map(|u| Columns::Nodal(x, u)).collect(), is_decided: intended.is_some() }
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

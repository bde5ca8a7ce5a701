//! The roles of columns in a particular table: finding the columns, and naming them in messages.

use super::text::Table;
use crate::error::{Error, Result, quoted};
use crate::io::reading::{Column, Columns};

impl Columns {
    pub(crate) fn in_table(&self, table: &Table) -> Result<Columns<usize>> {
        let indices = self.try_map(|column| match column {
            Column::Index(index) if *index < table.width => Ok(*index),
            Column::Index(index) => Err(Error::invalid(format!(
                "There is no column {index}: the table has {}, counted from 0",
                table.width
            ))),
            Column::Name(name) => table.named(name),
        })?;
        let used = indices.used();
        match (1..used.len()).find(|&i| used[..i].contains(&used[i])) {
            Some(i) => Err(Error::invalid(format!("One column, {}, has two roles", table.label(used[i])))),
            None if indices.values().is_empty() => Err(Error::invalid("At least one column must hold modes")),
            None => Ok(indices),
        }
    }
}

impl Columns<usize> {
    /// In words, as in `column 1 as x, "rho" as u`.
    pub(crate) fn described(&self, table: &Table) -> String {
        let role = |(role, columns): (&str, &[usize])| match columns {
            [first, .., last] => format!("{} to {} as {role}", table.label(*first), table.label(*last)),
            [only] if role == "modes" => format!("{} as the mean", table.label(*only)),
            _ => format!("{} as {role}", table.label(columns[0])),
        };
        // A position column whose name is its role needs no mention.
        let needs_mention = |(role, columns): &(&str, &[usize])| {
            *columns == self.values() || table.names.get(columns[0]).is_none_or(|name| name != role)
        };
        self.roles().into_iter().filter(needs_mention).map(role).collect::<Vec<_>>().join(", ")
    }
}

impl Table {
    /// The one column with this name: exactly, or else in any letter case or gnuplot's angle brackets.
    pub fn named(&self, name: &str) -> Result<usize> {
        let indices = 0..self.names.len();
        let mut matching: Vec<usize> = indices.clone().filter(|&i| self.names[i] == name).collect();
        if matching.is_empty() {
            let bare_name = |i: usize| self.names[i].trim_matches(['<', '>']);
            matching.extend(indices.filter(|&i| bare_name(i).eq_ignore_ascii_case(name)));
        }
        let labels = || (0..self.width).map(|i| self.label(i)).collect::<Vec<_>>().join(", ");
        let cause = match matching[..] {
            [column] => return Ok(column),
            [] if self.names.is_empty() => "The table has no header, so give an index from 0 and not".into(),
            [] => format!("The columns are {}. None is named", labels()),
            _ => "Give an index from 0, since several columns are named".into(),
        };
        Err(Error::invalid(format!("{cause} {}", quoted(name))))
    }
}

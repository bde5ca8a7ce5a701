//! Which column of a table is which.

use super::table::text::Table;
use crate::error::{Error, Result, quoted};

/// A column of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize, tsify::Tsify), serde(untagged))]
pub enum Column {
    /// Counted from 0.
    Index(usize),
    /// As in the header.
    Name(String),
}

impl From<usize> for Column {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        Self::Name(name.into())
    }
}

/// The roles of a table's columns. Those that have none are left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Columns<C = Column> {
    /// A row for each node: `x` and `u`.
    Nodal(C, C),
    /// A row for each cell: its left edge, its right edge and its Legendre modes.
    Modal(C, C, Vec<C>),
    /// A row for each cell: its centre, its width unless all are equal, and its Legendre modes.
    Centred(C, Option<C>, Vec<C>),
    /// A row for each cell of degree 1: its two edges, and its values at them.
    Ends(C, C, [C; 2]),
}

impl<C> Columns<C> {
    pub(crate) fn try_map<D>(&self, each: impl Fn(&C) -> Result<D>) -> Result<Columns<D>> {
        let all = |columns: &[C]| columns.iter().map(&each).collect::<Result<Vec<D>>>();
        Ok(match self {
            Self::Nodal(x, u) => Columns::Nodal(each(x)?, each(u)?),
            Self::Modal(left, right, modes) => Columns::Modal(each(left)?, each(right)?, all(modes)?),
            Self::Centred(centre, width, modes) => {
                Columns::Centred(each(centre)?, width.as_ref().map(&each).transpose()?, all(modes)?)
            }
            Self::Ends(left, right, [a, b]) => Columns::Ends(each(left)?, each(right)?, [each(a)?, each(b)?]),
        })
    }

    /// The columns that hold the solution.
    pub(crate) fn values(&self) -> &[C] {
        match self {
            Self::Nodal(_, u) => std::slice::from_ref(u),
            Self::Modal(_, _, modes) | Self::Centred(_, _, modes) => modes,
            Self::Ends(_, _, ends) => ends,
        }
    }

    /// Each role as the option `columns` names it, with its columns.
    pub(crate) fn roles(&self) -> Vec<(&'static str, &[C])> {
        let one = std::slice::from_ref;
        let mut roles = match self {
            Self::Nodal(x, u) => vec![("x", one(x)), ("u", one(u))],
            Self::Modal(left, right, modes) => {
                vec![("left", one(left)), ("right", one(right)), ("modes", modes)]
            }
            Self::Centred(centre, width, modes) => {
                vec![("centre", one(centre)), ("width", width.as_slice()), ("modes", modes)]
            }
            Self::Ends(left, right, ends) => vec![("left", one(left)), ("right", one(right)), ("ends", ends)],
        };
        roles.retain(|(_, columns)| !columns.is_empty());
        roles
    }
}

impl Columns {
    pub(crate) fn in_table(&self, table: &Table) -> Result<Columns<usize>> {
        let found = self.try_map(|column| match column {
            Column::Index(index) if *index < table.width => Ok(*index),
            Column::Index(index) => Err(Error::invalid(format!(
                "There is no column {index}: the table has {}, counted from 0",
                table.width
            ))),
            Column::Name(name) => table.named(name),
        })?;
        let used = found.used();
        match (1..used.len()).find(|&i| used[..i].contains(&used[i])) {
            Some(i) => Err(Error::invalid(format!("One column, {}, has two roles", table.label(used[i])))),
            None if found.values().is_empty() => Err(Error::invalid("At least one column must hold modes")),
            None => Ok(found),
        }
    }
}

impl Columns<usize> {
    pub(crate) fn used(&self) -> Vec<usize> {
        self.roles().into_iter().flat_map(|(_, columns)| columns).copied().collect()
    }

    /// In words, as in `column 1 as x, "rho" as u`.
    pub(crate) fn described(&self, table: &Table) -> String {
        let role = |(role, columns): (&str, &[usize])| match columns {
            [first, .., last] => format!("{} to {} as {role}", table.label(*first), table.label(*last)),
            [only] if role == "modes" => format!("{} as the mean", table.label(*only)),
            _ => format!("{} as {role}", table.label(columns[0])),
        };
        // A position that is named for its role goes without saying.
        let is_news = |(role, columns): &(&str, &[usize])| {
            *columns == self.values() || table.names.get(columns[0]).is_none_or(|name| name != role)
        };
        self.roles().into_iter().filter(is_news).map(role).collect::<Vec<_>>().join(", ")
    }

    /// As the value of the option `columns`.
    pub(crate) fn as_option(&self) -> String {
        let role = |(role, columns): (&str, &[usize])| match role {
            "modes" | "ends" => format!("{role}: {columns:?}"),
            _ => format!("{role}: {}", columns[0]),
        };
        format!("{{ {} }}", self.roles().into_iter().map(role).collect::<Vec<_>>().join(", "))
    }
}

impl Table {
    /// The one column with this name: exactly, or else in any letter case or gnuplot's angle brackets.
    pub fn named(&self, name: &str) -> Result<usize> {
        let such = |is_it: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..self.names.len()).filter(|&i| is_it(&self.names[i])).collect()
        };
        let exact = such(&|own| own == name);
        let found = if exact.is_empty() {
            such(&|own| own.trim_matches(['<', '>']).eq_ignore_ascii_case(name))
        } else {
            exact
        };
        let cause = match found[..] {
            [column] => return Ok(column),
            [] if self.names.is_empty() => "The table has no header, so give an index from 0 and not".into(),
            [] => format!(
                "The columns are {}. None is named",
                (0..self.width).map(|i| self.label(i)).collect::<Vec<_>>().join(", ")
            ),
            _ => "Give an index from 0, since several columns are named".into(),
        };
        Err(Error::invalid(format!("{cause} {}", quoted(name))))
    }
}

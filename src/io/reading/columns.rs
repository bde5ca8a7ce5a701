//! Which column of a table is which.

use crate::error::{Error, Result, quoted};

/// A column of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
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

/// The roles of a table's columns. Columns that have no role are left out.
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
    pub(crate) fn try_map<D, E>(&self, each: impl Fn(&C) -> Result<D, E>) -> Result<Columns<D>, E> {
        let all = |columns: &[C]| columns.iter().map(&each).collect::<Result<Vec<D>, E>>();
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

    /// Each role's name with its columns, as [`Columns::from_roles`] takes them.
    pub fn roles(&self) -> Vec<(&'static str, &[C])> {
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
    /// The columns from the names of their roles: `x` and `u`; `left`, `right` and `modes`; `centre`,
    /// `modes` and perhaps `width`; or `left`, `right` and two `ends`.
    ///
    /// # Errors
    /// If the roles are none of those sets.
    pub fn from_roles(given: &[(&str, Vec<Column>)]) -> Result<Self> {
        let all = |role: &str| given.iter().find(|(name, _)| *name == role).map(|(_, list)| list.clone());
        let one = |role: &str| all(role).filter(|columns| columns.len() == 1)?.pop();
        let mut roles: Vec<&str> = given.iter().map(|(name, _)| *name).collect();
        roles.sort_unstable();
        let columns = || match roles[..] {
            ["u", "x"] => Some(Self::Nodal(one("x")?, one("u")?)),
            ["left", "modes", "right"] => Some(Self::Modal(one("left")?, one("right")?, all("modes")?)),
            ["centre", "modes"] => Some(Self::Centred(one("centre")?, None, all("modes")?)),
            ["centre", "modes", "width"] => {
                Some(Self::Centred(one("centre")?, Some(one("width")?), all("modes")?))
            }
            ["ends", "left", "right"] => {
                Some(Self::Ends(one("left")?, one("right")?, all("ends")?.try_into().ok()?))
            }
            _ => None,
        };
        columns().ok_or_else(|| Error::invalid("The columns must be x and u; or left, right and modes; or centre and modes; or left, right and two ends"))
    }

    /// The text that gives these columns as the value of the option `columns`.
    pub(crate) fn as_option(&self) -> String {
        let text = |column: &Column| match column {
            Column::Index(index) => index.to_string(),
            Column::Name(name) => quoted(name),
        };
        let entry = |(role, columns): (&str, &[Column])| {
            let list = columns.iter().map(text).collect::<Vec<_>>().join(", ");
            let is_list = matches!(role, "modes" | "ends");
            if is_list { format!("{role}: [{list}]") } else { format!("{role}: {list}") }
        };
        format!("{{ {} }}", self.roles().into_iter().map(entry).collect::<Vec<_>>().join(", "))
    }
}

impl Columns<usize> {
    pub(crate) fn by_index(&self) -> Columns {
        let Ok(columns) = self.try_map(|&index| Ok::<_, std::convert::Infallible>(Column::Index(index)));
        columns
    }

    pub(crate) fn used(&self) -> Vec<usize> {
        self.roles().into_iter().flat_map(|(_, columns)| columns).copied().collect()
    }
}

//! Which column of a table is which.

use crate::error::{Error, Result, quoted};

const LEFT: &[&str] = &["left", "xleft", "xl", "xmin", "xlo", "leftedge", "start"];
const RIGHT: &[&str] = &["right", "xright", "xr", "xmax", "xhi", "rightedge", "end"];
const POSITION: &[&str] = &["x", "position"];
const VALUE: &[&str] = &["u", "uh", "value"];
const INDEX: &[&str] = &["", "i", "j", "id", "index", "cell", "element", "elem", "node", "row"];

/// The indices of the columns to read.
pub enum Columns {
    Modal { left: usize, right: usize, modes: Vec<usize> },
    Nodal { x: usize, u: usize },
}

/// Lower case, without punctuation or a unit in brackets.
fn simplified(name: &str) -> String {
    let (name, brackets) = name.split_once(['(', '[']).unwrap_or((name, ""));
    let index =
        brackets.strip_suffix([')', ']']).filter(|inside| inside.parse::<u8>().is_ok()).unwrap_or_default();
    name.chars()
        .chain(index.chars())
        .filter(char::is_ascii_alphanumeric)
        .collect::<String>()
        .to_ascii_lowercase()
}

pub fn names_a_position(names: &[&str]) -> bool {
    names.iter().map(|name| simplified(name)).any(|name| LEFT.contains(&&*name) || POSITION.contains(&&*name))
}

/// The columns among `rest` that are named as modes, in their order: u0, u1, u2 and so on.
fn numbered(names: &[String], rest: &[usize]) -> Result<Vec<usize>> {
    let parts = |&column: &usize| {
        let stem = names[column].trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem, names[column][stem.len()..].parse::<u8>().ok()?, column))
    };
    let mut modes: Vec<(&str, u8, usize)> = rest.iter().filter_map(parts).collect();
    modes.sort_unstable();
    if modes.is_empty() || modes.len() < rest.len() && modes[0].1 != 0 {
        return Ok(rest.to_vec());
    }
    if let Some(pair) = modes.windows(2).find(|pair| pair[0].0 != pair[1].0 || pair[1].1 - pair[0].1 != 1) {
        let [a, b] = [pair[0].2, pair[1].2].map(|column| quoted(&names[column]));
        return Err(Error::invalid(format!(
            "The columns {a} and {b} are not consecutive modes of one field"
        )));
    }
    Ok(modes.iter().map(|mode| mode.2).collect())
}

impl Columns {
    /// By name where the header has names that are known, and by position otherwise.
    pub fn identify(header: Option<&[&str]>, count: usize) -> Result<Self> {
        let names: Vec<String> = header.unwrap_or_default().iter().map(|name| simplified(name)).collect();
        let find = |known: &[&str]| names.iter().position(|name| known.contains(&&**name));
        let besides = |taken: &[usize]| -> Vec<usize> {
            let is_index =
                |column: usize| count > 2 && names.get(column).is_some_and(|name| INDEX.contains(&&**name));
            (0..count).filter(|&column| !taken.contains(&column) && !is_index(column)).collect()
        };
        match (find(LEFT), find(RIGHT), find(POSITION)) {
            (Some(left), Some(right), _) => match numbered(&names, &besides(&[left, right]))? {
                modes if modes.is_empty() => {
                    Err(Error::invalid("The table has the columns left and right, but no modes"))
                }
                modes => Ok(Self::Modal { left, right, modes }),
            },
            (_, _, Some(x)) => match (find(VALUE), &besides(&[x])[..]) {
                (Some(u), _) | (None, &[u]) => Ok(Self::Nodal { x, u }),
                _ => Err(Error::invalid(
                    "The table has a column x, but it is not clear which column holds the values. Name that one u",
                )),
            },
            _ if count == 2 => Ok(Self::Nodal { x: 0, u: 1 }),
            _ => Ok(Self::Modal { left: 0, right: 1, modes: (2..count).collect() }),
        }
    }

    pub fn uses(&self, column: usize) -> bool {
        match self {
            Self::Modal { left, right, modes } => {
                [left, right].into_iter().chain(modes).any(|&used| used == column)
            }
            Self::Nodal { x, u } => column == *x || column == *u,
        }
    }
}

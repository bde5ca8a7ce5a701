//! A file's arrays, which are decoded only when they are needed.

use super::binary::{Framing, NumberType};
use crate::error::{Error, Result, quoted};
use crate::io::reading::plain_numbers;
use crate::limits::Limits;

pub const MAX_ARRAYS: usize = 256;
/// More than any tensor has.
pub const MAX_COMPONENTS: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Points,
    Connectivity,
    /// Where each cell's points end in the connectivity.
    Offsets,
    Types,
    PointData,
    CellData,
}

pub enum Data<'a> {
    Text(&'a [u8]),
    /// From the array's start to some place past its end.
    Framed(&'a [u8], NumberType, Framing),
    /// Big-endian and with no header, as in a legacy file.
    Bare(&'a [u8], NumberType),
    Numbers(Vec<f64>),
}

pub struct Array<'a> {
    pub name: String,
    pub role: Role,
    pub components: usize,
    pub data: Data<'a>,
}

#[derive(Default)]
pub struct Piece<'a> {
    pub points: usize,
    pub cells: usize,
    pub arrays: Vec<Array<'a>>,
}

fn numbers_in(text: &[u8], count: usize) -> Result<Vec<f64>> {
    let mut values = Vec::new();
    for line in String::from_utf8_lossy(text).split(['\n', '\r']) {
        let before = values.len();
        if !plain_numbers(line, None, &mut values) {
            values.truncate(before);
            for word in line.split_ascii_whitespace() {
                let not_a_number = |_| Error::invalid(format!("{} is not a number", quoted(word)));
                values.push(word.parse().map_err(not_a_number)?);
            }
        }
        if values.len() > count {
            break;
        }
    }
    Ok(values)
}

impl Data<'_> {
    /// Exactly `count` numbers.
    pub fn numbers(&self, count: usize, limits: &Limits) -> Result<Vec<f64>> {
        limits.check_file_numbers(count)?;
        let values = match self {
            Self::Text(text) => numbers_in(text, count)?,
            Self::Framed(bytes, number, framing) => {
                number.decode(&framing.unpack(bytes, count * number.size, limits)?, framing.is_big_endian)
            }
            Self::Bare(bytes, number) => number.decode(bytes, true),
            Self::Numbers(values) => values.clone(),
        };
        let cause = match values.len() {
            length if length < count => format!("it has only {length} of its {count} numbers"),
            length if length > count => format!("it has more than its {count} numbers"),
            _ => return Ok(values),
        };
        Err(Error::invalid(cause))
    }
}

impl Piece<'_> {
    pub fn find(&self, role: Role, name: Option<&str>) -> Option<&Array<'_>> {
        self.arrays.iter().find(|array| array.role == role && name.is_none_or(|name| name == array.name))
    }

    /// Decodes an array of this many tuples. Returns its numbers and its number of components.
    pub fn read(
        &self,
        role: Role,
        name: Option<&str>,
        tuples: usize,
        limits: &Limits,
    ) -> Result<(Vec<f64>, usize)> {
        let label = name.map_or_else(|| format!("of {role:?}").to_ascii_lowercase(), quoted);
        let missing = || Error::invalid(format!("The file lacks the array {label}"));
        let array = self.find(role, name).ok_or_else(missing)?;
        let values = array.data.numbers(tuples.saturating_mul(array.components), limits);
        Ok((values.map_err(|error| error.within(&format!("The array {label}")))?, array.components))
    }
}

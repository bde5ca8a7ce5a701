//! The structure of a legacy `.vtk` file, in text or binary, up to version 5.1.

use super::array::{Array, Data, MAX_ARRAYS, MAX_COMPONENTS, Piece, Role};
use super::binary::NumberType;
use crate::error::{Error, Place, Result, quoted};
use crate::io::reading::count_of;
use crate::limits::Limits;

/// The cell types that the sections of polygonal data stand for.
const POLY_VERTEX: f64 = 2.0;
const POLY_LINE: f64 = 4.0;
const POLYGON: f64 = 7.0;

#[derive(Default)]
struct Reader<'a> {
    rest: &'a [u8],
    is_binary: bool,
    limits: Limits,
    piece: Piece<'a>,
    /// Whether the arrays that follow are on points or on cells, and how many of those there are.
    section: Option<(Role, usize)>,
}

fn cut_short() -> Error {
    Error::invalid("the file ends too soon, so it seems to be cut short")
}

impl<'a> Reader<'a> {
    fn line(&mut self) -> &'a [u8] {
        let length = self.rest.iter().position(|&byte| byte == b'\n').map_or(self.rest.len(), |end| end + 1);
        self.rest.split_off(..length).unwrap_or_default().trim_ascii()
    }

    fn count(&self, word: &str) -> Result<usize> {
        let count = word.parse().map_err(|_| Error::invalid(format!("{} is not a count", quoted(word))))?;
        self.limits.check_file_numbers(count)
    }

    fn next_is(&self, keyword: &str) -> bool {
        let start = self.rest.trim_ascii_start().get(..keyword.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(keyword.as_bytes()))
    }

    /// The words of the next line that has any, past the notes that may follow an array.
    fn words(&mut self) -> Vec<String> {
        while self.next_is("METADATA") {
            self.rest = self.rest.trim_ascii_start();
            while !self.line().is_empty() {}
        }
        self.rest = self.rest.trim_ascii_start();
        String::from_utf8_lossy(self.line()).split_ascii_whitespace().take(8).map(String::from).collect()
    }

    fn data(&mut self, count: usize, type_name: &str) -> Result<Data<'a>> {
        self.limits.check_file_numbers(count)?;
        let number = NumberType::named(type_name)
            .ok_or_else(|| Error::invalid(format!("{} is not a type of number", quoted(type_name))))?;
        if self.is_binary {
            return Ok(Data::Bare(self.rest.split_off(..count * number.size).ok_or_else(cut_short)?, number));
        }
        let start = self.rest;
        for _ in 0..count {
            let rest = self.rest.trim_ascii_start();
            if rest.is_empty() {
                return Err(cut_short());
            }
            self.rest = &rest[rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len())..];
        }
        Ok(Data::Text(&start[..start.len() - self.rest.len()]))
    }

    fn push(&mut self, role: Role, data: Data<'a>) {
        let components = if role == Role::Points { 3 } else { 1 };
        self.piece.arrays.push(Array { name: String::new(), role, components, data });
    }

    /// Reads an array of values, and keeps it if it has a tuple for each point or cell.
    fn values(&mut self, name: &str, components: usize, tuples: usize, type_name: &str) -> Result<()> {
        if !(1..=MAX_COMPONENTS).contains(&components) || self.piece.arrays.len() > MAX_ARRAYS {
            let limits = format!("{MAX_ARRAYS} arrays, with from 1 to {MAX_COMPONENTS} components");
            return Err(Error::limit(format!("a file may have {limits}")));
        }
        let data = self.data(tuples.saturating_mul(components), type_name)?;
        if let Some((role, _)) = self.section.filter(|&(_, expected)| expected == tuples) {
            self.piece.arrays.push(Array { name: name.replace("%20", " "), role, components, data });
        }
        Ok(())
    }

    fn cells(&mut self, mut cells: usize, size: usize) -> Result<()> {
        if self.piece.cells > 0 {
            let cause = "the file has cells of several dimensions. Save it as an unstructured grid";
            return Err(Error::invalid(cause));
        }
        let (mut ends, mut connectivity) = (Vec::new(), Vec::new());
        if self.next_is("OFFSETS") {
            let mut section = |count: usize| {
                let words = self.words();
                self.data(count, words.get(1).map_or("", String::as_str))?.numbers(count, &self.limits)
            };
            ends = section(cells)?.into_iter().skip(1).collect();
            connectivity = section(size)?;
            cells = ends.len();
        } else {
            // Each cell is its number of points, followed by the points' indices.
            let numbers = self.data(size, "int")?.numbers(size, &self.limits)?;
            let mut rest = &numbers[..];
            for _ in 0..cells {
                let length = *rest.split_off_first().ok_or_else(cut_short)? as usize;
                connectivity.extend(rest.split_off(..length).ok_or_else(cut_short)?);
                ends.push(connectivity.len() as f64);
            }
        }
        self.piece.cells = cells;
        self.push(Role::Offsets, Data::Numbers(ends));
        self.push(Role::Connectivity, Data::Numbers(connectivity));
        Ok(())
    }

    fn section(&mut self, words: &[String]) -> Result<()> {
        let word = |i: usize| words.get(i).map_or("", String::as_str);
        let tuples = self.section.map_or(0, |(_, tuples)| tuples);
        match &*word(0).to_ascii_uppercase() {
            "DATASET" if ["UNSTRUCTURED_GRID", "POLYDATA"].contains(&&*word(1).to_ascii_uppercase()) => {}
            "DATASET" => {
                let cause = format!("the file holds {}. Save it as an unstructured grid", quoted(word(1)));
                return Err(Error::invalid(cause));
            }
            "POINTS" => {
                self.piece.points = self.count(word(1))?;
                let data = self.data(3 * self.piece.points, word(2))?;
                self.push(Role::Points, data);
            }
            "CELLS" => self.cells(self.count(word(1))?, self.count(word(2))?)?,
            keyword @ ("VERTICES" | "LINES" | "POLYGONS") => {
                self.cells(self.count(word(1))?, self.count(word(2))?)?;
                let kind = match keyword {
                    "LINES" => POLY_LINE,
                    "POLYGONS" => POLYGON,
                    _ => POLY_VERTEX,
                };
                self.push(Role::Types, Data::Numbers(vec![kind; self.piece.cells]));
            }
            "CELL_TYPES" => {
                let data = self.data(self.count(word(1))?, "int")?;
                self.push(Role::Types, data);
            }
            "POINT_DATA" => self.section = Some((Role::PointData, self.count(word(1))?)),
            "CELL_DATA" => self.section = Some((Role::CellData, self.count(word(1))?)),
            "SCALARS" => {
                if self.next_is("LOOKUP_TABLE") {
                    self.words();
                }
                self.values(word(1), words.get(3).map_or(Ok(1), |word| self.count(word))?, tuples, word(2))?;
            }
            "VECTORS" | "NORMALS" => self.values(word(1), 3, tuples, word(2))?,
            "TENSORS" => self.values(word(1), 9, tuples, word(2))?,
            "GLOBAL_IDS" | "PEDIGREE_IDS" => self.values(word(1), 1, tuples, word(2))?,
            "LOOKUP_TABLE" => drop(self.data(4 * self.count(word(2))?, "unsigned_char")?),
            "FIELD" => {
                for _ in 0..self.count(word(2))? {
                    let words = self.words();
                    let [name, components, tuples, type_name] = &words[..] else { return Err(cut_short()) };
                    self.values(name, self.count(components)?, self.count(tuples)?, type_name)?;
                }
            }
            _ => {
                let cause = format!("{} is not a section that is understood", quoted(word(0)));
                return Err(Error::invalid(cause));
            }
        }
        Ok(())
    }
}

pub fn parse(bytes: &[u8], limits: Limits) -> Result<Piece<'_>> {
    let mut reader = Reader { rest: bytes.trim_ascii_start(), limits, ..Reader::default() };
    // The version and the title.
    reader.line();
    reader.line();
    reader.is_binary = reader.next_is("BINARY");
    if !reader.is_binary && !reader.next_is("ASCII") {
        return Err(Error::invalid("ASCII or BINARY belongs here").at(Place::Line(3)));
    }
    reader.words();
    loop {
        let words = reader.words();
        let read = &bytes[..bytes.len() - reader.rest.len()];
        if words.is_empty() {
            return Ok(reader.piece);
        }
        reader.section(&words).map_err(|error| error.at(Place::Line(count_of(b'\n', read))))?;
    }
}

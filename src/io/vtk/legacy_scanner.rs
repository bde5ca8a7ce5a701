//! The lines, words and arrays of a legacy `.vtk` file, in text or binary.

use super::array::Data;
use super::binary::NumberType;
use crate::error::{Error, Result, quoted};
use crate::limits::Limits;

#[derive(Default)]
pub struct Scanner<'a> {
    pub rest: &'a [u8],
    pub is_binary: bool,
    /// A line feed, unless the file was saved with carriage returns alone.
    pub line_end: u8,
    pub limits: Limits,
}

pub fn cut_short() -> Error {
    Error::invalid("the file ends too soon, so it seems to be cut short")
}

impl<'a> Scanner<'a> {
    pub fn line(&mut self) -> &'a [u8] {
        let length =
            self.rest.iter().position(|&byte| byte == self.line_end).map_or(self.rest.len(), |end| end + 1);
        self.rest.split_off(..length).unwrap_or_default().trim_ascii()
    }

    pub fn count(&self, word: &str) -> Result<usize> {
        let count = word.parse().map_err(|_| Error::invalid(format!("{} is not a count", quoted(word))))?;
        self.limits.check_file_numbers(count)
    }

    pub fn next_is(&self, keyword: &str) -> bool {
        let start = self.rest.trim_ascii_start().get(..keyword.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(keyword.as_bytes()))
    }

    /// The words of the next line that has any.
    pub fn words(&mut self) -> Vec<String> {
        self.rest = self.rest.trim_ascii_start();
        String::from_utf8_lossy(self.line()).split_ascii_whitespace().take(8).map(String::from).collect()
    }

    fn bytes(&mut self, count: usize) -> Result<&'a [u8]> {
        self.rest.split_off(..count).ok_or_else(cut_short)
    }

    fn text(&mut self, words: usize) -> Result<&'a [u8]> {
        let start = self.rest;
        for _ in 0..words {
            let rest = self.rest.trim_ascii_start();
            if rest.is_empty() {
                return Err(cut_short());
            }
            self.rest = &rest[rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len())..];
        }
        Ok(&start[..start.len() - self.rest.len()])
    }

    fn skip_lines(&mut self, count: usize) -> Result<()> {
        for _ in 0..count {
            if self.rest.is_empty() {
                return Err(cut_short());
            }
            self.line();
        }
        Ok(())
    }

    /// A string's length comes first. Its top two bits say whether it takes 8, 4, 2 or 1 bytes.
    fn skip_binary_string(&mut self) -> Result<()> {
        let first = self.bytes(1)?[0];
        let others = self.bytes((8 >> (first >> 6)) - 1)?;
        let length =
            others.iter().fold(u64::from(first & 0x3f), |length, &byte| length << 8 | u64::from(byte));
        self.bytes(usize::try_from(length).unwrap_or(usize::MAX)).map(drop)
    }

    /// Skips the notes that may follow an array. An empty line ends them, but is also a component with no name.
    fn skip_metadata(&mut self, components: usize) -> Result<()> {
        let first_line = Scanner { rest: self.rest.trim_ascii_start(), ..*self }.line();
        if !first_line.eq_ignore_ascii_case(b"METADATA") {
            return Ok(());
        }
        self.words();
        loop {
            match self.line() {
                [] => return Ok(()),
                line if line.eq_ignore_ascii_case(b"COMPONENT_NAMES") => self.skip_lines(components)?,
                _ => {}
            }
        }
    }

    pub fn numbers(&mut self, tuples: usize, components: usize, type_name: &str) -> Result<Data<'a>> {
        let count = self.limits.check_file_numbers(tuples.saturating_mul(components))?;
        let number = NumberType::named(type_name)
            .ok_or_else(|| Error::invalid(format!("{} is not a type of number", quoted(type_name))))?;
        let data = match self.is_binary {
            true => Data::Bare(self.bytes(count.saturating_mul(number.size))?, number),
            false => Data::Text(self.text(count)?),
        };
        self.skip_metadata(components).map(|()| data)
    }

    /// An array of any type. Bits and text cannot be a field, so they give `None`.
    pub fn array(&mut self, tuples: usize, components: usize, type_name: &str) -> Result<Option<Data<'a>>> {
        let count = self.limits.check_file_numbers(tuples.saturating_mul(components))?;
        match (&*type_name.to_ascii_lowercase(), self.is_binary) {
            ("bit", true) => drop(self.bytes(count.div_ceil(8))?),
            ("bit", false) => drop(self.text(count)?),
            ("string" | "utf8_string", true) => (0..count).try_for_each(|_| self.skip_binary_string())?,
            ("string" | "utf8_string" | "variant", _) => self.skip_lines(count)?,
            _ => return self.numbers(tuples, components, type_name).map(Some),
        }
        self.skip_metadata(components).map(|()| None)
    }
}

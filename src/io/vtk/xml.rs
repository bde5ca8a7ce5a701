//! The structure of a `.vtu` or `.pvtu` file.

use xmlparser::{ElementEnd, Token, Tokenizer};

use super::array::{Array, Data, MAX_ARRAYS, MAX_COMPONENTS, Piece, Role};
use super::binary::{Compressor, Framing, NumberType};
use crate::error::{Error, Place, Result, quoted};
use crate::io::reading::{count_of, find_text};

const MAX_DEPTH: usize = 32;
/// The files that a `.pvtu` may name.
const MAX_SOURCES: usize = 10_000;

#[derive(Default)]
pub struct File<'a> {
    pub pieces: Vec<Piece<'a>>,
    /// The files that hold further pieces.
    pub sources: Vec<String>,
}

/// The data after the XML, if there is any, and whether it is base64.
type Appended<'a> = Option<(&'a [u8], bool)>;

struct Element<'a> {
    name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    text: &'a str,
}

/// Only XML's own five entities are known. Any other entity stays as it is written.
fn unescaped(text: &str) -> String {
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&apos;", "'"), ("&amp;", "&")];
    entities.iter().fold(text.into(), |text, (entity, character)| text.replace(entity, character))
}

impl<'a> Element<'a> {
    fn get(&self, key: &str) -> &'a str {
        self.attributes.iter().find(|(name, _)| *name == key).map_or("", |(_, value)| value.trim())
    }

    fn count(&self, key: &str) -> Result<usize> {
        let cause = || Error::invalid(format!("{key} must be a count, not {}", quoted(self.get(key))));
        let count: u64 = self.get(key).parse().map_err(|_| cause())?;
        Ok(usize::try_from(count).unwrap_or(usize::MAX))
    }

    fn framing(&self) -> Result<Framing> {
        match self.get("type") {
            "UnstructuredGrid" | "PUnstructuredGrid" => Ok(Framing {
                is_big_endian: self.get("byte_order") == "BigEndian",
                has_long_headers: self.get("header_type") == "UInt64",
                is_base64: true,
                compressor: Compressor::named(self.get("compressor"))?,
            }),
            "Collection" => {
                Err(Error::invalid("a .pvd only lists time steps. Open the .vtu or .pvtu of one of them"))
            }
            other => {
                let cause =
                    format!("the file holds {}. Save it as an unstructured grid (.vtu)", quoted(other));
                Err(Error::invalid(cause))
            }
        }
    }

    /// A piece's file, which must lie in the folder of the `.pvtu` or below it.
    fn source(&self) -> Result<String> {
        let source = unescaped(self.get("Source")).replace('\\', "/");
        let goes_up = source.split('/').any(|part| part == "..");
        if goes_up || source.starts_with('/') || source.contains([':', '\0']) {
            let cause = format!("the piece {} lies outside the folder of the .pvtu", quoted(&source));
            return Err(Error::invalid(cause));
        }
        Ok(source)
    }

    /// The array, unless it has no part in a field.
    fn array(&self, parent: &str, framing: Framing, appended: Appended<'a>) -> Result<Option<Array<'a>>> {
        let role = match (parent, self.get("Name")) {
            ("Points", _) => Role::Points,
            ("Cells", "connectivity") => Role::Connectivity,
            ("Cells", "offsets") => Role::Offsets,
            ("Cells", "types") => Role::Types,
            ("PointData", _) => Role::PointData,
            ("CellData", _) => Role::CellData,
            _ => return Ok(None),
        };
        let Some(number) = NumberType::named(self.get("type")) else { return Ok(None) };
        let components =
            if self.get("NumberOfComponents").is_empty() { 1 } else { self.count("NumberOfComponents")? };
        if !(1..=MAX_COMPONENTS).contains(&components) {
            return Err(Error::limit(format!("an array must have from 1 to {MAX_COMPONENTS} components")));
        }
        let data = match (self.get("format"), appended) {
            ("ascii" | "", _) => Data::Text(self.text.as_bytes()),
            ("binary", _) => Data::Framed(self.text.as_bytes(), number, framing),
            ("appended", Some((bytes, is_base64))) => {
                let bytes = bytes.get(self.count("offset")?..).unwrap_or_default();
                Data::Framed(bytes, number, Framing { is_base64, ..framing })
            }
            (format, _) => {
                let cause = format!("the data in the format {} is not in the file", quoted(format));
                return Err(Error::invalid(cause));
            }
        };
        let time_step = self.get("TimeStep").split_whitespace().filter_map(|step| step.parse().ok()).min();
        Ok(Some(Array { name: unescaped(self.get("Name")), role, components, time_step, data }))
    }
}

/// Separates the appended data from the XML, since raw data is not valid XML.
fn split(bytes: &[u8]) -> (&[u8], Appended<'_>) {
    let Some(start) = find_text(bytes, "<AppendedData") else { return (bytes, None) };
    let (xml, rest) = bytes.split_at(start);
    (xml, find_text(rest, "_").map(|mark| (&rest[mark + 1..], find_text(&rest[..mark], "base64").is_some())))
}

pub fn parse(bytes: &[u8]) -> Result<File<'_>> {
    let (xml, appended) = split(bytes);
    let line_at = |offset: usize| Place::Line(1 + count_of(b'\n', &xml[..offset]));
    let text = std::str::from_utf8(xml)
        .map_err(|error| Error::invalid("the XML is not UTF-8").at(line_at(error.valid_up_to())))?;
    let mut file = File::default();
    let mut framing = Framing::default();
    let mut open: Vec<Element> = Vec::new();
    let mut is_complete = false;
    let indent = text.len() - text.trim_start().len();
    let damaged_at = |line| Error::invalid("the XML is damaged here").at(Place::Line(line));
    for token in Tokenizer::from(&text[indent..]) {
        let token = token.map_err(|error| damaged_at(error.pos().row as usize))?;
        let mut handle_token = || -> Result<()> {
            match (token, open.last_mut()) {
                (Token::DtdStart { .. } | Token::EntityDeclaration { .. }, _) => {
                    return Err(Error::invalid("XML entities are not expanded, and a VTK file needs none"));
                }
                (Token::ElementStart { local, .. }, _) => {
                    open.push(Element { name: local.as_str(), attributes: Vec::new(), text: "" })
                }
                (Token::Attribute { local, value, .. }, Some(element)) => {
                    element.attributes.push((local.as_str(), value.as_str()))
                }
                (Token::Text { text } | Token::Cdata { text, .. }, Some(element))
                    if element.text.trim_start().is_empty() =>
                {
                    element.text = text.as_str()
                }
                (Token::ElementEnd { end, .. }, Some(element)) => {
                    match (element.name, matches!(end, ElementEnd::Close(..))) {
                        ("VTKFile", false) => framing = element.framing()?,
                        ("Piece", false) if !element.get("Source").is_empty() => {
                            file.sources.push(element.source()?)
                        }
                        ("Piece", false) => {
                            let points = element.count("NumberOfPoints")?;
                            let cells = element.count("NumberOfCells")?;
                            file.pieces.push(Piece { points, cells, arrays: Vec::new() });
                        }
                        ("UnstructuredGrid" | "PUnstructuredGrid", true) => is_complete = true,
                        _ => {}
                    }
                    if end != ElementEnd::Open
                        && let Some(element) = open.pop()
                        && let ("DataArray", Some(parent), Some(piece)) =
                            (element.name, open.last(), file.pieces.last_mut())
                    {
                        piece.arrays.extend(element.array(parent.name, framing, appended)?);
                    }
                }
                _ => {}
            }
            let arrays = file.pieces.last().map_or(0, |piece| piece.arrays.len());

            if open.len() > MAX_DEPTH || arrays > MAX_ARRAYS || file.sources.len() > MAX_SOURCES {
                let limits = format!("{MAX_SOURCES} files, {MAX_ARRAYS} arrays or {MAX_DEPTH} levels");
                return Err(Error::limit(format!("the file is past the limit of {limits}")));
            }
            Ok(())
        };
        handle_token().map_err(|error| error.at(line_at(indent + token.span().start())))?;
    }
    let cut_short = || Error::invalid("The XML ends too soon, so the file seems to be cut short");
    is_complete.then_some(file).ok_or_else(cut_short)
}

//! A field from a file of any kind.

use std::borrow::Cow;

use super::decode::decode;
use super::limits::check_file_size;
use super::reading::{ReadOptions, ReadOutcome, Reading, Reading2D, Selection};
use super::table::open_table;
use super::vtk;
use super::vtk::VtkGrid;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::kernel::check_degree;

/// Reads a field from the bytes of a text table or of a one-dimensional VTK file.
///
/// A modal table has a row per cell: its edges or its centre, and its Legendre modes. A nodal
/// table has a row per node, `x` and `u`, from which the degree and the nodes are inferred. The
/// encoding, separators, decimal mark, header, title and comments are detected.
///
/// # Errors
/// With the line, for a gap, an overlap, a ragged row or a value that is not a finite number. Of
/// kind [`crate::ErrorKind::Ambiguous`] if several readings fit. Also past 200 MB or 1,000,000 cells.
pub fn read_field(bytes: &[u8], options: &ReadOptions) -> Result<Field> {
    read_selection(bytes, options, &Selection::default()).map(|reading| reading.field)
}

/// Reads chosen columns or a chosen variable, and says how.
///
/// ```
/// use siac_lab::{Columns, ReadOptions, Selection, read_selection};
///
/// let mut selection = Selection::default();
/// selection.columns = Some(Columns::Modal("left".into(), "right".into(), vec!["rho".into()]));
/// let table = b"left,right,rho,p\n0,1,5,9\n1,2,6,9";
/// let reading = read_selection(table, &ReadOptions::default(), &selection)?;
/// assert_eq!(reading.field.modes(), [5.0, 6.0]);
/// # Ok::<(), siac_lab::Error>(())
/// ```
///
/// # Errors
/// As [`read_field`], and if the file lacks what is selected.
pub fn read_selection(bytes: &[u8], options: &ReadOptions, selection: &Selection) -> Result<Reading> {
    match contents(bytes, options.degree, selection)? {
        Contents::Vtk(outcome) => vtk::lines::field(&outcome.result?, options.degree),
        Contents::Text(text) => open_table(&text, options, selection)?.result,
    }
}

/// Reads a two-dimensional field from a `.vtu`, a `.pvtu` or a legacy `.vtk` file.
///
/// Its cells may be linear, quadratic, Lagrange, pixels or subdivided. If they form a rectangular grid,
/// so does the field. With a `degree`, cells that have more points than it needs are fitted.
///
/// # Errors
/// With the cell, if one is curved, three-dimensional or degenerate, overlaps another, or has a bad
/// index or a value that is not finite. Of kind [`crate::ErrorKind::Ambiguous`] if several variables
/// could be meant. Also past 200 MB or 1,000,000 cells.
pub fn read_field_2d(bytes: &[u8], degree: Option<usize>, selection: &Selection) -> Result<Reading2D> {
    match contents(bytes, degree, selection)? {
        Contents::Vtk(outcome) => vtk::plane::field(&outcome.result?, degree),
        Contents::Text(_) => Err(not_vtk()),
    }
}

pub fn not_vtk() -> Error {
    Error::invalid("This is not a VTK file. Two-dimensional fields are read from .vtu, .pvtu and .vtk files")
}

pub enum Contents<'a> {
    Vtk(Box<ReadOutcome<VtkGrid>>),
    Text(Cow<'a, str>),
}

pub fn contents<'a>(bytes: &'a [u8], degree: Option<usize>, selection: &Selection) -> Result<Contents<'a>> {
    check_file_size(bytes.len() as f64)?;
    degree.map_or(Ok(()), check_degree)?;
    let open_vtk = |bytes: &[u8]| vtk::open(bytes, selection).map(|outcome| Contents::Vtk(outcome.into()));
    if vtk::is_vtk(bytes) {
        return open_vtk(bytes);
    }
    let text = decode(bytes)?;
    if vtk::is_vtk(text.as_bytes()) { open_vtk(text.as_bytes()) } else { Ok(Contents::Text(text)) }
}

//! A field from a file of any kind.

use std::borrow::Cow;

use super::foreign::check_not_foreign;
use super::reading::{
    AnyField, Interpretation, ReadOptions, ReadOutcome, Reading, Reading2D, Selection, decode,
};
use super::table::open_table;
use super::vtk::plane::read_2d;
use super::vtk::{VtkGrid, is_vtk, open_vtk, read_1d};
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
/// kind [`crate::ErrorKind::Ambiguous`] if several readings fit. Also past the [`crate::Limits`].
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
    match contents(bytes, options, selection)? {
        Contents::Vtk(outcome) => outcome.and_then(|grid| read_1d(&grid, options.degree)).result,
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
/// could be meant. Also past the default [`crate::Limits`], which [`read_any`] can raise.
pub fn read_field_2d(bytes: &[u8], degree: Option<usize>, selection: &Selection) -> Result<Reading2D> {
    match contents(bytes, &ReadOptions { degree, ..ReadOptions::default() }, selection)? {
        Contents::Vtk(outcome) => outcome.and_then(|grid| read_2d(&grid, degree)).result,
        Contents::Text(_) => Err(not_vtk()),
    }
}

/// Reads a field in one or two dimensions, whichever the file has.
///
/// # Errors
/// As [`read_selection`] and [`read_field_2d`].
pub fn read_any(bytes: &[u8], options: &ReadOptions, selection: &Selection) -> Result<Reading<AnyField>> {
    open_file(bytes, options, selection, None)?.result
}

/// The ways in which a file can be read, the likeliest first. Use it to answer an error of kind
/// [`crate::ErrorKind::Ambiguous`].
///
/// # Errors
/// If the file is too large or too damaged to tell.
pub fn interpretations(
    bytes: &[u8],
    options: &ReadOptions,
    selection: &Selection,
) -> Result<Vec<Interpretation>> {
    Ok(open_file(bytes, options, selection, None)?.interpretations)
}

/// Reads a file, and keeps all that a person needs to choose another reading. If `dimensions` is
/// given, a field in any other number of dimensions is refused.
pub fn open_file(
    bytes: &[u8],
    options: &ReadOptions,
    selection: &Selection,
    dimensions: Option<usize>,
) -> Result<ReadOutcome<Reading<AnyField>>> {
    let as_any_field = |reading: Reading| Ok(reading.map(AnyField::OneD));
    let read_vtk = |grid: VtkGrid| match dimensions.unwrap_or_else(|| grid.dimensions()) {
        1 => read_1d(&grid, options.degree).and_then(as_any_field),
        _ => Ok(read_2d(&grid, options.degree)?.map(AnyField::TwoD)),
    };
    match contents(bytes, options, selection)? {
        Contents::Vtk(outcome) => Ok(outcome.and_then(read_vtk)),
        Contents::Text(_) if dimensions == Some(2) => Err(not_vtk()),
        Contents::Text(text) => Ok(open_table(&text, options, selection)?.and_then(as_any_field)),
    }
}

fn not_vtk() -> Error {
    Error::invalid("This is not a VTK file. Two-dimensional fields are read from .vtu, .pvtu and .vtk files")
}

enum Contents<'a> {
    Vtk(Box<ReadOutcome<VtkGrid>>),
    Text(Cow<'a, str>),
}

fn contents<'a>(bytes: &'a [u8], options: &ReadOptions, selection: &Selection) -> Result<Contents<'a>> {
    options.limits.check_file_bytes(bytes.len() as f64)?;
    options.degree.map_or(Ok(()), check_degree)?;
    let as_vtk = |bytes: &[u8]| Ok(Contents::Vtk(open_vtk(bytes, selection, options.limits)?.into()));
    if is_vtk(bytes) {
        return as_vtk(bytes);
    }
    check_not_foreign(bytes)?;
    let text = decode(bytes)?;
    check_not_foreign(text.as_bytes())?;
    if is_vtk(text.as_bytes()) { as_vtk(text.as_bytes()) } else { Ok(Contents::Text(text)) }
}

//! A one-dimensional field from a file of any kind.

use super::choosing::open_table;
use super::decode::decode;
use super::limits::check_file_size;
use super::reading::{Outcome, ReadOptions, Reading, Selection};
use crate::dg::field::Field;
use crate::error::Result;
use crate::io::vtk;
use crate::kernel::spec::check_degree;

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
    open(bytes, options, selection)?.result
}

pub fn open(bytes: &[u8], options: &ReadOptions, selection: &Selection) -> Result<Outcome> {
    check_file_size(bytes.len() as f64)?;
    options.degree.map_or(Ok(()), check_degree)?;
    let open_vtk = |bytes: &[u8]| vtk::open(bytes, selection, |grid| vtk::lines::field(grid, options.degree));
    if vtk::is_vtk(bytes) {
        return open_vtk(bytes);
    }
    let text = decode(bytes)?;
    if vtk::is_vtk(text.as_bytes()) {
        open_vtk(text.as_bytes())
    } else {
        open_table(&text, options, selection)
    }
}

//! A field from a modal or a nodal table.

use super::decode::decode;
use super::header::Columns;
use super::nodal::{Layout, Misfit, Nodes};
use super::table::Table;
use crate::dg::field::{Field, MAX_CELLS, check_cell_count};
use crate::error::{Error, ErrorKind, Result, quoted};
use crate::kernel::spec::{MAX_DEGREE, check_degree};
use crate::number::doubles::largest;

const MAX_BYTES: usize = 200_000_000;
/// Neighbouring cells meet if their edges differ by less than this share of a cell, besides rounding.
const MAX_MISMATCH: f64 = 1e-9;
/// Positions count as no finer than single precision, which codes often print with more digits than it has.
const SINGLE_DIGITS: usize = 8;

/// What a table does not say about itself. Start from the default and set what is known.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The degree in each cell. Needed only where several layouts fit a nodal table.
    pub degree: Option<usize>,
    /// The nodes of a nodal table. Needed only where several layouts fit.
    pub nodes: Option<Nodes>,
    /// Whether a modal table is in the orthonormal basis `sqrt(k + 1/2) P_k` on `[-1, 1]`.
    pub orthonormal: bool,
}

/// How a table was read.
pub enum Reading {
    Done {
        field: Field,
        #[cfg_attr(not(feature = "web"), expect(dead_code, reason = "only the page tells the reader"))]
        understood: String,
        #[cfg_attr(not(feature = "web"), expect(dead_code, reason = "only the page tells the reader"))]
        is_modal: bool,
    },
    /// Several layouts fit.
    Choice(Vec<Layout>),
}

pub fn check_file_size(bytes: f64) -> Result<()> {
    if bytes > MAX_BYTES as f64 {
        return Err(Error::limit(format!(
            "The file has {:.0} MB, past the limit of 200 MB",
            (bytes / 1e6).ceil()
        )));
    }
    Ok(())
}

/// Reads a field from the bytes of a text table.
///
/// A modal table has a row per cell: its left edge, its right edge and its Legendre modes. A nodal
/// table has a row per node, `x` and `u`, from which the degree and the nodes are inferred. The
/// encoding, separators, decimal mark, header, title and comments are detected.
///
/// # Errors
/// With the line, for a gap, an overlap, a ragged row or a value that is not a finite number. Of
/// kind [`ErrorKind::Ambiguous`] if several layouts fit. Also past 200 MB or 1,000,000 cells.
pub fn read_field(bytes: &[u8], options: &ReadOptions) -> Result<Field> {
    match read(bytes, options)? {
        Reading::Done { field, .. } => Ok(field),
        Reading::Choice(layouts) => {
            let option = |layout: &Layout| {
                format!("{layout} (degree: {}, nodes: \"{}\")", layout.degree, layout.nodes.name())
            };
            let list: Vec<String> = layouts.iter().map(option).collect();
            let cause = format!(
                "The positions are ambiguous: they fit {}. Choose one with the options degree and nodes",
                list.join(", or ")
            );
            Err(Error::new(ErrorKind::Ambiguous, cause))
        }
    }
}

pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    check_file_size(bytes.len() as f64)?;
    options.degree.map_or(Ok(()), check_degree)?;
    let text = decode(bytes)?;
    let table = Table::new(&text)?;
    let columns = &table.columns;
    let (field, form) = match columns {
        Columns::Modal { left, right, modes } => {
            let field = read_modal(&table, [*left, *right], modes, options)?;
            let basis = if options.orthonormal { "orthonormal Legendre" } else { "Legendre" };
            let form = format!("A modal table of degree {} in {basis} modes", field.degree());
            (field, form)
        }
        Columns::Nodal { x, u } => {
            let samples = Samples::read(&table, *x, *u)?;
            let mut fits = samples.fits(&table, options)?;
            match fits.pop() {
                Some((layout, edges)) if fits.is_empty() => {
                    (layout.field(edges, samples.values)?, format!("A nodal table of {layout}"))
                }
                last => {
                    return Ok(Reading::Choice(
                        fits.into_iter().chain(last).map(|(layout, _)| layout).collect(),
                    ));
                }
            }
        }
    };
    let (left, right) = field.domain();
    let mesh = if field.uniform_width().is_some() { "equal" } else { "unequal" };
    let mut understood = format!("{form}: {} {mesh} cells from {left:?} to {right:?}.", field.cells());
    for name in table.left_out() {
        understood += &format!(" The column {} was left out.", quoted(name));
    }
    Ok(Reading::Done { field, understood, is_modal: matches!(columns, Columns::Modal { .. }) })
}

fn read_modal(
    table: &Table,
    edge_columns: [usize; 2],
    mode_columns: &[usize],
    options: &ReadOptions,
) -> Result<Field> {
    let degree = mode_columns.len() - 1;
    check_degree(degree).map_err(|error| error.at(table.place_of(0)))?;
    if let Some(asked) = options.degree.filter(|&asked| asked != degree) {
        let cause = format!("the row has {} modes, which is degree {degree} and not {asked}", degree + 1);
        return Err(Error::invalid(cause).at(table.place_of(0)));
    }
    let cells = table.count_rows(MAX_CELLS);
    check_cell_count(cells)?;
    let factors: Vec<f64> =
        (0..=degree).map(|k| if options.orthonormal { (k as f64 + 0.5).sqrt() } else { 1.0 }).collect();
    let (mut edges, mut modes) = (Vec::with_capacity(cells + 1), Vec::with_capacity(cells * (degree + 1)));
    table.read(|row, _| {
        let [left, right] = edge_columns.map(|column| row[column]);
        if right <= left {
            return Err(Error::invalid(format!(
                "the right edge, {right:?}, must be greater than the left edge, {left:?}"
            )));
        }
        match edges.last() {
            None => edges.push(left),
            Some(&end)
                if (left - end).abs() <= MAX_MISMATCH * (right - left) + 8.0 * f64::EPSILON * left.abs()
                    && right > end => {}
            Some(&end) => {
                let what = if left > end { "There is a gap" } else { "The cells overlap" };
                return Err(Error::invalid(format!(
                    "this cell starts at {left:?}, but the one before ends at {end:?}. {what}"
                )));
            }
        }
        edges.push(right);
        modes.extend(mode_columns.iter().zip(&factors).map(|(&column, factor)| row[column] * factor));
        Ok(())
    })?;
    Field::new(degree, edges, modes)
}

/// The rows of a nodal table.
struct Samples {
    xs: Vec<f64>,
    values: Vec<f64>,
    /// How far a position may be off, from the digits that it was printed with.
    resolution: f64,
}

impl Samples {
    fn read(table: &Table, x: usize, u: usize) -> Result<Self> {
        let rows = table.count_rows(MAX_CELLS * (MAX_DEGREE + 1));
        check_cell_count(rows.div_ceil(MAX_DEGREE + 1))?;
        let (mut xs, mut values) = (Vec::with_capacity(rows), Vec::with_capacity(rows));
        let mut digits = 1;
        table.read(|row, texts| {
            if digits < SINGLE_DIGITS {
                let mantissa = texts[x].split(['e', 'E', 'd', 'D']).next().unwrap_or_default();
                digits = digits.max(
                    mantissa.bytes().filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count(),
                );
            }
            xs.push(row[x]);
            values.push(row[u]);
            Ok(())
        })?;
        let resolution = largest(xs.iter().copied()) * 10f64.powi(1 - digits.min(SINGLE_DIGITS) as i32);
        Ok(Self { xs, values, resolution })
    }

    /// The layouts that fit, with their edges. If none does, the fault of the one that got furthest.
    fn fits(&self, table: &Table, options: &ReadOptions) -> Result<Vec<(Layout, Vec<f64>)>> {
        let is_allowed = |layout: &Layout| {
            layout.exists()
                && options.degree.is_none_or(|degree| degree == layout.degree)
                && options.nodes.map_or(!layout.repeats_another(), |nodes| nodes == layout.nodes)
        };
        let layouts = (0..=MAX_DEGREE).flat_map(|degree| Nodes::ALL.map(|nodes| Layout { degree, nodes }));
        let (mut fits, mut furthest) = (Vec::new(), None::<(Layout, Misfit)>);
        for layout in layouts.filter(is_allowed) {
            match layout.edges(&self.xs, self.resolution) {
                Ok(edges) => fits.push((layout, edges)),
                // A layout too long for even one cell says nothing about the table.
                Err(_) if layout.degree >= self.xs.len() && furthest.is_some() => {}
                Err(misfit) if furthest.as_ref().is_none_or(|(_, best)| misfit.row > best.row) => {
                    furthest = Some((layout, misfit))
                }
                Err(_) => {}
            }
        }
        match furthest {
            _ if !fits.is_empty() => Ok(fits),
            None => {
                Err(Error::invalid("Degree 0 has one node per cell, so its nodes cannot include both edges"))
            }
            Some((layout, Misfit { row, cause })) => {
                let cause = format!("{cause}. No layout fits every row; the closest is {layout}");
                Err(Error::invalid(cause).at(table.place_of(row)))
            }
        }
    }
}

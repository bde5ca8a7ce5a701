//! VTK's unstructured grids: `.vtu`, `.pvtu` and legacy `.vtk`.

mod array;
mod binary;
mod grid;
mod legacy;
pub mod lines;
pub mod plane;
pub mod writer;
mod xml;

pub use grid::{VtkCell, VtkGrid};
pub use lines::is_line;
pub use writer::filter_to_vtu;

use crate::error::{Error, Result, quoted};
use crate::io::{Interpretation, ReadOutcome, Selection, check_file_size};
use array::{Piece, Role};

/// A file's kind shows within this many bytes, after any comment.
pub const START: usize = 4096;
/// Arrays that writers add about the mesh.
const BOOKKEEPING: [&str; 12] = [
    "attribute",
    "material",
    "materialid",
    "material_id",
    "subdomain",
    "level",
    "levels",
    "cell_ids",
    "element_ids",
    "indicator_shock_capturing",
    "part",
    "rank",
];

fn position(bytes: &[u8], part: &str) -> Option<usize> {
    bytes.windows(part.len()).position(|window| window == part.as_bytes())
}

fn is_legacy(bytes: &[u8]) -> bool {
    let start = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    start.get(..14).is_some_and(|start| start.eq_ignore_ascii_case(b"# vtk datafile"))
}

pub fn is_vtk(bytes: &[u8]) -> bool {
    let start = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    is_legacy(bytes)
        || start.starts_with(b"<") && position(&start[..start.len().min(START)], "<VTKFile").is_some()
}

pub fn is_parallel(bytes: &[u8]) -> bool {
    is_vtk(bytes)
        && !is_legacy(bytes)
        && position(&bytes[..bytes.len().min(START)], "PUnstructuredGrid").is_some()
}

/// The files that a `.pvtu` names, relative to its own folder. Any other file names none.
///
/// # Errors
/// If the file is damaged, or names one outside its folder.
pub fn piece_names(bytes: &[u8]) -> Result<Vec<String>> {
    if is_parallel(bytes) { Ok(xml::parse(bytes)?.sources) } else { Ok(Vec::new()) }
}

fn pieces<'a>(bytes: &'a [u8], given: &[(String, &'a [u8])]) -> Result<Vec<Piece<'a>>> {
    if is_legacy(bytes) {
        return Ok(vec![legacy::parse(bytes)?]);
    }
    let xml::File { mut pieces, sources } = xml::parse(bytes)?;
    let mut size = bytes.len() as f64;
    for source in sources {
        let Some((_, bytes)) = given.iter().find(|(name, _)| *name == source) else {
            return Err(Error::invalid(format!(
                "The piece {} is missing. Give it together with the .pvtu",
                quoted(&source)
            )));
        };
        size += bytes.len() as f64;
        check_file_size(size)?;
        let part = format!("In {}", quoted(&source));
        match xml::parse(bytes).map_err(|error| error.within(&part))? {
            file if file.sources.is_empty() => pieces.extend(file.pieces),
            _ => {
                return Err(
                    Error::invalid("A piece must be a .vtu, and not another list of pieces").within(&part)
                );
            }
        }
    }
    Ok(pieces)
}

/// One component of an array.
#[derive(Clone)]
struct Variable {
    array: String,
    component: usize,
    role: Role,
    /// What chooses it.
    name: String,
}

/// Those on points first, and bookkeeping last. The count is of the ones that could be meant.
fn variables(piece: &Piece) -> (Vec<Variable>, usize) {
    let rank = |variable: &Variable| {
        let is_bookkeeping =
            BOOKKEEPING.contains(&&*variable.array.to_ascii_lowercase()) || variable.array.starts_with("vtk");
        (is_bookkeeping, variable.role == Role::CellData, variable.name != "u")
    };
    let mut all = Vec::new();
    for array in piece.arrays.iter().filter(|array| matches!(array.role, Role::PointData | Role::CellData)) {
        all.extend((0..array.components).map(|component| Variable {
            name: if array.components > 1 {
                format!("{}:{component}", array.name)
            } else {
                array.name.clone()
            },
            array: array.name.clone(),
            component,
            role: array.role,
        }));
    }
    all.sort_by_key(rank);
    let likely = all.iter().take_while(|variable| rank(variable) == rank(&all[0])).count();
    (all, likely)
}

/// Reads the chosen variable's grid, or asks which is meant.
pub fn open(bytes: &[u8], selection: &Selection) -> Result<ReadOutcome<VtkGrid>> {
    if selection.columns.is_some() {
        return Err(Error::invalid("A VTK file has no columns. Choose a variable"));
    }
    let mut pieces = pieces(bytes, &selection.pieces)?;
    pieces.retain(|piece| piece.cells > 0);
    let (mut all, mut likely) =
        variables(pieces.first().ok_or_else(|| Error::invalid("The file has no cells"))?);
    if let Some(name) = &selection.variable {
        let is_it = |variable: &Variable| {
            variable.name == *name
                || variable.array == *name
                || format!("{}:{}", variable.array, variable.component) == *name
        };
        all.sort_by_key(|variable| !is_it(variable));
        likely = all.iter().take_while(|variable| is_it(variable) && variable.role == all[0].role).count();
    }
    let interpretation = |variable: &Variable| Interpretation {
        label: quoted(&variable.name),
        variable: Some(variable.name.clone()),
        ..Interpretation::default()
    };
    let interpretations: Vec<Interpretation> = all.iter().map(interpretation).collect();
    let result = match (likely, &selection.variable) {
        (1, _) => VtkGrid::new(&pieces, &all[0]),
        (0, Some(name)) if !all.is_empty() => {
            let names: Vec<&str> =
                interpretations.iter().take(20).map(|interpretation| &*interpretation.label).collect();
            Err(Error::invalid(format!(
                "The file has no variable {}. It has {}",
                quoted(name),
                names.join(", ")
            )))
        }
        (0, _) => Err(Error::invalid("The file has a mesh, but no values on it")),
        _ => Err(Interpretation::question(&interpretations[..likely])),
    };
    Ok(ReadOutcome::new(result, interpretations))
}

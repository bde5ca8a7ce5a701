//! Formats that are not read, and how to get from each to one that is.

use super::reading::find_text;
use crate::error::{Error, Result};

/// A file's kind shows within this many bytes.
const START_BYTES: usize = 1024;

const FROM_SOLVER: &str =
    "Have the solver write a .vtu, as \"Saving from a solver\" in docs/formats.md shows";

fn name_and_advice(start: &[u8]) -> Option<(&'static str, String)> {
    let text = start.trim_ascii_start();
    let has = |part: &str| find_text(start, part).is_some();
    let or_meshio = |ending: &str| {
        format!(
            "{FROM_SOLVER}. Values at the nodes, up to degree 2, also survive \"meshio convert in.{ending} out.vtu\""
        )
    };
    let save_text = "Save a table with numpy.savetxt(\"u.txt\", numpy.column_stack([x, u]))";
    Some(match text {
        _ if text.starts_with(b"$MeshFormat") || text.starts_with(b"$NOD") => {
            ("a Gmsh file", or_meshio("msh"))
        }
        [b'<', ..] if has("<Xdmf") => ("an XDMF file", or_meshio("xdmf")),
        _ if text.starts_with(b"FiniteElementSpace") || text.starts_with(b"MFEM ") && has(" mesh v") => (
            "an MFEM grid function or mesh",
            "Load both in MFEM, and save a ParaViewDataCollection with SetLevelsOfDetail(p)".into(),
        ),
        _ if text.starts_with(b"MATLAB ") && has("MAT-file") => {
            ("a MATLAB file", "Save a table with writematrix([x(:) u(:)], \"u.csv\")".into())
        }
        _ if text.starts_with(b"\x89HDF") => ("an HDF5 file", FROM_SOLVER.into()),
        [b'C', b'D', b'F', 1 | 2 | 5, ..] => ("a NetCDF or Exodus file", FROM_SOLVER.into()),
        _ if text.starts_with(b"\x93NUMPY") => ("a NumPy .npy file", save_text.into()),
        _ if text.starts_with(b"PK\x03\x04") && has(".npy") => ("a NumPy .npz file", save_text.into()),
        [0x1f, 0x8b, ..] => ("a gzip archive", "Unpack it first".into()),
        _ => return None,
    })
}

pub fn check_not_foreign(bytes: &[u8]) -> Result<()> {
    let Some((name, advice)) = name_and_advice(&bytes[..bytes.len().min(START_BYTES)]) else { return Ok(()) };
    Err(Error::invalid(format!("This is {name}, which is not read")).with_note(&advice))
}

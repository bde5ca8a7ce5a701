//! Opening a file: what is chosen about it, and what came of that.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::fields::WebField;
use super::planes::WebField2D;
use super::{ErrorDetails, send};
use crate::error::{Error, Result};
use crate::io::layout::Nodes;
use crate::io::table::open_table;
use crate::io::vtk::plane::is_planar;
use crate::io::{
    Column, Columns, Contents, Interpretation, ReadOptions, ReadOutcome, Reading, Reading2D, Selection,
    contents, not_vtk, vtk,
};
use crate::number::significant;

const PREVIEW_DIGITS: usize = 5;

/// The option `columns`.
#[derive(Default, Serialize, Deserialize, Tsify)]
#[serde(default)]
pub struct Roles {
    #[serde(skip_serializing_if = "Option::is_none")]
    x: Option<Column>,
    #[serde(skip_serializing_if = "Option::is_none")]
    u: Option<Column>,
    #[serde(skip_serializing_if = "Option::is_none")]
    left: Option<Column>,
    #[serde(skip_serializing_if = "Option::is_none")]
    right: Option<Column>,
    #[serde(skip_serializing_if = "Option::is_none")]
    centre: Option<Column>,
    #[serde(skip_serializing_if = "Option::is_none")]
    width: Option<Column>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modes: Option<Vec<Column>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ends: Option<Vec<Column>>,
}

impl Roles {
    fn new(columns: &Columns<usize>) -> Self {
        let one = |&column: &usize| Some(Column::Index(column));
        let (all, none) = (Some(columns.values().iter().filter_map(one).collect()), Self::default());
        match columns {
            Columns::Nodal(x, u) => Self { x: one(x), u: one(u), ..none },
            Columns::Modal(left, right, _) => Self { left: one(left), right: one(right), modes: all, ..none },
            Columns::Centred(centre, width, _) => {
                Self { centre: one(centre), width: width.as_ref().and_then(one), modes: all, ..none }
            }
            Columns::Ends(left, right, _) => Self { left: one(left), right: one(right), ends: all, ..none },
        }
    }

    fn columns(self) -> Result<Columns> {
        Ok(
            match (
                (self.x, self.u),
                (self.left, self.right),
                (self.centre, self.width),
                self.modes,
                self.ends.as_deref(),
            ) {
                ((Some(x), Some(u)), (None, None), (None, None), None, None) => Columns::Nodal(x, u),
                ((None, None), (Some(left), Some(right)), (None, None), Some(modes), None) => {
                    Columns::Modal(left, right, modes)
                }
                ((None, None), (None, None), (Some(centre), width), Some(modes), None) => {
                    Columns::Centred(centre, width, modes)
                }
                ((None, None), (Some(left), Some(right)), (None, None), None, Some([a, b])) => {
                    Columns::Ends(left, right, [a.clone(), b.clone()])
                }
                _ => {
                    return Err(Error::invalid(
                        "The columns must be x and u; or left, right and modes; or centre and modes; or left, right and two ends",
                    ));
                }
            },
        )
    }
}

/// What a file does not say about itself.
#[derive(Default, Serialize, Deserialize, Tsify)]
#[serde(default)]
pub struct FileChoice {
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "Roles | undefined")]
    columns: Option<Roles>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "string | undefined")]
    variable: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "number | undefined")]
    degree: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "Nodes | undefined")]
    nodes: Option<Nodes>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "boolean | undefined")]
    orthonormal: Option<bool>,
}

#[derive(Serialize, Tsify)]
pub struct Offer {
    label: String,
    choice: FileChoice,
}

#[derive(Serialize, Tsify)]
pub struct Refusal {
    message: String,
    details: ErrorDetails,
}

#[derive(Default, Serialize, Tsify)]
pub struct FileSummary {
    refusal: Option<Refusal>,
    understood: String,
    warnings: Vec<String>,
    misfit: Option<f64>,
    /// The ways that fit. Without a refusal, the file was read in the first.
    offers: Vec<Offer>,
    /// A table's names, its first rows, and the roles that its columns were given.
    names: Vec<String>,
    rows: Vec<Vec<String>>,
    roles: Option<Roles>,
}

enum Held {
    Line(Reading),
    Plane(Box<Reading2D>),
}

impl FileSummary {
    fn new(outcome: ReadOutcome<Held>) -> (Self, Option<WebField>, Option<WebField2D>) {
        let offer = |Interpretation { label, columns, variable, layout }: Interpretation| {
            let ((degree, nodes), columns) = (layout.unzip(), columns.as_ref().map(Roles::new));
            Offer { label, choice: FileChoice { columns, variable, degree, nodes, orthonormal: None } }
        };
        let (names, rows) = outcome.preview.unwrap_or_default();
        let shown =
            |value: f64| if value.is_nan() { "…".into() } else { significant(value, PREVIEW_DIGITS) };
        let summary = Self {
            offers: outcome.interpretations.into_iter().map(offer).collect(),
            names,
            rows: rows.into_iter().map(|row| row.into_iter().map(shown).collect()).collect(),
            roles: outcome.columns.as_ref().map(Roles::new),
            ..Self::default()
        };
        match outcome.result {
            Ok(Held::Line(Reading { field, understood, warnings, misfit })) => {
                (Self { understood, warnings, misfit, ..summary }, Some(WebField(field)), None)
            }
            Ok(Held::Plane(read)) => {
                let Reading2D { field, understood, warnings, misfit } = *read;
                (Self { understood, warnings, misfit, ..summary }, None, Some(WebField2D(field)))
            }
            Err(error) => (
                Self {
                    refusal: Some(Refusal { message: error.to_string(), details: ErrorDetails::new(&error) }),
                    ..summary
                },
                None,
                None,
            ),
        }
    }
}

#[wasm_bindgen(js_name = isParallel)]
pub fn is_parallel(start: &[u8]) -> bool {
    vtk::is_parallel(start)
}

/// The files that a `.pvtu` names.
#[wasm_bindgen(js_name = pieceNames)]
pub fn piece_names(bytes: &[u8]) -> Result<Vec<String>> {
    vtk::piece_names(bytes)
}

#[wasm_bindgen]
pub struct OpenedFile {
    summary: FileSummary,
    field: Option<WebField>,
    plane: Option<WebField2D>,
}

#[wasm_bindgen]
impl OpenedFile {
    /// `pieces` are the contents of the files with these `names`. Without `is_plane`, the file decides.
    #[wasm_bindgen(constructor)]
    pub fn new(
        bytes: &[u8],
        choice: Ts<FileChoice>,
        names: Vec<String>,
        pieces: Vec<Uint8Array>,
        is_plane: Option<bool>,
    ) -> Result<OpenedFile> {
        let FileChoice { columns, variable, degree, nodes, orthonormal } = choice.to_rust()?;
        let options = ReadOptions { degree, nodes, orthonormal: orthonormal.unwrap_or(false) };
        let files: Vec<Vec<u8>> = pieces.iter().map(Uint8Array::to_vec).collect();
        let pieces = names.into_iter().zip(files.iter().map(Vec::as_slice)).collect();
        let selection = Selection { columns: columns.map(Roles::columns).transpose()?, variable, pieces };
        let (summary, field, plane) = FileSummary::new(match contents(bytes, degree, &selection)? {
            Contents::Vtk(outcome) => outcome.and_then(|grid| {
                match is_plane.unwrap_or(grid.cells.iter().any(|cell| is_planar(cell.kind))) {
                    true => vtk::plane::field(&grid, degree).map(|read| Held::Plane(read.into())),
                    false => vtk::lines::field(&grid, degree).map(Held::Line),
                }
            }),
            Contents::Text(_) if is_plane == Some(true) => return Err(not_vtk()),
            Contents::Text(text) => {
                open_table(&text, &options, &selection)?.and_then(|read| Ok(Held::Line(read)))
            }
        });
        Ok(Self { summary, field, plane })
    }

    #[wasm_bindgen(js_name = takeSummary)]
    pub fn take_summary(&mut self) -> Result<Ts<FileSummary>> {
        send(std::mem::take(&mut self.summary))
    }

    #[wasm_bindgen(js_name = takeField)]
    pub fn take_field(&mut self) -> Option<WebField> {
        self.field.take()
    }

    #[wasm_bindgen(js_name = takePlane)]
    pub fn take_plane(&mut self) -> Option<WebField2D> {
        self.plane.take()
    }
}

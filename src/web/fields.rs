//! Fields: reading them from tables, moving them in and out, and filtering them.

use js_sys::Float64Array;
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::library::WebSpec;
use super::send;
use crate::dg::edges::OnEdges;
use crate::dg::field::Field;
use crate::dg::filter::{Filter, FilterOptions};
use crate::dg::plan::NodePlan;
use crate::document::BoundaryName;
use crate::error::Result;
use crate::io::read::field::{self, ReadOptions, Reading};
use crate::io::read::nodal::{Layout, Nodes};

#[derive(Deserialize, Tsify)]
pub struct EdgesChoice {
    count: Option<usize>,
    blend: Option<usize>,
    derivative: usize,
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct FilterChoice {
    /// Whether the points are nodes for every cell, and not positions.
    are_nodes: bool,
    boundary: BoundaryName,
    scale: Option<f64>,
    edges: Option<EdgesChoice>,
}

impl FilterChoice {
    fn options(self, kernel: Option<WebSpec>) -> FilterOptions {
        let edges =
            self.edges.map(|EdgesChoice { count, blend, derivative }| OnEdges { count, blend, derivative });
        FilterOptions {
            boundary: self.boundary.into(),
            kernel: kernel.map(|kernel| kernel.0),
            scale: self.scale,
            edges,
        }
    }
}

#[wasm_bindgen(js_name = Field)]
pub struct WebField(pub(super) Field);

#[wasm_bindgen(js_class = Field)]
impl WebField {
    #[wasm_bindgen(constructor)]
    pub fn new(degree: usize, edges: Vec<f64>, modes: Vec<f64>) -> Result<WebField> {
        Field::new(degree, edges, modes).map(Self)
    }

    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    #[wasm_bindgen(unchecked_return_type = "Float64Array<ArrayBuffer>")]
    pub fn edges(&self) -> Float64Array {
        self.0.edges().into()
    }

    #[wasm_bindgen(unchecked_return_type = "Float64Array<ArrayBuffer>")]
    pub fn modes(&self) -> Float64Array {
        self.0.modes().into()
    }

    /// `out` has the result's length.
    pub fn filter(
        &self,
        points: &[f64],
        choice: Ts<FilterChoice>,
        kernel: Option<WebSpec>,
        out: Option<Float64Array>,
    ) -> Result<Float64Array> {
        let choice = choice.to_rust()?;
        let (are_nodes, filter) = (choice.are_nodes, Filter::new(&self.0, &choice.options(kernel))?);
        let result = |length: usize| out.unwrap_or_else(|| Float64Array::new_with_length(length as u32));
        if !are_nodes {
            let values = result(points.len());
            values.copy_from(&filter.at(points)?);
            return Ok(values);
        }
        // Blocks go straight into the result, so this module never holds a second copy.
        let plan = NodePlan::new(&filter, points)?;
        let values = result(points.len() * self.0.cells());
        let mut filled = 0;
        plan.for_each_block(0..self.0.cells(), |block| {
            values.subarray(filled, filled + block.len() as u32).copy_from(block);
            filled += block.len() as u32;
        })?;
        Ok(values)
    }
}

/// A field that comes in slices, so that a large one holds up no frame: its edges, then its modes.
#[wasm_bindgen]
pub struct FieldParts {
    degree: usize,
    cells: usize,
    edges: Vec<f64>,
    modes: Vec<f64>,
}

#[wasm_bindgen]
impl FieldParts {
    #[wasm_bindgen(constructor)]
    pub fn new(degree: usize, cells: usize) -> FieldParts {
        let (edges, modes) = (Vec::with_capacity(cells + 1), Vec::with_capacity(cells * (degree + 1)));
        Self { degree, cells, edges, modes }
    }

    pub fn append(&mut self, numbers: &[f64]) {
        let (edges, modes) = numbers.split_at(numbers.len().min(self.cells + 1 - self.edges.len()));
        self.edges.extend_from_slice(edges);
        self.modes.extend_from_slice(modes);
    }

    pub fn finish(self) -> Result<WebField> {
        WebField::new(self.degree, self.edges, self.modes)
    }
}

/// What a table does not say about itself.
#[derive(Deserialize, Tsify)]
pub struct TableChoice {
    #[tsify(optional, type = "number | undefined")]
    degree: Option<usize>,
    #[tsify(optional, type = "Nodes | undefined")]
    nodes: Option<Nodes>,
    #[serde(default)]
    orthonormal: bool,
}

fn read_options(choice: &Ts<TableChoice>) -> Result<ReadOptions> {
    let TableChoice { degree, nodes, orthonormal } = choice.to_rust()?;
    Ok(ReadOptions { degree, nodes, orthonormal })
}

#[wasm_bindgen(js_name = readField)]
pub fn read_field(bytes: &[u8], choice: Ts<TableChoice>) -> Result<WebField> {
    field::read_field(bytes, &read_options(&choice)?).map(WebField)
}

#[derive(Serialize, Tsify)]
pub struct LayoutChoice {
    label: String,
    degree: usize,
    nodes: Nodes,
}

/// What was understood, or else the layouts to choose from.
#[derive(Default, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TableSummary {
    understood: String,
    is_modal: bool,
    choices: Vec<LayoutChoice>,
}

/// A table as the page reads it.
#[wasm_bindgen]
pub struct Table(Reading);

#[wasm_bindgen]
impl Table {
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], choice: Ts<TableChoice>) -> Result<Table> {
        field::read(bytes, &read_options(&choice)?).map(Self)
    }

    pub fn summary(&self) -> Result<Ts<TableSummary>> {
        let choice = |layout: &Layout| LayoutChoice {
            label: layout.to_string(),
            degree: layout.degree,
            nodes: layout.nodes,
        };
        send(match &self.0 {
            Reading::Done { understood, is_modal, .. } => {
                TableSummary { understood: understood.clone(), is_modal: *is_modal, choices: Vec::new() }
            }
            Reading::Choice(layouts) => {
                TableSummary { choices: layouts.iter().map(choice).collect(), ..Default::default() }
            }
        })
    }

    #[wasm_bindgen(js_name = intoField)]
    pub fn into_field(self) -> Option<WebField> {
        match self.0 {
            Reading::Done { field, .. } => Some(WebField(field)),
            Reading::Choice(_) => None,
        }
    }
}

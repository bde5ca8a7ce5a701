//! Fields: reading them from tables, moving them in and out, and filtering them.

use js_sys::Float64Array;
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::in_parts;
use super::library::WebSpec;
use crate::error::{Error, Result};
use crate::explorer::document::BoundaryName;
use crate::field::Field;
use crate::filter::{Filter, FilterOptions, NodePlan, OnEdges};
use crate::io::{Points, write_csv};

#[derive(Deserialize, Tsify)]
pub struct EdgesChoice {
    count: Option<usize>,
    blend: Option<usize>,
    derivative: usize,
}

impl From<EdgesChoice> for OnEdges {
    fn from(EdgesChoice { count, blend, derivative }: EdgesChoice) -> Self {
        Self { count, blend, derivative }
    }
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
        FilterOptions {
            boundary: self.boundary.into(),
            kernel: kernel.map(|kernel| kernel.0),
            scale: self.scale,
            edges: self.edges.map(Into::into),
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

    /// Without `points`, at each cell's Gauss points.
    pub fn csv(
        &self,
        points: Option<Vec<f64>>,
        choice: Ts<FilterChoice>,
        kernel: Option<WebSpec>,
        #[wasm_bindgen(unchecked_param_type = "(text: string, shareDone: number) => void")]
        take: &js_sys::Function,
    ) -> std::result::Result<(), JsValue> {
        let choice = choice.to_rust().map_err(Error::from)?;
        let points = match &points {
            Some(nodes) if choice.are_nodes => Points::Nodes(nodes),
            Some(positions) => Points::At(positions),
            None => Points::Gauss,
        };
        let options = choice.options(kernel);
        let order = options
            .edges
            .map(|edges| edges.derivative)
            .or(options.kernel.as_ref().map(|spec| spec.derivative()));
        let filter = Filter::new(&self.0, &options)?;
        in_parts(take, |take| write_csv(&self.0, &filter, order.unwrap_or(0), points, take))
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

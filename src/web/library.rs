//! The functions of the npm package.

use js_sys::Float64Array;
use serde_json::json;
use wasm_bindgen::prelude::*;

use super::from_json;
use crate::dg::field::{Field, check_cell_count};
use crate::dg::filter::{Filter, FilterOptions, check_value_count};
use crate::error::{Error, Place, Result};
use crate::io::document::BoundaryName;
use crate::io::field::{self, ReadOptions, Reading};
use crate::io::format::texts;
use crate::io::nodal::{Layout, Nodes};
use crate::io::{knots, saved};
use crate::kernel::comparison::by_dense_lu;
use crate::kernel::spec::Spec;

#[wasm_bindgen(js_name = Spec)]
pub struct WebSpec(Spec);

#[wasm_bindgen(js_class = Spec)]
impl WebSpec {
    #[wasm_bindgen(constructor)]
    pub fn new(degree: usize, knots: Vec<String>, omit: &[usize], derivative: usize) -> Result<WebSpec> {
        let knots = knots::parse_each(knots.iter().map(String::as_str))?;
        Ok(Self(Spec::new(degree, knots)?.omitting(omit)?.with_derivative(derivative)?))
    }

    pub fn coefficients(&self) -> Result<Vec<f64>> {
        self.0.coefficients()
    }

    #[wasm_bindgen(js_name = exactCoefficients)]
    pub fn exact_coefficients(&self) -> Result<Vec<String>> {
        Ok(texts(&self.0.exact_coefficients()?))
    }

    /// Row by row, as is the exact one.
    pub fn matrix(&self) -> Result<Vec<f64>> {
        Ok(self.0.matrix()?.concat())
    }

    #[wasm_bindgen(js_name = exactMatrix)]
    pub fn exact_matrix(&self) -> Result<Vec<String>> {
        Ok(self.0.exact_matrix()?.iter().flat_map(|row| texts(row)).collect())
    }

    pub fn evaluate(&self, mut xs: Vec<f64>) -> Result<Vec<f64>> {
        if let Some(i) = xs.iter().position(|x| x.is_nan()) {
            return Err(Error::invalid("the position is NaN, not a number").at(Place::Point(i)));
        }
        let kernel = self.0.kernel()?;
        xs.iter_mut().for_each(|x| *x = kernel.evaluate(*x));
        Ok(xs)
    }

    /// For the benchmark: solves many times without crossing the boundary, and sums the results.
    #[wasm_bindgen(js_name = repeatSolve)]
    pub fn repeat_solve(&self, dense: bool, times: u32) -> f64 {
        let solve = |spec: &Spec| if dense { by_dense_lu(spec) } else { spec.coefficients().ok() };
        (0..times).filter_map(|_| solve(std::hint::black_box(&self.0))).flatten().sum()
    }
}

#[wasm_bindgen(js_name = readKnots)]
pub fn read_knots(text: &str) -> Result<Vec<String>> {
    Ok(texts(&knots::read_knots(text)?))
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

    pub fn edges(&self) -> Float64Array {
        self.0.edges().into()
    }

    pub fn modes(&self) -> Float64Array {
        self.0.modes().into()
    }

    /// `points` are nodes for every cell, or else positions. `out` has the result's length.
    pub fn filter(
        &self,
        points: &[f64],
        are_nodes: bool,
        boundary: &str,
        kernel: Option<WebSpec>,
        scale: Option<f64>,
        out: Option<Float64Array>,
    ) -> Result<Float64Array> {
        let boundary = from_json::<BoundaryName>(&json!(boundary).to_string())?.into();
        let filter =
            Filter::new(&self.0, &FilterOptions { boundary, kernel: kernel.map(|kernel| kernel.0), scale })?;
        let result = |length: usize| out.unwrap_or_else(|| Float64Array::new_with_length(length as u32));
        if !are_nodes {
            let values = result(points.len());
            values.copy_from(&filter.at(points)?);
            return Ok(values);
        }
        // Blocks go straight into the result, so this module never holds a second copy.
        let plan = filter.plan(points)?;
        let values = result(points.len() * self.0.cells());
        let mut filled = 0;
        plan.for_each_block(0..self.0.cells(), |block| {
            values.subarray(filled, filled + block.len() as u32).copy_from(block);
            filled += block.len() as u32;
        })?;
        Ok(values)
    }
}

/// Refuses what is past a limit before it is copied in.
#[wasm_bindgen(js_name = checkSize)]
pub fn check_size(what: &str, size: f64) -> Result<()> {
    match what {
        "table" => field::check_file_size(size),
        "state" => saved::check_size(size),
        "cells" => check_cell_count(size as usize),
        _ => check_value_count(Some(size as usize)).map(drop),
    }
}

fn read_options(degree: Option<usize>, nodes: Option<String>, orthonormal: bool) -> ReadOptions {
    let nodes = Nodes::ALL.into_iter().find(|kind| Some(kind.name()) == nodes.as_deref());
    ReadOptions { degree, nodes, orthonormal }
}

#[wasm_bindgen(js_name = readField)]
pub fn read_field(
    bytes: &[u8],
    degree: Option<usize>,
    nodes: Option<String>,
    orthonormal: bool,
) -> Result<WebField> {
    field::read_field(bytes, &read_options(degree, nodes, orthonormal)).map(WebField)
}

/// A table as the page reads it: what was understood, or the layouts to choose from.
#[wasm_bindgen]
pub struct Table(Reading);

#[wasm_bindgen]
impl Table {
    #[wasm_bindgen(constructor)]
    pub fn new(
        bytes: &[u8],
        degree: Option<usize>,
        nodes: Option<String>,
        orthonormal: bool,
    ) -> Result<Table> {
        field::read(bytes, &read_options(degree, nodes, orthonormal)).map(Self)
    }

    pub fn summary(&self) -> String {
        let choice = |layout: &Layout| json!({ "label": layout.to_string(), "degree": layout.degree, "nodes": layout.nodes.name() });
        match &self.0 {
            Reading::Done { understood, is_modal, .. } => json!({ "understood": understood, "isModal": is_modal, "choices": [] }),
            Reading::Choice(layouts) => json!({ "understood": "", "isModal": false, "choices": layouts.iter().map(choice).collect::<Vec<_>>() }),
        }
        .to_string()
    }

    #[wasm_bindgen(js_name = intoField)]
    pub fn into_field(self) -> Option<WebField> {
        match self.0 {
            Reading::Done { field, .. } => Some(WebField(field)),
            Reading::Choice(_) => None,
        }
    }
}

//! Two-dimensional fields: moving them in and out, and filtering them.

use js_sys::Float64Array;
use serde::Deserialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::fields::{EdgesChoice, WebField};
use super::in_parts;
use super::library::WebSpec;
use crate::error::Result;
use crate::explorer::document::BoundaryName;
use crate::field::Field;
use crate::field::plane::{Field2D, sample_2d};
use crate::filter::plane::{Filter2D, Filter2DOptions, Method2D, Points2D};
use crate::io::vtk::writer;
use crate::number::spaced;

/// Each pair is for `x` and `y`.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PlaneChoice {
    is_line: bool,
    boundary: [BoundaryName; 2],
    scale: Option<[f64; 2]>,
    angle: Option<f64>,
    derivative: [usize; 2],
    edges: Option<EdgesChoice>,
}

#[wasm_bindgen(js_name = PlaneOptions)]
pub struct WebOptions(Filter2DOptions);

#[wasm_bindgen(js_class = PlaneOptions)]
impl WebOptions {
    #[wasm_bindgen(constructor)]
    pub fn new(choice: Ts<PlaneChoice>, across: Option<WebSpec>, up: Option<WebSpec>) -> Result<WebOptions> {
        let PlaneChoice { is_line, boundary, scale, angle, derivative, edges } = choice.to_rust()?;
        Ok(Self(Filter2DOptions {
            method: if is_line {
                Method2D::Line { scale: scale.map(|[own, _]| own), angle }
            } else {
                Method2D::Tensor { scale }
            },
            boundary: boundary.map(Into::into),
            kernel: [across.map(|spec| spec.0), up.map(|spec| spec.0)],
            edges: edges.map(Into::into),
            derivative,
        }))
    }
}

#[wasm_bindgen(js_name = Field2D)]
pub struct WebField2D(pub(super) Field2D);

#[wasm_bindgen(js_class = Field2D)]
impl WebField2D {
    pub fn grid(degree: usize, x_edges: Vec<f64>, y_edges: Vec<f64>, modes: Vec<f64>) -> Result<WebField2D> {
        Field2D::grid(degree, x_edges, y_edges, modes).map(Self)
    }

    pub fn mesh(degree: usize, points: &[f64], cells: &[u32], modes: Vec<f64>) -> Result<WebField2D> {
        Field2D::mesh(degree, points.as_chunks().0, cells.as_chunks().0, modes).map(Self)
    }

    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// Only a grid has them.
    #[wasm_bindgen(unchecked_return_type = "Float64Array<ArrayBuffer> | undefined")]
    pub fn edges(&self, axis: usize) -> Option<Float64Array> {
        self.0.edges().map(|edges| edges[axis].into())
    }

    /// Four for each cell. A triangle has its last one twice.
    #[wasm_bindgen(unchecked_return_type = "Float64Array<ArrayBuffer>")]
    pub fn corners(&self) -> Vec<f64> {
        let mut corners = Vec::with_capacity(8 * self.0.count());
        (0..self.0.count())
            .for_each(|index| corners.extend_from_slice(self.0.cell(index).corners.as_flattened()));
        corners
    }

    #[wasm_bindgen(unchecked_return_type = "Float64Array<ArrayBuffer>")]
    pub fn modes(&self) -> Float64Array {
        self.0.modes().into()
    }

    /// An empty field of this degree on its edges along `x`, or on as many even ones as a mesh has cells across.
    pub fn axis(&self) -> Result<WebField> {
        let (degree, cells) = (self.0.degree(), self.0.count().isqrt());
        let even = || Field::new(degree, spaced(0.0, 1.0, cells).collect(), vec![0.0; cells * (degree + 1)]);
        self.0.axes.as_ref().map_or_else(even, |[x, _]| Ok(x.clone())).map(WebField)
    }

    pub fn sample(&self, points: &[f64]) -> Result<Vec<f64>> {
        sample_2d(&self.0, points.as_chunks().0)
    }

    pub fn filter(&self, points: &[f64], are_nodes: bool, options: WebOptions) -> Result<Float64Array> {
        let filter = Filter2D::new(&self.0, options.0.choice(&self.0)?, options.0.boundary)?;
        let points = if are_nodes { Points2D::Nodes(points) } else { Points2D::At(points.as_chunks().0) };
        // Blocks go straight into the result, so this module never holds a second copy.
        let (values, mut filled) = (Float64Array::new_with_length(filter.count(points)? as u32), 0);
        filter.for_each_block(points, &mut |block| {
            values.subarray(filled, filled + block.len() as u32).copy_from(block);
            filled += block.len() as u32;
        })?;
        Ok(values)
    }

    /// Returns how many points were not filtered, and how many there are.
    pub fn vtu(
        &self,
        options: WebOptions,
        degree: Option<usize>,
        #[wasm_bindgen(unchecked_param_type = "(text: string, shareDone: number) => void")]
        take: &js_sys::Function,
    ) -> std::result::Result<Vec<usize>, JsValue> {
        in_parts(take, |take| {
            writer::filter_to_vtu(&self.0, &options.0, degree, take).map(|(missing, all)| vec![missing, all])
        })
    }
}

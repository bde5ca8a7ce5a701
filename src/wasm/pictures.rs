//! The 2D view's pictures, as its worker drives them.

use js_sys::Float64Array;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::planes::WebField2D;
use super::{in_parts, send};
use crate::error::{Error, Result};
use crate::explorer::document::{Document, link};
use crate::explorer::work::{Pictures, Step, filter_2d_for};
use crate::field::plane::{Bounds, Point};
use crate::io::vtk::writer;

/// With more cells than this, their lines would hide the picture.
const MAX_OUTLINED: usize = 8000;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct PictureStep {
    /// In pixels.
    size: [usize; 2],
    aspect: f64,
    /// The corners of what is shown.
    low: [f64; 2],
    high: [f64; 2],
    /// The same as shares of the domain.
    part: [[f64; 2]; 2],
    is_rectangle: bool,
    seems_periodic: bool,
    has_new_backdrop: bool,
    has_new_values: bool,
    progress: f64,
    /// The knots along the line, or along `x` and along `y`.
    footprint: Vec<Vec<[f64; 2]>>,
    angle: Option<f64>,
}

#[wasm_bindgen(js_name = Pictures)]
#[derive(Default)]
pub struct WebPictures(Option<Pictures>);

#[wasm_bindgen(js_class = Pictures)]
impl WebPictures {
    /// Without a field, each link's built-in problem is solved.
    #[wasm_bindgen(constructor)]
    pub fn new(field: Option<WebField2D>) -> WebPictures {
        Self(field.map(|field| Pictures::new(field.0, None)))
    }

    /// Works for about this many milliseconds.
    pub fn step(&mut self, link_text: &str, size: usize, time: f64) -> Result<Ts<PictureStep>> {
        let document = link::read(link_text)?.0;
        let (pictures, start) = (self.ready(&document)?, js_sys::Date::now());
        let Step { has_new_backdrop, has_new_values, progress, footprint, angle } =
            pictures.step(&document, size, &|share| js_sys::Date::now() - start < share * time)?;
        let backdrop = pictures.backdrop.as_ref().ok_or_else(|| Error::invalid("There is no picture"))?;
        let (Bounds { low, high }, part) = (backdrop.window, backdrop.framing.part);
        send(PictureStep {
            size: backdrop.centres.each_ref().map(Vec::len),
            aspect: backdrop.aspect,
            low,
            high,
            part: [part.low, part.high],
            is_rectangle: pictures.field.is_rectangle(),
            seems_periodic: pictures.problem.is_some() || pictures.field.seems_periodic(),
            has_new_backdrop,
            has_new_values,
            progress,
            footprint,
            angle,
        })
    }

    fn ready(&mut self, document: &Document) -> Result<&mut Pictures> {
        let problem = document.plane_problem();
        let known =
            self.0.take().filter(|known| known.problem.as_ref().is_none_or(|known| *known == problem));
        Ok(self.0.insert(match known {
            Some(known) => known,
            None => Pictures::new(problem.solve()?, Some(problem)),
        }))
    }

    pub fn before(&self) -> Option<Float64Array> {
        Some(self.0.as_ref()?.backdrop.as_ref()?.before[..].into())
    }

    pub fn after(&self) -> Option<Float64Array> {
        Some(self.0.as_ref()?.work.as_ref()?.after[..].into())
    }

    pub fn cut(&self) -> Option<Vec<f64>> {
        Some(self.0.as_ref()?.cutting.as_ref()?.cut().numbers())
    }

    /// Four corners for each cell in view, unless there are too many.
    pub fn outlines(&self) -> Option<Vec<f64>> {
        let Pictures { field, backdrop, .. } = self.0.as_ref()?;
        let window = backdrop.as_ref()?.window;
        let cells =
            (0..field.count()).map(|index| field.cell(index)).filter(|cell| cell.bounds().meets(&window));
        let corners: Vec<[Point; 4]> = cells.take(MAX_OUTLINED + 1).map(|cell| cell.corners).collect();
        (corners.len() <= MAX_OUTLINED).then(|| corners.as_flattened().as_flattened().into())
    }

    /// Calls `take` with the file in parts.
    pub fn vtu(
        &mut self,
        link_text: &str,
        #[wasm_bindgen(unchecked_param_type = "(text: string, shareDone: number) => void")]
        take: &js_sys::Function,
    ) -> std::result::Result<(), JsValue> {
        let document = link::read(link_text)?.0;
        let filter =
            filter_2d_for(&self.ready(&document)?.field, &document.design, &document.settings, true)?;
        in_parts(take, |take| writer::write(&filter, None, take).map(drop))
    }
}

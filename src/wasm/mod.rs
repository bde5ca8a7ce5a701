//! The WebAssembly boundary: the only Rust that calls JavaScript or a browser.
//!
//! Structured values cross as [`Ts`], whose TypeScript type is generated from the Rust one.
//! `www/api.ts` checks the types of arguments and is the public face of all this.

mod explorer;
mod fields;
mod files;
mod library;
mod pictures;
mod planes;
mod plots;
mod work;

use serde::Serialize;
use serde::de::DeserializeOwned;
use strum::VariantArray;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::error::{Error, ErrorKind, Place, Result};
use crate::explorer::document::{BoundaryName, MAX_DATA_DEGREE, MAX_MAGNIFY, MAX_ROUGHNESS, SQUEEZES, Theme};
use crate::explorer::plot::SPLINE_COLOURS;
use crate::io::layout::Nodes;
use crate::io::vtk::START;
use crate::kernel::{MAX_DEGREE, MAX_KNOTS, MAX_SPLINES};

/// What a thrown error has besides its message.
#[derive(Serialize, Tsify)]
pub struct ErrorDetails {
    kind: ErrorKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<Place>,
}

impl ErrorDetails {
    fn new(error: &Error) -> Self {
        Self { kind: error.kind(), place: error.place() }
    }
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        if let Ok(details) = ErrorDetails::new(&error).into_js() {
            js_sys::Object::assign(&thrown, details.unchecked_ref());
        }
        thrown.into()
    }
}

impl From<tsify::Error> for Error {
    fn from(error: tsify::Error) -> Self {
        Self::invalid(error.to_string())
    }
}

/// Hands `take` the parts of a text, each with the share of the work that is done.
fn in_parts<T>(
    take: &js_sys::Function,
    write: impl FnOnce(&mut dyn FnMut(&str, f64)) -> Result<T>,
) -> std::result::Result<T, JsValue> {
    // A part that is lost, as when memory runs out, must not pass for a shorter file.
    let mut outcome = Ok(());
    let result = write(&mut |text, share| {
        if outcome.is_ok() {
            outcome = take.call2(&JsValue::NULL, &text.into(), &share.into()).map(drop);
        }
    })?;
    outcome.map(|()| result)
}

fn send<T: Tsify + Serialize>(value: T) -> Result<Ts<T>> {
    Ok(value.into_ts()?)
}

fn send_all<T: Tsify + Serialize>(values: impl IntoIterator<Item = T>) -> Result<Vec<Ts<T>>> {
    values.into_iter().map(send).collect()
}

fn receive_all<T: Tsify<JsType: Clone> + DeserializeOwned>(values: &[Ts<T>]) -> Result<Vec<T>> {
    values.iter().map(|value| Ok(value.to_rust()?)).collect()
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Constants {
    max_degree: usize,
    max_splines: usize,
    max_knots: usize,
    max_data_degree: usize,
    max_roughness: f64,
    max_magnify: f64,
    squeezes: (f64, f64),
    spline_colours: usize,
    /// The bytes in which a file shows its kind.
    file_start: usize,
    boundaries: Vec<BoundaryName>,
    nodes: Vec<Nodes>,
    themes: Vec<Theme>,
}

#[wasm_bindgen]
pub fn constants() -> Result<Ts<Constants>> {
    send(Constants {
        max_degree: MAX_DEGREE,
        max_splines: MAX_SPLINES,
        max_knots: MAX_KNOTS,
        max_data_degree: MAX_DATA_DEGREE,
        max_roughness: MAX_ROUGHNESS,
        max_magnify: MAX_MAGNIFY,
        squeezes: SQUEEZES,
        spline_colours: SPLINE_COLOURS,
        file_start: START,
        boundaries: BoundaryName::VARIANTS.into(),
        nodes: Nodes::ALL.into(),
        themes: Theme::VARIANTS.into(),
    })
}

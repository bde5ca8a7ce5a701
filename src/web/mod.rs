//! The WebAssembly boundary: the only Rust that knows JavaScript or a browser.
//!
//! `www/api.ts` checks the types of arguments and is the public face of all this.

mod explorer;
mod library;
mod plots;
mod work;

use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

use crate::error::{Error, Result, quoted};

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        js_sys::Error::new(&error.to_string()).into()
    }
}

/// Parses JSON that the page itself made.
fn from_json<T: DeserializeOwned>(text: &str) -> Result<T> {
    let parsed = serde_json::from_str(text).and_then(serde_json::from_value);
    parsed.map_err(|_| Error::invalid(format!("{} is not what was expected", quoted(text))))
}

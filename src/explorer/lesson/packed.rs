//! A whole lesson as one word of a link: a version, a dot, and the Markdown in zlib and base64url.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::contents::{Lesson, MAX_BYTES, check_size};
use super::markdown;
use crate::error::{Error, Result};

const VERSION: u32 = 1;
const BEST_COMPRESSION: u8 = 9;

pub fn write(lesson: &Lesson) -> String {
    let compressed = compress_to_vec_zlib(markdown::write(lesson).as_bytes(), BEST_COMPRESSION);
    format!("{VERSION}.{}", URL_SAFE_NO_PAD.encode(compressed))
}

pub fn read(packed: &str) -> Result<Lesson> {
    let damaged =
        || Error::invalid("The lesson in this link is cut short or damaged. Ask for the whole link again");
    let (version, encoded) = packed.split_once('.').ok_or_else(damaged)?;
    match version.parse() {
        Ok(VERSION) => {}
        Ok(newer) if newer > VERSION => {
            return Err(Error::invalid(
                "This link's lesson is from a newer siac-lab. Update it to open the lesson",
            ));
        }
        _ => return Err(damaged()),
    }
    // Four letters of base64 hold three bytes.
    check_size(0.75 * encoded.len() as f64)?;
    let compressed = URL_SAFE_NO_PAD.decode(encoded).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&compressed, MAX_BYTES + 1) {
        Ok(bytes) => markdown::read(&bytes),
        // The part that was inflated is already too large, and is refused for that.
        Err(error) if error.status == TINFLStatus::HasMoreOutput => markdown::read(&error.output),
        Err(_) => Err(damaged()),
    }
}

//! Bytes to text, for files as Windows and spreadsheets save them.

use std::borrow::Cow;
use std::str::Utf8Chunk;

use yore::code_pages::CP1252;

use crate::error::{Error, Result};

fn cut_short() -> Error {
    Error::invalid("The file ends in the middle of a character, so it seems to be cut short")
}

fn utf16(bytes: &[u8], code_unit: fn([u8; 2]) -> u16) -> Result<Cow<'static, str>> {
    let (units, []) = bytes.as_chunks() else { return Err(cut_short()) };
    Ok(String::from_utf16_lossy(&units.iter().copied().map(code_unit).collect::<Vec<_>>()).into())
}

fn utf32(bytes: &[u8], code_point: fn([u8; 4]) -> u32) -> Result<Cow<'static, str>> {
    let (units, []) = bytes.as_chunks() else { return Err(cut_short()) };
    let character = |&unit| char::from_u32(code_point(unit)).unwrap_or(char::REPLACEMENT_CHARACTER);
    Ok(units.iter().map(character).collect())
}

/// Whether this is UTF-8 with a few stray bytes, as when text from an older editor was pasted in.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let balance = |chunk: Utf8Chunk| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as isize - chunk.invalid().len() as isize
    };
    bytes.utf8_chunks().map(balance).sum::<isize>() > 0
}

/// Decodes UTF-8, UTF-16 or UTF-32. Anything else is taken as Windows-1252. Digits are the same in
/// every legacy code page, so a wrong guess touches only titles and comments.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let start = &bytes[..bytes.len().min(1024)];
    // In UTF-16, every other byte of ASCII text is zero.
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let [even_zeros, odd_zeros] = [0, 1].map(|parity| 4 * zeros(parity) > start.len());
    let is_binary = start.starts_with(b"PK\x03\x04")
        || start.split(|&byte| byte == 0).filter(|run| !run.is_empty()).count() > 1;
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if odd_zeros != even_zeros => {
            utf16(bytes, if odd_zeros { u16::from_le_bytes } else { u16::from_be_bytes })
        }
        _ if is_binary => Err(Error::invalid("This is not a text file. Save the table as CSV or plain text")),
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            Ok(match str::from_utf8(bytes) {
                Ok(text) => text.into(),
                Err(_) if is_mostly_utf8(bytes) => String::from_utf8_lossy(bytes),
                Err(_) => CP1252.decode(bytes),
            })
        }
    }
}

//! Bytes to text, for files as Windows and spreadsheets save them.

use std::borrow::Cow;

use crate::error::{Error, Result};

fn from_units<const N: usize, Unit>(
    bytes: &[u8],
    unit: fn([u8; N]) -> Unit,
) -> Result<impl Iterator<Item = Unit>> {
    match bytes.as_chunks::<N>() {
        (units, []) => Ok(units.iter().copied().map(unit)),
        _ => Err(Error::invalid("The file ends in the middle of a character, so it seems to be cut short")),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    Ok(char::decode_utf16(from_units(bytes, unit)?)
        .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    Ok(from_units(bytes, unit)?.map(|c| char::from_u32(c).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// Decodes UTF-8, UTF-16 or UTF-32. Anything else is taken as Latin-1: the numbers are ASCII in
/// every legacy code page, so a wrong guess touches only titles and comments.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let start = &bytes[..bytes.len().min(1024)];
    let mostly_zero = |parity: usize| {
        4 * start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() > start.len()
    };
    Ok(match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?.into(),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes)?.into(),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes)?.into(),
        _ if mostly_zero(1) && !mostly_zero(0) => utf16(bytes, u16::from_le_bytes)?.into(),
        _ if mostly_zero(0) && !mostly_zero(1) => utf16(bytes, u16::from_be_bytes)?.into(),
        _ if start.starts_with(b"PK\x03\x04")
            || start.split(|&byte| byte == 0).filter(|run| !run.is_empty()).count() > 1 =>
        {
            return Err(Error::invalid("This is not a text file. Save the table as CSV or plain text"));
        }
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            std::str::from_utf8(bytes)
                .map_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect(), Cow::from)
        }
    })
}

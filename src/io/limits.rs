//! How much a file may hold.

use crate::error::{Error, Result};

const MAX_BYTES: usize = 200_000_000;
/// As doubles, these take 320 MB.
const MAX_NUMBERS: usize = 40_000_000;

pub fn check_file_size(bytes: f64) -> Result<()> {
    if bytes > MAX_BYTES as f64 {
        let size = (bytes / 1e6).ceil();
        return Err(Error::limit(format!("The file has {size:.0} MB, past the limit of 200 MB")));
    }
    Ok(())
}

pub fn check_number_count(count: usize) -> Result<()> {
    if count > MAX_NUMBERS {
        return Err(Error::limit("The file is past the limit of 40,000,000 numbers"));
    }
    Ok(())
}

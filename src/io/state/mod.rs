//! The explorer's state, as a link and as a saved file.

pub mod link;
pub mod saved;

use crate::error::{Error, Result, quoted};

/// The version of links and saved files that this release writes.
const VERSION: u64 = 1;

fn check_version(version: &str, what: &str) -> Result<()> {
    match version.parse::<u64>() {
        Ok(VERSION) => Ok(()),
        Ok(newer) if newer > VERSION => Err(Error::invalid(format!(
            "This {what} has version {newer}, from a newer siac-lab. This one reads version {VERSION}: update it to open the {what}"
        ))),
        _ => Err(Error::invalid(format!(
            "The {what} has the unknown version {}. It should be {VERSION}",
            quoted(version)
        ))),
    }
}

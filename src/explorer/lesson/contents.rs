//! What a lesson holds, and how large it may be.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::error::{Error, Result};

pub const MAX_BYTES: usize = 1_000_000;
pub const MAX_STEPS: usize = 500;
/// This keeps the page quick while it typesets a step.
pub const MAX_STEP_BYTES: usize = 50_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
pub struct Lesson {
    pub title: String,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Step {
    pub title: String,
    /// Markdown. The lines that were taken out of it are left blank, so that the others keep their numbers.
    pub text: String,
    /// The link for the step's state, from `#` on. A step without one keeps the state before it.
    pub link: Option<String>,
    /// The lines of the file that the title, the text and the link start on, counted from 1.
    pub title_line: usize,
    pub text_line: usize,
    pub link_line: usize,
    /// What is wrong with this step, naming the line. The other steps still work.
    pub problem: Option<String>,
}

pub fn check_size(bytes: f64) -> Result<()> {
    match bytes <= MAX_BYTES as f64 {
        true => Ok(()),
        false => Err(Error::limit("The lesson is past the limit of 1 MB")),
    }
}

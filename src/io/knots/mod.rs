//! A list of knots, as people type or paste one.

mod code;
mod functions;
mod list;
mod pasted;
mod tokens;
mod value;

pub use list::{needs_sorting, parse_knot_words, read_knot_list, read_knots};

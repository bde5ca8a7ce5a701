//! From text to columns of numbers, whatever its separators, decimal mark, title and comments.

pub mod heading;
pub mod lines;
pub mod marks;
pub mod names;
pub mod split;
pub mod table;
pub mod turned;

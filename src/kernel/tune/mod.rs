//! The search for knots that leave the least error, within limits on the gain, the width and a wall.

mod layout;
mod objective;
mod options;
mod search;
mod simplex;

pub use objective::Merit;
pub use options::TuneOptions;

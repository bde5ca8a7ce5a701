//! The checks on modes and nodes that one and two dimensions share.

use crate::error::{Error, Place, Result};
use crate::number::{are_moderate, first_not_finite};

/// Checks that every cell has `per_cell` finite modes. Returns whether they are also far from overflow.
pub fn check_modes(degree: usize, cells: usize, per_cell: usize, modes: &[f64]) -> Result<bool> {
    if modes.len() != cells * per_cell {
        let cause =
            format!("{cells} cells of degree {degree} need {} modes, not {}", cells * per_cell, modes.len());
        return Err(Error::invalid(cause));
    }
    let is_moderate = are_moderate(modes);
    if !is_moderate && let Some(i) = first_not_finite(modes) {
        let cause = format!("mode {} is not a finite number", i % per_cell);
        return Err(Error::invalid(cause).at(Place::Cell(i / per_cell)));
    }
    Ok(is_moderate)
}

pub fn check_nodes(nodes: &[f64]) -> Result<()> {
    match nodes.iter().position(|z| !(-1.0..=1.0).contains(z)) {
        Some(i) => {
            Err(Error::invalid(format!("a node must lie in [-1, 1], not at {:?}", nodes[i]))
                .at(Place::Point(i)))
        }
        None => Ok(()),
    }
}

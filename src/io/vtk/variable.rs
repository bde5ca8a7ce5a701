//! The variables in a file, and which of them is likely to be the solution.

use super::array::{Piece, Role};
use crate::io::reading::is_among;

/// Arrays that writers add about the mesh.
const BOOKKEEPING: &str = "attribute material materialid material_id subdomain level levels cell_ids \
                           element_ids indicator_shock_capturing part rank";

/// One component of an array.
#[derive(Clone)]
pub struct Variable {
    pub array: String,
    pub component: usize,
    pub role: Role,
    /// The name that selects it.
    pub name: String,
}

/// A piece's variables, with point data first and bookkeeping last, and how many tie as the likeliest.
pub fn variables(piece: &Piece) -> (Vec<Variable>, usize) {
    let rank = |variable: &Variable| {
        let is_bookkeeping =
            is_among(&variable.array.to_ascii_lowercase(), BOOKKEEPING) || variable.array.starts_with("vtk");
        (is_bookkeeping, variable.role == Role::CellData, variable.name != "u")
    };
    let mut all = Vec::new();
    for array in piece.arrays.iter().filter(|array| matches!(array.role, Role::PointData | Role::CellData)) {
        for component in 0..array.components {
            let suffix = if array.components > 1 { format!(":{component}") } else { String::new() };
            let name = array.name.clone() + &suffix;
            all.push(Variable { array: array.name.clone(), component, role: array.role, name });
        }
    }
    all.sort_by_key(rank);
    let likely = all.iter().take_while(|variable| rank(variable) == rank(&all[0])).count();
    (all, likely)
}

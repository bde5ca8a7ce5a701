//! The variables in a file, and which of them is likely to be the solution.

use super::array::{Piece, Role};

/// Arrays that writers add about the mesh.
const BOOKKEEPING: [&str; 12] = [
    "attribute",
    "material",
    "materialid",
    "material_id",
    "subdomain",
    "level",
    "levels",
    "cell_ids",
    "element_ids",
    "indicator_shock_capturing",
    "part",
    "rank",
];

/// One component of an array.
#[derive(Clone)]
pub struct Variable {
    pub array: String,
    pub component: usize,
    pub role: Role,
    /// What chooses it.
    pub name: String,
}

/// Those on points first, and bookkeeping last. The count is of the ones that could be meant.
pub fn variables(piece: &Piece) -> (Vec<Variable>, usize) {
    let rank = |variable: &Variable| {
        let is_bookkeeping =
            BOOKKEEPING.contains(&&*variable.array.to_ascii_lowercase()) || variable.array.starts_with("vtk");
        (is_bookkeeping, variable.role == Role::CellData, variable.name != "u")
    };
    let mut all = Vec::new();
    for array in piece.arrays.iter().filter(|array| matches!(array.role, Role::PointData | Role::CellData)) {
        all.extend((0..array.components).map(|component| Variable {
            name: if array.components > 1 {
                format!("{}:{component}", array.name)
            } else {
                array.name.clone()
            },
            array: array.name.clone(),
            component,
            role: array.role,
        }));
    }
    all.sort_by_key(rank);
    let likely = all.iter().take_while(|variable| rank(variable) == rank(&all[0])).count();
    (all, likely)
}

//! The variables in a file, and which of them is likely to be the solution.

use super::array::{Array, Piece, Role, missing_array};
use crate::error::Result;
use crate::io::reading::is_among;

/// Arrays that writers add about the mesh.
const BOOKKEEPING: &str = "attribute material materialid material_id subdomain level levels cell_ids \
                           element_ids indicator_shock_capturing part rank";

/// One component of an array.
#[derive(Clone)]
pub struct Variable {
    array: String,
    /// How many arrays with the same name and role come before it.
    repeat: usize,
    /// What tells it from other arrays of its name, such as `@2` for a time step. Usually empty.
    tag: String,
    pub component: usize,
    pub role: Role,
    pub time_step: Option<usize>,
    /// The name that selects it and nothing else.
    pub name: String,
}

impl Variable {
    /// Its tag and its component may each be left out of the name.
    pub fn answers_to(&self, name: &str) -> bool {
        let Some(rest) = name.strip_prefix(&self.array) else { return false };
        let rest = rest.strip_prefix(&self.tag).unwrap_or(rest);
        rest.is_empty() || rest == format!(":{}", self.component)
    }

    pub fn array_in<'a>(&self, piece: &'a Piece) -> Result<&'a Array<'a>> {
        piece
            .named(self.role, &self.array)
            .nth(self.repeat)
            .ok_or_else(|| missing_array(self.role, &self.name))
    }
}

fn components_of(array: &Array, piece: &Piece) -> Vec<Variable> {
    let Array { role, time_step, components, .. } = *array;
    let namesakes: Vec<&Array> = piece.named(role, &array.name).collect();
    let repeat = namesakes.iter().take_while(|&&other| !std::ptr::eq(other, array)).count();
    let mut tag = String::new();
    if role == Role::CellData && piece.named(Role::PointData, &array.name).next().is_some() {
        tag += "@cells";
    }
    if namesakes.len() > 1 {
        tag += &format!("@{}", time_step.unwrap_or(repeat));
    }
    let variable = |component: usize| {
        let suffix = if components > 1 { format!(":{component}") } else { String::new() };
        let name = format!("{}{tag}{suffix}", array.name);
        Variable { array: array.name.clone(), repeat, tag: tag.clone(), component, role, time_step, name }
    };
    (0..components).map(variable).collect()
}

/// A piece's variables, with point data first and bookkeeping last, and how many tie as the likeliest.
pub fn variables(piece: &Piece) -> (Vec<Variable>, usize) {
    let rank = |variable: &Variable| {
        let is_bookkeeping =
            is_among(&variable.array.to_ascii_lowercase(), BOOKKEEPING) || variable.array.starts_with("vtk");
        let is_u = variable.name.strip_suffix(&variable.tag) == Some("u");
        (is_bookkeeping, variable.role == Role::CellData, !is_u)
    };
    let arrays = piece.arrays.iter().filter(|array| array.role.holds_values());
    let mut all: Vec<Variable> = arrays.flat_map(|array| components_of(array, piece)).collect();
    all.sort_by_cached_key(rank);
    let likely = all.iter().take_while(|variable| rank(variable) == rank(&all[0])).count();
    (all, likely)
}

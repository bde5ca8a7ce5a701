//! The choices for a filter in one dimension, some of which two dimensions share.

use std::str::FromStr;

use crate::error::{Error, Result, choice_named};
use crate::kernel::{Family, Kernel, Spec};
use crate::limits::Limits;

/// What lies beyond the ends of a field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Boundary {
    /// The field repeats.
    #[default]
    Periodic,
    /// Nothing. Where the kernel would cross a wall, this family's kernel for the field's degree
    /// takes over, shifted as little as keeps it inside.
    Walls(Family),
    /// Nothing. Where the kernel would cross a wall, its own knots slide as little as keeps it
    /// inside, and it is solved again. The result has no jump.
    Shift,
}

impl Boundary {
    pub(crate) const BY_NAME: [(&str, Self); 6] = [
        ("periodic", Self::Periodic),
        ("rs", Self::Walls(Family::Rs)),
        ("srv", Self::Walls(Family::Srv)),
        ("rlkv", Self::Walls(Family::Rlkv)),
        ("np0", Self::Walls(Family::Np0)),
        ("shift", Self::Shift),
    ];
}

impl FromStr for Boundary {
    type Err = Error;

    /// Reads `periodic`, `shift`, or a family's name in lower case.
    fn from_str(name: &str) -> Result<Self> {
        choice_named("The boundary", &Self::BY_NAME, name)
    }
}

/// The choices for knots on the cell edges. Start from the default and set what differs.
///
/// A DG solution's cell means are accurate to order `2p + 1` on any mesh, so this keeps that order
/// where a fixed kernel falls to `p + 1`. It ignores the higher modes, so on a coarse mesh it can be
/// worse than no filter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct OnEdges {
    /// The cells in a window: `2p + 3` by default.
    pub count: Option<usize>,
    /// The degree of the B-splines that blend the windows: 2 by default. One less derivative is continuous.
    pub blend: Option<usize>,
    /// The derivative of the data to give.
    pub derivative: usize,
}

/// The choices for a filter. Start from the default and set what differs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FilterOptions {
    /// Periodic by default.
    pub boundary: Boundary,
    /// By default, the symmetric kernel of the field's degree.
    pub kernel: Option<Spec>,
    /// The length `H` that one unit of the knots stands for. By default, the largest cell width.
    pub scale: Option<f64>,
    /// Puts the knots on the cell edges around each point, in place of a kernel and a scale.
    pub edges: Option<OnEdges>,
    /// The derivative to give, with a kernel that has none of its own.
    pub derivative: usize,
    /// How many values, weights and integrals it may take.
    pub limits: Limits,
}

/// The chosen kernel, or else the symmetric one, for a derivative that was given beside it.
pub fn solve_kernel(chosen: Option<&Spec>, degree: usize, derivative: usize) -> Result<Kernel> {
    match chosen.cloned().map_or_else(|| Spec::symmetric(degree), Ok)? {
        spec if derivative == 0 => spec.kernel(),
        spec if spec.derivative() == 0 => spec.with_derivative(derivative)?.kernel(),
        _ => Err(derivative_twice()),
    }
}

pub fn derivative_twice() -> Error {
    Error::invalid("Give the derivative in the kernel or beside it, and not both")
}

/// Where to filter.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Points<'a> {
    /// These positions.
    At(&'a [f64]),
    /// These points of `[-1, 1]` in every cell. The values come cell by cell. On a uniform mesh this
    /// is far faster than positions.
    Nodes(&'a [f64]),
}

//! A kernel as the explorer holds it.

use crate::error::{Error, Result, quoted};
use crate::kernel::{Kernel, Spec, Spline};
use crate::spline::Knot;

#[derive(Clone, Debug, PartialEq)]
pub struct Design {
    pub spec: Spec,
    /// While `c` is held, the spec that it was solved for. Only its knots differ.
    pub held: Option<Spec>,
}

impl From<Spec> for Design {
    fn from(spec: Spec) -> Self {
        Self { spec, held: None }
    }
}

/// The error for a link's or a file's value that should be a degree, an index or a count.
pub fn not_whole(key: &str, text: &str) -> Error {
    Error::invalid(format!("{key} must be a whole number within its limit, not {}", quoted(text)))
}

impl Design {
    pub fn new(spec: Spec, held_knots: Option<Vec<Knot>>) -> Result<Self> {
        if held_knots.as_ref().is_some_and(|knots| knots.len() != spec.knots().len()) {
            return Err(Error::invalid("The held knots must be as many as the knots"));
        }
        let held =
            held_knots.map(|knots| spec.on_knots(knots).map_err(|error| error.within("The held knots")));
        Ok(Self { held: held.transpose()?, spec })
    }

    pub fn with_derivative(&self, order: usize) -> Result<Self> {
        let changed = |spec: &Spec| spec.clone().with_derivative(order);
        Ok(Self { spec: changed(&self.spec)?, held: self.held.as_ref().map(changed).transpose()? })
    }

    /// The spec that the coefficients solve.
    pub fn source(&self) -> &Spec {
        self.held.as_ref().unwrap_or(&self.spec)
    }

    pub fn spline(&self) -> Result<Spline> {
        Spline::new(&self.spec, self.source(), &self.source().solve()?)
    }

    pub fn kernel(&self) -> Result<Kernel> {
        Kernel::new(&self.spec, &self.spline()?)
    }
}

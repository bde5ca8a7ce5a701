//! Edits that change how many knots there are, or their degree, and keep all the others.

use num_rational::BigRational;
use num_traits::Zero;

use super::drag::on_grid;
use crate::error::{Error, Result};
use crate::kernel::{MAX_SPLINES, Spec};
use crate::number::{power_of_ten, ratio, to_wide};
use crate::spline::{Knot, check_limits};

/// A kernel like `old` on these knots. `index` says where each omitted B-spline has gone, if anywhere.
fn rebuilt(
    old: &Spec,
    degree: usize,
    knots: Vec<Knot>,
    index: impl Fn(usize) -> Option<usize>,
) -> Result<Spec> {
    let spec = Spec::new(degree, knots)?;
    let mut omitted: Vec<usize> =
        old.omitted().iter().filter_map(|&j| index(j)).filter(|&j| j < spec.spline_count()).collect();
    omitted.dedup();
    omitted.truncate(spec.spline_count() - 1);
    let spec = spec.omitting(&omitted)?;
    let derivative = old.derivative().min(spec.count() - 1);
    spec.with_derivative(derivative)?.with_averages(old.averages())
}

/// The spec with one more knot, and that knot's index.
pub fn inserted(spec: &Spec, knot: Knot) -> Result<(Spec, usize)> {
    check_limits(&knot)?;
    let mut knots = spec.knots().to_vec();
    let at = knots.partition_point(|other| *other <= knot);
    knots.insert(at, knot);
    Ok((rebuilt(spec, spec.degree(), knots, |j| Some(j + usize::from(j >= at)))?, at))
}

pub fn removed(spec: &Spec, at: usize) -> Result<Spec> {
    if spec.spline_count() == 1 {
        let needs = format!("one B-spline of degree {} needs {}", spec.degree(), spec.knots().len());
        return Err(Error::invalid(format!("This knot must stay: {needs}")));
    }
    let mut knots = spec.knots().to_vec();
    knots.remove(at.min(knots.len() - 1));
    rebuilt(spec, spec.degree(), knots, |j| (j != at).then(|| j - usize::from(j > at)))
}

/// A knot past one end, as far out as the last gap there that is not zero.
fn beyond(spec: &Spec, is_high: bool) -> Knot {
    let mut knots: Vec<&BigRational> = spec.knots().iter().map(Knot::exact).collect();
    if is_high {
        knots.reverse();
    }
    let step = knots.iter().map(|&knot| knots[0] - knot).find(|step| !step.is_zero()).unwrap_or_default();
    Knot::new(knots[0] + step)
}

/// A short decimal near the middle of the gap after knot `at`, or past the last.
pub fn beside(spec: &Spec, at: usize) -> Knot {
    let start = &spec.knots()[at.min(spec.knots().len() - 1)];
    let Some(next) = spec.knots().iter().find(|knot| *knot > start) else { return beyond(spec, true) };
    let gap = next.exact() - start.exact();
    let grid = power_of_ten(to_wide(&gap).log10().round() as i32 - 2);
    Knot::new(on_grid(&(start.exact() + gap / ratio(2, 1)), &grid))
}

/// The spec with this many B-splines. Knots come and go at the two ends in turn.
pub fn with_count(spec: &Spec, count: usize) -> Result<Spec> {
    let mut spec = spec.clone();
    while spec.spline_count() != count {
        let is_high = spec.knots().len().is_multiple_of(2);
        spec = match spec.spline_count() < count {
            true => inserted(&spec, beyond(&spec, is_high))?.0,
            false => removed(&spec, if is_high { 0 } else { spec.knots().len() - 1 })?,
        };
    }
    Ok(spec)
}

/// The spec with pieces of this degree. An averaged kernel changes its averages, and any other its B-splines.
/// Knots are added or dropped only where the degree cannot do with them as they are.
pub fn with_degree(spec: &Spec, degree: usize) -> Result<Spec> {
    if spec.averages() > 0 && degree >= spec.degree() {
        return spec.clone().with_averages(degree - spec.degree());
    }
    let min_count = (degree + 2 + spec.derivative()).saturating_sub(spec.degree() + 1).min(MAX_SPLINES);
    let max_count = (MAX_SPLINES + degree).saturating_sub(spec.degree());
    let count = spec.spline_count().clamp(min_count.min(max_count), max_count);
    let spec = with_count(&spec.clone().with_averages(0)?, count)?;
    let allowed = spec.knots().iter().enumerate().filter(|(i, _)| spec.stack_level(*i) <= degree);
    rebuilt(&spec, degree, allowed.map(|(_, knot)| knot.clone()).collect(), Some)
}

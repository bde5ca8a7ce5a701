//! The filtered values at the plotted points. Long work is spread over frames, coarse first.

use std::borrow::Cow;
use std::rc::Rc;

use super::data::{Samples, Source};
use super::solved::Solved;
use crate::dg::field::Field;
use crate::dg::filter::{Boundary, Filter};
use crate::dg::norms::rounding_floor;
use crate::document::Settings;
use crate::error::{Error, Result};
use crate::kernel::function::Kernel;

/// The most integrals for one point, which cannot be spread: some milliseconds.
const MAX_POINT_WORK: f64 = 1e4;
/// The most integrals in a stencil, which is built in one go.
const MAX_STENCIL_WORK: f64 = 5e3;

pub fn filter_for<'a>(field: &'a Field, kernel: Kernel, settings: &Settings) -> Result<Filter<'a>> {
    let scale = settings.scale * field.default_scale();
    Filter::with_kernel(field, kernel, settings.boundary.into(), Some(scale))
}

/// A filtered value, and how large rounding could make its error.
#[derive(Clone, Copy)]
pub struct Value {
    pub value: f64,
    pub floor: f64,
}

/// The values found so far, by sample.
pub struct Progress {
    /// Wall kernels do not depend on the knots, so these outlast a drag.
    near_walls: Vec<Option<Value>>,
    /// For the two kernels last asked about.
    by_kernel: Vec<(Rc<Solved>, Vec<Option<Value>>)>,
}

impl Progress {
    pub fn new(samples: usize) -> Self {
        Self { near_walls: vec![None; samples], by_kernel: Vec::new() }
    }
}

/// The indices below `count`, so that every start of the list is spread over them all.
fn coarse_first(count: usize) -> impl Iterator<Item = usize> {
    let bits = count.next_power_of_two().ilog2().max(1);
    (0..1usize << bits).map(move |i| i.reverse_bits() >> (usize::BITS - bits)).filter(move |&i| i < count)
}

impl Source {
    /// All the values away from the walls at once, where a stencil makes that quick.
    fn by_stencil(&self, samples: &Samples, filter: &Filter, kernel: &Kernel) -> Result<Option<Vec<f64>>> {
        // Away from the walls it makes no difference whether the data repeats.
        let inner =
            Filter::with_kernel(&self.field, kernel.clone(), Boundary::Periodic, Some(filter.scale()))?;
        let is_quick = |nodes: &&Vec<f64>| inner.work_at(&samples.xs[..nodes.len()]) <= MAX_STENCIL_WORK;
        let plan = samples.nodes.as_ref().filter(is_quick).map(|nodes| inner.plan(nodes)).transpose()?;
        let Some(plan) = plan.filter(|plan| plan.uses_stencil()) else { return Ok(None) };
        let mut values = Vec::new();
        plan.for_each_block(samples.cells.clone(), |block| values.extend_from_slice(block))?;
        Ok(Some(values))
    }

    /// The values at the samples. It goes on from the last call while `has_time`, and leaves the rest `None`.
    pub fn filtered(
        &self,
        samples: &Samples,
        solved: &Rc<Solved>,
        settings: &Settings,
        has_time: &dyn Fn() -> bool,
    ) -> Result<Vec<Option<Value>>> {
        let Progress { near_walls, by_kernel } = &mut *samples.progress.borrow_mut();
        let filter = filter_for(&self.field, solved.kernel.clone(), settings)?;
        let floor = self.size * rounding_floor(&filter, &solved.kernel);
        let earlier = by_kernel.extract_if(.., |(known, _)| Rc::ptr_eq(known, solved)).next();
        let mut values = match earlier {
            Some((_, values)) => values,
            None => {
                let inside = self.by_stencil(samples, &filter, &solved.kernel)?;
                let known = |(i, &x): (usize, &f64)| match filter.is_near_wall(x) {
                    true => near_walls[i],
                    false => inside.as_ref().map(|inside| Value { value: inside[i], floor }),
                };
                samples.xs.iter().enumerate().map(known).collect()
            }
        };
        let missing: Vec<usize> = coarse_first(values.len()).filter(|&i| values[i].is_none()).collect();
        for i in missing {
            let x = samples.xs[i];
            let (value, kernel) = probe(&filter, x)?;
            values[i] = match kernel {
                Cow::Borrowed(_) => Some(Value { value, floor }),
                Cow::Owned(at_wall) => {
                    near_walls[i] =
                        Some(Value { value, floor: self.size * rounding_floor(&filter, &at_wall) });
                    near_walls[i]
                }
            };
            if !has_time() {
                break;
            }
        }
        by_kernel.insert(0, (solved.clone(), values.clone()));
        by_kernel.truncate(2);
        Ok(values)
    }
}

/// The value at one point and the kernel that gives it, unless it would hold up the page.
pub fn probe<'a>(filter: &'a Filter, x: f64) -> Result<(f64, Cow<'a, Kernel>)> {
    if !filter.is_near_wall(x) && filter.work_at(&[x]) > MAX_POINT_WORK {
        return Err(Error::limit(
            "At this scale the kernel covers too many cells to draw live. Choose a smaller scale",
        ));
    }
    filter.probe(x)
}

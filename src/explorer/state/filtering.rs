//! The filtered values at the plotted points. Long work is spread over frames, coarse first.

use std::rc::Rc;

use super::data::{DataSource, Samples};
use crate::error::{Error, Result};
use crate::explorer::document::{BoundaryName, Preset, Settings};
use crate::explorer::work::SolvedKernel;
use crate::field::Field;
use crate::filter::{Boundary, Convolution, EdgeWindows, Filter, Method, NodePlan, OnEdges};
use crate::kernel::Kernel;

/// The most integrals for one point, which cannot be spread: some milliseconds.
const MAX_POINT_WORK: f64 = 1e4;
/// The most integrals in a stencil, which is built in one go.
const MAX_STENCIL_WORK: f64 = 5e3;

/// The filter with this kernel or, if `is_main_kernel` and the knots are on the edges, the one that it stands for.
pub fn filter_for<'a>(
    field: &'a Field,
    kernel: Kernel,
    settings: &Settings,
    is_main_kernel: bool,
) -> Result<Filter<'a>> {
    let (boundary, is_periodic) = (settings.boundary.into(), settings.boundary == BoundaryName::Periodic);
    let method = if is_main_kernel && settings.preset == Preset::Edges {
        let edges = OnEdges { derivative: kernel.spec.derivative(), ..OnEdges::default() };
        Method::Edges(EdgeWindows::on(field.as_cells(is_periodic), kernel.spec.count(), edges)?)
    } else {
        Method::Kernel(Convolution::new(
            field,
            kernel,
            boundary,
            Some(settings.scale * field.default_scale()),
        )?)
    };
    Ok(Filter { field, is_periodic, method })
}

/// A filtered value, and how large rounding could make its error.
#[derive(Clone, Copy)]
pub struct Value {
    pub value: f64,
    pub floor: f64,
}

/// The values found so far, by sample.
pub struct Progress {
    /// A wall family's kernels do not depend on the knots, so these outlast a drag.
    near_walls: Vec<Option<Value>>,
    /// For the two kernels last asked about, each with whether it stood for the edges.
    by_kernel: Vec<(Rc<SolvedKernel>, bool, Vec<Option<Value>>)>,
}

impl Progress {
    pub fn new(samples: usize) -> Self {
        Self { near_walls: vec![None; samples], by_kernel: Vec::new() }
    }
}

/// The indices below `count`, so that every start of the list is spread over them all.
pub fn coarse_first(count: usize) -> impl Iterator<Item = usize> {
    let bits = count.next_power_of_two().ilog2().max(1);
    (0..1usize << bits).map(move |i| i.reverse_bits() >> (usize::BITS - bits)).filter(move |&i| i < count)
}

impl DataSource {
    /// All the values away from the walls at once, where a stencil makes that quick.
    fn by_stencil(&self, samples: &Samples, filter: &Filter) -> Result<Option<Vec<f64>>> {
        let Method::Kernel(laid) = &filter.method else { return Ok(None) };
        // Away from the walls it makes no difference whether the data repeats.
        let repeating = Convolution::new(
            &self.field,
            laid.scaled.kernel.clone(),
            Boundary::Periodic,
            Some(laid.scaled.scale),
        )?;
        let inner = Filter { is_periodic: true, method: Method::Kernel(repeating), ..*filter };
        let is_quick = |nodes: &&Vec<f64>| inner.work_at(&samples.xs[..nodes.len()]) <= MAX_STENCIL_WORK;
        let plan =
            samples.nodes.as_ref().filter(is_quick).map(|nodes| NodePlan::new(&inner, nodes)).transpose()?;
        let Some(plan) = plan.filter(|plan| plan.stencil.is_some()) else { return Ok(None) };
        let mut values = Vec::new();
        plan.for_each_block(samples.cells.clone(), |block| values.extend_from_slice(block))?;
        Ok(Some(values))
    }

    /// The values at the samples. It goes on from the last call while `has_time`, and leaves the rest `None`.
    pub fn filtered(
        &self,
        samples: &Samples,
        solved: &Rc<SolvedKernel>,
        filter: &Filter,
        has_time: &dyn Fn() -> bool,
    ) -> Result<Vec<Option<Value>>> {
        let Progress { near_walls, by_kernel } = &mut *samples.progress.borrow_mut();
        let has_family = matches!(&filter.method, Method::Kernel(laid) if matches!(laid.scaled.boundary, Boundary::Walls(_)));
        let is_on_edges = matches!(filter.method, Method::Edges(_));
        let earlier = by_kernel
            .extract_if(.., |(known, edges, _)| Rc::ptr_eq(known, solved) && *edges == is_on_edges)
            .next();
        let floor = match is_on_edges {
            true => {
                filter.rounding_floor(&*filter.kernel_at(self.field.position(self.field.cells() / 2, 0.0))?)
            }
            false => filter.rounding_floor(&solved.kernel),
        } * self.size;
        let mut values = match earlier {
            Some((.., values)) => values,
            None => {
                let inside = self.by_stencil(samples, filter)?;
                let known = |(i, &x): (usize, &f64)| match filter.is_near_wall(x) {
                    true => near_walls[i].filter(|_| has_family),
                    false => inside.as_ref().map(|inside| Value { value: inside[i], floor }),
                };
                samples.xs.iter().enumerate().map(known).collect()
            }
        };
        let missing: Vec<usize> = coarse_first(values.len()).filter(|&i| values[i].is_none()).collect();
        for i in missing {
            let x = samples.xs[i];
            values[i] = Some(if filter.is_near_wall(x) {
                let (value, kernel) = filter.probe(x)?;
                Value { value, floor: self.size * filter.rounding_floor(&kernel) }
            } else {
                check_point_work(filter, x)?;
                Value { value: filter.at(&[x])?[0], floor }
            });
            if has_family && filter.is_near_wall(x) {
                near_walls[i] = values[i];
            }
            if !has_time() {
                break;
            }
        }
        by_kernel.insert(0, (solved.clone(), is_on_edges, values.clone()));
        by_kernel.truncate(2);
        Ok(values)
    }
}

/// Refuses a point that would hold up the page.
pub fn check_point_work(filter: &Filter, x: f64) -> Result<()> {
    if !filter.is_near_wall(x) && filter.work_at(&[x]) > MAX_POINT_WORK {
        return Err(Error::limit(
            "At this scale the kernel covers too many cells to draw live. Choose a smaller scale",
        ));
    }
    Ok(())
}

//! The filtered values at the plotted points. Long work is spread over frames, coarse first.

use std::rc::Rc;

use super::data::{DataSource, FilteredValue, Progress, Samples};
use crate::error::{Error, Result};
use crate::explorer::work::{SolvedKernel, coarse_first};
use crate::filter::interval::{Boundary, Filter1D, Method, NodePlan, ScaledKernel};

/// The most integrals for one point, which cannot be spread: some milliseconds.
const MAX_POINT_WORK: f64 = 1e4;
/// The most integrals in a stencil, which is built in one go.
const MAX_STENCIL_WORK: f64 = 5e3;

impl DataSource {
    /// All the values away from the walls at once, where a stencil makes that quick.
    fn by_stencil(&self, samples: &Samples, filter: &Filter1D) -> Result<Option<Vec<f64>>> {
        let (Method::Kernel(convolution), Some(nodes)) = (&filter.method, &samples.nodes) else {
            return Ok(None);
        };
        let ScaledKernel { kernel, scale, .. } = &convolution.scaled;
        // Away from the walls it makes no difference whether the data repeats.
        let periodic =
            Filter1D::with_kernel(&filter.mesh, filter.degree, kernel.clone(), Boundary::Periodic, *scale)?;
        if periodic.work_at(&samples.xs[..nodes.len()]) > MAX_STENCIL_WORK {
            return Ok(None);
        }
        let plan = NodePlan::new(&periodic, nodes)?;
        plan.stencil.as_ref().map(|_| plan.values(&self.field, samples.cells.clone())).transpose()
    }

    /// The values at the samples. It goes on from the last call while `has_time`, and leaves the rest `None`.
    pub fn filtered(
        &self,
        samples: &Samples,
        solved: &Rc<SolvedKernel>,
        filter: &Filter1D,
        has_time: &dyn Fn() -> bool,
    ) -> Result<Vec<Option<FilteredValue>>> {
        let Progress { near_walls, by_kernel } = &mut *samples.progress.borrow_mut();
        let has_family = match &filter.method {
            Method::Kernel(convolution) => matches!(convolution.scaled.boundary, Boundary::Walls(_)),
            _ => false,
        };
        let is_on_edges = matches!(filter.method, Method::Edges(_));
        let earlier = by_kernel
            .extract_if(.., |(cached, edges, _)| Rc::ptr_eq(cached, solved) && *edges == is_on_edges)
            .next();
        let middle = self.field.mesh.position(self.field.mesh.cell_count() / 2, 0.0);
        let typical_kernel = if is_on_edges { &*filter.kernel_at(middle)? } else { &solved.kernel };
        let floor = filter.rounding_floor(typical_kernel) * self.size;
        let mut values = match earlier {
            Some((.., values)) => values,
            None => {
                let inside = self.by_stencil(samples, filter)?;
                let available = |(i, &x): (usize, &f64)| match filter.is_near_wall(x) {
                    true => near_walls[i].filter(|_| has_family),
                    false => inside.as_ref().map(|inside| FilteredValue { value: inside[i], floor }),
                };
                samples.xs.iter().enumerate().map(available).collect()
            }
        };
        let missing: Vec<usize> = coarse_first(values.len()).filter(|&i| values[i].is_none()).collect();
        for i in missing {
            let x = samples.xs[i];
            values[i] = Some(if filter.is_near_wall(x) {
                let (value, kernel) = filter.probe(&self.field, x)?;
                FilteredValue { value, floor: self.size * filter.rounding_floor(&kernel) }
            } else {
                check_point_work(filter, x)?;
                FilteredValue { value: filter.at(&self.field, &[x])?[0], floor }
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
pub fn check_point_work(filter: &Filter1D, x: f64) -> Result<()> {
    if !filter.is_near_wall(x) && filter.work_at(&[x]) > MAX_POINT_WORK {
        let message = "At this scale the kernel covers too many cells to draw live. Choose a smaller scale";
        return Err(Error::limit(message));
    }
    Ok(())
}

//! Knots on the edges, with the guard, on a line.

use std::iter::repeat_with;

use super::guard::{Guard, guarded};
use super::improved::{ImproveOptions, Improved};
use super::remark::Remark;
use super::seam::Seam;
use crate::error::Result;
use crate::field::{Field, Jumps, Location, Mesh1D, Sampler};
use crate::filter::interval::{
    Boundary, Evaluator, Filter1D, OnEdges, Points, check_finite, count_that_fits, default_count,
};
use crate::running::{blocks, for_each_part, part_length};
use crate::spline::Gauss;

/// The filter that [`improve`] guards.
pub fn edges_filter(mesh: &Mesh1D, degree: usize, options: &ImproveOptions) -> Result<Filter1D> {
    let [is_periodic, _] = options.periodic;
    let edges = OnEdges { count: Some(count_that_fits(mesh, degree, is_periodic)), ..OnEdges::default() };
    let boundary = if is_periodic { Boundary::Periodic } else { Boundary::Shift };
    Ok(Filter1D { limits: options.limits, ..Filter1D::on_edges(mesh, degree, edges, boundary)? })
}

/// Measures how far a filter moves the cells of a field.
pub struct ChangeMeter<'a> {
    field: &'a Field,
    pub jumps: Jumps,
    pub evaluator: Evaluator<'a>,
    /// Each Gauss point, its weight, and the field there.
    rule: Vec<(f64, f64, Sampler<'a>)>,
}

impl<'a> ChangeMeter<'a> {
    pub fn new(filter: &'a Filter1D, field: &'a Field, jumps: Jumps) -> Self {
        // The change is mostly the first mode that the field lacks, and this rule is exact for that mode's square.
        let Gauss { nodes, weights } = Gauss::new(field.degree() + 2);
        let rule = nodes
            .into_iter()
            .zip(weights)
            .map(|(z, weight)| (z, 0.5 * weight, Sampler::new(field, 0, z)))
            .collect();
        Self { field, jumps, evaluator: filter.evaluator(field), rule }
    }

    /// The root mean square, over the data's size.
    pub fn change(&mut self, cell: usize) -> Result<f64> {
        let mut sum = 0.0;
        for (z, weight, unfiltered) in &self.rule {
            let filtered = self.evaluator.value(Location::at_node(&self.field.mesh, cell, *z))?;
            sum += weight * self.jumps.relative(filtered - unfiltered.value(cell)).powi(2);
        }
        Ok(sum.sqrt())
    }
}

/// Improves one field. A cell's share is worked out when it is first needed, while its windows are at hand.
pub struct Improver1D<'a> {
    field: &'a Field,
    filter: &'a Filter1D,
    meter: ChangeMeter<'a>,
    guard: Guard,
    pub estimate: Vec<f64>,
    /// NaN where it is still to come.
    shares: Vec<f64>,
    remarks: Vec<Remark>,
}

impl<'a> Improver1D<'a> {
    /// `filter` is from [`edges_filter`].
    pub fn new(filter: &'a Filter1D, field: &'a Field) -> Self {
        let meter = ChangeMeter::new(filter, field, Jumps::new(field.degree(), field.modes()));
        let mut estimate = field.estimate_errors(meter.jumps, false);
        let seam = Seam::of_line(field, meter.jumps, &estimate);
        // A jump between ends that do not match is no error of the data's, and must not loosen the guard.
        if filter.is_periodic && seam.matches() {
            estimate = field.estimate_errors(meter.jumps, true);
        }
        let count = count_that_fits(&field.mesh, field.degree(), filter.is_periodic);
        let remarks = [
            Remark::ends_differ(&[filter.is_periodic && !seam.matches()]),
            Remark::looks_periodic(&[!filter.is_periodic && seam.would_gain()]),
            Remark::lower_degree(count - 1, default_count(field.degree()) - 1),
        ];
        let shares = vec![f64::NAN; estimate.len()];
        let guard = Guard::new(meter.jumps, field.degree(), field.range(meter.jumps));
        Self {
            field,
            filter,
            meter,
            guard,
            estimate,
            shares,
            remarks: remarks.into_iter().flatten().collect(),
        }
    }

    pub fn share(&mut self, cell: usize) -> Result<f64> {
        if self.shares[cell].is_nan() {
            self.shares[cell] = self.guard.share(self.meter.change(cell)?, self.estimate[cell]);
        }
        Ok(self.shares[cell])
    }

    pub fn value(&mut self, location: Location) -> Result<f64> {
        let share = self.share(location.cell)?;
        Ok(guarded(self.meter.evaluator.value(location)?, share, || self.field.value_at(location)))
    }

    /// Works out every cell's share, and the values at these nodes in it.
    fn at_nodes(&mut self, nodes: &[f64]) -> Result<Vec<f64>> {
        let Self { field, filter, guard, ref estimate, .. } = *self;
        let jumps = self.meter.jumps;
        let samplers: Vec<Sampler> = nodes.iter().map(|&z| Sampler::new(field, 0, z)).collect();
        let mut values = vec![0.0; filter.count(Points::Nodes(nodes))?];
        let length = part_length(
            filter.work(nodes.len() + field.degree() + 2, |_| Location::at_node(&field.mesh, 0, 0.0)),
        );
        // Without nodes there are no values to split, but there are still shares.
        let value_parts = values.chunks_mut(length * nodes.len().max(1)).chain(repeat_with(Default::default));
        let parts = blocks(0..estimate.len(), length).zip(self.shares.chunks_mut(length)).zip(value_parts);
        for_each_part(parts, |((cells, shares), values)| {
            let mut meter = ChangeMeter::new(filter, field, jumps);
            let mut values = values.iter_mut();
            for (cell, share) in cells.zip(shares) {
                *share = guard.share(meter.change(cell)?, estimate[cell]);
                for ((&z, unfiltered), value) in nodes.iter().zip(&samplers).zip(&mut values) {
                    let filtered = meter.evaluator.value(Location::at_node(&field.mesh, cell, z))?;
                    *value = guarded(filtered, *share, || unfiltered.value(cell));
                }
            }
            Ok(())
        })?;
        Ok(values)
    }

    fn at(&mut self, positions: &[f64]) -> Result<Vec<f64>> {
        let Self { field, filter, .. } = *self;
        let mut values = vec![0.0; filter.count(Points::At(positions))?];
        self.at_nodes(&[])?;
        let shares = &self.shares;
        let length = part_length(filter.work_at(positions) / positions.len() as f64);
        for_each_part(positions.chunks(length).zip(values.chunks_mut(length)), |(positions, values)| {
            let mut evaluator = filter.evaluator(field);
            for (location, value) in positions.iter().map(|&x| filter.locate(x)).zip(values) {
                *value =
                    guarded(evaluator.value(location)?, shares[location.cell], || field.value_at(location));
            }
            Ok(())
        })?;
        Ok(values)
    }

    pub fn values(&mut self, points: Points) -> Result<Vec<f64>> {
        let values = match points {
            Points::At(positions) => self.at(positions)?,
            Points::Nodes(nodes) => self.at_nodes(nodes)?,
        };
        check_finite(&values, 0).map(|()| values)
    }

    pub fn finish(mut self, values: Vec<f64>) -> Result<Improved> {
        (0..self.shares.len()).try_for_each(|cell| self.share(cell).map(drop))?;
        self.remarks.extend(Remark::held_back(&self.shares));
        Ok(Improved { values, estimate: self.estimate, share: self.shares, remarks: self.remarks })
    }
}

/// Makes a DG solution more accurate where it can, and leaves it alone where it cannot.
///
/// It filters with [knots on the edges](crate::OnEdges), and estimates each cell's error from its jumps. A cell
/// that would move much further than that error takes only a share of the change, so a shock keeps its jump.
/// At degree 0 a shock looks like a steep slope, and is smoothed.
///
/// ```
/// use siac_lab::{Field, ImproveOptions, Points, improve};
///
/// // The means of u(x) = x on five cells.
/// let field = Field::new(0, vec![0.0, 1.0, 2.0, 3.0, 4.0, 5.0], vec![0.5, 1.5, 2.5, 3.5, 4.5])?;
/// let improved = improve(&field, Points::At(&[0.25]), &ImproveOptions::default())?;
/// assert!((improved.values[0] - 0.25).abs() < 1e-14 && improved.share == [1.0; 5]);
/// # Ok::<(), siac_lab::Error>(())
/// ```
///
/// # Errors
/// If a position is not finite or lies beyond a wall, or there are more values than the limit.
pub fn improve(field: &Field, points: Points, options: &ImproveOptions) -> Result<Improved> {
    let filter = edges_filter(&field.mesh, field.degree(), options)?;
    let mut improver = Improver1D::new(&filter, field);
    let values = improver.values(points)?;
    improver.finish(values)
}

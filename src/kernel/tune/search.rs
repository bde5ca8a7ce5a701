//! The search itself: where it starts, and how it keeps the limits.

use super::layout::Layout;
use super::objective::{Merit, Objective};
use super::options::TuneOptions;
use super::{objective, simplex};
use crate::error::{Error, Result};
use crate::kernel::{End, Spec};
use crate::running::check_interrupt;
use crate::spline::Knot;

/// The search does about this many operations in all, which takes a second or two.
const OPERATION_BUDGET: usize = 100_000_000;
const MIN_TRIALS: usize = 200;
const MAX_TRIALS: usize = 16_000;
/// The search starts from the given knots, then from equal gaps of these sizes, then from its best result.
const STARTING_GAPS: [f64; 3] = [1.0, 0.5, 0.2];
const RESTARTS: usize = 8;
/// A gain over its limit multiplies the error by `(gain / limit)^PENALTY`, which is more than it can save.
const PENALTY: f64 = 60.0;

/// The best knots so far that keep every limit.
struct Search<'a, Watcher> {
    objective: Objective,
    options: &'a TuneOptions,
    best: Option<(f64, Spec)>,
    min_gain: f64,
    watcher: Watcher,
}

impl<Watcher: FnMut(&Spec)> Search<'_, Watcher> {
    /// The cost of knots that respect the width and the wall. They can only become the best within the gain
    /// limit.
    fn try_out(&mut self, spec: Spec) -> f64 {
        let Some((merit, cost)) = self.objective.evaluate(&spec) else { return f64::INFINITY };
        self.min_gain = self.min_gain.min(merit.gain);
        let excess = (merit.gain / self.options.max_gain.unwrap_or(f64::INFINITY)).ln();
        if excess > 0.0 {
            return cost + PENALTY * excess;
        }
        if self.best.as_ref().is_none_or(|(best_cost, _)| cost < *best_cost) {
            (self.watcher)(&spec);
            self.best = Some((cost, spec));
        }
        cost
    }
}

impl Spec {
    /// The same kernel on knots that leave less error on a uniform mesh, as short decimals.
    ///
    /// The search is local and deterministic. If the starting knots keep the limits, the result is never
    /// worse. Repeated knots stay repeated. Without a wall, symmetric knots stay symmetric. A kernel with `p`
    /// averages has the most to gain, as it keeps its order on any knots.
    ///
    /// # Errors
    /// If an option is out of its range, or no knots are found that keep the limits.
    pub fn tune(&self, options: &TuneOptions) -> Result<Self> {
        self.tune_watched(options, |_| ())
    }

    /// Like [`Self::tune`], but calls `watcher` with each improvement.
    pub(crate) fn tune_watched(&self, options: &TuneOptions, watcher: impl FnMut(&Spec)) -> Result<Self> {
        options.check()?;
        let objective = Objective::new(options);
        let mut search = Search { objective, options, best: None, min_gain: f64::INFINITY, watcher };
        let (low, high) = (self.end(End::Low), self.end(End::High));
        let keeps_width = options.max_width.is_none_or(|limit| Knot::new(high - &low).to_f64() <= limit);
        if keeps_width && options.wall.is_none_or(|wall| Knot::new(low).to_f64() >= -wall) {
            search.try_out(self.clone());
        }
        let layout = match Layout::new(self, options) {
            Ok(layout) => layout,
            Err(error) => return search.best.map(|(_, spec)| spec).ok_or(error),
        };
        let mut starts = vec![layout.starting_point()];
        starts.extend(STARTING_GAPS.map(|gap| layout.uniform_point(gap)));
        let affordable = OPERATION_BUDGET / objective::operation_count(self, options);
        let trials = affordable.clamp(MIN_TRIALS, MAX_TRIALS) / (starts.len() + RESTARTS);
        // After an interrupt, the remaining trials do no work.
        let mut cost = |point: &[f64]| {
            check_interrupt()
                .and_then(|()| layout.spec(point))
                .map_or(f64::INFINITY, |spec| search.try_out(spec))
        };
        let mut descend = |start: &[f64]| simplex::minimum(start, trials, &mut cost);
        let lowest = starts.iter().map(|start| descend(start)).min_by(|a, b| a.cost.total_cmp(&b.cost));
        (0..RESTARTS).fold(lowest.unwrap_or_default(), |best, _| descend(&best.point));
        check_interrupt()?;
        let reason = match options.max_gain.filter(|_| search.min_gain.is_finite()) {
            Some(limit) => format!(
                "the least gain found within the others is {:.4}, which is above {limit}. Allow more gain or more width",
                search.min_gain
            ),
            None => "no knots within them give a kernel that fits in a double".into(),
        };
        let error = Error::invalid(format!("The limits cannot be met: {reason}"));
        search.best.map(|(_, spec)| spec).ok_or(error)
    }
}

impl Merit {
    pub fn of(spec: &Spec, options: &TuneOptions) -> Option<Self> {
        options.check().ok()?;
        Objective::new(options).evaluate(spec).map(|(merit, _)| merit)
    }
}

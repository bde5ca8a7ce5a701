//! A search for good knots as the page shows it: the knots glide to each answer, in one step of undo.

use num_rational::BigRational;
use serde::Serialize;
use tsify::Tsify;

use super::current::State;
use super::drag::on_grid;
use super::edits;
use super::history::TUNE_GESTURE;
use crate::error::Result;
use crate::explorer::document::Document;
use crate::kernel::Spec;
use crate::number::ratio;
use crate::spline::Knot;

/// Gliding knots land on a grid with this many steps to a unit.
const GRID_STEPS: i64 = 1000;

/// The knots this share of the way to `target`'s, unless that would be no step or no kernel.
fn partway(now: &Spec, target: &Spec, share: f64) -> Option<Spec> {
    let share = BigRational::from_float(share)?;
    let grid = ratio(1, GRID_STEPS);
    let between = |(from, to): (&Knot, &Knot)| from.exact() + (to.exact() - from.exact()) * &share;
    let places = now.knots().iter().zip(target.knots()).map(between);
    let next = target.on_knots(places.map(|place| Knot::new(on_grid(&place, &grid))).collect()).ok()?;
    (next != *now).then_some(next)
}

/// What the page suggests limits from.
#[derive(Serialize, Tsify)]
pub struct Extent {
    pub gain: f64,
    /// Where the support starts.
    pub low: f64,
}

impl State {
    pub fn extent(&self) -> Extent {
        Extent { gain: self.solved().kernel.noise_gain(), low: self.solved().kernel.support().0 }
    }

    pub fn is_tuning(&self) -> bool {
        self.is_tuning
    }

    /// Starts the step of undo, and gives the document to tune: averaged first if `keeps_order`.
    pub fn begin_tuning(&mut self, keeps_order: bool) -> Result<Document> {
        self.end_tuning();
        let mut start = self.document.clone();
        if keeps_order && start.design.spec.averages() == 0 {
            edits::keep_order(&mut start, true, self.data_degree())?;
        }
        self.is_tuning = true;
        Ok(start)
    }

    /// Moves the knots a share of the way to an answer. Returns whether they are there.
    pub fn glide(&mut self, target: &Spec, share: f64) -> Result<bool> {
        let mut document = self.document.clone();
        if document.design.spec.averages() != target.averages() {
            edits::keep_order(&mut document, true, self.data_degree())?;
        }
        let now = &document.design.spec;
        let can_glide = share < 1.0 && now.knots().len() == target.knots().len();
        document.design =
            partway(now, target, share).filter(|_| can_glide).unwrap_or_else(|| target.clone()).into();
        // The search takes its knots to be in cell widths.
        document.settings.scale = 1.0;
        edits::leave_edges(&mut document);
        self.commit(Some(TUNE_GESTURE), document)?;
        Ok(self.document.design.spec == *target)
    }

    pub fn end_tuning(&mut self) {
        self.is_tuning = false;
        self.release();
    }
}

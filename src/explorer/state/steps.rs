//! The states of a lesson's steps. The reader's own work is set aside meanwhile.

use num_rational::BigRational;

use super::current::State;
use super::drag::on_grid;
use crate::error::Result;
use crate::explorer::document::{Document, Preset};
use crate::kernel::Spec;
use crate::number::ratio;
use crate::spline::Knot;

/// Gliding knots land on a grid with this many steps along the kernel, so that their fractions stay short.
const GRID_STEPS: i64 = 10_000;

/// The knots of `to`, a share of the way from those of `from`. With another number of knots, each sets out
/// from the same place along the old row.
fn between(from: &Spec, to: &Spec, share: f64) -> Option<Spec> {
    let share = BigRational::from_float(share)?;
    let (old, new) = (from.knots(), to.knots());
    let grid = (new.last()?.exact() - new.first()?.exact()) * ratio(1, GRID_STEPS);
    let place = |(i, knot): (usize, &Knot)| {
        let (along, gaps) = (i * (old.len() - 1), new.len() - 1);
        let (left, right) = (old[along / gaps].exact(), old[along.div_ceil(gaps)].exact());
        let start = left + (right - left) * ratio((along % gaps) as i64, gaps as i64);
        Knot::new(on_grid(&((knot.exact() - &start) * &share + start), &grid))
    };
    to.on_knots(new.iter().enumerate().map(place).collect()).ok()
}

impl State {
    /// Shows a step's document with an empty history, and keeps the reader's own for later.
    pub fn show_step(&mut self, mut document: Document) -> Result<()> {
        self.end_tuning();
        self.data.is_set_aside = true;
        document.settings.theme = self.document.settings.theme;
        let before = (self.install(document)?, std::mem::take(&mut self.history));
        self.set_aside.get_or_insert(before);
        Ok(())
    }

    /// Shows a step with its knots a share of the way from `from`'s. Where they make no kernel, nothing changes.
    pub fn glide_to_step(&mut self, from: &Spec, mut document: Document, share: f64) {
        if let Some(spec) = between(from, &document.design.spec, share)
            && document.settings.preset != Preset::Edges
        {
            document.design.spec = spec;
            _ = self.show_step(document);
        }
    }

    pub fn user_document(&self) -> &Document {
        self.set_aside.as_ref().map_or(&self.document, |(document, _)| document)
    }

    pub fn end_lesson(&mut self) -> Result<()> {
        self.end_tuning();
        self.data.is_set_aside = false;
        let Some((mut document, history)) = self.set_aside.take() else { return Ok(()) };
        document.settings.theme = self.document.settings.theme;
        self.history = history;
        self.install(document).map(drop)
    }
}

#[test]
fn knots_glide_from_their_own_places_or_from_along_the_old_row() {
    let spec = |knots: &[i64]| {
        Spec::new(0, knots.iter().map(|&t| Knot::new(ratio(t, 1))).collect::<Vec<_>>()).unwrap()
    };
    assert_eq!(between(&spec(&[0, 2, 4]), &spec(&[2, 4, 12]), 0.5), Some(spec(&[1, 3, 8])));
    assert_eq!(between(&spec(&[0, 8]), &spec(&[0, 2, 10]), 0.5), Some(spec(&[0, 3, 9])));
}

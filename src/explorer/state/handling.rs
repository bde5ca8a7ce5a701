//! What a hand or a key does to knots: picking them up, moving, adding and removing them.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::current::State;
use super::drag::{Drag, grid, on_grid};
use super::edits::{leave_edges, move_knots};
use super::history::DRAG_GESTURE;
use super::own_knots;
use crate::error::Result;
use crate::number::ratio;
use crate::spline::Knot;

impl State {
    fn pick_up(&self, knot: Option<usize>) -> Drag {
        let start = self.document.design.spec.clone();
        Drag {
            knot: knot.map(|i| i.min(start.knots().len() - 1)),
            start,
            mirror: self.document.settings.mirror,
            on_mesh: self.document.is_on_edges().then(|| self.document.clone()),
        }
    }

    fn place(&mut self, drag: &Drag, shift: BigRational, pixel: f64, snap: bool) -> Result<Option<usize>> {
        if let Some(start) = &drag.on_mesh {
            return self.move_on_mesh(start, drag.knot, shift.to_f64().unwrap_or(0.0));
        }
        let (knots, moved) = drag.toward(shift, pixel, snap);
        self.change(Some(DRAG_GESTURE), |document| move_knots(&mut document.design, knots)).map(|()| moved)
    }

    /// Picks up a knot, or with `None` the whole kernel.
    pub fn grab(&mut self, knot: Option<usize>) {
        self.end_tuning();
        self.drag = Some(self.pick_up(knot));
    }

    /// Follows a hand that is `distance` from where it picked up; `pixel` is the length of one.
    /// Returns the index of the knot that is moving, which may be another one of its stack.
    pub fn drag_to(&mut self, distance: f64, pixel: f64, snap: bool) -> Result<Option<usize>> {
        let Some(drag) = self.drag.clone() else { return Ok(None) };
        self.place(&drag, drag.landing(distance, pixel, snap), pixel, snap)
    }

    /// Adds a knot, and with the mirror its image. Returns its index.
    fn add(&mut self, knot: Knot) -> Result<usize> {
        let mut index = 0;
        self.change(None, |document| {
            let knots = document.design.spec.knots();
            let image = Knot::new(knots[0].exact() + knots[knots.len() - 1].exact() - knot.exact());
            let images = Some(image).filter(|image| document.settings.mirror && *image != knot);
            for new in images.into_iter().chain([knot]) {
                let (spec, at) = own_knots::inserted(&document.design.spec, new)?;
                (document.design, index) = (spec.into(), at);
            }
            leave_edges(document);
            Ok(())
        })?;
        Ok(index)
    }

    /// Adds a knot on the grid near `x`.
    pub fn add_knot_at(&mut self, x: f64, pixel: f64) -> Result<usize> {
        self.add(Knot::new(on_grid(&BigRational::from_float(x).unwrap_or_default(), &grid(pixel))))
    }

    pub fn add_knot_beside(&mut self, knot: usize) -> Result<usize> {
        self.add(own_knots::beside(&self.document.design.spec, knot))
    }

    /// Removes a knot, and with the mirror its twin. In a drag, the two are one step of undo.
    pub fn remove_knot(&mut self, knot: usize) -> Result<()> {
        let is_in_drag = self.drag.take().is_some();
        self.change(is_in_drag.then_some(DRAG_GESTURE), |document| {
            let twin = (document.design.spec.knots().len() - 1).saturating_sub(knot);
            let gone = if document.settings.mirror && twin != knot {
                vec![knot.max(twin), knot.min(twin)]
            } else {
                vec![knot]
            };
            for at in gone {
                document.design = own_knots::removed(&document.design.spec, at)?.into();
            }
            leave_edges(document);
            Ok(())
        })
    }

    /// Moves by a number of grid steps, as a key does. Returns the index of the knot that moved.
    pub fn nudge(&mut self, knot: Option<usize>, steps: i32, pixel: f64) -> Result<Option<usize>> {
        self.drag = None;
        self.place(&self.pick_up(knot), grid(pixel) * ratio(steps.into(), 1), pixel, false)
    }
}

//! What the controls do. An edit that fails leaves everything as it was.

use serde_json::Value;

use super::viewport::Range;
use super::{Lab, preset};
use crate::document::{Design, Document, Preset, Settings};
use crate::error::Result;
use crate::io::read::knots::read_knots;
use crate::io::read::number::check_limits;
use crate::kernel::spec::Spec;
use crate::spline::knot::Knot;

/// The room either side of the knots in their plot, as a share of their span.
const MARGIN: f64 = 0.06;
const WALL_MARGIN: f64 = 0.04;
/// The least share of the data to show: a tenth of a cell on the finest mesh.
const LEAST_PART: f64 = 1e-7;

/// Replaces the kernel by the preset's, keeping the derivative where it still can be had.
fn rebuild(document: &mut Document, degree: usize, count: usize) -> Result<()> {
    let spec = preset::spec(&document.settings, degree, count)?;
    let derivative = document.design.spec.derivative().min(spec.count() - 1);
    document.design = spec.with_derivative(derivative)?.into();
    document.settings.zoom = None;
    Ok(())
}

/// The same kernel on as many other knots, with `c` still held if it was.
pub(super) fn move_knots(design: &mut Design, knots: Vec<Knot>) -> Result<()> {
    let changed = knots.iter().zip(design.spec.knots()).filter(|(new, old)| new != old);
    changed.map(|(new, _)| new).try_for_each(check_limits)?;
    design.spec = design.spec.on_knots(knots)?;
    Ok(())
}

impl Lab {
    /// Changes one setting. A slider passes `sliding`, so that its moves make one step of undo.
    pub fn set(&mut self, key: &str, value: Value, sliding: bool) -> Result<()> {
        self.change(sliding.then_some(key), |document| {
            let before = document.clone();
            document.settings = before.settings.with(key, value)?;
            match (key, preset::wall(&before), preset::wall(document)) {
                ("preset", was_wall, _) => {
                    if document.settings.preset == Preset::Random {
                        document.settings.seed = before.settings.seed.wrapping_add(1);
                    }
                    let degree = before.data_degree();
                    rebuild(
                        document,
                        degree,
                        if was_wall.is_some() { 2 * degree + 1 } else { before.design.spec.sequence_len() },
                    )
                }
                // The knots follow the wall as they are, dragged or not.
                ("wall", Some((old, _)), Some((new, _))) => {
                    let shift = Knot::try_from(old)?.exact() - Knot::try_from(new)?.exact();
                    move_knots(
                        &mut document.design,
                        before.design.spec.knots().iter().map(|knot| knot.moved_by(&shift)).collect(),
                    )
                }
                _ => Ok(()),
            }
        })
    }

    pub fn set_degree(&mut self, degree: usize) -> Result<()> {
        self.change(None, |document| rebuild(document, degree, degree.saturating_mul(2).saturating_add(1)))
    }

    pub fn set_count(&mut self, count: usize) -> Result<()> {
        self.change(None, |document| rebuild(document, document.data_degree(), count))
    }

    /// Back to the preset's knots, with nothing held or zoomed.
    pub fn reset(&mut self) -> Result<()> {
        self.set_count(self.document.design.spec.sequence_len())
    }

    pub fn type_knots(&mut self, text: &str) -> Result<()> {
        self.change(None, |document| {
            let (knots, spec) = (read_knots(text)?, &document.design.spec);
            if knots.len() == spec.knots().len() {
                move_knots(&mut document.design, knots)?;
            } else {
                document.design = Spec::new(spec.degree(), knots)?.with_derivative(spec.derivative())?.into();
            }
            document.settings.zoom = None;
            Ok(())
        })
    }

    fn respecify(&mut self, edit: impl FnOnce(Spec) -> Result<Spec>) -> Result<()> {
        self.change(None, |document| {
            document.design = edit(document.design.spec.clone())?.into();
            Ok(())
        })
    }

    pub fn set_derivative(&mut self, derivative: usize) -> Result<()> {
        self.respecify(|spec| spec.with_derivative(derivative))
    }

    pub fn set_omitted(&mut self, indices: &[usize]) -> Result<()> {
        self.respecify(|spec| spec.omitting(indices))
    }

    pub fn hold(&mut self, on: bool) -> Result<()> {
        self.change(None, |document| {
            document.design.held = on.then(|| document.design.source().clone());
            Ok(())
        })
    }

    pub fn pin(&mut self, on: bool) -> Result<()> {
        self.change(None, |document| {
            document.pinned = on.then(|| document.design.clone());
            Ok(())
        })
    }

    /// The interval that the kernel plot should show.
    pub fn window(&self) -> Range {
        let document = &self.document;
        if let Some([low, high]) = document.settings.zoom {
            return Range::new(low, high);
        }
        let knots = document.designs().flat_map(|design| design.spec.knots()).map(Knot::to_f64);
        match preset::wall(document) {
            // All that the slider can bring into view, so that the axis holds still under it.
            Some((_, most)) => Range::around(knots.chain([-most, 2.0 * most])).padded(WALL_MARGIN),
            None => Range::around(knots).padded(MARGIN),
        }
    }

    /// Shows this interval of the kernel, or with `None` fits the knots.
    pub fn look_at(&mut self, window: Option<Range>) {
        let zoom = window.map(|window| [window.low(), window.high()]);
        if let Ok(settings) = self.document.settings.with("zoom", zoom.map(Vec::from).into()) {
            self.document.settings = settings;
        }
    }

    /// Magnifies the data around the probe. A factor of zero shows all of it.
    pub fn magnify_data(&mut self, factor: f64) {
        let Settings { part: [low, high], probe, .. } = self.document.settings;
        let length = ((high - low) / factor).clamp(LEAST_PART, 1.0);
        let low = (probe - 0.5 * length).clamp(0.0, 1.0 - length);
        self.document.settings.part = [low, (low + length).min(1.0)];
    }
}

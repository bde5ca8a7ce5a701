//! What the controls do. An edit that fails leaves everything as it was.

use serde_json::Value;

use super::current::State;
use super::range::Range;
use super::{averaging, own_knots, preset};
use crate::error::{Error, Result};
use crate::explorer::document::{Design, Document, Preset, Settings, View};
use crate::explorer::problem::Warp;
use crate::filter::interval::usual_count;
use crate::io::knots::read_knot_list;
use crate::kernel::{MAX_SPLINES, Spec, check_degree};
use crate::spline::{Knot, check_limits};

/// The room either side of the knots in their plot, as a share of their span.
const MARGIN: f64 = 0.06;
const WALL_MARGIN: f64 = 0.04;
/// The least share of the data to show: a tenth of a cell on the finest mesh.
const LEAST_PART: f64 = 1e-7;

/// Replaces the kernel by the preset's, keeping the derivative where it still can be had.
fn rebuild(document: &mut Document, degree: usize, count: usize) -> Result<()> {
    let spec = preset::spec(&document.settings, degree, count, document.design.spec.averages() > 0)?;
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

/// For an edit that gives the kernel knots of its own.
pub(super) fn leave_edges(document: &mut Document) {
    if document.is_on_edges() {
        document.settings.preset = Preset::Symmetric;
    }
}

/// Turns the kernel into its averaged form for data of degree `p`, or back. Says so if the curve changes.
pub(super) fn keep_order(document: &mut Document, on: bool, p: usize) -> Result<Option<String>> {
    let (spec, was_untouched) = (document.design.spec.clone(), preset::is_untouched(document));
    if on && p == 0 {
        return Err(Error::invalid("Data of degree 0 has no order to lose: every kernel gives it order 1"));
    }
    let is_same = averaging::is_unit_spaced(&spec) && (!on || spec.curve_degree() == p);
    leave_edges(document);
    document.design = match on {
        true if was_untouched && document.settings.preset == Preset::Rlkv => {
            preset::spec(&document.settings, p, 0, true)?.with_derivative(spec.derivative())?
        }
        true => preset::averaged_within_wall(&document.settings, &spec, p)?,
        false => averaging::plain(&spec)?,
    }
    .into();
    if !on && document.settings.preset == Preset::Compact {
        document.settings.preset = Preset::Symmetric;
    }
    let form = if on { format!("boxes averaged {p} times") } else { "B-splines with no averages".into() };
    Ok((!is_same).then(|| {
        format!("That kernel has no twin made of {form}, so this is the nearest one. Undo brings it back.")
    }))
}

impl State {
    /// Changes one setting. A slider passes `sliding`, so that its moves make one step of undo.
    pub fn set(&mut self, key: &str, value: Value, sliding: bool) -> Result<()> {
        let data_degree = self.data_degree();
        self.change(sliding.then_some(key), |document| {
            let before = document.clone();
            document.settings = before.settings.with(key, value)?;
            match (key, preset::wall(&before), preset::wall(document)) {
                ("preset", was_wall, _) => {
                    if document.settings.preset == Preset::Random {
                        document.settings.seed = before.settings.seed.wrapping_add(1);
                    }
                    let degree = before.data_degree();
                    if document.is_on_edges() {
                        // They mean nothing without the mesh beside them.
                        if !document.is_in_plane() {
                            document.settings.view = View::Filter;
                        }
                        return rebuild(document, degree, usual_count(data_degree));
                    }
                    let has_own_count = was_wall.is_none() && !before.is_on_edges();
                    rebuild(
                        document,
                        degree,
                        if has_own_count { before.design.spec.spline_count() } else { 2 * degree + 1 },
                    )
                }
                ("squeeze", ..) if document.settings.preset == Preset::Compact => {
                    rebuild(document, before.data_degree(), before.design.spec.spline_count())
                }
                ("p", ..) if document.is_on_edges() => {
                    rebuild(document, 0, usual_count(document.data_degree()))
                }
                ("mesh" | "tiling", ..) => {
                    document.settings.warp = Warp::default();
                    Ok(())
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
        check_degree(degree)?;
        self.change(None, |document| match document.is_on_edges() {
            true => {
                document.settings.p = None;
                rebuild(document, degree, usual_count(degree))
            }
            false if preset::is_untouched(document) => rebuild(document, degree, 2 * degree + 1),
            false => {
                document.design = own_knots::with_degree(&document.design.spec, degree)?.into();
                if document.settings.preset == Preset::Np0 {
                    document.settings.preset = Preset::Rs;
                }
                Ok(())
            }
        })
    }

    pub fn set_count(&mut self, count: usize) -> Result<()> {
        self.change(None, |document| {
            if document.is_on_edges() {
                // The data's degree would otherwise follow the count.
                document.settings.p = Some(document.problem().degree);
            }
            if preset::is_untouched(document) || !(1..=MAX_SPLINES).contains(&count) {
                return rebuild(document, document.data_degree(), count);
            }
            document.design = own_knots::with_count(&document.design.spec, count)?.into();
            Ok(())
        })
    }

    /// Back to the preset's knots, with nothing held or zoomed. On the edges, that is the plain mesh.
    pub fn reset(&mut self) -> Result<()> {
        self.change(None, |document| {
            if document.is_on_edges() {
                document.settings.warp = Warp::default();
            }
            rebuild(document, document.data_degree(), document.design.spec.spline_count())
        })
    }

    /// Returns a notice if the curve had to change.
    pub fn keep_order(&mut self, on: bool) -> Result<Option<String>> {
        let (mut notice, p) = (None, self.data_degree());
        self.change(None, |document| keep_order(document, on, p).map(|said| notice = said))?;
        Ok(notice)
    }

    pub fn set_averages(&mut self, averages: usize) -> Result<()> {
        self.respecify(|spec| spec.with_averages(averages))
    }

    pub fn type_knots(&mut self, text: &str, sorts: bool) -> Result<()> {
        self.change(None, |document| {
            let (knots, spec) = (read_knot_list(text, sorts)?, &document.design.spec);
            if knots.len() == spec.knots().len() {
                move_knots(&mut document.design, knots)?;
            } else {
                document.design = Spec::new(spec.degree(), knots)?
                    .with_derivative(spec.derivative())?
                    .with_averages(spec.averages())?
                    .into();
            }
            leave_edges(document);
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
        let ends = |design: &Design| {
            let (knots, spread) = (design.spec.knots(), 0.5 * design.spec.averages() as f64);
            match document.is_on_edges() && *design == document.design {
                // All that sliding through a cell can bring into view, so that the axis holds still.
                true => [knots[0].to_f64().floor(), knots[knots.len() - 1].to_f64().floor() + 1.0],
                false => [knots[0].to_f64() - spread, knots[knots.len() - 1].to_f64() + spread],
            }
        };
        let knots = document.designs().flat_map(ends);
        match preset::wall(document) {
            // All that the slider can bring into view, so that the axis holds still under it.
            Some((_, most)) => Range::around(knots.chain([-most, 2.0 * most])).padded(WALL_MARGIN),
            None => Range::around(knots).padded(MARGIN),
        }
    }

    /// Shows this interval of the kernel, or with `None` fits the knots.
    pub fn zoom_to(&mut self, window: Option<Range>) {
        let zoom = window.map(|window| [window.low(), window.high()]);
        if let Ok(settings) = self.document.settings.with("zoom", zoom.map(Vec::from).into()) {
            self.document.settings = settings;
        }
    }

    /// Shows the part of the data between these shares of what is shown now.
    pub fn zoom_data_to(&mut self, from: f64, to: f64) {
        let [low, high] = self.document.settings.part;
        let length = ((high - low) * (to - from)).clamp(LEAST_PART, 1.0);
        let low = (low + (high - low) * from).clamp(0.0, 1.0 - length);
        if low.is_finite() && length.is_finite() {
            self.document.settings.part = [low, (low + length).min(1.0)];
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

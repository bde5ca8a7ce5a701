//! Undo and redo. They change the work, and leave alone how it is being looked at.

use crate::explorer::document::{Document, Settings};

const MAX_STEPS: usize = 500;
/// The names of two gestures. All the changes in a gesture make one step of undo.
pub const DRAG_GESTURE: &str = "drag";
pub const TUNE_GESTURE: &str = "tune";

#[derive(Default)]
pub struct History {
    past: Vec<Document>,
    future: Vec<Document>,
    /// The gesture in progress, and the document from before it.
    open: Option<(String, Document)>,
}

/// The work in `document`, looked at as `seen` is.
fn with_view_of(document: &Document, seen: &Document) -> Document {
    let Settings { view, theme, fractions, sum_to_one, residual, zoom, probe, part, .. } = seen.settings;
    let Settings { signal, power, slide, ref toggled, .. } = seen.settings;
    let Settings { probe_y, magnify, centre, mesh_lines, cut_values, .. } = seen.settings;
    let settings = Settings {
        view,
        theme,
        fractions,
        sum_to_one,
        residual,
        zoom,
        probe,
        part,
        ..document.settings.clone()
    };
    let settings = Settings { signal, power, slide, toggled: toggled.clone(), ..settings };
    let settings = Settings { probe_y, magnify, centre, mesh_lines, cut_values, ..settings };
    // On the edges, the knots follow the probe, which is part of the looking.
    let (own, other) = (&document.design.spec, &seen.design.spec);
    let follows = document.is_on_edges()
        && seen.is_on_edges()
        && (own.count(), own.derivative()) == (other.count(), other.derivative());
    Document {
        settings,
        design: if follows { seen } else { document }.design.clone(),
        pinned: document.pinned.clone(),
    }
}

impl History {
    pub fn is_same_work(before: &Document, now: &Document) -> bool {
        with_view_of(before, now) == *now
    }

    fn push(&mut self, before: Document, now: &Document) {
        if !Self::is_same_work(&before, now) {
            self.past.drain(..self.past.len().saturating_sub(MAX_STEPS - 1));
            self.past.push(before);
            self.future.clear();
        }
    }

    pub fn record(&mut self, before: Document, now: &Document, gesture: Option<&str>) {
        let is_same_gesture = gesture.is_some() && self.open.as_ref().map(|(name, _)| &**name) == gesture;
        if is_same_gesture || Self::is_same_work(&before, now) {
            return;
        }
        self.end_gesture(&before);
        match gesture {
            Some(name) => self.open = Some((name.into(), before)),
            None => self.push(before, now),
        }
    }

    pub fn end_gesture(&mut self, now: &Document) {
        if let Some((_, before)) = self.open.take() {
            self.push(before, now);
        }
    }

    /// Drops the steps from the latest time that the work was this on.
    pub fn forget_since(&mut self, work: &Document) {
        if let Some(step) = self.past.iter().rposition(|past| Self::is_same_work(past, work)) {
            self.past.truncate(step);
        }
    }

    pub fn can_travel(&self, back: bool) -> bool {
        if back { !self.past.is_empty() || self.open.is_some() } else { !self.future.is_empty() }
    }

    pub fn travel(&mut self, back: bool, now: &Document) -> Option<Document> {
        let (from, to) =
            if back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let document = with_view_of(&from.pop()?, now);
        to.push(now.clone());
        Some(document)
    }
}

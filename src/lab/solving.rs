//! Keeps the solved kernels in step with the document.
//!
//! Nearly every solve is done on the spot. One that would hold up the page is left to a worker: the
//! document changes at once, and the kernels from before stand in until the answer comes.

use std::rc::Rc;

use super::Lab;
use super::solved::{Answer, PATIENCE, Solved};
use crate::document::{Design, Document};
use crate::error::Result;
use crate::io::state::link;

impl Document {
    /// The kernel, then any pinned one.
    pub fn designs(&self) -> impl Iterator<Item = &Design> {
        [&self.design].into_iter().chain(&self.pinned)
    }
}

impl Lab {
    /// `None` if it would take too long.
    fn solve(&self, design: &Design) -> Result<Option<Rc<Solved>>> {
        if let Some(known) = self.kernels.iter().find(|known| known.design == *design) {
            return Ok(Some(known.clone()));
        }
        let coefficients = match self.kernels.iter().find(|known| known.design.source() == design.source()) {
            Some(known) => Some(known.coefficients.clone()),
            None => design.source().solve_within(PATIENCE)?,
        };
        coefficients.map(|coefficients| Solved::new(design, coefficients).map(Rc::new)).transpose()
    }

    /// Makes this the document and returns the old one. If it cannot be solved, nothing changes.
    pub(super) fn install(&mut self, document: Document) -> Result<Document> {
        if !document.designs().eq(self.document.designs()) {
            match document.designs().map(|design| self.solve(design)).collect::<Result<_>>()? {
                Some(kernels) => (self.kernels, self.last_solved) = (kernels, None),
                None => _ = self.last_solved.get_or_insert_with(|| self.document.clone()),
            }
        }
        Ok(std::mem::replace(&mut self.document, document))
    }

    /// Whether the kernels on show are still those of an earlier document.
    pub fn is_solving(&self) -> bool {
        self.last_solved.is_some()
    }

    /// A link with the kernels that a worker should solve, if any.
    pub fn solve_request(&self) -> Option<String> {
        let is_wanted = self.is_solving() || self.kernels.iter().any(|solved| solved.lacks_moments());
        is_wanted.then(|| link::write(&Document { settings: Default::default(), ..self.document.clone() }))
    }

    /// Takes a worker's answers, unless the kernels have changed since it was asked.
    pub fn take_answers(&mut self, request: &str, answers: Vec<Answer>) -> Result<()> {
        if self.solve_request().as_deref() == Some(request) {
            let solved = |(design, answer)| Solved::from_answer(design, answer).map(Rc::new);
            self.kernels = self.document.designs().zip(answers).map(solved).collect::<Result<_>>()?;
            self.last_solved = None;
        }
        Ok(())
    }

    /// Goes back to the last document that was solved, as if the edits since had been refused.
    pub fn give_up(&mut self) {
        if let Some(document) = self.last_solved.take() {
            self.release();
            self.history.forget_since(&document);
            self.document = document;
        }
    }
}

//! Improving a whole field on a line, or judging its filter.

use super::filters::filter_for;
use crate::error::Result;
use crate::explorer::document::Document;
use crate::field::Field;
use crate::filter::harm::{ImproveOptions, Improved, Improver1D, Remark, assess_filter, edges_filter};

/// Progress is reported after this many cells.
const CELLS_IN_A_STEP: usize = 20_000;

/// Each cell's estimate and share. With those, any improved value is quick to find.
pub struct Improvement {
    pub is_periodic: bool,
    pub estimate: Vec<f64>,
    pub share: Vec<f64>,
}

impl Improvement {
    pub fn new(
        field: &Field,
        options: &ImproveOptions,
        progress: &mut dyn FnMut(f64),
    ) -> Result<(Self, Vec<Remark>)> {
        let filter = edges_filter(&field.mesh, field.degree(), options)?;
        let mut improver = Improver1D::new(&filter, field);
        let cells = field.mesh.cell_count();
        for cell in 0..cells {
            improver.share(cell)?;
            if (cell + 1).is_multiple_of(CELLS_IN_A_STEP) {
                progress(cell as f64 / cells as f64);
            }
        }
        let Improved { estimate, share, remarks, .. } = improver.finish(Vec::new())?;
        Ok((Self { is_periodic: filter.is_periodic, estimate, share }, remarks))
    }
}

/// The remarks on what a document makes of a field, with the improvement if that is what it asks for.
pub fn review(
    field: &Field,
    document: &Document,
    progress: &mut dyn FnMut(f64),
) -> Result<(Option<Improvement>, Vec<Remark>)> {
    if document.settings.improve {
        let (improvement, remarks) = Improvement::new(field, &document.improve_options(), progress)?;
        return Ok((Some(improvement), remarks));
    }
    let filter = filter_for(field, document.design.kernel()?, &document.settings, true)?;
    Ok((None, assess_filter(&filter, field)?.remarks))
}

//! A field and its filtered values at the pixels of a bitmap. Long work is done in slices, coarse first.

use super::backdrop::{Backdrop, Framing};
use super::cut::CutInProgress;
use super::plane::choice_for;
use crate::error::Result;
use crate::explorer::document::{Document, Settings};
use crate::explorer::problem::PlaneProblem;
use crate::field::plane::{Field2D, Point};
use crate::filter::plane::{Algorithm, Filter2D, Kernels2D};

/// The first values found are this many pixels apart.
const COARSEST: usize = 32;
/// Marks a pixel that is still to come. NaN marks one that is not filtered.
const PENDING: f64 = f64::INFINITY;
/// With more rows of cells than this, the first pass would take too much memory.
const MAX_ROWS: usize = 4000;
/// The share of a slice that the cut may take.
const CUT_SHARE: f64 = 0.3;

/// The filtered values less the reference, as far as they are known.
pub struct FilteredPixels {
    /// With only what the values depend on.
    document: Document,
    choice: Kernels2D,
    pub after: Vec<f64>,
    /// The distance between the pixels being done, which is 0 in the end, and the next of them.
    stride: usize,
    next: usize,
    done: usize,
}

pub struct Pictures {
    pub field: Field2D,
    /// `None` for the user's own data.
    pub problem: Option<PlaneProblem>,
    pub backdrop: Option<Backdrop>,
    pub work: Option<FilteredPixels>,
    pub cutting: Option<CutInProgress>,
}

/// What came of a slice of work.
pub struct Step {
    pub has_new_backdrop: bool,
    pub has_new_values: bool,
    /// From 0 to 1.
    pub progress: f64,
    pub footprint: Vec<Vec<Point>>,
    /// The line's, in degrees.
    pub angle: Option<f64>,
}

impl FilteredPixels {
    fn restart(&mut self, pixels: usize) {
        (self.after, self.stride, self.next, self.done) = (vec![PENDING; pixels], COARSEST, 0, 0);
    }

    fn advance(&mut self, filter: &Filter2D, backdrop: &Backdrop, has_time: &dyn Fn() -> bool) -> Result<()> {
        let [width, height] = backdrop.centres.each_ref().map(Vec::len);
        if let Algorithm::Passes(passes) = &filter.laid
            && passes.filters[1].field.cells() <= MAX_ROWS
        {
            let [xs, ys] = [0, 1].map(|i| {
                backdrop.centres[i].iter().map(|&x| passes.filters[i].location(x)).collect::<Vec<_>>()
            });
            self.after.clear();
            passes.on_lattice(&xs, &ys, &mut |line| {
                let reference = &backdrop.reference[self.after.len()..];
                self.after.extend(line.iter().zip(reference).map(|(value, reference)| value - reference));
                Ok(())
            })?;
            (self.stride, self.done) = (0, width * height);
        }
        while self.stride > 0 {
            let (stride, columns) = (self.stride, width.div_ceil(self.stride));
            let (i, j) = (self.next % columns * stride, self.next / columns * stride);
            self.next += 1;
            if j >= height {
                (self.stride, self.next) = (stride / 2, 0);
            } else if stride == COARSEST || (i | j) & stride != 0 {
                let value =
                    filter.at(&[backdrop.point(j * width + i)])?[0] - backdrop.reference[j * width + i];
                for row in self.after.chunks_mut(width).skip(j).take(stride) {
                    row[i..width.min(i + stride)].fill(value);
                }
                self.done += 1;
                if !has_time() {
                    break;
                }
            }
        }
        Ok(())
    }
}

/// The part of a document that the filtered values depend on, besides the field.
fn essentials(document: &Document) -> Document {
    let Settings { preset, boundary, scale, method, angle, partial, .. } = document.settings;
    let settings = Settings { preset, boundary, scale, method, angle, partial, ..Settings::default() };
    Document { design: document.design.clone(), pinned: None, settings }
}

impl Pictures {
    pub fn new(field: Field2D, problem: Option<PlaneProblem>) -> Self {
        Self { field, problem, backdrop: None, work: None, cutting: None }
    }

    /// Goes on with a picture of about `size` pixels along its longer side. `has_time` says whether
    /// less than a share of the slice has passed. After an error, the next step starts afresh.
    pub fn step(&mut self, document: &Document, size: usize, has_time: &dyn Fn(f64) -> bool) -> Result<Step> {
        let (field, settings, wanted) = (&self.field, &document.settings, essentials(document));
        let (earlier, cutting) =
            (self.work.take().filter(|work| work.document == wanted), self.cutting.take());
        let is_new = earlier.is_none();
        let mut work = match earlier {
            Some(work) => work,
            None => {
                let choice = choice_for(field, &document.design, settings, true)?;
                FilteredPixels { document: wanted, choice, after: Vec::new(), stride: 0, next: 0, done: 0 }
            }
        };
        let filter = Filter2D::new(field, work.choice.clone(), [settings.boundary.into(); 2])?;
        let (problem, framing) = (self.problem.as_ref(), Framing::new(settings, size, filter.derivative()));
        let known = self.backdrop.take().filter(|backdrop| backdrop.framing == framing);
        let has_new_backdrop = known.is_none();
        let backdrop = known.unwrap_or_else(|| Backdrop::new(field, problem, framing));
        let is_new = is_new || has_new_backdrop;
        if is_new {
            work.restart(backdrop.before.len());
        }

        let probe = field.bounds().at([settings.probe, settings.probe_y]);
        let mut cutting = cutting
            .filter(|own| !is_new && own.probe == probe)
            .unwrap_or_else(|| CutInProgress::new(&filter, backdrop.window, probe));
        let has_new_values = work.stride > 0;
        let cut_share = if has_new_values { CUT_SHARE } else { 1.0 };
        cutting.advance(&filter, &|point| backdrop.known(field, problem, point), &|| has_time(cut_share))?;
        if has_new_values {
            work.advance(&filter, &backdrop, &|| has_time(1.0))?;
        }
        let is_done = work.stride == 0 && cutting.is_done();
        let step = Step {
            has_new_backdrop,
            has_new_values,
            progress: if is_done { 1.0 } else { work.done as f64 / (backdrop.before.len() + 1) as f64 },
            footprint: filter.footprint(probe)?,
            angle: if let Algorithm::Line(line) = &filter.laid {
                Some(line.direction[1].atan2(line.direction[0]).to_degrees())
            } else {
                None
            },
        };
        (self.backdrop, self.work, self.cutting) = (Some(backdrop), Some(work), Some(cutting));
        Ok(step)
    }
}

//! A field and its filtered values at the pixels of a bitmap. Long work is done in slices, coarse first.

use siac_lab_loops::plane::{Bounds, Point};

use super::choice_for;
use super::cut::Cutting;
use crate::document::{Document, Settings};
use crate::error::Result;
use crate::plane::derivative::Derivative;
use crate::plane::field::Field2D;
use crate::plane::filter::{Filter2D, Laid};
use crate::plane::options::Choice;
use crate::plane::problem::Problem;

/// A longer domain is squeezed to this, or it would be a sliver.
const MAX_ASPECT: f64 = 3.0;
/// The first values found are this many pixels apart.
const COARSEST: usize = 32;
/// Marks a pixel that is still to come. NaN marks one that is not filtered.
const PENDING: f64 = f64::INFINITY;
/// The share of a slice that the cut may take.
const CUT_SHARE: f64 = 0.3;

/// What a drag does not change. Pixels run with `x` fastest, from the bottom.
pub struct Ground {
    key: (usize, Derivative),
    /// The pixels' centres, along each axis.
    pub centres: [Vec<f64>; 2],
    /// The error if the truth is known, and otherwise the field.
    pub before: Vec<f64>,
    /// What the filtered values are compared with.
    reference: Vec<f64>,
    /// The field's own derivative, if that is what is compared.
    derived: Option<Field2D>,
}

/// The filtered values less the reference, as far as they are known.
pub struct Work {
    /// With only what the values depend on.
    document: Document,
    choice: Choice,
    pub after: Vec<f64>,
    /// The distance between the pixels being done, which is 0 in the end, and the next of them.
    stride: usize,
    next: usize,
    done: usize,
}

pub struct Pictures {
    pub field: Field2D,
    /// `None` for the user's own data.
    pub problem: Option<Problem>,
    pub ground: Option<Ground>,
    pub work: Option<Work>,
    pub cutting: Option<Cutting>,
}

/// What came of a slice of work.
pub struct Step {
    pub has_new_ground: bool,
    pub has_new_values: bool,
    /// From 0 to 1.
    pub progress: f64,
    pub footprint: Vec<Vec<Point>>,
    /// The line's, in degrees.
    pub angle: Option<f64>,
}

impl Ground {
    fn new(field: &Field2D, problem: Option<&Problem>, size: usize, derivative: Derivative) -> Self {
        let Bounds { low, high } = field.bounds();
        let aspect = ((high[0] - low[0]) / (high[1] - low[1])).clamp(1.0 / MAX_ASPECT, MAX_ASPECT);
        let centres = [0, 1].map(|i| {
            let count = (size as f64 * [aspect, 1.0 / aspect][i].min(1.0)).round() as usize;
            // A whole number of pixels to a cell, or a wiggle that repeats in each would show as stripes.
            let cells =
                problem.map(|problem| problem.axis.cells).or(field.edges().map(|edges| edges[i].len() - 1));
            let count = cells
                .filter(|&cells| 2 * cells <= count)
                .map_or(count, |cells| (count + cells / 2) / cells * cells);
            // Off the centre by a little in y, so that none lies on a diagonal of the mesh.
            (0..count)
                .map(|k| low[i] + (k as f64 + [0.5, 0.499][i]) / count as f64 * (high[i] - low[i]))
                .collect()
        });
        let derived = problem.filter(|_| !derivative.is_none()).map(|_| derivative.of_cells(field));
        let mut ground =
            Self { key: (size, derivative), centres, before: Vec::new(), reference: Vec::new(), derived };
        for pixel in 0..ground.centres[0].len() * ground.centres[1].len() {
            let [raw, truth] = ground.known(field, problem, ground.point(pixel));
            ground.before.push(if problem.is_some() { raw - truth } else { raw });
            ground.reference.push(match problem {
                Some(_) => truth,
                None if derivative.is_none() => raw,
                None => 0.0,
            });
        }
        ground
    }

    fn point(&self, pixel: usize) -> Point {
        let [xs, ys] = &self.centres;
        [xs[pixel % xs.len()], ys[pixel / xs.len()]]
    }

    /// The unfiltered and the true value.
    fn known(&self, field: &Field2D, problem: Option<&Problem>, point: Point) -> [f64; 2] {
        let truth = problem.map_or(f64::NAN, |problem| self.key.1.of_truth(problem, point));
        [self.derived.as_ref().unwrap_or(field).value(point), truth]
    }
}

impl Work {
    fn restart(&mut self, pixels: usize) {
        (self.after, self.stride, self.next, self.done) = (vec![PENDING; pixels], COARSEST, 0, 0);
    }

    fn advance(&mut self, filter: &Filter2D, ground: &Ground, has_time: &dyn Fn() -> bool) -> Result<()> {
        let [width, height] = ground.centres.each_ref().map(Vec::len);
        if let Laid::Passes(passes) = &filter.laid {
            let [xs, ys] = [0, 1]
                .map(|i| ground.centres[i].iter().map(|&x| passes.filters[i].spot(x)).collect::<Vec<_>>());
            self.after.clear();
            passes.on_lattice(&xs, &ys, &mut |line| {
                let reference = &ground.reference[self.after.len()..];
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
                let value = filter.at(&[ground.point(j * width + i)])?[0] - ground.reference[j * width + i];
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
    pub fn new(field: Field2D, problem: Option<Problem>) -> Self {
        Self { field, problem, ground: None, work: None, cutting: None }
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
                Work { document: wanted, choice, after: Vec::new(), stride: 0, next: 0, done: 0 }
            }
        };
        let filter = Filter2D::new(field, work.choice.clone(), [settings.boundary.into(); 2])?;
        let (problem, derivative) = (self.problem.as_ref(), filter.derivative());
        let known = self.ground.take().filter(|ground| ground.key == (size, derivative));
        let has_new_ground = known.is_none();
        let ground = known.unwrap_or_else(|| Ground::new(field, problem, size, derivative));
        if is_new || has_new_ground {
            work.restart(ground.before.len());
        }

        let Bounds { low, high } = field.bounds();
        let probe = [0, 1].map(|i| low[i] + [settings.probe, settings.probe_y][i] * (high[i] - low[i]));
        let mut cutting = cutting
            .filter(|own| !is_new && own.probe == probe)
            .unwrap_or_else(|| Cutting::new(&filter, probe));
        let has_new_values = work.stride > 0;
        let cut_share = if has_new_values { CUT_SHARE } else { 1.0 };
        cutting.advance(&filter, &|point| ground.known(field, problem, point), &|| has_time(cut_share))?;
        if has_new_values {
            work.advance(&filter, &ground, &|| has_time(1.0))?;
        }
        let is_done = work.stride == 0 && cutting.is_done();
        let step = Step {
            has_new_ground,
            has_new_values,
            progress: if is_done { 1.0 } else { work.done as f64 / (ground.before.len() + 1) as f64 },
            footprint: filter.footprint(probe)?,
            angle: if let Laid::Line(line) = &filter.laid {
                Some(line.direction[1].atan2(line.direction[0]).to_degrees())
            } else {
                None
            },
        };
        (self.ground, self.work, self.cutting) = (Some(ground), Some(work), Some(cutting));
        Ok(step)
    }
}

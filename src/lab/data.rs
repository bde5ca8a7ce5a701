//! The field in the Filter view, sampled for plotting.

use std::cell::RefCell;
use std::rc::Rc;

use super::viewport::Range;
use crate::dg::advection::Advection;
use crate::dg::field::Field;
use crate::dg::filter::{Boundary, Filter};
use crate::dg::norms::{differentiated, rounding_floor};
use crate::error::{Error, Result};
use crate::io::document::{BoundaryName, Settings};
use crate::kernel::function::Kernel;
use crate::spline::legendre::series;
use crate::spline::scalar::{largest, spaced};

const SAMPLES: usize = 720;
/// With more cells than this in view, they are too narrow to draw one by one.
const MAX_DRAWN_CELLS: usize = 180;
/// The most integrals for one redraw, about a tenth of a second.
const MAX_WORK: f64 = 3e6;

pub fn filter_for<'a>(field: &'a Field, kernel: Kernel, settings: &Settings) -> Result<Filter<'a>> {
    let scale = settings.scale * field.default_scale();
    Filter::with_kernel(field, kernel, settings.boundary.into(), Some(scale))
}

/// The data at the plotted points. A drag changes none of it.
pub struct Samples {
    pub window: Range,
    pub xs: Vec<f64>,
    /// The field's own derivative, for a derivative kernel.
    pub raw: Vec<f64>,
    pub truth: Option<Vec<f64>>,
    /// The points in each cell, if cells are drawn one by one.
    pub nodes: Option<Vec<f64>>,
    /// Otherwise, the least and the greatest value between each point and the next.
    pub envelope: Vec<(f64, f64)>,
    cells: std::ops::Range<usize>,
    /// A wall kernel is solved for each point, so its value and rounding floor there are kept.
    near_walls: RefCell<Vec<Option<(f64, f64)>>>,
}

/// What the samples depend on, besides the field.
type SampleKey = ([f64; 2], usize, BoundaryName, f64);

pub struct Source {
    pub field: Field,
    /// `None` for the user's own data.
    pub problem: Option<Advection>,
    size: f64,
    samples: RefCell<Option<(SampleKey, Rc<Samples>)>>,
}

impl Source {
    pub fn new(field: Field, problem: Option<Advection>) -> Self {
        Self { size: largest(field.modes().iter().copied()), field, problem, samples: RefCell::new(None) }
    }

    fn sample(&self, part: [f64; 2], order: usize) -> Result<Samples> {
        let derived = (order > 0).then(|| differentiated(&self.field, order)).transpose()?;
        let field = derived.as_ref().unwrap_or(&self.field);
        let (left, right) = field.domain();
        let window = Range::new(left, right).part(part[0], part[1]);
        let cells = field.cell_at(window.low())..field.cell_at(window.high()) + 1;
        let nodes = (cells.len() <= MAX_DRAWN_CELLS)
            .then(|| spaced(-1.0, 1.0, (SAMPLES / cells.len()).max(5)).collect::<Vec<f64>>());
        let (xs, raw): (Vec<f64>, Vec<f64>) = match &nodes {
            Some(nodes) => {
                let in_cell = |cell: usize| {
                    nodes.iter().map(move |&z| (field.position(cell, z), series(field.modes_of(cell), z)))
                };
                cells.clone().flat_map(in_cell).unzip()
            }
            None => spaced(window.low().max(left), window.high().min(right), SAMPLES)
                .map(|x| (x, field.value(field.cell_at(x), x)))
                .unzip(),
        };
        let extremes = |pair: &[f64]| {
            let (first, last) = (field.cell_at(pair[0]), field.cell_at(pair[1]));
            let (start, end) = (field.value(first, pair[0]), field.value(last, pair[1]));
            let (mut low, mut high) = (start.min(end), start.max(end));
            // Cells this narrow are judged by their mean and their right end.
            for modes in (first + 1..last).map(|cell| field.modes_of(cell)) {
                for value in [modes[0], modes.iter().sum()] {
                    low = if value < low { value } else { low };
                    high = if value > high { value } else { high };
                }
            }
            (low, high)
        };
        Ok(Samples {
            envelope: if nodes.is_none() { xs.windows(2).map(extremes).collect() } else { Vec::new() },
            truth: self.problem.map(|problem| xs.iter().map(|&x| problem.truth(order, x)).collect()),
            near_walls: RefCell::new(vec![None; xs.len()]),
            window,
            xs,
            raw,
            nodes,
            cells,
        })
    }

    pub fn samples(&self, settings: &Settings, order: usize) -> Result<Rc<Samples>> {
        let key = (settings.part, order, settings.boundary, settings.scale);
        let mut kept = self.samples.borrow_mut();
        let samples = match kept.take() {
            Some((old, samples)) if old == key => samples,
            _ => Rc::new(self.sample(settings.part, order)?),
        };
        *kept = Some((key, samples.clone()));
        Ok(samples)
    }

    /// The filtered values at the samples, each with its rounding floor.
    pub fn filtered(
        &self,
        samples: &Samples,
        kernel: &Kernel,
        settings: &Settings,
    ) -> Result<Vec<(f64, f64)>> {
        let filter = filter_for(&self.field, kernel.clone(), settings)?;
        // Away from the walls it makes no difference whether the data repeats.
        let inner =
            Filter::with_kernel(&self.field, kernel.clone(), Boundary::Periodic, Some(filter.scale()))?;
        if inner.work_at(&samples.xs) > MAX_WORK {
            return Err(Error::limit(
                "At this scale the kernel covers too many cells to draw live. Choose a smaller scale",
            ));
        }
        let mut values = Vec::new();
        match &samples.nodes {
            Some(nodes) => inner
                .plan(nodes)?
                .for_each_block(samples.cells.clone(), |block| values.extend_from_slice(block))?,
            None => values = inner.at(&samples.xs)?,
        }
        let floor = self.size * rounding_floor(&inner, samples.xs[0])?;
        let mut near_walls = samples.near_walls.borrow_mut();
        let with_floor = |((&x, value), kept): ((&f64, f64), &mut Option<(f64, f64)>)| match *kept {
            _ if !filter.is_near_wall(x) => Ok((value, floor)),
            Some(known) => Ok(known),
            None => Ok(*kept.insert((filter.at(&[x])?[0], self.size * rounding_floor(&filter, x)?))),
        };
        samples.xs.iter().zip(values).zip(near_walls.iter_mut()).map(with_floor).collect()
    }
}

/// The built-in solution, and the user's own data, which is shown instead while there is some.
#[derive(Default)]
pub struct Data {
    pub built_in: Option<Source>,
    pub imported: Option<Source>,
    is_set_aside: bool,
}

impl Data {
    /// Hides the user's data during a lesson.
    pub fn set_aside(&mut self, aside: bool) {
        self.is_set_aside = aside;
    }

    pub fn shown(&self) -> Option<&Source> {
        self.imported.as_ref().filter(|_| !self.is_set_aside).or(self.built_in.as_ref())
    }
}

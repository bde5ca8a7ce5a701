//! A kernel with what the views ask of it. Each answer is worked out when first asked for.

use std::cell::{Cell, OnceCell};
use std::f64::consts::PI;

use num_rational::BigRational;
use num_traits::One;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::error::Result;
use crate::explorer::document::{Design, link};
use crate::kernel::judge::{
    Defects, Moments, OrderLimit, OrderPrediction, OrderProblem, Residual, Response, Spectrum, residuals,
};
use crate::kernel::{Kernel, Spline, TimeBudget};
use crate::number::{DoubleDouble, largest, spaced};
use crate::spline::{Knot, Piecewise};

/// The highest frequency shown, in the kernel's unit.
pub const TOP_FREQUENCY: f64 = 4.5 * PI;
pub const LOWEST_FREQUENCY: f64 = 0.01;
/// Frequencies are sampled evenly on a log scale up to 1, then evenly with one on each multiple of 2 pi.
const LOW_STEPS: usize = 40;
const HIGH_STEPS: usize = 288;

/// A term lower than this share of the kernel is within a pixel of the axis.
const VISIBLE_TERM: f64 = 0.002;

/// The long floats' share of one edit on the page. Longer work is left to a worker.
pub const EDIT_BUDGET: TimeBudget = TimeBudget(30.0);

/// Exact arithmetic decides the order in the page's thread for at most this many knots and milliseconds.
const QUICK_EXACT_KNOTS: usize = 16;
const QUICK_EXACT_COST: f64 = 0.3;

/// The data that an order is for: its degree, and the cells in one unit of the knots.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct DataContext {
    pub p: usize,
    pub scale: f64,
}

impl DataContext {
    fn order_problem(self, design: &Design) -> OrderProblem<'_> {
        let scale = Knot::try_from(self.scale).map_or(BigRational::one(), |scale| scale.exact().clone());
        OrderProblem { spec: &design.spec, source: design.source(), p: self.p, scale }
    }
}

/// How the library's [`OrderLimit`] crosses to the page.
#[derive(Serialize, Deserialize, Tsify)]
#[serde(remote = "OrderLimit", rename_all = "lowercase")]
enum Bottleneck {
    Data,
    Ripple,
    Reproduction,
}

/// How the library's [`OrderPrediction`] crosses to the page.
#[derive(Serialize, Deserialize, Tsify)]
#[serde(remote = "OrderPrediction")]
struct Prediction {
    order: i32,
    #[serde(with = "Bottleneck")]
    #[tsify(type = "Bottleneck")]
    limit: OrderLimit,
    data: i32,
    ripple: i32,
    reproduction: i32,
    zeros: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Order {
    Known(
        #[serde(with = "Prediction")]
        #[tsify(type = "Prediction")]
        OrderPrediction,
    ),
    /// It takes exact arithmetic, and the knots are past the size limit for that.
    Undecided,
    /// It would take too long in the page's thread.
    Deferred,
}

/// What a worker found for one design, in plain numbers. A double-double is its two parts and its radius.
#[derive(Clone, Serialize, Deserialize, Tsify)]
pub struct WorkerSolution {
    coefficients: Vec<[f64; 3]>,
    weights: Vec<[f64; 3]>,
    /// The scaled defects, their exponent and the index of the first, unless they are too sensitive to compute.
    defects: Option<(Vec<[f64; 3]>, i64, usize)>,
    order: (DataContext, Order),
}

fn to_parts(values: &[DoubleDouble]) -> Vec<[f64; 3]> {
    values.iter().map(|value| [value.high, value.low, value.radius]).collect()
}

fn from_parts(parts: &[[f64; 3]]) -> Vec<DoubleDouble> {
    parts.iter().map(|&[high, low, radius]| DoubleDouble { high, low, radius }).collect()
}

impl WorkerSolution {
    pub fn new(design: &Design, usage: DataContext) -> Result<Self> {
        let coefficients = design.source().rounded()?;
        let problem = usage.order_problem(design);
        let prediction =
            problem.predict_from_rounded(&coefficients).or_else(|| problem.predict_exactly().ok());
        let moments = Moments::new(&design.spec, &coefficients, design.source(), TimeBudget::UNLIMITED);
        let defects =
            moments.known().map(|defects| (to_parts(&defects.scaled), defects.exponent, defects.first));
        Ok(Self {
            coefficients: to_parts(&coefficients),
            weights: to_parts(&Spline::new(&design.spec, design.source(), &coefficients)?.weights),
            defects,
            order: (usage, prediction.map_or(Order::Undecided, Order::Known)),
        })
    }
}

pub struct SolvedKernel {
    pub design: Design,
    pub coefficients: Vec<DoubleDouble>,
    pub kernel: Kernel,
    terms: OnceCell<Vec<(usize, Piecewise)>>,
    residuals: OnceCell<Vec<Residual>>,
    moments: OnceCell<Moments>,
    order: Cell<Option<(DataContext, Order)>>,
    responses: OnceCell<(i32, Vec<(f64, Response)>)>,
}

impl SolvedKernel {
    pub fn new(design: &Design, coefficients: Vec<DoubleDouble>, spline: &Spline) -> Result<Self> {
        Ok(Self {
            kernel: Kernel::new(&design.spec, spline)?,
            design: design.clone(),
            coefficients,
            terms: OnceCell::new(),
            residuals: OnceCell::new(),
            moments: OnceCell::new(),
            order: Cell::new(None),
            responses: OnceCell::new(),
        })
    }

    pub fn from_answer(design: &Design, answer: WorkerSolution) -> Result<Self> {
        let spline = Spline::with_weights(&design.spec, from_parts(&answer.weights));
        let derivative = design.spec.derivative();
        let moments = answer.defects.map_or(Moments::TooSensitive, |(scaled, exponent, first)| {
            Moments::Known(Defects { scaled: from_parts(&scaled), exponent, first, derivative })
        });
        let solved = Self::new(design, from_parts(&answer.coefficients), &spline)?;
        Ok(Self { moments: moments.into(), order: Some(answer.order).into(), ..solved })
    }

    /// Whether a view asked for the moments and they would have taken too long.
    pub fn lacks_moments(&self) -> bool {
        matches!(self.moments.get(), Some(Moments::Deferred))
    }

    /// Each `c_j B_j` that is tall enough to see beside the kernel, with its `j`.
    pub fn terms(&self) -> &[(usize, Piecewise)] {
        let height = || largest(self.kernel.curve.pieces.iter().map(|piece| piece.at(0.5)));
        self.terms.get_or_init(|| self.kernel.terms(&self.coefficients, VISIBLE_TERM * height()))
    }

    pub fn residuals(&self) -> &[Residual] {
        self.residuals.get_or_init(|| residuals(&self.kernel))
    }

    pub fn moments(&self) -> &Moments {
        let Design { spec, .. } = &self.design;
        self.moments.get_or_init(|| Moments::new(spec, &self.coefficients, self.design.source(), EDIT_BUDGET))
    }

    pub fn order(&self, usage: DataContext) -> Order {
        if let Some((_, order)) = self.order.get().filter(|(cached, _)| *cached == usage) {
            return order;
        }
        let problem = usage.order_problem(&self.design);
        let design = &self.design;
        let is_quick =
            || design.spec.knots().len() <= QUICK_EXACT_KNOTS && design.exact_cost() <= QUICK_EXACT_COST;
        let prediction = problem
            .predict_from_rounded(&self.coefficients)
            .or_else(|| is_quick().then(|| problem.predict_exactly().ok())?);
        let order = prediction.map_or(Order::Deferred, Order::Known);
        self.order.set(Some((usage, order)));
        order
    }

    /// The response at frequencies measured against a unit length of `10^unit_exponent`.
    pub fn responses(&self, unit_exponent: i32) -> Vec<(f64, Response)> {
        let sample = || {
            let spectrum = Spectrum::new(&self.kernel, self.moments().known());
            let low = spaced(1.0, 0.0, LOW_STEPS).map(|power| LOWEST_FREQUENCY.powf(power));
            low.chain(spaced(0.0, TOP_FREQUENCY, HIGH_STEPS).filter(|&frequency| frequency > 1.0))
                .map(|frequency| (frequency, spectrum.at(frequency * 10f64.powi(-unit_exponent))))
                .collect()
        };
        match self.responses.get_or_init(|| (unit_exponent, sample())) {
            (unit, responses) if *unit == unit_exponent => responses.clone(),
            _ => sample(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct SolveRequest {
    /// With only the kernels.
    pub link: String,
    pub usage: DataContext,
}

impl SolveRequest {
    pub fn answers(&self) -> Result<Vec<WorkerSolution>> {
        link::read(&self.link)?.0.designs().map(|design| WorkerSolution::new(design, self.usage)).collect()
    }
}

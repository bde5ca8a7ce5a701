//! The kernel as a function.

use super::accurate::{TimeBudget, with_enough_bits};
use super::source::CoefficientSource;
use super::spec::Spec;
use crate::error::{Error, Place, Result};
use crate::number::{Ball, DoubleDouble, Ring, Scalar, binary_exponent, largest};
use crate::spline::{Breaks, Knot, Piece, Piecewise, combination};

/// The error allowed in an averaged kernel, relative to its height.
const TOLERANCE: f64 = 1e-15;
/// The error of averaging is at most this factor times a gap's relative error times the sum of the `|c_j|`.
const AVERAGING_ROUNDINGS: f64 = 1e4;
/// The relative error of a gap in double-doubles is never counted as less than this.
const DOUBLE_DOUBLE_ROUNDING: f64 = 1e-31;

/// A solved kernel `K`, ready to evaluate. [`Spec::kernel`] makes it.
#[derive(Clone, Debug)]
pub struct Kernel {
    pub(crate) spec: Spec,
    pub(crate) curve: Piecewise,
}

/// A kernel as one spline, of degree `d + q`, in B-splines of integral 1.
pub struct Spline {
    pub knots: Vec<Knot>,
    pub weights: Vec<DoubleDouble>,
}

impl Spec {
    /// Solves for the coefficients and builds the kernel.
    ///
    /// # Errors
    /// If the coefficients or the kernel's values do not fit in a double.
    pub fn kernel(&self) -> Result<Kernel> {
        Kernel::new(self, &Spline::new(self, CoefficientSource::Solved(self), &self.solve()?)?)
    }

    /// Puts a zero into `c` for each omitted B-spline that lies between kept B-splines.
    fn with_zeros<S: Ring>(&self, c: &[S]) -> Vec<S> {
        let mut c = c.iter().cloned();
        let weight = |j: usize| if self.omitted().contains(&j) { None } else { c.next() };
        self.used().map(weight).map(|weight| weight.unwrap_or_else(|| S::integer(0))).collect()
    }
}

impl Spline {
    /// The spline of `spec`, from weights that another thread computed.
    pub fn with_weights(spec: &Spec, weights: Vec<DoubleDouble>) -> Self {
        Self { knots: Breaks::new(spec.used_knots(), spec.averages()).knots(), weights }
    }

    /// The B-splines of `spec` with the coefficients `c`, which come from `source`.
    pub fn new(spec: &Spec, source: CoefficientSource, c: &[DoubleDouble]) -> Result<Self> {
        TimeBudget::without_limit(|budget| Self::within(spec, source, c, budget))
    }

    /// Like [`Self::new`], but returns `None` if the work would exceed the budget.
    pub fn within(
        spec: &Spec,
        source: CoefficientSource,
        c: &[DoubleDouble],
        budget: TimeBudget,
    ) -> Result<Option<Self>> {
        if spec.averages() == 0 {
            return Ok(Some(Self { knots: spec.used_knots().into(), weights: spec.with_zeros(c) }));
        }
        let breaks = Breaks::new(spec.used_knots(), spec.averages());
        let knots = breaks.knots();
        let places = &breaks.places;
        let order = spec.degree() + spec.averages() + 1;
        // Double-doubles have less range than doubles, so the weights are scaled to about 1 and back.
        let exponent = binary_exponent(largest(c.iter().map(|c| c.high)));
        // The weights, if the error from `c` and from gaps that are off by `rounding` is small enough.
        let checked = |weights: Vec<DoubleDouble>, c: &[DoubleDouble], rounding: f64| {
            let height = |j: usize| weights[j].high / knots[j + order].gap_from(&knots[j]).high;
            let size = order as f64 * largest((0..weights.len()).map(height));
            let error: f64 = c.iter().map(|c| c.radius + AVERAGING_ROUNDINGS * rounding * c.high.abs()).sum();
            (error <= TOLERANCE * size).then(|| weights.iter().map(|w| w.shifted(exponent)).collect())
        };

        let c: Vec<DoubleDouble> = c.iter().map(|c| c.shifted(-exponent)).collect();
        let gaps = places.windows(2).map(|pair| pair[1].gap_from(&pair[0]));
        let rounding = largest(gaps.map(|gap| gap.radius / gap.high)).max(DOUBLE_DOUBLE_ROUNDING);
        let quick = breaks.averaged(&spec.with_zeros(&c), |from, to| places[to].gap_from(&places[from]));
        let in_long_floats = |_: &[Ball], bits: u64| {
            let c = source.in_long_floats(bits, -exponent)?;
            let at: Vec<Ball> = places.iter().map(|place| Ball::from_rational(place.exact(), bits)).collect();
            let gaps = at.windows(2).map(|pair| &pair[1] - &pair[0]);
            let relative_error = |gap: Ball| (gap.log_radius() - gap.size()).max(-(bits as f64)).exp2();
            let weights = breaks.averaged(&spec.with_zeros(&c), |from, to| &at[to] - &at[from]);
            let sizes: Vec<DoubleDouble> = c.iter().map(Ball::to_double_double_with_same_radius).collect();
            let rounding = largest(gaps.map(relative_error));
            checked(weights.iter().map(Ball::to_double_double).collect(), &sizes, rounding)
        };
        // Two insertions of a knot for each place, at six operations for each degree, in each round.
        let operations = source.operation_count() + 6 * places.len() * order * spec.averages();
        let weights = match checked(quick, &c, rounding) {
            Some(weights) => Some(weights),
            None => with_enough_bits(spec, operations, budget, in_long_floats)?,
        };
        Ok(weights.map(|weights| Self { knots, weights }))
    }
}

impl Kernel {
    pub(crate) fn new(spec: &Spec, spline: &Spline) -> Result<Self> {
        let curve = combination(&spline.knots, &spline.weights);
        if !curve.pieces.iter().all(Piece::is_finite) {
            return Err(Error::out_of_range("The height of this kernel"));
        }
        Ok(Self { spec: spec.clone(), curve })
    }

    /// `K(x)`: continuous from the right, zero outside the support, and NaN for NaN.
    pub fn evaluate(&self, x: f64) -> f64 {
        if x.is_nan() { x } else { self.curve.at(x) }
    }

    /// `K` at each position. Unlike [`Self::evaluate`], it refuses NaN.
    pub(crate) fn evaluate_all(&self, xs: &[f64]) -> Result<Vec<f64>> {
        match xs.iter().position(|x| x.is_nan()) {
            Some(i) => Err(Error::invalid("the position is NaN, not a number").at(Place::Point(i))),
            None => Ok(xs.iter().map(|&x| self.evaluate(x)).collect()),
        }
    }

    /// The ends of the interval outside which the kernel is zero.
    pub fn support(&self) -> (f64, f64) {
        self.curve.support()
    }

    /// The polynomial pieces from left to right: the ends of each, and its Bernstein coefficients between them.
    pub fn pieces(&self) -> impl Iterator<Item = ([f64; 2], Vec<f64>)> {
        self.curve.pieces.iter().map(|piece| ([piece.left, piece.right], piece.bernstein()))
    }

    /// The integral of `K^2`: what filtering multiplies the variance of white noise by.
    pub fn noise_gain(&self) -> f64 {
        self.curve.square_integral()
    }
}

impl Kernel {
    /// The kernel on the same knots that gives values in place of a derivative.
    pub(crate) fn without_derivative(&self) -> Result<Self> {
        if self.spec.derivative() == 0 {
            Ok(self.clone())
        } else {
            self.spec.clone().with_derivative(0)?.kernel()
        }
    }
}

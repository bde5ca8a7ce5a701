//! The ways of judging a kernel, against closed forms and exact arithmetic.

use std::f64::consts::TAU;

use super::comparison::{by_dense_lu, condition_number, relative_error};
use super::defects::exactly_reproduced;
use super::moments::Moments;
use super::residual::residuals;
use super::spectrum::{Response, Spectrum};
use crate::kernel::{CoefficientSource, Kernel, Spec, Spline, TimeBudget};
use crate::number::ratio;
use crate::spline::Knot;

fn spec(degree: usize, tenths: impl IntoIterator<Item = i64>) -> Spec {
    Spec::new(degree, tenths.into_iter().map(|tenths| Knot::new(ratio(tenths, 10))).collect()).unwrap()
}

fn response(spec: &Spec, frequency: f64) -> Response {
    let kernel = spec.kernel().unwrap();
    Spectrum::new(
        &kernel,
        Moments::new(spec, &spec.solve().unwrap(), CoefficientSource::Solved(spec), TimeBudget::UNLIMITED)
            .known(),
    )
    .at(frequency)
}

#[test]
fn residuals_that_are_exactly_zero_stay_under_their_floor() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..200 {
        let degree = round % 17;
        let mut at = [-15 * degree as i64, 0, 1000][round % 3];
        let mut next = |i: usize| {
            at += if degree > 0 && i % 2 == 1 && rng.u8(..4) == 0 { 0 } else { rng.i64(3..20) };
            at
        };
        let spec = spec(degree, (0..3 * degree + 2).map(&mut next))
            .with_derivative(degree.min(round % 4 / 2))
            .and_then(|spec| spec.with_averages((round % 5).min(16 - degree)))
            .unwrap();
        let found = residuals(&spec.kernel().unwrap());
        let zeros = exactly_reproduced(&spec, &spec.exact_coefficients().unwrap(), spec.count() + 2).unwrap();
        assert!(zeros >= spec.count() && found.len() == spec.count() + 2);
        assert!(found[..zeros].iter().all(|residual| !residual.is_above_rounding()), "{spec:?}");
    }
}

#[test]
fn residuals_expose_a_kernel_that_is_slightly_wrong() {
    let spec = Spec::symmetric(3).unwrap();
    let mut c = spec.solve().unwrap();
    c[3].high += 1e-13;
    let first = &residuals(
        &Kernel::new(&spec, &Spline::new(&spec, CoefficientSource::Solved(&spec), &c).unwrap()).unwrap(),
    )[0];
    assert!(first.is_above_rounding() && (first.size / 1e-13 - 1.0).abs() < 0.02);
}

#[test]
fn residuals_of_a_box() {
    // Averaging (x - t)^k over 0 < t < 1.
    let found = residuals(&spec(0, [0, 10]).kernel().unwrap());
    assert!((found[1].at(0.3) + 0.5).abs() < 1e-15 && (found[2].at(0.3) - (1.0 / 3.0 - 0.3)).abs() < 1e-15);
}

#[test]
fn the_response_of_uniform_kernels_is_a_power_of_sinc_times_a_cosine_sum() {
    for degree in [0, 1, 2, 5, 16] {
        let spec = Spec::symmetric(degree).unwrap();
        for frequency in [1e-9, 0.3, 2.0, 5.0, TAU, 13.0, 40.0, 500.0] {
            let wave = |(c, j): (&f64, i32)| c * (f64::from(j - degree as i32) * frequency).cos();
            let sum: f64 = spec.coefficients().unwrap().iter().zip(0..).map(wave).sum();
            let expected = sum * ((0.5 * frequency).sin() / (0.5 * frequency)).powi(degree as i32 + 1);
            let found = response(&spec, frequency);
            assert!(
                (found.size - expected.abs()).abs() < found.floor,
                "degree {degree} at {frequency}: {found:?}"
            );
        }
    }
}

#[test]
fn the_response_with_repeated_knots() {
    // K(t) = 2 (1 - t) on [0, 1] has the transform 2 (1 - i w - exp(-i w)) / w^2.
    for w in [0.5f64, 3.0, 20.0] {
        let (real, imaginary) = (2.0 * (1.0 - w.cos()) / (w * w), 2.0 * (w.sin() - w) / (w * w));
        let found = response(&spec(1, [0, 0, 10]), w);
        assert!((found.size - real.hypot(imaginary)).abs() < 1e-14);
        assert!((found.distance.unwrap() - (real - 1.0).hypot(imaginary)).abs() < 1e-14);
    }
}

#[test]
fn the_distance_from_one_is_accurate_far_below_rounding() {
    // The linear kernel's first moment left is -4/15, at k = 4.
    let distance = response(&Spec::symmetric(1).unwrap(), 1e-6).distance.unwrap();
    assert!((distance / (4.0 / 15.0 / 24.0 * 1e-24) - 1.0).abs() < 1e-9);
    for (spec, order) in
        [(Spec::symmetric(16).unwrap(), 34.0), (Spec::symmetric(3).unwrap().with_derivative(1).unwrap(), 6.0)]
    {
        let distance = |frequency: f64| response(&spec, frequency).distance.unwrap();
        assert!(((distance(0.02) / distance(0.01)).log2() - order).abs() < 0.01);
        assert!((0..100).map(|i| distance(0.01 * 1.05f64.powi(i))).is_sorted());
    }
}

#[test]
fn condition_numbers() {
    // M_0 is [[1, 1], [-1, 1]] for the first, and [[1, 1], [1, 3]] for the second.
    assert!(condition_number(&spec(0, [-10, 0, 10])).unwrap().log10().abs() < 1e-3);
    let second = condition_number(&spec(0, [0, 10, 20])).unwrap().to_f64().unwrap();
    assert!((second / (3.0 + 8f64.sqrt()) - 1.0).abs() < 1e-6);
    // From singular values computed with mpmath in 150 digits.
    for (degree, logarithm) in [(8, 22.22386), (16, 54.40177)] {
        assert!(
            (condition_number(&Spec::symmetric(degree).unwrap()).unwrap().log10() - logarithm).abs() < 1e-4
        );
    }
}

#[test]
fn dense_lu_is_fine_at_low_degree_and_lost_at_high() {
    let error = |spec: Spec| {
        relative_error(&by_dense_lu(&spec).unwrap(), &spec.exact_coefficients().unwrap()).unwrap()
    };
    assert!(error(Spec::symmetric(2).unwrap()) < 1e-14);
    assert!(error(spec(12, (0..38).map(|i| 10 * i))) > 0.1);
    assert_eq!(relative_error(&[1.0, 2.5], &[ratio(1, 1), ratio(2, 1)]), Some(0.25));
}

#[test]
fn averaged_boxes_have_the_classical_kernels_response() {
    for p in [1, 2, 5] {
        let classical = Spec::symmetric(p).unwrap();
        let boxes = spec(0, (0..2 * p as i64 + 2).map(|i| 10 * i - 10 * p as i64 - 5));
        let averaged = boxes.with_averages(p).unwrap();
        for frequency in [1e-4, 0.05, 0.7, 3.0, 9.0] {
            let [expected, found] =
                [&classical, &averaged].map(|spec| response(spec, frequency).distance.unwrap());
            assert!(
                (found / expected - 1.0).abs() < 1e-6,
                "p = {p} at {frequency}: {found:e}, not {expected:e}"
            );
        }
    }
}

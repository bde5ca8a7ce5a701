//! The built-in problems against reference figures for `sin(x + y)` on `[0, 2 pi]²` at time 2.

use std::f64::consts::{FRAC_PI_4, PI};

use super::norms::Errors;
use super::plane::{PlaneProblem, Tiling};
use super::plane_norms::errors_2d;
use super::tests::assert_near;
use crate::explorer::document::{Document, Settings};
use crate::field::plane::Derivative;
use crate::filter::interval::Boundary;
use crate::filter::plane::{Filter2D, Filter2DOptions, Method2D, Points2D, filter_2d};
use crate::kernel::Spec;
use crate::spline::Gauss;

fn problem(tiling: Tiling, p: usize, cells: usize) -> PlaneProblem {
    let settings = Settings { tiling, cells, p: Some(p), time: 1.0 / PI, ..Settings::default() };
    Document { settings, ..Document::default() }.plane_problem()
}

fn measure(problem: &PlaneProblem, options: &Filter2DOptions) -> Errors {
    let field = problem.solve().unwrap();
    errors_2d(problem, &field, &Filter2D::from_options(&field.mesh, field.degree(), options).unwrap())
        .unwrap()
}

fn line(angle: f64) -> Method2D {
    Method2D::Line { scale: None, angle: Some(angle) }
}

fn assert_table(tiling: Tiling, rows: &[(usize, usize, [f64; 4])]) {
    for &(p, cells, expected) in rows {
        let [tensor, rising, falling] =
            [Method2D::default(), line(FRAC_PI_4), line(3.0 * FRAC_PI_4)].map(|method| {
                measure(&problem(tiling, p, cells), &Filter2DOptions { method, ..Default::default() })
            });
        let found = [tensor.before.l2, tensor.after.l2, rising.after.l2, falling.after.l2];
        println!("p = {p}, {cells} a side: {:?}", [0, 1, 2, 3].map(|k| found[k] / expected[k]));
        assert!((0..4).all(|k| (found[k] / expected[k] - 1.0).abs() < 0.001), "p = {p}, {cells}: {found:?}");
    }
}

#[test]
fn advection_on_squares_matches_the_reference() {
    assert_table(
        Tiling::Squares,
        &[
            (1, 20, [6.055e-3, 1.347e-3, 2.375e-3, 1.197e-3]),
            (1, 40, [1.505e-3, 1.607e-4, 2.270e-4, 1.512e-4]),
            (2, 20, [1.513e-4, 5.643e-6, 1.359e-4, 1.191e-6]),
            (2, 40, [1.891e-5, 1.080e-7, 2.264e-6, 3.743e-8]),
            (3, 20, [2.948e-6, 1.382e-7, 1.612e-5, 6.020e-10]),
            (3, 40, [1.826e-7, 5.542e-10, 6.880e-8, 4.724e-12]),
        ],
    );
}

#[test]
fn the_projection_on_triangles_matches_the_reference() {
    assert_table(
        Tiling::Triangles,
        &[
            (1, 20, [6.022e-3, 2.033e-4, 1.330e-3, 1.508e-3]),
            (2, 20, [2.770e-4, 4.561e-6, 1.349e-4, 1.454e-4]),
            (2, 40, [3.471e-5, 7.225e-8, 2.231e-6, 1.836e-5]),
        ],
    );
}

#[test]
fn derivatives_converge_at_their_orders() {
    let kernel = [Some(Spec::symmetric(2).unwrap().with_derivative(1).unwrap()), None];
    for method in [Method2D::default(), line(FRAC_PI_4)] {
        let options = Filter2DOptions { method, kernel: kernel.clone(), ..Default::default() };
        let [coarse, fine] = [16, 32].map(|cells| measure(&problem(Tiling::Squares, 2, cells), &options));
        assert!(((coarse.before.l2 / fine.before.l2).log2() - 2.0).abs() < 0.1, "{coarse:?} {fine:?}");
        assert!((coarse.after.l2 / fine.after.l2).log2() > 3.8, "{coarse:?} {fine:?}");
    }
}

#[test]
fn a_mixed_derivative_of_the_cells_is_near_the_truth() {
    let problem = problem(Tiling::Rough, 6, 12);
    let (field, derivative) = (problem.solve().unwrap(), Derivative::Partial([1, 2]));
    let expected = -(2.0 * PI).powi(3) * (2.0 * PI * (0.31 + 0.72)).cos();
    assert!((derivative.of_truth(&problem, [0.31, 0.72]) / expected - 1.0).abs() < 1e-13);
    assert!((derivative.of_cells(&field).value([0.31, 0.72]) / expected - 1.0).abs() < 1e-3);
}

#[test]
fn a_line_between_walls_is_judged_where_it_fits() {
    let options =
        Filter2DOptions { method: line(FRAC_PI_4), boundary: [Boundary::Shift; 2], ..Default::default() };
    let problem = problem(Tiling::Stretched, 1, 10);
    let field = problem.solve().unwrap();
    let rule = Gauss::new(6);
    let edges = problem.axis.edges();
    let axis: Vec<(f64, f64)> = edges.windows(2).flat_map(|cell| rule.on(cell[0], cell[1])).collect();
    let (points, weights): (Vec<[f64; 2]>, Vec<f64>) =
        axis.iter().flat_map(|&(y, up)| axis.iter().map(move |&(x, across)| ([x, y], across * up))).unzip();
    let filtered = filter_2d(&field, Points2D::At(&points), &options).unwrap();

    // The kernel of degree 1 is 4 cell diagonals long. It fits where the rising chord of the square is longer.
    let widest = edges.windows(2).map(|cell| cell[1] - cell[0]).fold(0.0, f64::max);
    let fits = |&i: &usize| 1.0 - (points[i][0] - points[i][1]).abs() >= 4.0 * widest;
    let kept: Vec<usize> = (0..points.len()).filter(fits).collect();
    assert!(!kept.is_empty() && kept.len() < points.len(), "{} of {}", kept.len(), points.len());
    for (i, value) in filtered.iter().enumerate() {
        assert_eq!(value.is_nan(), !fits(&i), "at {:?}", points[i]);
    }

    let truth = |[x, y]: [f64; 2]| (2.0 * PI * (x + y) - 4.0).sin();
    let area: f64 = kept.iter().map(|&i| weights[i]).sum();
    let measured = measure(&problem, &options);
    for (norms, values) in [(measured.before, field.sample(&points).unwrap()), (measured.after, filtered)] {
        let error = |i: usize| (values[i] - truth(points[i])).abs();
        let squares: f64 = kept.iter().map(|&i| weights[i] * error(i).powi(2)).sum();
        assert_near(norms.l2, (squares / area).sqrt(), 1e-10);
        assert_near(norms.max, kept.iter().map(|&i| error(i)).fold(0.0, f64::max), 1e-10);
    }
}

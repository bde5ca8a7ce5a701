//! Averaged kernels, the predicted order, sliding at a wall, knots on the edges, and the rules of tuning.

mod common;

use common::*;
use siac_lab::{
    Boundary, ErrorKind, Family, Field, Filter, FilterOptions, OnEdges, Spec, TuneOptions, paper,
};

fn boxes(p: usize) -> Spec {
    Spec::new(0, knots((0..2 * p + 2).map(|i| i as f64 - p as f64 - 0.5))).unwrap().with_averages(p).unwrap()
}

#[test]
fn averaged_kernels_and_orders_agree_with_an_independent_program() {
    for case in json_fixture("averaged.json")["cases"].as_array().unwrap() {
        let spec = spec_of(case).with_averages(case["averages"].as_u64().unwrap() as usize).unwrap();
        assert_eq!(serde_json::json!(texts(&spec.exact_coefficients().unwrap())), case["coefficients"]);
        assert_eq!(serde_json::json!(texts(&spec.right_hand_side())), case["side"]);
        let kernel = spec.kernel().unwrap();
        let values: Vec<f64> = numbers(&case["xs"]).iter().map(|&x| kernel.evaluate(x)).collect();
        assert_close(&values, &numbers(&case["values"]), 1e-13);
        for (p, order) in case["orders"].as_array().into_iter().flatten().enumerate() {
            assert_eq!(spec.predicted_order(p).unwrap(), *order, "p = {p} for {case}");
        }
    }
}

#[test]
fn averaged_boxes_are_the_classical_kernel() {
    for p in 0..=16 {
        let (classical, averaged) = (Spec::symmetric(p).unwrap(), boxes(p));
        assert_eq!(averaged.exact_coefficients(), classical.exact_coefficients());
        let values = |spec: &Spec| -> Vec<f64> {
            let kernel = spec.kernel().unwrap();
            (-90..90).map(|i| kernel.evaluate(0.29 * f64::from(i))).collect()
        };
        assert_close(&values(&averaged), &values(&classical), 1e-15);
        assert_eq!([averaged, classical].map(|spec| spec.predicted_order(p).unwrap()), [2 * p as i32 + 1; 2]);
    }
    assert_refused(Spec::symmetric(9).unwrap().with_averages(8), &["add up to 16"]);
}

#[test]
fn random_averaged_kernels_solve_their_system_and_reproduce_polynomials() {
    let mut rng = fastrand::Rng::with_seed(1);
    // u = x^2 + x on cells of width 1.
    let modes =
        (-40..40).map(|i| f64::from(i) + 0.5).flat_map(|x| [x * x + x + 1.0 / 12.0, x + 0.5, 1.0 / 6.0]);
    let field = Field::new(2, (-40..=40).map(f64::from).collect(), modes.collect()).unwrap();
    for _ in 0..200 {
        let spec = random_spec(&mut rng).with_averages(rng.usize(1..5)).unwrap();
        let exact = spec.exact_coefficients().unwrap();
        assert_eq!(exact, paper::coefficients_by_elimination(&spec));
        if exact.len() >= 3 && spec.derivative() <= 1 {
            let size = 1.0 + spec.kernel().unwrap().noise_gain().sqrt();
            let mut options = FilterOptions::default();
            (options.kernel, options.boundary) = (Some(spec.clone()), Boundary::Shift);
            let found = Filter::new(&field, &options).unwrap().at(&[0.3]).unwrap()[0];
            assert!((found - [0.39, 1.6][spec.derivative()]).abs() < 1e-12 * size, "{found} for {spec:?}");
        }
    }
}

#[test]
fn a_kernel_that_slides_at_the_walls_has_no_jump_and_is_rs_if_classical() {
    let field =
        Field::new(2, (0..=14).map(f64::from).collect(), (0..42).map(|i| f64::from(i * i).sin()).collect())
            .unwrap();
    let filtered = |kernel: Option<Spec>, boundary: Boundary, xs: &[f64]| {
        let mut options = FilterOptions::default();
        (options.kernel, options.boundary) = (kernel, boundary);
        Filter::new(&field, &options).and_then(|filter| filter.at(xs))
    };
    let xs = [0.0, 0.4, 3.0, 7.0, 12.2, 14.0];
    let rs = filtered(None, Boundary::Walls(Family::Rs), &xs).unwrap();
    assert_close(&filtered(Some(boxes(2)), Boundary::Shift, &xs).unwrap(), &rs, 1e-14);
    // Its support runs from -2 to 3, so it starts to slide at x = 3 and at x = 12.
    let own = spec(0, "-1 -0.7 0.1 0.3 1.2 2").with_averages(2).unwrap();
    let across =
        filtered(Some(own), Boundary::Shift, &[3.0 - 1e-9, 3.0 + 1e-9, 12.0 - 1e-9, 12.0 + 1e-9]).unwrap();
    assert!((across[0] - across[1]).abs() < 1e-6 && (across[2] - across[3]).abs() < 1e-6, "{across:?}");
    assert_refused(filtered(Some(boxes(5)), Boundary::Shift, &xs), &["too short"]);
}

#[test]
fn knots_on_the_edges_agree_with_an_independent_program() {
    let fixture = json_fixture("edges.json");
    let modes = numbers(&fixture["means"]).into_iter().flat_map(|mean| [mean, 9.0]).collect();
    let field = Field::new(1, numbers(&fixture["edges"]), modes).unwrap();
    let filter = |edges: OnEdges, boundary: Boundary| {
        let mut options = FilterOptions::default();
        (options.edges, options.boundary) = (Some(edges), boundary);
        Filter::new(&field, &options)
    };
    let mut edges = OnEdges::default();
    for case in fixture["cases"].as_array().unwrap() {
        let whole = |key: &str| case[key].as_u64().unwrap() as usize;
        (edges.count, edges.blend, edges.derivative) =
            (Some(whole("count")), Some(whole("blend")), whole("derivative"));
        let filter =
            filter(edges, if case["periodic"] == true { Boundary::Periodic } else { Boundary::Shift })
                .unwrap();
        assert_close(&filter.at(&numbers(&fixture["xs"])).unwrap(), &numbers(&case["values"]), 1e-13);
        let middles: Vec<f64> = field.edges().windows(2).map(|pair| 0.5 * (pair[0] + pair[1])).collect();
        assert_close(&filter.at_nodes(&[0.0]).unwrap(), &filter.at(&middles).unwrap(), 1e-14);
    }
    assert_refused(filter(edges, Boundary::Walls(Family::Rs)), &["periodic or shift"]);
    for (count, part) in [(0, "more than the derivative"), (10, "too short"), (66, "limit")] {
        edges.count = Some(count);
        assert_refused(filter(edges, Boundary::Shift), &[part]);
    }
}

#[test]
fn tuning_keeps_its_limits_and_its_symmetry_and_repeats_itself() {
    let mut options = TuneOptions::new(1);
    (options.max_gain, options.max_width) = (Some(1.1), Some(2.75));
    let tuned = boxes(1).tune(&options).unwrap();
    let (kernel, places) = (tuned.kernel().unwrap(), tuned.knots().iter().map(|knot| knot.to_f64()));
    assert!(kernel.noise_gain() <= 1.1 && kernel.support().1 - kernel.support().0 <= 2.75);
    assert!(places.clone().eq(places.rev().map(|knot| -knot)));
    assert!(texts(tuned.knots()).iter().all(|knot| knot.len() <= "-1.234".len()));
    assert_eq!((boxes(1).tune(&options).unwrap(), tuned.averages()), (tuned, 1));

    (options.max_gain, options.wall) = (Some(40.0), Some(0.123));
    let repeated = spec(1, "0 0 1 2 3 4").omitting(&[2]).unwrap().tune(&options).unwrap();
    assert!(repeated.kernel().unwrap().support().0 >= -0.123 && repeated.knots()[0] == repeated.knots()[1]);
    assert_eq!(repeated.omitted(), [2]);
}

#[test]
fn tuning_says_what_cannot_be_met() {
    let refused = |change: fn(&mut TuneOptions), parts: &[&str]| {
        let mut options = TuneOptions::new(1);
        change(&mut options);
        assert_eq!(boxes(1).tune(&options).unwrap_err().kind(), ErrorKind::Invalid);
        assert_refused(boxes(1).tune(&options), parts);
    };
    refused(|options| options.max_width = Some(1.0), &["cannot be met", "1.06 wide"]);
    // A kernel of integral 1 and width 3 has a gain of 1/3 or more.
    refused(
        |options| (options.max_gain, options.max_width) = (Some(0.3), Some(3.0)),
        &["cannot be met", "least gain"],
    );
    refused(|options| options.max_gain = Some(f64::NAN), &["largest gain", "positive"]);
    refused(|options| options.cells = 1, &["cells per wavelength"]);
}

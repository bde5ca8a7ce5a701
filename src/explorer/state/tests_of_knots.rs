//! The explorer's side of choosing knots: the order, keeping it, tuning, and knots on the mesh.

use serde_json::json;

use super::Lab;
use super::tests::{PIXEL, knots, lab};
use crate::explorer::document::{Document, link, saved};
use crate::kernel::judge::order::Limit;
use crate::kernel::tune::TuneOptions;

fn verdict(lab: &Lab) -> (i32, Limit) {
    lab.prediction().map(|prediction| (prediction.order, prediction.limit)).unwrap()
}

#[test]
fn the_order_follows_the_knots_the_data_and_the_scale() {
    let classical = "d=2&t=-3.5,-2.5,-1.5,-0.5,0.5,1.5,2.5,3.5";
    let boxes = "d=0&q=2&t=-2.5,-1.5,-0.5,0.5,1.5,2.5";
    for (state, expected) in [
        (classical.into(), (5, Limit::Data)),
        (format!("{classical}&p=4"), (6, Limit::Reproduction)),
        (format!("{classical}&scale=0.5"), (3, Limit::Ripple)),
        (format!("{classical}&scale=2"), (5, Limit::Data)),
        (format!("{boxes}&scale=1.5"), (3, Limit::Ripple)),
        ("d=2&t=-7,-5,-3,-1,1,3,5,7&scale=0.5".into(), (5, Limit::Data)),
        // Boxes a cell wide give one zero, and averages over half a cell give none.
        ("d=0&q=1&t=-5,-3,-1,1,3,5&scale=0.5&p=2".into(), (4, Limit::Ripple)),
        (
            format!("{}&held=-2.5,-1.5,-0.5,0.5,1.5,2.5", boxes.replace("-0.5", "-0.2")),
            (1, Limit::Reproduction),
        ),
    ] {
        assert_eq!(verdict(&lab(&state)), expected, "{state}");
    }
}

#[test]
fn the_quick_order_is_the_exact_one_and_settles_every_drag() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..120 {
        let mut lab = Lab::new(Document::default()).unwrap();
        lab.set_degree(if round < 100 { 1 + round % 4 } else { 5 + round % 12 }).unwrap();
        lab.set("mirror", json!(round % 3 == 0), false).unwrap();
        lab.keep_order(round % 2 == 0).unwrap();
        for _ in 0..2 {
            lab.nudge(Some(rng.usize(..lab.snapshot().knots.len())), [37, 50, 100][rng.usize(..3)], PIXEL)
                .unwrap();
        }
        let (spec, p) = (&lab.document().design.spec, lab.data_degree());
        let question = crate::kernel::judge::order::Question {
            spec,
            source: spec,
            p,
            scale: crate::number::rational::ratio(1, 1),
        };
        if round < 100 {
            assert_eq!(verdict(&lab).0, question.exactly().unwrap().order, "{spec:?}");
        }
        assert!(spec.averages() == 0 || verdict(&lab).0 == 2 * p as i32 + 1, "{spec:?}");
        assert!(!lab.is_solving(), "{spec:?}");
    }
}

#[test]
fn keeping_the_order_changes_neither_curve_nor_c_and_lasts() {
    let mut lab = Lab::new(Document::default()).unwrap();
    let before = lab.snapshot();
    assert_eq!(lab.keep_order(true), Ok(None));
    let after = lab.snapshot();
    assert_eq!(
        (&*knots(&lab), &after.coefficients, after.untouched),
        ("-2.5 -1.5 -0.5 0.5 1.5 2.5", &before.coefficients, true)
    );
    assert_eq!((lab.keep_order(false), lab.snapshot().link), (Ok(None), before.link));

    lab.nudge(Some(3), 30, PIXEL).unwrap();
    assert!(lab.keep_order(true).unwrap().unwrap().contains("nearest"));
    assert_eq!((&*knots(&lab), verdict(&lab).0), ("-2.5 -1.4 -0.4 0.6 1.5 2.5", 5));
    for preset in ["rlkv", "np0", "random", "compact"] {
        lab.set("preset", json!(preset), false).unwrap();
        assert_eq!(verdict(&lab).0, 5, "{preset}");
        assert!(lab.snapshot().wall.is_none() || lab.solved().kernel.support().0 == 0.0, "{preset}");
    }
    lab.set("squeeze", json!(0.2), true).unwrap();
    assert_eq!(knots(&lab), "-0.5 -0.3 -0.1 0.1 0.3 0.5");
}

#[test]
fn only_what_the_first_release_would_misread_is_version_two() {
    for (rest, version) in [
        ("", 1),
        ("&mesh=random&view=filter", 1),
        ("&q=1", 2),
        ("&pin_d=0&pin_t=0,1&pin_q=2", 2),
        ("&roughness=0.4", 2),
        ("&boundary=shift", 2),
        ("&warp=0.5,0.6", 2),
    ] {
        let document = lab(&format!("d=0&t=0,1,3{rest}")).document().clone();
        let (text, file) = (link::write(&document), saved::write(&document));
        assert!(
            text.starts_with(&format!("#v={version}&")) && file.contains(&format!("\"version\": {version}")),
            "{text}"
        );
        assert_eq!(
            (link::read(&text).unwrap().0, saved::read(file.as_bytes()).unwrap()),
            (document.clone(), document)
        );
    }
}

#[test]
fn a_search_glides_to_its_answer_in_one_step_of_undo() {
    let mut lab = lab("d=1&t=-2,-1,0,1,2");
    let before = lab.snapshot().link;
    let start = lab.begin_tuning(true).unwrap().design.spec;
    let tuned = start.tune(&TuneOptions { max_gain: Some(1.2), ..TuneOptions::new(1) }).unwrap();
    let steps = (1..60).find(|_| {
        lab.release();
        lab.glide(&tuned, 0.3).unwrap()
    });
    assert!(steps > Some(5) && lab.snapshot().tuning);
    lab.end_tuning();
    lab.travel(true).unwrap();
    assert_eq!((lab.snapshot().link, lab.snapshot().can_undo), (before, false));

    lab.begin_tuning(true).unwrap();
    lab.set_degree(3).unwrap();
    assert!(!lab.snapshot().tuning, "another edit ends it");
}

#[test]
fn on_the_edges_the_knots_follow_the_probe_and_move_the_mesh() {
    let mut lab = lab("d=1&t=-2,-1,0,1,2");
    lab.set("preset", json!("edges"), false).unwrap();
    lab.set("probe", json!(0.5125), false).unwrap();
    assert_eq!(knots(&lab), "-2.75 -1.75 -0.75 0.25 1.25 2.25");
    let (request, mesh) = (lab.study_request(), lab.document().problem().edges());
    lab.grab(Some(4));
    assert_eq!(
        (lab.drag_to(0.3, PIXEL, false), &*knots(&lab)),
        (Ok(Some(4)), "-2.75 -1.75 -0.75 0.25 1.55 2.25")
    );
    let moved: Vec<f64> =
        lab.document().problem().edges().iter().zip(&mesh).map(|(a, b)| (20e6 * (a - b)).round()).collect();
    assert_eq!((moved[9], moved.iter().filter(|&&by| by != 0.0).count()), (-0.3e6, 1));
    lab.drag_to(9.0, PIXEL, false).unwrap();
    assert!(knots(&lab).ends_with("2.15 2.25"), "it stops short of its neighbour");
    lab.travel(true).unwrap();
    lab.nudge(None, 10, PIXEL).unwrap();
    assert_eq!((&*knots(&lab), lab.study_request()), ("-2.65 -1.65 -0.65 0.35 1.35 2.35", request));
    lab.travel(true).unwrap();
    assert_eq!(knots(&lab), "-2 -1 0 1 2", "sliding the probe is no step of undo");
}

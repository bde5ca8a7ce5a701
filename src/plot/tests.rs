use super::chart::Style;
use super::geometry::Area;
use super::paint::svg;
use super::{Extras, build};
use crate::io::link;
use crate::lab::Lab;
use crate::lab::data::Source;
use crate::lab::viewport::Range;

const PLOTS: [&str; 9] =
    ["kernel", "residuals", "summary", "response", "damping", "distance", "solution", "error", "convergence"];

fn lab(state: &str) -> Lab {
    let mut lab = Lab::new(link::read(&format!("#v=1&{state}")).unwrap().0).unwrap();
    let problem = lab.document().problem();
    lab.data.built_in = Some(Source::new(problem.solve().unwrap(), Some(problem)));
    lab
}

#[test]
fn every_plot_survives_extreme_kernels() {
    let list = |count: u32, knot: &dyn Fn(u32) -> String| (0..count).map(knot).collect::<Vec<_>>().join(",");
    for state in [
        "d=0&t=0,1".into(),
        "d=1&t=-1e30,-1,1e-30,2e-30,1e30".into(),
        "d=1&t=0,1,2&zoom=1e39,1e40&part=0,1e-300".into(),
        "d=1&t=0,1,2&zoom=0,1e-320&residual=66&pin_d=0&pin_t=1e-30,2e-30".into(),
        format!("d=4&m=8&t={}", list(14, &|i| format!("{i}e-30"))),
        format!("d=16&t={}", list(82, &|i| format!("{i}e28"))),
        format!("d=4&t={}", list(14, &|i| format!("1000000000000000000000000.0{i:02}"))),
        format!("d=2&boundary=srv&cells=400&t={}", list(8, &|i| format!("{}", 1000 + i))),
    ] {
        let lab = lab(&state);
        let mut drawn = 0;
        for chart in PLOTS.iter().filter_map(|name| build(name, &lab, &Extras::default(), lab.window()).ok())
        {
            let shown = svg(&chart) + &chart.description;
            assert!(
                !shown.contains("NaN") && !shown.contains("inf") && shown.len() < 1_000_000,
                "{state}: {}",
                chart.description
            );
            drawn += 1;
        }
        assert!(drawn >= 7, "{state}");
        assert!(
            !format!("{}{}", lab.figures(), lab.matrix_cells(0..65, 0..lab.document().design.spec.count()))
                .contains("NaN")
        );
    }
}

#[test]
fn a_jump_is_a_break_and_not_a_wall() {
    let breaks = |state: &str| {
        let lab = lab(state);
        let chart = build("kernel", &lab, &Extras::default(), lab.window()).unwrap();
        let kernel = chart.marks.iter().rfind(|mark| matches!(mark.style, Style::Line(_))).unwrap();
        kernel.points.iter().filter(|point| point.0.is_nan()).count()
    };
    assert_eq!((breaks("d=1&t=-2,-1,0,0,1,3"), breaks("d=1&t=-2,-1,0,0.5,1,3")), (1, 0));
}

#[test]
fn clipping_keeps_the_slope() {
    let area = Area { left: 0.0, right: 10.0, top: 0.0, bottom: 10.0 };
    assert_eq!(
        area.clip_line(&[(0.0, 5.0), (4.0, 25.0), (8.0, 5.0)]),
        [[(0.0, 5.0), (1.0, 10.0)], [(7.0, 10.0), (8.0, 5.0)]]
    );
}

#[test]
fn a_range_is_always_safe_to_plot() {
    for (low, high) in [
        (f64::NAN, 1.0),
        (1.0, 1.0),
        (0.0, 0.0),
        (f64::NEG_INFINITY, f64::INFINITY),
        (1e25, 1e25 + 1e9),
        (0.0, 5e-324),
    ] {
        let range = Range::new(low, high);
        assert!(
            range.length().is_normal() && range.step(10.0).is_normal() && range.at(0.01) > range.low(),
            "{range:?}"
        );
    }
}

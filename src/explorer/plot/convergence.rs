//! The errors over refined meshes, with their measured and predicted slopes.

use std::f64::consts::LOG10_2;

use super::chart::{Axis, Chart, Mark, Point, Style, Ticks};
use super::names::PlotName;
use super::palette::Ink;
use crate::explorer::document::MethodName;
use crate::explorer::problem::{Errors, MeshKind, Profile, Warp};
use crate::explorer::state::{Range, State};
use crate::explorer::work::{Level, floors};
use crate::number::{significant, typeset};

/// A triangle on the middle half of a segment, with the order that it shows.
fn mark_slope(chart: &mut Chart, ink: Ink, from: Point, to: Point) {
    let [start, end] =
        [0.25, 0.75].map(|share| (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)));
    let order = (from.1 - to.1) / (LOG10_2 * (to.0 - from.0));
    chart.marks.push(Mark::new(Style::Line(1.0), ink, [start, (end.0, start.1), end]));
    // It keeps a line of type away from the other curve's.
    let (mut height, room) = (0.75 * start.1 + 0.25 * end.1, 0.07 * chart.y.range.length());
    if let Some(&((_, other), _)) =
        chart.tags.first().filter(|(at, _)| at.0 == end.0 && (at.1 - height).abs() < room)
    {
        height = other + room.copysign(height - other);
    }
    chart.tags.push(((end.0, height), typeset(&format!("{order:.1}"))));
}

/// The order to expect of the built-in problem. On an uneven mesh a fixed kernel lets the ripple through.
fn predicted_order(state: &State) -> Option<i32> {
    let (document, order) = (state.document(), state.prediction()?.order);
    let (problem, settings) = (document.shown_problem(), &document.settings);
    // The prediction is one-dimensional, so it holds only where the filter is two passes.
    if document.is_in_plane() && !(settings.tiling.is_grid() && settings.method == MethodName::Tensor) {
        return None;
    }
    let is_even =
        document.is_on_edges() || problem.mesh == MeshKind::Uniform && problem.warp == Warp::default();
    let with_ripple = problem.degree as i32 + 1 - document.design.spec.derivative() as i32;
    (problem.profile != Profile::Square).then_some(if is_even { order } else { order.min(with_ripple) })
}

pub fn chart(state: &State, study: &[Level]) -> Chart {
    let series = |error: &dyn Fn(&Level) -> Option<f64>| -> Vec<Point> {
        study
            .iter()
            .filter_map(|level| Some(((level.own.cells as f64).log2(), error(level)?.log10())))
            .collect()
    };
    let own = |error: fn(&Errors) -> f64| series(&|level| Some(error(&level.own)));
    let lines = [
        ("DG", Ink::Accent, own(|errors| errors.before.l2), own(|errors| errors.before.max)),
        ("pinned", Ink::Pinned, series(&|level| Some(level.pinned?.after.l2)), Vec::new()),
        ("filtered", Ink::Second, own(|errors| errors.after.l2), own(|errors| errors.after.max)),
    ];
    let heights = lines.iter().flat_map(|(_, _, l2, max)| l2.iter().chain(max)).map(|point| point.1);
    let y = Axis::powers(
        heights.chain(study.is_empty().then_some([-8.0, -1.0]).into_iter().flatten()),
        1.0,
        "L² error",
    );
    let ticks: Vec<_> =
        state.study_levels().iter().map(|&cells| ((cells as f64).log2(), cells.to_string())).collect();
    let x =
        Axis::new(Range::around(ticks.iter().map(|tick| tick.0)).part(-0.06, 1.08), Ticks::Given(ticks), "N");
    let description =
        study.last().map_or("Convergence: no mesh is finished yet.".into(), |Level { own, .. }| {
            let [before, after] = [own.before.l2, own.after.l2].map(|error| significant(error, 3));
            format!(
                "Convergence. On {} cells the L2 error is {before} before filtering and {after} after.",
                own.cells
            )
        });
    let mut chart = Chart::new(Axis { base: Some(2.0), ..x }, y, description);
    let floor = own(|errors| errors.floor.l2);
    if floor.iter().any(|point| point.1 > chart.y.range.low()) {
        chart.add("rounding", Mark::floor(floor));
    }
    // Through the finest mesh on which the error is more than rounding.
    let anchor = study.iter().rfind(|level| level.own.after.l2 > level.own.floor.l2);
    if let (Some(Level { own, .. }), Some(order)) = (anchor, predicted_order(state)) {
        let at =
            |x: f64| (x, own.after.l2.log10() - f64::from(order) * LOG10_2 * (x - (own.cells as f64).log2()));
        let line = [chart.x.range.low(), chart.x.range.high()].map(at);
        chart.add(
            &typeset(&format!("predicted slope {order}")),
            Mark::new(Style::Line(5.0), Ink::Spline(1), line).faded(0.35),
        );
    }
    for (label, ink, l2, max) in &lines {
        let floor = |level: &Level| floors(&level.own)[if *ink == Ink::Accent { 0 } else { 2 }];
        let finest = study.iter().zip(l2).rposition(|(level, point)| point.1 > floor(level).log10());
        if let Some(&[from, to]) = finest
            .and_then(|i| l2.get(i.checked_sub(1)?..=i))
            .filter(|_| !max.is_empty() && !PlotName::Convergence.toggles(state).has(label))
        {
            mark_slope(&mut chart, *ink, from, to);
        }
        chart.add(label, Mark::new(Style::Line(1.6), *ink, l2.clone()));
        chart.add(label, Mark::new(Style::Dots, *ink, l2.clone()));
    }
    chart.list("max", Style::Dashed, Ink::Muted, false);
    for (_, ink, _, max) in lines {
        chart.add("max", Mark::new(Style::Dashed, ink, max).faded(0.6));
    }
    chart
}

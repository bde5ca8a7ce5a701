//! The kernel, with its weighted B-splines behind it.

use super::chart::{Axis, BREAK, Chart, Mark, Point, Style, Ticks};
use super::names::{Overlays, PlotName};
use super::palette::Ink;
use crate::explorer::state::{Range, State, preset};
use crate::number::{largest, significant, spaced};
use crate::spline::{Piecewise, bspline};

pub const TERMS: &str = "terms";
const UNWEIGHTED: &str = "B-splines";
/// Points across the whole window. They are about two pixels apart.
const SAMPLES: f64 = 400.0;
/// A smaller step than this, beside the curve's size, is rounding and not a jump.
const LEAST_JUMP: f64 = 1e-9;
/// Terms that nearly cancel may be far taller than the kernel. The axis holds this many of its heights.
const TALLEST_TERM: f64 = 2.5;

/// The curve within a window, from zero to zero. Each knot span is sampled on its own, and where
/// the curve jumps there is a break, unless it is to be `filled`.
pub fn outline(curve: &Piecewise, window: Range, filled: bool) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    for piece in
        curve.pieces.iter().filter(|piece| piece.right >= window.low() && piece.left <= window.high())
    {
        let (from, to) = (
            piece.fraction(window.low()),
            if piece.right <= window.high() { 1.0 } else { piece.fraction(window.high()) },
        );
        let wanted = (SAMPLES * (to - from) * piece.width / window.length()).ceil() as usize;
        let count = if piece.degree() < 2 {
            1
        } else {
            if wanted <= 1 { 2 } else { wanted.clamp(4, SAMPLES as usize) }
        };
        let start = piece.at(from);
        let size = largest([start, piece.at(0.5), piece.at(to)]);
        if !filled
            && points.last().is_some_and(|last| (last.1 - start).abs() > LEAST_JUMP * size.max(last.1.abs()))
        {
            points.push(BREAK);
        }
        points.extend(spaced(from, to, count).map(|u| (piece.position(u), piece.at(u))));
    }
    points
}

pub fn chart(state: &State, overlays: &Overlays, window: Range) -> Chart {
    let lit = &overlays.lit;
    let (solved, spec) = (state.solved(), &state.solved().design.spec);
    let curve = outline(&solved.kernel.curve, window, false);
    let pinned = state.pinned().map(|pinned| outline(&pinned.kernel.curve, window, false));
    let toggles = PlotName::Kernel.toggles(state);
    let shown = if toggles.has(TERMS) { &[] } else { solved.terms() };
    let terms: Vec<Vec<Point>> = shown.iter().map(|(_, term)| outline(term, window, true)).collect();
    let unweighted = |j: usize| (j, outline(&bspline(spec.window(spec.knots(), j), 0, 1.0), window, true));
    let bare: Vec<(usize, Vec<Point>)> =
        spec.kept().filter(|_| toggles.has(UNWEIGHTED)).map(unweighted).collect();

    let heights = || curve.iter().chain(pinned.iter().flatten()).map(|point| point.1);
    let most = TALLEST_TERM * largest(heights().filter(|y| y.is_finite()));
    let all = Range::around(
        heights()
            .chain(
                terms
                    .iter()
                    .chain(bare.iter().map(|(_, points)| points))
                    .flatten()
                    .map(|point| point.1.clamp(-most, most)),
            )
            .chain([0.0]),
    );
    // With room to grow into, because the axis holds still during a drag.
    let y = Axis::around([all.at(-0.02), all.at(1.08)], "K(x)");
    let ((low, high), values) = (solved.kernel.support(), Range::around(curve.iter().map(|point| point.1)));
    let averaged =
        if spec.averages() > 0 { format!(", averaged {} times,", spec.averages()) } else { String::new() };
    let description = format!(
        "The kernel: {} B-splines of degree {}{averaged} from {} to {}. In view, its values run from {} to {}.",
        spec.count(),
        spec.degree(),
        significant(low, 4),
        significant(high, 4),
        significant(values.low(), 3),
        significant(values.high(), 3)
    );
    let mut chart = Chart::new(Axis::new(window, Ticks::Numbers, "x"), y, description);

    if let Some((distance, _)) = preset::wall(state.document()) {
        chart.marks.push(Mark::floor([(-f64::MAX, f64::MAX), (-distance, f64::MAX)]));
        chart.marks.push(Mark::upright(Style::Line(1.5), Ink::Muted, -distance));
        chart.marks.push(Mark::upright(Style::Line(1.0), Ink::Muted, 0.0).faded(0.4));
        chart.notes.push((-distance, "wall".into()));
    }
    let crowding = (4.0 / (spec.curve_degree() + 1) as f64).min(1.0);
    for ((j, _), points) in shown.iter().zip(terms) {
        let (fill, stroke, width) = match (lit.is_empty(), lit.contains(j)) {
            (true, _) => (0.15 * crowding, 0.9, 1.0),
            (_, true) => (
                0.3 * if lit.len() > 1 { 0.7 * crowding } else { 1.0 },
                1.0,
                if lit.len() > 4 { 1.0 } else { 1.6 },
            ),
            _ => (0.0, 0.3, 1.0),
        };
        if fill > 0.0 {
            chart.marks.push(Mark::new(Style::Fill(0.0), Ink::Spline(*j), points.clone()).faded(fill));
        }
        chart.marks.push(Mark::new(Style::Line(width), Ink::Spline(*j), points).faded(stroke));
    }
    for (j, points) in bare {
        chart.marks.push(Mark::new(Style::Dashed, Ink::Spline(j), points));
    }
    let ink = Ink::Spline(spec.kept().nth(spec.count() / 2).unwrap_or(0));
    chart.list("K", Style::Line(2.2), Ink::Text, true);
    chart.list(TERMS, Style::Fill(0.0), ink, true);
    chart.list(UNWEIGHTED, Style::Dashed, ink, false);
    chart.add("pinned", Mark::new(Style::Dashed, Ink::Pinned, pinned.unwrap_or_default()));
    chart.add("K", Mark::new(Style::Line(2.2), Ink::Text, curve));
    if !overlays.is_figure {
        return chart;
    }
    let range = chart.y.range;
    chart.add(
        "knots",
        Mark::new(
            Style::Rings,
            Ink::Text,
            spec.knots()
                .iter()
                .enumerate()
                .map(|(i, knot)| (knot.to_f64(), range.at(0.02 + 0.028 * spec.stack_level(i) as f64))),
        ),
    );
    chart
}

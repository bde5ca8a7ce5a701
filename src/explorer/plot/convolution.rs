//! Convolution as it happens: the kernel on the data, their product, and the curve traced so far.

use super::chart::{Axis, BREAK, Chart, Mark, Point, Style, Ticks};
use super::palette::Ink;
use super::scene::{Scene, truth};
use crate::error::Result;
use crate::explorer::document::Signal;
use crate::explorer::state::{Range, State};
use crate::field::Sampler;
use crate::number::{largest, significant, spaced};

/// The axis holds at least this much either way. Powers leave it at the sides.
const HEIGHT: f64 = 1.3;
/// Points across the kernel.
const SAMPLES: f64 = 240.0;
/// With more cells than this, their edges are not drawn.
const MAX_RULED_CELLS: usize = 40;

/// The mirrored kernel at `x`, and its product with the data. Both break at every knot and edge.
fn overlay(state: &State, scene: &Scene, x: f64) -> (Vec<Point>, Vec<Point>) {
    let kernel = &state.solved().kernel;
    let gain = scene.scale.powi(-1 - kernel.spec.derivative() as i32);
    let (mut shape, mut product) = (Vec::new(), Vec::new());
    for piece in kernel.curve.pieces.iter().rev() {
        let (from, to) = (x - scene.scale * piece.right, x - scene.scale * piece.left);
        for cell in scene.field.mesh.cell_at(from)..=scene.field.mesh.cell_at(to) {
            let left = scene.field.edges()[cell];
            let (start, end) = (from.max(left), to.min(left + 1.0));
            let count = (SAMPLES * (end - start) / (scene.scale * kernel.curve.width())).ceil();
            for y in spaced(start, end, count as usize).filter(|_| end > start) {
                let weight = gain * piece.at(piece.fraction((x - y) / scene.scale));
                shape.push((y, weight));
                product.push((y, weight * Sampler::new(&scene.field, 0, 2.0 * (y - left) - 1.0).value(cell)));
            }
        }
    }
    (shape, product)
}

pub fn chart(state: &State, is_figure: bool) -> Result<Chart> {
    let (kernel, settings) = (&state.solved().kernel, &state.document().settings);
    let scene = Scene::new(kernel, settings)?;
    let (filter, half) = (scene.filter(kernel)?, scene.half as f64);
    let x = half * (2.0 * settings.slide - 1.0);
    let (value, trace, (cells, nodes)) =
        (filter.at(&scene.field, &[x])?[0], scene.trace(&filter)?, scene.view());
    let (shape, product) = overlay(state, &scene, x);

    let in_sight = trace.iter().filter(|point| settings.signal != Signal::Power || point.0.abs() <= 1.0);
    let heights = in_sight.chain(&shape).map(|point| point.1);
    let y = Axis::around(
        heights.chain([HEIGHT, if settings.signal == Signal::Step { -0.3 } else { -HEIGHT }]),
        "u(x)",
    );
    let (at, area) = (significant(x, 3), significant(value, 4));
    let remark = match settings.signal {
        Signal::Dg => String::new(),
        Signal::Power => format!(
            " The data there is {}.",
            significant(scene.field.derivative_at(kernel.spec.derivative(), x), 4)
        ),
        Signal::Step => {
            format!(" The result peaks at {}.", significant(largest(trace.iter().map(|point| point.1)), 4))
        }
        Signal::Noise => format!(" The noise gain is {}.", significant(kernel.noise_gain(), 3)),
    };
    let description = format!("At x = {at} the shaded area is {area}.{remark}");
    let mut chart = Chart::new(Axis::new(Range::new(-half, half), Ticks::Numbers, "x"), y, description);

    let edges =
        cells.clone().filter(|_| cells.len() <= MAX_RULED_CELLS).map(|cell| scene.field.edges()[cell]);
    chart.marks.extend(edges.map(|edge| Mark::upright(Style::Line(1.0), Ink::Grid, edge)));
    let true_curve = trace
        .iter()
        .filter_map(|point| Some((point.0, truth(settings.signal, kernel.spec.derivative(), point.0)?)));
    chart.add("true", Mark::new(Style::Line(5.0), Ink::Muted, true_curve).faded(0.22));
    let samplers: Vec<Sampler> = nodes.iter().map(|&z| Sampler::new(&scene.field, 0, z)).collect();
    let piece = |cell: usize| {
        let field = &scene.field;
        nodes
            .iter()
            .zip(&samplers)
            .map(move |(&z, sampler)| (field.mesh.position(cell, z), sampler.value(cell)))
            .chain([BREAK])
    };
    chart.add("data", Mark::new(Style::Line(2.6), Ink::Accent, cells.flat_map(piece)));
    chart.add("kernel, mirrored", Mark::new(Style::Line(1.5), Ink::Text, shape));
    chart.add("their product", Mark::new(Style::Fill(0.0), Ink::Spline(1), product).faded(0.4));
    let so_far = trace.into_iter().filter(|point| point.0 < x).chain([(x, value)]);
    chart.add("its area: the result", Mark::new(Style::Line(2.6), Ink::Second, so_far));
    chart.marks.extend((!is_figure).then(|| Mark::upright(Style::Line(1.0), Ink::Second, x).faded(0.5)));
    chart.marks.push(Mark::new(Style::Dots, Ink::Second, [(x, value)]));
    Ok(chart)
}

//! What the kernel achieves: a row of small graphs, each a power of `x` with what the kernel makes of it.

use super::chart::{Axis, BREAK, Chart, Mark, Point, Ticks};
use super::palette::Ink;
use crate::explorer::state::{Range, State};
use crate::number::{spaced, superscript};

/// With more powers than this, those in the middle are left out.
const MAX_GRAPHS: usize = 8;
const SAMPLES: usize = 20;
/// Each graph has one unit of the axis, and its interval from -1 to 1 reaches this far from its middle.
const HALF_WIDTH: f64 = 0.33;
/// The plot reaches this far above and below zero.
const HEIGHT: f64 = 1.5;
/// A residual is drawn only if rounding could not move it by more than this.
const VISIBLE_ROUNDING: f64 = 1e-3;

pub fn power_name(k: usize) -> String {
    match k {
        0 => "1".into(),
        1 => "x".into(),
        _ => format!("x{}", superscript(k)),
    }
}

/// The powers below `count`, with `None` in place of any that are left out.
fn shown_powers(count: usize) -> Vec<Option<usize>> {
    match count {
        ..=MAX_GRAPHS => (0..count).map(Some).collect(),
        _ => (0..MAX_GRAPHS - 3).map(Some).chain([None, Some(count - 2), Some(count - 1)]).collect(),
    }
}

pub fn chart(state: &State) -> Chart {
    let solved = state.solved();
    let residuals = solved.residuals();
    let m = solved.kernel.spec.derivative();
    // The system asks for a power in each row, and symmetry may give one more.
    let rows = solved.kernel.spec.count();
    let count = rows + usize::from(state.first_residual().is_some_and(|first| first.degree > rows));
    let powers = shown_powers(count);

    let [mut wanted, mut kept, mut missed]: [Vec<Point>; 3] = Default::default();
    let mut notes = Vec::new();
    for (place, k) in (0..).map(f64::from).zip(&powers).filter_map(|(place, k)| Some((place, (*k)?))) {
        // A derivative is divided by its leading coefficient, so that every graph is as tall.
        let leading: f64 = (0..m.min(k)).map(|i| (k - i) as f64).product();
        let power = |x: f64| if k < m { 0.0 } else { x.powi((k - m) as i32) };
        let graph = |height: &dyn Fn(f64) -> f64| -> Vec<Point> {
            // A graph that is wholly out of sight lies along the edge. Any other simply leaves the plot.
            let is_in_sight = spaced(-1.0, 1.0, SAMPLES).any(|x| height(x).abs() < HEIGHT);
            let limit = if is_in_sight { 10.0 * HEIGHT } else { HEIGHT };
            let point = |x: f64| (place + HALF_WIDTH * x, height(x).clamp(-limit, limit));
            spaced(-1.0, 1.0, SAMPLES).map(point).chain([BREAK]).collect()
        };
        let residual = &residuals[k];
        let filtered = || graph(&|x| power(x) + residual.at(x) / leading);
        wanted.extend(graph(&power));
        if residual.fits() && residual.is_above_rounding() {
            missed.extend(filtered());
        } else if residual.floor < VISIBLE_ROUNDING * leading {
            kept.extend(filtered());
        } else {
            notes = vec![(powers.len() as f64 - 0.5, "doubles cannot check the highest powers".into())];
        }
    }

    let tick = |(place, k): (usize, &Option<usize>)| (place as f64, k.map_or("…".into(), power_name));
    let ticks = Ticks::Given(powers.iter().enumerate().map(tick).collect());
    let x = Axis::new(Range::new(-0.5, powers.len() as f64 - 0.5), ticks, "");
    let y = Axis::new(Range::new(-HEIGHT, HEIGHT).padded(0.01), Ticks::Integers, "value");
    let verdict = if missed.is_empty() { "None is changed" } else { "Some are changed" };
    let description =
        format!("The powers of x up to degree {}, each with the kernel applied to it. {verdict}.", count - 1);
    let mut chart = Chart { notes, ..Chart::new(x, y, description) };
    chart.marks.extend((1..powers.len()).map(|place| Mark::vertical(1.0, Ink::Grid, place as f64 - 0.5)));
    chart.add(
        if m == 0 { "power" } else { "derivative, scaled" },
        Mark::line(6.0, Ink::Muted, wanted).faded(0.25),
    );
    chart.add("after K: the same", Mark::line(2.0, Ink::Spline(1), kept));
    chart.add("after K: changed", Mark::line(2.0, Ink::Accent, missed));
    chart
}

//! The residuals: one power at a time, and as one size per degree.

use super::chart::{Axis, Chart, Mark, Point, Style, Ticks};
use super::palette::Ink;
use crate::explorer::state::{Range, State};
use crate::kernel::judge::Residual;
use crate::number::{raised, significant, spaced, typeset};

const SAMPLES: usize = 60;
/// A rounding floor above this hides what the residual is.
const SWAMPED: f64 = 1e-6;

fn first_above_rounding(residuals: &[Residual]) -> Option<usize> {
    residuals.iter().position(|residual| residual.fits() && residual.is_above_rounding())
}

fn describe(residuals: &[Residual]) -> String {
    let verdict = match first_above_rounding(residuals) {
        Some(k) => format!(
            "The first residual above rounding is at degree {k}, where it reaches {}.",
            significant(residuals[k].size, 3)
        ),
        None => "No residual rises above its rounding floor.".into(),
    };
    match residuals.iter().position(|residual| !residual.fits()) {
        Some(k) => format!("{verdict} From degree {k} on, they do not fit in a double."),
        None => verdict,
    }
}

/// One power beside what the kernel makes of it. Unless one is chosen, it is the first that is changed.
pub fn curves(state: &State) -> Chart {
    let (solved, k) = (state.solved(), state.shown_power());
    let (all, m, unit) = (solved.residuals(), solved.kernel.spec.derivative(), solved.kernel.unit_exponent());
    let falling: f64 = (0..m).map(|i| k as f64 - i as f64).product();
    let wanted = |x: f64| if k < m { 0.0 } else { falling * x.powi((k - m) as i32) };
    let curve = |height: &dyn Fn(f64) -> f64| -> Vec<Point> {
        spaced(-1.0, 1.0, SAMPLES).map(|x| (x, height(x))).collect()
    };
    let filtered = |residuals: &[Residual]| {
        residuals
            .get(k)
            .filter(|residual| residual.fits())
            .map_or(Vec::new(), |residual| curve(&|x| wanted(x) + residual.at(x)))
    };
    let comparable = state
        .pinned()
        .filter(|pinned| (pinned.kernel.spec.derivative(), pinned.kernel.unit_exponent()) == (m, unit));
    let (power, own, pinned) =
        (curve(&wanted), filtered(all), comparable.map_or(Vec::new(), |pinned| filtered(pinned.residuals())));

    let heights =
        Range::around([&power, &own, &pinned].into_iter().flatten().map(|point| point.1).chain([0.0]));
    // With room above for the note.
    let y = Axis::around([heights.low(), heights.at(1.15)], "value");
    let name = format!("x{}", raised(k));
    let description = format!("{name} beside the kernel applied to it. {}", describe(all));
    let mut chart =
        Chart::new(Axis::new(Range::new(-1.0, 1.0).padded(0.02), Ticks::Numbers, "x"), y, description);
    let residual = &all[k];
    let note = match () {
        () if !residual.fits() => "this one does not fit in a double".into(),
        () if residual.is_above_rounding() => {
            format!("they differ by up to {}", significant(residual.size, 3))
        }
        () if residual.floor > SWAMPED => "in doubles, rounding swamps this residual".into(),
        () => "the same, to within rounding".into(),
    };
    chart.notes.push((1.0, if unit == 0 { note } else { typeset(&format!("{note}, in units of 1e{unit}")) }));
    chart.add(
        &if m == 0 { name.clone() } else { format!("derivative {m} of {name}") },
        Mark::new(Style::Line(5.0), Ink::Muted, power.clone()).faded(0.35),
    );
    chart.add(&format!("K ∗ {name}"), Mark::new(Style::Line(2.0), Ink::Second, own.clone()));
    let between = own.iter().copied().chain(power.into_iter().rev()).filter(|_| !own.is_empty());
    chart.add(
        "residual",
        Mark::new(Style::Fill(own.first().map_or(0.0, |point| point.1)), Ink::Accent, between).faded(0.2),
    );
    chart.add("pinned", Mark::new(Style::Dashed, Ink::Pinned, pinned));
    chart
}

pub fn summary(state: &State, reproduced: Option<usize>) -> Chart {
    let (own, pinned) =
        (state.solved().residuals(), state.pinned().map_or(&[][..], |pinned| pinned.residuals()));
    let fitting = |residuals: &'_ [Residual]| -> Vec<(f64, Residual)> {
        residuals
            .iter()
            .cloned()
            .zip(0..)
            .map(|(residual, k)| (f64::from(k), residual))
            .filter(|(_, residual)| residual.fits())
            .collect()
    };
    let (shown, last) = (fitting(own), own.len().max(pinned.len()) as f64 - 1.0);
    let tops = shown
        .iter()
        .chain(&fitting(pinned))
        .map(|(_, residual)| residual.size.max(residual.floor).log10())
        .collect::<Vec<_>>();
    let y = Axis::powers(tops.into_iter().chain([-17.5, 0.0]), 3.0, "largest residual");
    let bottom = y.range.at(0.025);
    let sizes = |residuals: &[(f64, Residual)], wanted: &dyn Fn(&Residual) -> bool| -> Vec<Point> {
        residuals
            .iter()
            .filter(|(_, residual)| wanted(residual))
            .map(|(k, residual)| (*k, residual.size.log10().max(bottom)))
            .collect()
    };
    let exactly =
        reproduced.map_or(String::new(), |count| format!(" In exact arithmetic the first {count} are zero."));
    let x = Axis::new(Range::new(-0.5, last + 0.5), Ticks::Integers, "k");
    let mut chart = Chart::new(x, y, format!("The size of each residual. {}{exactly}", describe(own)));

    chart.zeros = Some((0..reproduced.unwrap_or(0)).map(|k| k as f64).collect());
    chart.list("reproduced exactly", Style::Diamonds, Ink::Spline(1), true);
    chart.add(
        "rounding",
        Mark::floor(
            shown.iter().flat_map(|(k, residual)| [-0.5, 0.5].map(|side| (k + side, residual.floor.log10()))),
        ),
    );
    chart.add(
        "measured",
        Mark::new(Style::Rings, Ink::Muted, sizes(&shown, &|residual| !residual.is_above_rounding())),
    );
    chart.add("pinned", Mark::new(Style::Dashed, Ink::Pinned, sizes(&fitting(pinned), &|_| true)));
    let real = sizes(&shown, &Residual::is_above_rounding);
    chart.add("not reproduced", Mark::new(Style::Dots, Ink::Accent, real.clone()));
    if let Some(&(k, _)) = real.first() {
        chart.marks.insert(0, Mark::upright(Style::Line(1.0), Ink::Accent, k).faded(0.5));
    }
    if shown.len() < own.len() {
        chart.notes.push((last, format!("from k = {} on, too large for a double", shown.len())));
    }
    chart
}

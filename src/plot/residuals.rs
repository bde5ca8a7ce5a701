//! The residuals: as curves, and as one size per degree.

use super::chart::{Axis, Chart, Key, Mark, Point, Style, Ticks};
use super::palette::Ink;
use crate::analysis::residual::Residual;
use crate::lab::Lab;
use crate::lab::viewport::Range;
use crate::number::doubles::{largest, spaced};
use crate::number::text::{significant, typeset};

fn points(residual: &Residual) -> Vec<Point> {
    let count = if residual.is_above_rounding() { 60 } else { 20 };
    spaced(-1.0, 1.0, count).map(|x| (x, residual.at(x))).collect()
}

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

pub fn curves(lab: &Lab) -> Chart {
    let (all, unit) = (lab.solved().residuals(), lab.solved().kernel.unit_exponent());
    let chosen = lab.document().settings.residual.filter(|&k| k < all.len());
    let shown = |residuals: &'_ [Residual]| -> Vec<usize> {
        (0..residuals.len())
            .filter(|&k| chosen.is_none_or(|chosen| chosen == k) && residuals[k].fits())
            .collect()
    };
    let pinned = lab.pinned().map_or(&[][..], |pinned| pinned.residuals());
    let pinned: Vec<&Residual> = shown(pinned)
        .into_iter()
        .map(|k| &pinned[k])
        .filter(|r| chosen.is_some() || r.is_above_rounding())
        .collect();
    let own = shown(all);
    let (first, count) = (first_above_rounding(all), lab.solved().design.spec.count());
    // Later residuals can be vastly larger than the first real one, and must not flatten it.
    let leading = first
        .filter(|_| chosen.is_none())
        .map(|k| &all[k])
        .into_iter()
        .chain(pinned.first().copied().filter(|_| chosen.is_none()));
    let most = leading.map(|residual| 8.0 * residual.size).reduce(f64::max).unwrap_or(f64::INFINITY);
    let floor = largest(own.iter().filter(|&&k| !all[k].is_above_rounding()).map(|&k| all[k].floor));
    let size =
        largest(own.iter().map(|&k| &all[k]).chain(pinned.iter().copied()).map(|residual| residual.size))
            .min(most)
            .max(floor);

    let x = Axis::new(Range::new(-1.0, 1.0).padded(0.02), Ticks::Numbers, "x");
    let mut chart = Chart::new(
        x,
        Axis::around([-size, size], "residual"),
        format!("The residuals as curves. {}", describe(all)),
    );
    if floor > 0.01 * size {
        chart
            .add("rounding floor", Mark::new(Style::Fill(-floor), Ink::Muted, [(-1.0, floor), (1.0, floor)]));
    }
    for residual in pinned {
        chart.add("pinned", Mark::new(Style::Dashed, Ink::Pinned, points(residual)));
    }
    for &k in &own {
        let (label, ink, width) = match all[k].is_above_rounding() {
            false => ("within rounding".into(), Ink::Muted, 1.2),
            true if Some(k) == first => (format!("k = {k}"), Ink::Accent, 2.2),
            true if k < count => ("also lost".into(), Ink::Accent, 1.0),
            true if chosen.is_some() || first.is_some_and(|first| first >= count) => {
                (format!("k = {k}"), Ink::Second, 1.4)
            }
            true => (format!("k ≥ {count}"), Ink::Second, 1.4),
        };
        // Lines that would all lie on the axis are drawn once.
        if all[k].is_above_rounding() || all[k].size > 1e-4 * size || k == own[0] {
            chart.add(&label, Mark::new(Style::Line(width), ink, points(&all[k])));
        }
    }
    if own.len() < chosen.map_or(all.len(), |_| 1) {
        chart.notes.push((1.0, "some do not fit in a double".into()));
    } else if first.is_none() && floor > 1e-6 {
        chart.notes.push((1.0, "in doubles, rounding swamps these residuals".into()));
    } else if unit != 0 {
        chart.notes.push((1.0, typeset(&format!("all lengths in units of 1e{unit}"))));
    }
    chart
}

pub fn summary(lab: &Lab, reproduced: Option<usize>) -> Chart {
    let (own, pinned) = (lab.solved().residuals(), lab.pinned().map_or(&[][..], |pinned| pinned.residuals()));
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
    chart.legend.push(Key { label: "exactly 0".into(), style: Style::Diamonds, ink: Ink::Spline(1) });
    chart.add(
        "rounding floor",
        Mark::floor(
            shown.iter().flat_map(|(k, residual)| [-0.5, 0.5].map(|side| (k + side, residual.floor.log10()))),
        ),
    );
    chart.add(
        "noise",
        Mark::new(Style::Rings, Ink::Muted, sizes(&shown, &|residual| !residual.is_above_rounding())),
    );
    chart.add("pinned", Mark::new(Style::Dashed, Ink::Pinned, sizes(&fitting(pinned), &|_| true)));
    let real = sizes(&shown, &Residual::is_above_rounding);
    let count = lab.solved().design.spec.count() as f64;
    let (first, rest): (Vec<Point>, Vec<Point>) =
        real.iter().partition(|point| point.0 < count || point.0 == real[0].0);
    chart.add("not reproduced", Mark::new(Style::Dots, Ink::Accent, first));
    chart.add("higher k", Mark::new(Style::Dots, Ink::Second, rest));
    if let Some(&(k, _)) = real.first() {
        chart.marks.insert(0, Mark::upright(Style::Line(1.0), Ink::Accent, k).faded(0.5));
    }
    if shown.len() < own.len() {
        chart.notes.push((last, format!("from k = {} on, too large for a double", shown.len())));
    }
    chart
}

//! The frequency response: its size, how much it damps, and its distance from 1.

use std::f64::consts::{PI, TAU};

use super::chart::{Axis, BREAK, Chart, Mark, PINNED, Point, Style, Ticks, heights};
use super::palette::Ink;
use crate::explorer::state::{Range, State};
use crate::explorer::work::{LOWEST_FREQUENCY, TOP_FREQUENCY};
use crate::kernel::judge::Response;
use crate::number::{significant, typeset};

/// One measure of the response, for the main and the pinned kernel.
struct Curves {
    responses: Vec<(f64, Response)>,
    main: Vec<Point>,
    pinned: Vec<Point>,
    /// Where a frequency goes on the axis.
    place: fn(f64) -> f64,
    title: String,
}

impl Curves {
    fn new(state: &State, place: fn(f64) -> f64, measure: fn(&Response) -> Option<f64>) -> Self {
        let unit = state.solved().kernel.unit_exponent();
        let point = |(frequency, response): &(f64, Response)| {
            measure(response).map_or(BREAK, |height| (place(*frequency), height))
        };
        let points = |responses: &[(f64, Response)]| responses.iter().map(point).collect();
        let responses = state.solved().responses(unit);
        let pinned = state.pinned().map(|pinned| points(&pinned.responses(unit)));
        let title = if unit == 0 { "ω".into() } else { typeset(&format!("ω / 1e{}", -unit)) };
        Self { main: points(&responses), pinned: pinned.unwrap_or_default(), responses, place, title }
    }

    fn heights(&self) -> impl Iterator<Item = f64> {
        heights(&self.main).chain(heights(&self.pinned))
    }

    fn size_at(&self, frequency: f64) -> String {
        let nearest = self.responses.iter().find(|(sample, _)| *sample > frequency - 1e-9);
        nearest.map_or_else(String::new, |(_, at)| {
            if at.size > at.floor { significant(at.size, 3) } else { "zero within rounding".into() }
        })
    }

    fn into_chart(self, low: f64, ticks: &[(f64, &str)], y: Axis, description: String) -> Chart {
        let place = self.place;
        let ticks = ticks.iter().map(|&(frequency, text)| (place(frequency), text.into())).collect();
        let x = Axis::new(Range::new(place(low), place(TOP_FREQUENCY)), Ticks::Given(ticks), &self.title);
        let mut chart = Chart::new(x, y, description);
        for multiple in [TAU, 2.0 * TAU] {
            chart.marks.push(Mark::vertical(1.0, Ink::Accent, place(multiple)).faded(0.55));
        }
        chart.add(PINNED, Mark::new(Style::Dashed, Ink::Pinned, self.pinned));
        chart.add("K", Mark::line(1.8, Ink::Text, self.main));
        chart
    }
}

const MULTIPLES_OF_PI: [(f64, &str); 5] =
    [(0.0, "0"), (PI, "π"), (TAU, "2π"), (3.0 * PI, "3π"), (2.0 * TAU, "4π")];

pub fn size(state: &State) -> Chart {
    let curves = Curves::new(state, |frequency| frequency, |response| Some(response.size));
    let peak = significant(Range::around(heights(&curves.main)).high(), 3);
    let at_pi = curves.size_at(PI);
    let description =
        format!("The size of the frequency response. It peaks at {peak}, and at π it is {at_pi}.");
    let y = Axis::around(curves.heights().chain([0.0]), "size of the response");
    curves.into_chart(0.0, &MULTIPLES_OF_PI, y, description)
}

pub fn log_size(state: &State) -> Chart {
    let curves =
        Curves::new(state, |frequency| frequency, |response| Some(response.size.max(response.floor).log10()));
    let floor: Vec<Point> =
        curves.responses.iter().map(|(frequency, response)| (*frequency, response.floor.log10())).collect();
    let [first, second] = [TAU, 2.0 * TAU].map(|frequency| curves.size_at(frequency));
    let description =
        format!("The size of the response on a log scale. At 2π it is {first}, and at 4π {second}.");
    let below_floor = floor.first().map(|point| point.1 - 1.0);
    let y = Axis::powers(curves.heights().chain(below_floor), 2.0, "size of the response");
    let mut chart = curves.into_chart(0.0, &MULTIPLES_OF_PI, y, description);
    chart.add("rounding floor", Mark::floor(floor));
    chart
}

pub fn distance(state: &State) -> Chart {
    let curves = Curves::new(state, f64::log10, |response| response.distance.map(f64::log10));
    let first = curves.responses.iter().find_map(|(frequency, at)| Some((*frequency, at.distance?)));
    let description = match first {
        Some((frequency, distance)) => format!(
            "The distance of the response from 1. At frequency {} it is {}.",
            significant(frequency, 2),
            significant(distance, 3)
        ),
        None => "The distance of the response from 1 is lost in rounding.".into(),
    };
    let has_gaps = curves.main.iter().any(|point| point.1.is_nan());
    let y = Axis::powers(curves.heights(), 2.0, "distance of the response from 1");
    let ticks = [(0.01, "0.01"), (0.1, "0.1"), (1.0, "1"), (TAU, "2π")];
    let mut chart = curves.into_chart(LOWEST_FREQUENCY, &ticks, y, description);
    chart.x.base = Some(10.0);
    if has_gaps {
        chart.notes.push((0.0, "gaps are lost in rounding".into()));
    }
    chart
}

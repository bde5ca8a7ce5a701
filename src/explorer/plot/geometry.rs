//! Clipping, thinning and dashing of lines, in pixels.

use super::chart::{BREAK, Chart, Point};

/// The plotting area, in CSS pixels.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

impl Area {
    /// The part of a segment that is inside, by Liang and Barsky's method.
    fn clip(&self, from: Point, to: Point) -> Option<(Point, Point)> {
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        let (mut enter, mut leave) = (0.0f64, 1.0f64);
        let rooms = [from.0 - self.left, self.right - from.0, from.1 - self.top, self.bottom - from.1];
        for (rate, room) in [-dx, dx, -dy, dy].into_iter().zip(rooms) {
            match rate {
                _ if rate < 0.0 => enter = enter.max(room / rate),
                _ if rate > 0.0 => leave = leave.min(room / rate),
                _ if room < 0.0 => return None,
                _ => {}
            }
        }
        let at = |share: f64| if share == 1.0 { to } else { (from.0 + share * dx, from.1 + share * dy) };
        (enter <= leave).then(|| (at(enter), at(leave)))
    }

    /// The parts of a line that are inside.
    pub fn clip_line(&self, line: &[Point]) -> Vec<Vec<Point>> {
        let mut parts: Vec<Vec<Point>> = Vec::new();
        for (from, to) in line.windows(2).filter_map(|pair| self.clip(pair[0], pair[1])) {
            match parts.last_mut() {
                Some(part) if part.last() == Some(&from) => part.push(to),
                _ => parts.push(vec![from, to]),
            }
        }
        parts
    }

    pub fn nearest(&self, (x, y): Point) -> Point {
        (x.clamp(self.left, self.right), y.clamp(self.top, self.bottom))
    }
}

/// From a chart's own coordinates to pixels.
pub fn placement(chart: &Chart, area: Area) -> impl Fn(Point) -> Point + Copy + use<> {
    let (x_range, y_range) = (chart.x.range, chart.y.range);
    // Points far outside are pulled in, which keeps differences finite and changes no visible pixel.
    let along = |share: f64, from: f64, to: f64| from + share.clamp(-1e6, 1e6) * (to - from);
    move |(x, y)| match x.is_finite() && y.is_finite() {
        true => (
            along(x_range.share_of(x), area.left, area.right),
            along(y_range.share_of(y), area.bottom, area.top),
        ),
        false => BREAK,
    }
}

/// Drops points that lie within a twentieth of a pixel of the line through their neighbours.
pub fn thinned(points: &[Point]) -> impl Iterator<Item = Point> {
    const TOLERANCE: f64 = 0.05;
    /// One point in this many always stays, so that small errors cannot add up.
    const KEEP_EVERY: usize = 8;
    let mut kept = vec![points[0]];
    for (i, triple) in points.windows(3).enumerate() {
        let (from, middle, to) = (kept[kept.len() - 1], triple[1], triple[2]);
        let chord = (to.0 - from.0, to.1 - from.1);
        let offset = (middle.0 - from.0, middle.1 - from.1);
        let cross = chord.0 * offset.1 - chord.1 * offset.0;
        let length_squared = chord.0 * chord.0 + chord.1 * chord.1;
        let is_between = (0.0..=length_squared).contains(&(chord.0 * offset.0 + chord.1 * offset.1));
        let is_off_chord = length_squared == 0.0 || cross * cross > TOLERANCE * TOLERANCE * length_squared;
        if (i + 1) % KEEP_EVERY == 0 || !is_between || is_off_chord {
            kept.push(middle);
        }
    }
    kept.into_iter().chain(points.last().copied())
}

/// The line cut into dashes of this length.
pub fn dashes(line: &[Point], length: f64) -> Vec<Vec<Point>> {
    // Dashes and gaps alternate in `parts`.
    let mut parts = vec![vec![line[0]]];
    let mut left = length;
    for pair in line.windows(2) {
        let (mut from, to) = (pair[0], pair[1]);
        loop {
            let distance = (to.0 - from.0).hypot(to.1 - from.1);
            let share = (left / distance).min(1.0);
            from = (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
            parts.last_mut().into_iter().for_each(|part| part.push(from));
            if distance < left {
                left -= distance;
                break;
            }
            left = if parts.len() % 2 == 1 { 0.6 * length } else { length };
            parts.push(vec![from]);
        }
    }
    parts.into_iter().step_by(2).collect()
}

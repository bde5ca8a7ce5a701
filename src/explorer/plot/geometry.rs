//! Clipping, thinning and dashing of lines, in pixels.

use super::chart::Point;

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
        for (rate, room) in [
            (-dx, from.0 - self.left),
            (dx, self.right - from.0),
            (-dy, from.1 - self.top),
            (dy, self.bottom - from.1),
        ] {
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

/// Drops points that lie within a twentieth of a pixel of the line through their neighbours.
pub fn thinned(points: &[Point]) -> impl Iterator<Item = Point> {
    const TOLERANCE: f64 = 0.05;
    /// One point in this many always stays, so that small errors cannot add up.
    const ALWAYS: usize = 8;
    let mut kept = vec![points[0]];
    for (i, pair) in points.windows(3).enumerate() {
        let (from, middle, to) = (kept[kept.len() - 1], pair[1], pair[2]);
        let (along, across) = ((to.0 - from.0, to.1 - from.1), (middle.0 - from.0, middle.1 - from.1));
        let (cross, length) =
            (along.0 * across.1 - along.1 * across.0, along.0 * along.0 + along.1 * along.1);
        let is_between = (0.0..=length).contains(&(along.0 * across.0 + along.1 * across.1));
        if (i + 1) % ALWAYS == 0
            || !is_between
            || length == 0.0
            || cross * cross > TOLERANCE * TOLERANCE * length
        {
            kept.push(middle);
        }
    }
    kept.into_iter().chain(points.last().copied())
}

/// The line cut into dashes of this length.
pub fn dashes(line: &[Point], length: f64) -> Vec<Vec<Point>> {
    let (mut parts, mut left) = (vec![vec![line[0]]], length);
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

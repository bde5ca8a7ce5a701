//! The polynomial with the given means over a window of cells, blended from window to window.
//!
//! It is the derivative of the one that interpolates the running integral at the edges, whose first
//! divided differences are the means.

use super::footprint::Cells;

/// The highest degree of the B-splines that blend.
pub const MAX_BLEND: usize = 16;

/// One window's Newton form, in lengths of `unit` from its first edge.
#[derive(Clone, Default)]
struct Window {
    first: Option<isize>,
    unit: f64,
    /// By power from 1: the coefficient, and the node that the one before it brought in.
    terms: Vec<(f64, f64)>,
}

/// Keeps the latest windows, so points that come in order share them.
pub struct Blender<'a> {
    cells: Cells<'a>,
    count: usize,
    blend: usize,
    derivative: usize,
    windows: Vec<Window>,
    /// The cell last asked about, and for each of its windows the slot and the distance from its first edge.
    cell: Option<usize>,
    chosen: Vec<(usize, f64)>,
    /// The distances from that cell's left edge to the `blend` edges behind, itself included, and ahead.
    behind: Vec<f64>,
    ahead: Vec<f64>,
    scratch: Vec<f64>,
}

impl Cells<'_> {
    /// Any whole number names a cell, as if the mesh repeated.
    pub fn wrapped(&self, cell: isize) -> usize {
        let count = self.edges.len() as isize - 1;
        (if (0..count).contains(&cell) { cell } else { cell.rem_euclid(count) }) as usize
    }

    pub fn width(&self, cell: isize) -> f64 {
        let cell = self.wrapped(cell);
        self.edges[cell + 1] - self.edges[cell]
    }

    /// From the left edge of one cell to that of another.
    pub fn distance(&self, from: isize, to: isize) -> f64 {
        let length: f64 = (from.min(to)..from.max(to)).map(|cell| self.width(cell)).sum();
        if from <= to { length } else { -length }
    }

    /// The first of the `count` cells that the B-spline of degree `blend` from edge `start` weights.
    pub fn window(&self, start: isize, count: usize, blend: usize) -> isize {
        let first = start + (blend as isize + 1 - count as isize).div_euclid(2);
        if self.is_periodic { first } else { first.min((self.edges.len() - 1 - count) as isize).max(0) }
    }
}

impl Window {
    fn fit(&mut self, cells: Cells, first: isize, count: usize, scratch: &mut Vec<f64>) {
        (self.first, self.unit) = (Some(first), cells.width(first + count as isize / 2));
        scratch.resize(4 * count + 1, 0.0);
        let (table, rest) = scratch.split_at_mut(count);
        let (widths, rest) = rest.split_at_mut(count);
        let (spans, edges) = rest.split_at_mut(count);
        edges[0] = 0.0;
        for (i, cell) in (first..).take(count).enumerate() {
            (table[i], widths[i]) =
                (cells.modes[cells.wrapped(cell) * cells.size], cells.width(cell) / self.unit);
            (spans[i], edges[i + 1]) = (widths[i], edges[i] + widths[i]);
        }
        // The nodes are taken from the middle outwards, which keeps the terms small.
        self.terms.clear();
        let mut node = count / 2;
        for order in 1..=count {
            let low = (count - order) / 2;
            self.terms.push((table[low], edges[node]));
            node = if low < (count + 1 - order) / 2 { low } else { low + order };
            for i in 0..count - order {
                spans[i] += widths[i + order];
                table[i] = (table[i + 1] - table[i]) / spans[i];
            }
        }
    }

    /// The polynomial at this distance from the first edge.
    fn value(&self, distance: f64) -> f64 {
        let (x, mut integral, mut value) = (distance / self.unit, 0.0, 0.0);
        for (coefficient, node) in self.terms.iter().rev() {
            integral += coefficient;
            (integral, value) = (integral * (x - node), value * (x - node) + integral);
        }
        value
    }

    /// One of its derivatives there.
    fn derivative(&self, order: usize, distance: f64, taylor: &mut Vec<f64>) -> f64 {
        let x = distance / self.unit;
        taylor.clear();
        taylor.resize(order + 2, 0.0);
        for (coefficient, node) in self.terms.iter().rev() {
            taylor[0] += coefficient;
            for k in (0..taylor.len()).rev() {
                taylor[k] = taylor[k] * (x - node) + if k > 0 { taylor[k - 1] } else { 0.0 };
            }
        }
        (2..=order + 1).fold(taylor[order + 1], |value, k| value * k as f64 / self.unit)
    }
}

impl<'a> Blender<'a> {
    /// Between walls there must be at least `count` cells.
    pub fn new(cells: Cells<'a>, count: usize, blend: usize, derivative: usize) -> Self {
        let windows = vec![Window::default(); (blend + 1).next_power_of_two()];
        let [behind, ahead, scratch] = Default::default();
        Self {
            cells,
            count,
            blend,
            derivative,
            windows,
            cell: None,
            chosen: Vec::new(),
            behind,
            ahead,
            scratch,
        }
    }

    fn enter(&mut self, cell: usize) {
        let (cells, own, blend) = (self.cells, cell as isize, self.blend as isize);
        self.cell = Some(cell);
        self.behind.clear();
        self.behind.extend((0..blend).map(|k| cells.distance(own - k, own)));
        self.ahead.clear();
        self.ahead.extend((1..=blend).map(|k| cells.distance(own, own + k)));
        self.chosen.clear();
        for start in own - blend..=own {
            let first = cells.window(start, self.count, self.blend);
            let slot = first as usize & (self.windows.len() - 1);
            if self.windows[slot].first != Some(first) {
                self.windows[slot].fit(cells, first, self.count, &mut self.scratch);
            }
            self.chosen.push((slot, cells.distance(first, own)));
        }
    }

    /// The value `offset` into a cell.
    pub fn value(&mut self, cell: usize, offset: f64) -> f64 {
        if self.cell != Some(cell) {
            self.enter(cell);
        }
        let mut values = [0.0; MAX_BLEND + 1];
        for (value, &(slot, start)) in values.iter_mut().zip(&self.chosen) {
            *value = match self.derivative {
                0 => self.windows[slot].value(start + offset),
                order => self.windows[slot].derivative(order, start + offset, &mut self.scratch),
            };
        }
        // De Boor's algorithm, with the windows' values as coefficients.
        for left in (1..=self.blend).rev() {
            for i in 0..left {
                let behind = self.behind[left - 1 - i];
                values[i] += (values[i + 1] - values[i]) * ((behind + offset) / (behind + self.ahead[i]));
            }
        }
        values[0]
    }
}

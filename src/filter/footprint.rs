//! A piecewise polynomial kernel against a field's cells, split at every knot and edge so that Gauss is exact.

use wide::f64x4;

/// Where one piece of the kernel meets one cell.
pub struct Overlap {
    pub piece: usize,
    /// Counted from the first under the kernel.
    pub cell: usize,
    /// Its start and its change: in the piece's `u`, which falls from 1 to 0, and in the cell's `z`.
    pub u: (f64, f64),
    pub z: (f64, f64),
}

/// Visits the stretches under a kernel, from left to right in the data.
///
/// `lengths` are those of its pieces, from its high end. That end lies `offset` into the first
/// cell, and `widths` gives the cells in turn, as far as any wall.
pub fn walk(
    lengths: impl Iterator<Item = f64>,
    offset: f64,
    mut widths: impl Iterator<Item = f64>,
    mut visit: impl FnMut(Overlap),
) {
    let Some(mut width) = widths.next() else { return };
    // Each piece and each cell measures from its own start, so a tiny one loses no digits.
    let (mut cell, mut in_cell, mut per_width) = (0, offset, 2.0 / width);
    for (piece, length) in lengths.enumerate() {
        let (mut done, per_length) = (0.0, 1.0 / length);
        loop {
            let (cell_left, piece_left) = (width - in_cell, length - done);
            let ends_piece = piece_left <= cell_left;
            let step = if ends_piece { piece_left } else { cell_left };
            if step > 0.0 {
                let u = (1.0 - done * per_length, -step * per_length);
                visit(Overlap { piece, cell, u, z: (in_cell * per_width - 1.0, step * per_width) });
            }
            if ends_piece {
                in_cell += step;
                break;
            }
            let Some(next) = widths.next() else { return };
            (done, cell, in_cell) = (done + step, cell + 1, 0.0);
            (width, per_width) = (next, 2.0 / next);
        }
    }
}

/// Cell edges and, per cell, `size` Legendre modes.
#[derive(Clone, Copy, Debug)]
pub struct Cells<'a> {
    pub edges: &'a [f64],
    pub modes: &'a [f64],
    pub size: usize,
    pub is_periodic: bool,
}

/// A kernel made ready to integrate against cells.
#[derive(Clone, Debug)]
pub struct Footprint {
    /// By piece from the high end: its length on the data, and its Bernstein terms times its width.
    lengths: Vec<f64>,
    terms: Vec<f64>,
    order: usize,
    rule: VectorRule,
}

/// Gauss points in `[0, 1]` and their weights, four at a time.
pub type VectorRule = Vec<(f64x4, f64x4)>;

pub fn lanes(rule: &[(f64, f64)]) -> VectorRule {
    let four = |points: &[(f64, f64)]| {
        let point = |lane: usize| points.get(lane).copied().unwrap_or((0.5, 0.0));
        ([0, 1, 2, 3].map(|lane| point(lane).0).into(), [0, 1, 2, 3].map(|lane| point(lane).1).into())
    };
    rule.chunks(4).map(four).collect()
}

/// By `k`, `k / (k + 1)`, for the Legendre recurrence up to degree 16.
pub const SHARES: [f64; 17] = {
    let (mut shares, mut k) = ([0.0; 17], 0);
    while k < shares.len() {
        shares[k] = k as f64 / (k + 1) as f64;
        k += 1;
    }
    shares
};

/// The sum of `modes[k] P_k(z)`.
pub fn legendre_series(modes: &[f64], z: f64x4) -> f64x4 {
    let (mut sum, mut before, mut current) = (f64x4::splat(modes[0]), f64x4::ONE, z);
    let Some((last, middle)) = modes[1..].split_last() else { return sum };
    for (&mode, &share) in middle.iter().zip(&SHARES[1..]) {
        sum += current * mode;
        (before, current) = (current, z * current + (z * current - before) * share);
    }
    sum + current * *last
}

/// The sum of `terms[k] u^k (1 - u)^(d - k)`.
pub fn bernstein_series(terms: &[f64], u: f64x4) -> f64x4 {
    let (mut sum, mut power, rest) = (f64x4::splat(terms[0]), u, f64x4::ONE - u);
    for &term in &terms[1..] {
        sum = sum * rest + power * term;
        power *= u;
    }
    sum
}

impl Footprint {
    /// `pieces` gives each one's width and terms from the high end, and `rule` is on `[0, 1]`.
    pub fn new<'a>(pieces: impl Iterator<Item = (f64, &'a [f64])>, scale: f64, rule: &[(f64, f64)]) -> Self {
        let (mut lengths, mut terms) = (Vec::new(), Vec::new());
        for (width, own) in pieces {
            lengths.push(scale * width);
            terms.extend(own.iter().map(|term| term * width));
        }
        Self { order: terms.len() / lengths.len(), lengths, terms, rule: lanes(rule) }
    }

    pub fn lengths(&self) -> impl Iterator<Item = f64> + '_ {
        self.lengths.iter().copied()
    }

    pub fn length(&self) -> f64 {
        self.lengths().sum()
    }

    pub fn terms(&self, piece: usize) -> &[f64] {
        &self.terms[piece * self.order..][..self.order]
    }

    /// The start, the length and the terms of each piece that lies partly between these distances from the high end.
    pub fn pieces_between(&self, low: f64, high: f64) -> impl Iterator<Item = (f64, f64, &[f64])> {
        let starts =
            self.lengths().scan(0.0, |end, length| Some((std::mem::replace(end, *end + length), length)));
        let pieces = starts.enumerate().take_while(move |(_, (start, _))| *start < high);
        pieces
            .filter(move |(_, (start, length))| start + length > low)
            .map(|(i, (start, length))| (start, length, self.terms(i)))
    }

    /// The integral of the kernel times the data, with the kernel's high end `offset` into cell `first`.
    pub fn integral(&self, cells: Cells, first: usize, offset: f64) -> f64 {
        // The usual degrees get copies of the loop with their sizes known.
        match (self.order, cells.size) {
            _ if self.rule.len() > 1 => self.integral_of::<0>(cells, first, offset),
            (2, 2) => self.integral_of::<2>(cells, first, offset),
            (3, 3) => self.integral_of::<3>(cells, first, offset),
            (4, 4) => self.integral_of::<4>(cells, first, offset),
            _ => self.integral_of::<0>(cells, first, offset),
        }
    }

    /// `SIZE` is the number of terms in a piece and of modes in a cell, or 0 for any.
    fn integral_of<const SIZE: usize>(&self, cells: Cells, first: usize, offset: f64) -> f64 {
        let count = cells.edges.len() - 1;
        let (order, size) = if SIZE > 0 { (SIZE, SIZE) } else { (self.order, cells.size) };
        let rule = if SIZE > 0 { &self.rule[..1] } else { &self.rule };
        let wrapped = |passed: usize| match first + passed {
            cell if cell < count => cell,
            cell => cell % count,
        };
        let reachable = if cells.is_periodic { usize::MAX } else { count - first };
        let widths = (0..reachable).map(wrapped).map(|cell| cells.edges[cell + 1] - cells.edges[cell]);
        let mut sum = f64x4::ZERO;
        walk(self.lengths.iter().copied(), offset, widths, |Overlap { piece, cell, u, z }| {
            let terms = &self.terms[piece * order..][..order];
            let modes = &cells.modes[wrapped(cell) * size..][..size];
            for &(shares, weights) in rule {
                sum -= weights
                    * u.1
                    * bernstein_series(terms, shares * u.1 + u.0)
                    * legendre_series(modes, shares * z.1 + z.0);
            }
        });
        sum.reduce_add()
    }
}

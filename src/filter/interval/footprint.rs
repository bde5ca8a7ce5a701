//! A kernel at a scale, ready to integrate against cells.

use wide::f64x4;

use crate::field::{Field, Location};
use crate::spline::{Overlap, VectorRule, bernstein_series, for_each_overlap, legendre_series, vector_rule};

/// A kernel made ready to integrate against cells.
#[derive(Clone, Debug)]
pub struct Footprint {
    /// By piece from the high end: its length on the data, and its Bernstein terms times its width.
    lengths: Vec<f64>,
    terms: Vec<f64>,
    order: usize,
    rule: VectorRule,
}

impl Footprint {
    /// `pieces` gives each one's width and terms from the high end, and `rule` is on `[0, 1]`.
    pub fn new<'a>(pieces: impl Iterator<Item = (f64, &'a [f64])>, scale: f64, rule: &[(f64, f64)]) -> Self {
        let mut lengths = Vec::new();
        let mut terms = Vec::new();
        for (width, piece_terms) in pieces {
            lengths.push(scale * width);
            terms.extend(piece_terms.iter().map(|term| term * width));
        }
        Self { order: terms.len() / lengths.len(), lengths, terms, rule: vector_rule(rule) }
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

    /// The integral of the kernel times the field, with the kernel's high end at `start`.
    pub fn integral(&self, field: &Field, is_periodic: bool, start: Location) -> f64 {
        // The usual degrees get copies of the loop with their sizes known.
        match (self.order, field.degree() + 1) {
            _ if self.rule.len() > 1 => self.integral_of::<0>(field, is_periodic, start),
            (2, 2) => self.integral_of::<2>(field, is_periodic, start),
            (3, 3) => self.integral_of::<3>(field, is_periodic, start),
            (4, 4) => self.integral_of::<4>(field, is_periodic, start),
            _ => self.integral_of::<0>(field, is_periodic, start),
        }
    }

    /// `SIZE` is the number of terms in a piece and of modes in a cell, or 0 for any.
    fn integral_of<const SIZE: usize>(&self, field: &Field, is_periodic: bool, start: Location) -> f64 {
        let Location { cell: first, offset } = start;
        let edges = field.edges();
        let count = edges.len() - 1;
        let order = if SIZE > 0 { SIZE } else { self.order };
        let size = if SIZE > 0 { SIZE } else { field.degree() + 1 };
        let rule = if SIZE > 0 { &self.rule[..1] } else { &self.rule };
        let wrapped = |passed: usize| match first + passed {
            cell if cell < count => cell,
            cell => cell % count,
        };
        let reachable = if is_periodic { usize::MAX } else { count - first };
        let widths = (0..reachable).map(wrapped).map(|cell| edges[cell + 1] - edges[cell]);
        let mut sum = f64x4::ZERO;
        for_each_overlap(self.lengths.iter().copied(), offset, widths, |Overlap { piece, cell, u, z }| {
            let terms = &self.terms[piece * order..][..order];
            let modes = &field.modes()[wrapped(cell) * size..][..size];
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

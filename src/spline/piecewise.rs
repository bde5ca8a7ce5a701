//! Piecewise polynomials in Bernstein form, which stays accurate on any knot span.

use super::legendre::Gauss;
use super::scalar::{binomials, largest};
use super::twofold::Twofold;

/// A polynomial on one knot span, as a function of `u`, which runs from 0 to 1 across the span.
#[derive(Clone, Debug)]
pub struct Piece {
    pub left: f64,
    pub right: f64,
    /// Accurate even where `right - left` is not.
    pub width: f64,
    /// What rounding the left knot to a double lost.
    left_rest: f64,
    /// The Bernstein coefficients, each times its binomial coefficient.
    terms: Vec<f64>,
}

impl Piece {
    pub fn new(left: Twofold, right: f64, width: f64, bernstein: &[f64]) -> Self {
        let terms = binomials(bernstein.len() - 1).iter().zip(bernstein).map(|(a, b)| a * b).collect();
        Self { left: left.high, left_rest: left.low, right, width, terms }
    }

    pub fn degree(&self) -> usize {
        self.terms.len() - 1
    }

    #[inline(always)]
    pub fn at(&self, u: f64) -> f64 {
        let (mut sum, mut power) = (0.0, 1.0);
        for term in self.terms.as_slice() {
            sum = sum * (1.0 - u) + term * power;
            power *= u;
        }
        sum
    }

    /// The piece with every term made positive. Its values bound the rounding in [`Self::at`].
    pub fn without_cancellation(&self) -> Self {
        Self { terms: self.terms.iter().map(|term| term.abs()).collect(), ..*self }
    }

    pub fn position(&self, u: f64) -> f64 {
        self.left + (self.left_rest + u * self.width)
    }

    /// The `u` for `x`, kept within the span. The double nearest to a knot counts as that knot.
    pub fn fraction(&self, x: f64) -> f64 {
        if x == self.left { 0.0 } else { (((x - self.left) - self.left_rest) / self.width).clamp(0.0, 1.0) }
    }

    pub fn is_finite(&self) -> bool {
        largest(self.terms.iter().copied()) < f64::MAX / 32.0
    }

    fn absolute_integral(&self) -> f64 {
        let bernstein = self.terms.iter().zip(binomials(self.degree())).map(|(term, b)| term / b);
        self.width * mean_size(bernstein.collect(), 26)
    }
}

/// The mean of a Bernstein polynomial's absolute value. It is halved until each part keeps one
/// sign; a part of length `h` that is left around a root adds an error of order `h^2`.
fn mean_size(mut bernstein: Vec<f64>, halvings: u32) -> f64 {
    let changes_sign = bernstein.iter().any(|&b| b > 0.0) && bernstein.iter().any(|&b| b < 0.0);
    if !changes_sign || halvings == 0 {
        return bernstein.iter().map(|b| b / bernstein.len() as f64).sum::<f64>().abs();
    }
    let mut left_half = Vec::with_capacity(bernstein.len());
    for last in (0..bernstein.len()).rev() {
        left_half.push(bernstein[0]);
        for i in 0..last {
            bernstein[i] = 0.5 * (bernstein[i] + bernstein[i + 1]);
        }
    }
    0.5 * (mean_size(left_half, halvings - 1) + mean_size(bernstein, halvings - 1))
}

/// Pieces that follow one another without gaps, at least one. The function is zero outside them.
#[derive(Clone, Debug)]
pub struct Piecewise {
    pub pieces: Vec<Piece>,
}

impl Piecewise {
    pub fn degree(&self) -> usize {
        self.pieces[0].degree()
    }

    pub fn support(&self) -> (f64, f64) {
        (self.pieces[0].left, self.pieces[self.pieces.len() - 1].right)
    }

    pub fn width(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.width).sum()
    }

    /// The value at `x`, continuous from the right.
    pub fn at(&self, x: f64) -> f64 {
        match self.pieces.get(self.pieces.partition_point(|piece| piece.right <= x)) {
            Some(piece) if x >= piece.left => piece.at(piece.fraction(x)),
            _ => 0.0,
        }
    }

    pub fn absolute_integral(&self) -> f64 {
        self.pieces.iter().map(Piece::absolute_integral).sum()
    }

    pub fn square_integral(&self) -> f64 {
        let rule = Gauss::exact_for(2 * self.degree());
        let on_piece = |piece: &Piece| -> f64 {
            rule.on(0.0, 1.0).map(|(u, weight)| weight * piece.width * piece.at(u) * piece.at(u)).sum()
        };
        self.pieces.iter().map(on_piece).sum()
    }
}

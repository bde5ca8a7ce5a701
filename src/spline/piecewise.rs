//! Piecewise polynomials in Bernstein form, which stays accurate on any knot span.

use super::legendre::Gauss;
use crate::number::{DoubleDouble, binomials, largest};

/// A polynomial on one knot span, as a function of `u`, which runs from 0 to 1 across the span.
#[derive(Clone, Debug)]
pub struct Piece {
    pub left: f64,
    pub right: f64,
    /// The span's width, which is accurate even where `right - left` is not.
    pub width: f64,
    /// The exact left knot minus `left`.
    left_rest: f64,
    /// The Bernstein coefficients, each times its binomial coefficient.
    terms: Vec<f64>,
}

impl Piece {
    pub fn new(left: DoubleDouble, right: f64, width: f64, bernstein: &[f64]) -> Self {
        let terms = binomials(bernstein.len() - 1).iter().zip(bernstein).map(|(a, b)| a * b).collect();
        Self { left: left.high, left_rest: left.low, right, width, terms }
    }

    pub fn degree(&self) -> usize {
        self.terms.len() - 1
    }

    pub fn terms(&self) -> &[f64] {
        &self.terms
    }

    pub fn at(&self, u: f64) -> f64 {
        let mut sum = 0.0;
        let mut power = 1.0;
        for term in &self.terms {
            sum = sum * (1.0 - u) + term * power;
            power *= u;
        }
        sum
    }

    /// The `u` for `x`, kept within the span. The double nearest to a knot counts as that knot.
    pub fn fraction(&self, x: f64) -> f64 {
        if x == self.left { 0.0 } else { (((x - self.left) - self.left_rest) / self.width).clamp(0.0, 1.0) }
    }

    /// Whether no sum in [`Self::at`] can overflow.
    pub fn is_finite(&self) -> bool {
        largest(self.terms.iter().copied()) < f64::MAX / (2 * self.terms.len()) as f64
    }

    pub fn bernstein(&self) -> Vec<f64> {
        self.terms.iter().zip(binomials(self.degree())).map(|(term, binomial)| term / binomial).collect()
    }

    /// The piece with every term made positive. Its values bound the rounding in [`Self::at`].
    pub fn without_cancellation(&self) -> Self {
        Self { terms: self.terms.iter().map(|term| term.abs()).collect(), ..*self }
    }

    pub fn position(&self, u: f64) -> f64 {
        self.left + (self.left_rest + u * self.width)
    }
}

/// One or more pieces that follow each other without gaps. The function is zero outside them.
#[derive(Clone, Debug)]
pub struct Piecewise {
    pub pieces: Vec<Piece>,
}

impl Piecewise {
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

    /// The integral of the function times `factor(piece, u)`, a polynomial of this degree on each piece.
    pub fn integral_against(&self, degree: usize, factor: impl Fn(&Piece, f64) -> f64) -> f64 {
        let rule = Gauss::exact_for(self.pieces[0].degree() + degree);
        let on_piece = |piece: &Piece| -> f64 {
            rule.on(0.0, 1.0).map(|(u, weight)| weight * piece.width * piece.at(u) * factor(piece, u)).sum()
        };
        self.pieces.iter().map(on_piece).sum()
    }

    pub fn square_integral(&self) -> f64 {
        self.integral_against(self.pieces[0].degree(), Piece::at)
    }
}

//! The integral of a curve's absolute value.

use super::piecewise::Piecewise;

/// An interval of length `h` around a root adds an error of order `h^2`. After this many halvings, that error
/// is as small as rounding.
const HALVINGS: u32 = 26;

/// The mean of a Bernstein polynomial's absolute value. The interval is halved until each part has one sign.
fn mean_absolute_value(mut bernstein: Vec<f64>, halvings: u32) -> f64 {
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
    0.5 * (mean_absolute_value(left_half, halvings - 1) + mean_absolute_value(bernstein, halvings - 1))
}

impl Piecewise {
    pub fn absolute_integral(&self) -> f64 {
        self.pieces.iter().map(|piece| piece.width * mean_absolute_value(piece.bernstein(), HALVINGS)).sum()
    }
}

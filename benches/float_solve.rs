//! The accurate solve against the textbook one. Prints the degree, then the microseconds for each.

use std::hint::black_box;
use std::time::Instant;

use siac_lab::{Error, Knot, Spec};

/// Assembles `M_0` in doubles beside `e_1`, then eliminates with partial pivoting.
fn dense_lu(knots: &[f64], degree: usize) -> Vec<f64> {
    let n = knots.len() - degree - 1;
    let mut rows = vec![vec![0.0; n + 1]; n];
    rows[0].fill(1.0);
    for (j, own) in knots.windows(degree + 2).enumerate() {
        for knot in own {
            (1..n).for_each(|k| rows[k][j] += knot * rows[k - 1][j]);
        }
    }
    for i in 0..n {
        let best = (i..n).max_by(|&a, &b| rows[a][i].abs().total_cmp(&rows[b][i].abs())).unwrap_or(i);
        rows.swap(i, best);
        let (above, below) = rows.split_at_mut(i + 1);
        for row in below {
            let factor = row[i] / above[i][i];
            row[i..].iter_mut().zip(&above[i][i..]).for_each(|(entry, pivot)| *entry -= factor * pivot);
        }
    }
    let mut c = vec![0.0; n];
    for i in (0..n).rev() {
        c[i] = (rows[i][n] - (i + 1..n).map(|j| rows[i][j] * c[j]).sum::<f64>()) / rows[i][i];
    }
    c
}

/// The median of some rounds.
fn microseconds<T>(work: impl Fn() -> T) -> f64 {
    const REPEATS: u32 = 2000;
    let mut rounds = [(); 7].map(|()| {
        let start = Instant::now();
        (0..REPEATS).for_each(|_| drop(black_box(work())));
        start.elapsed() / REPEATS
    });
    rounds.sort();
    1e6 * rounds[rounds.len() / 2].as_secs_f64()
}

fn main() -> Result<(), Error> {
    for degree in [8, 16] {
        let place = |i: f64| format!("{:.3}", i - (3 * degree + 1) as f64 / 2.0 + 0.4 * (i * i + 1.0).sin());
        let knots = (0..3 * degree + 2).map(|i| place(i as f64).parse()).collect::<Result<Vec<Knot>, _>>()?;
        let doubles: Vec<f64> = knots.iter().map(Knot::to_f64).collect();
        let spec = Spec::new(degree, knots)?;
        if degree == 8 {
            assert!((dense_lu(&doubles, degree)[degree] / spec.coefficients()?[degree] - 1.0).abs() < 1e-5);
        }
        let ours = microseconds(|| black_box(&spec).coefficients());
        println!("{degree} {ours} {}", microseconds(|| dense_lu(black_box(&doubles), degree)));
    }
    Ok(())
}

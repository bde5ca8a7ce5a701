//! Prints a kernel's exact coefficients, then uses it to sharpen the cell averages of a sine.
//!
//! Run it with `cargo run --example filter_a_sine`.

use std::f64::consts::TAU;

use siac_lab::{Error, Field, Filter, FilterOptions, Spec, read_knots};

fn main() -> Result<(), Error> {
    let spec = Spec::new(2, read_knots("-3.5, -2.5, -1.5, -0.5, 0.5, 1.5, 2.5, 3.5")?)?;
    for (j, c) in spec.exact_coefficients()?.iter().enumerate() {
        println!("c_{j} = {c}");
    }

    let mut options = FilterOptions::default();
    options.kernel = Some(spec);
    let x = 0.31;
    for cells in [10, 20, 40] {
        let edges: Vec<f64> = (0..=cells).map(|i| f64::from(i) / f64::from(cells)).collect();
        let average =
            |cell: &[f64]| ((TAU * cell[0]).cos() - (TAU * cell[1]).cos()) / (TAU * (cell[1] - cell[0]));
        let averages: Vec<f64> = edges.windows(2).map(average).collect();
        let before = averages[(x * f64::from(cells)) as usize];
        let after = Filter::new(&Field::new(0, edges, averages)?, &options)?.at(&[x])?[0];
        let error = |value: f64| (value - (TAU * x).sin()).abs();
        println!(
            "{cells} cells: the error at x = {x} goes from {:.1e} to {:.1e}",
            error(before),
            error(after)
        );
    }
    Ok(())
}

//! Applying a prepared filter against filtering a field by itself. Prints a name, then the nanoseconds
//! per value for each.

use std::hint::black_box;
use std::time::Instant;

use siac_lab::{
    Error, Field, Field2D, Filter, Filter2DOptions, FilterOptions, Points, Points2D, PreparedFilter,
    filter_2d,
};

const NODES: [f64; 6] = [-0.93, -0.66, -0.24, 0.24, 0.66, 0.93];

/// Each edge is moved by up to `roughness` of a cell.
fn edges(cells: i32, roughness: f64) -> Vec<f64> {
    (0..=cells).map(f64::from).map(|i| i + roughness * (i * i).sin()).collect()
}

fn modes(count: i32) -> Vec<f64> {
    (0..count).map(|i| f64::from(i).sin()).collect()
}

/// Reports the medians of seven rounds, taken in turns.
fn compare(
    name: &str,
    filter: &PreparedFilter,
    modes: &[f64],
    alone: impl Fn() -> Result<Vec<f64>, Error>,
) -> Result<(), Error> {
    let mut out = vec![0.0; filter.value_count()];
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..7 {
        let start = Instant::now();
        filter.apply(modes, black_box(&mut out))?;
        times[0].push(start.elapsed());
        let start = Instant::now();
        black_box(alone()?);
        times[1].push(start.elapsed());
    }
    let [prepared, alone] = times.map(|mut times| {
        times.sort();
        times[3].as_secs_f64() * 1e9 / out.len() as f64
    });
    println!("{name}: {prepared} {alone}");
    Ok(())
}

fn main() -> Result<(), Error> {
    let options = FilterOptions::default();
    for (name, roughness) in [("uniform mesh", 0.0), ("rough mesh", 0.2)] {
        let field = Field::new(2, edges(100_000, roughness), modes(300_000))?;
        let filter = field.shared_mesh().prepare(2, Points::Nodes(&NODES), &options)?;
        compare(name, &filter, field.modes(), || Filter::new(&field, &options)?.at_nodes(&NODES))?;
    }
    let options = Filter2DOptions::default();
    let field = Field2D::grid(2, edges(130, 0.2), edges(130, 0.2), modes(9 * 130 * 130))?;
    let filter = field.shared_mesh().prepare(2, Points2D::Nodes(&NODES), &options)?;
    compare("rough grid", &filter, field.modes(), || filter_2d(&field, Points2D::Nodes(&NODES), &options))
}

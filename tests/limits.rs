//! Each limit is the caller's to lower or raise, and every way in keeps it.

mod common;

use common::*;
use siac_lab::{
    Field, Field2D, Filter, Filter2DOptions, FilterOptions, Limits, Mesh1D, Mesh2D, Method2D, Points,
    Points2D, ReadOptions, Selection, filter_2d, read_any, read_field,
};

fn limits(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}

fn edges(cells: i32) -> Vec<f64> {
    (0..=cells).map(f64::from).collect()
}

#[test]
fn more_than_a_million_cells_are_read_and_filtered_once_the_limit_is_raised() {
    let table: String = (0..1_000_001).map(|i| format!("{i},{},3\n", i + 1)).collect();
    let mut options = ReadOptions::default();
    assert_refused(read_field(table.as_bytes(), &options), &["1,000,000 cells"]);
    options.limits.cells = 2_000_000;
    let field = read_field(table.as_bytes(), &options).unwrap();
    let filtered = Filter::new(&field, &FilterOptions::default()).unwrap().at_nodes(&[0.5]).unwrap();
    assert_close(&filtered, &vec![3.0; 1_000_001], 1e-15);

    assert_refused(Mesh2D::grid(edges(1001), edges(1000), &Limits::default()), &["1,000,000 cells"]);
    assert_eq!(Mesh2D::grid(edges(1001), edges(1000), &Limits::NONE).unwrap().cell_count(), 1_001_000);
}

#[test]
fn every_reader_keeps_the_callers_limits() {
    for name in [
        "modal.csv",
        "nodal-gauss.csv",
        "tables/chebyshev.txt",
        "vtk/line_42.vtk",
        "vtk/line_base64_zlib.vtu",
        "vtk/plane_pixels.vtk",
        "vtk/plane_lagrange.vtu",
    ] {
        let read = |limits: Limits| {
            let mut options = ReadOptions::default();
            options.limits = limits;
            read_any(&fixture(name), &options, &Selection::default()).map(|reading| reading.understood)
        };
        assert_eq!(read(Limits::NONE).unwrap(), read(Limits::default()).unwrap());
        assert_refused(read(limits(|limits| limits.cells = 2)), &["limit of 2 cells"]);
        assert_refused(read(limits(|limits| limits.file_bytes = 100)), &["limit of 0.0001 MB"]);
        assert_refused(read(limits(|limits| limits.file_numbers = 9)), &["limit of 9 numbers"]);
    }
}

#[test]
fn every_filter_keeps_the_callers_limits() {
    let mesh = Mesh1D::new(edges(10), &Limits::default()).unwrap();
    let line = Field::from_modes(&mesh, 0, vec![1.0; 10]).unwrap();
    let grid = Field2D::grid(0, edges(10), edges(10), vec![1.0; 100]).unwrap();
    for (limits, words) in [
        (limits(|limits| limits.values = 2), "limit of 2 filtered values"),
        (limits(|limits| limits.integrals = 1.0), "smaller scale"),
    ] {
        let mut options = FilterOptions::default();
        options.limits = limits;
        assert_refused(Filter::new(&line, &options).unwrap().at(&[1.0; 3]), &[words]);
        assert_refused(mesh.prepare(0, Points::At(&[1.0; 3]), &options), &[words]);
        for method in [Method2D::default(), Method2D::Line { scale: None, angle: None }] {
            let mut options = Filter2DOptions::default();
            options.method = method;
            options.limits = limits;
            assert_refused(filter_2d(&grid, Points2D::Nodes(&[0.0]), &options), &[words]);
        }
    }
    let mut options = FilterOptions::default();
    options.limits.weights = 2;
    assert_refused(mesh.prepare(0, Points::At(&[1.0; 3]), &options), &["too many cells"]);
}

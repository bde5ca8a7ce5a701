//! A program on all that release e2453a6 added to the public API, with that release's results.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use siac_lab::{
    Boundary, Column, Columns, Error, ErrorKind, Family, Field, Field2D, Filter, Filter2DOptions,
    FilterOptions, Method2D, OnEdges, Points2D, ReadOptions, Reading, Reading2D, Selection, Spec,
    TuneOptions, filter_2d, filter_to_vtu, piece_names, read_field_2d, read_knots, read_selection, sample_2d,
};

fn text(values: &[impl ToString]) -> String {
    values.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

fn wiggles(count: i32) -> Vec<f64> {
    (0..count).map(|i| f64::from(i * i % 7 - 3)).collect()
}

#[track_caller]
fn assert_recorded(found: &[f64], recorded: &[f64]) {
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() < 1e-13;
    assert!(found.len() == recorded.len() && found.iter().zip(recorded).all(is_near), "{found:?}");
}

#[test]
fn averages_orders_and_tuning() -> Result<(), Error> {
    let spec = Spec::new(0, read_knots("-1.5 -0.2 0.5 1.5")?)?.with_averages(1)?;
    assert_eq!((spec.averages(), spec.predicted_order(1)?), (1, 3));
    assert_eq!(text(&spec.right_hand_side()), "1 0 -1/4");
    assert_recorded(&[spec.kernel()?.noise_gain()], &[0.9371513156447946]);

    let mut options = TuneOptions::new(1);
    assert_eq!((options.degree, options.cells), (1, 20));
    options.max_gain = Some(30.0);
    options.max_width = Some(3.0);
    options.wall = Some(0.0);
    assert_eq!(text(spec.tune(&options)?.knots()), "0.5 0.551 0.667 0.94");
    Ok(())
}

#[test]
fn shifted_kernels_and_knots_on_the_edges() -> Result<(), Error> {
    let field = Field::new(1, (0..=12).map(f64::from).collect(), wiggles(24))?;
    let mut options = FilterOptions::default();
    options.boundary = Boundary::Shift;
    let mut found = Filter::new(&field, &options)?.at(&[0.25])?;

    let mut edges = OnEdges::default();
    edges.count = Some(4);
    edges.blend = Some(1);
    edges.derivative = 1;
    options.edges = Some(edges);
    found.extend(Filter::new(&field, &options)?.at(&[0.25, 6.5])?);
    assert_recorded(&found, &[-2.5555555555555562, 12.510416666666668, -1.729166666666667]);
    Ok(())
}

#[test]
fn selections() -> Result<(), Error> {
    let table = b"a,b,rho,p\n0,1,5,9\n1,2,6,7";
    let mut selection = Selection::default();
    for (columns, modes) in [
        (Columns::Modal(Column::Index(0), Column::Name("b".into()), vec!["p".into()]), &[9.0, 7.0][..]),
        (Columns::Centred(0.into(), None, vec![2.into()]), &[5.0, 6.0]),
        (Columns::Ends(0.into(), 1.into(), [2.into(), 3.into()]), &[7.0, 2.0, 6.5, 0.5]),
        (Columns::Nodal(0.into(), 3.into()), &[9.0, 7.0]),
    ] {
        selection.columns = Some(columns);
        let mut options = ReadOptions::default();
        options.degree = Some(modes.len() / 2 - 1);
        let Reading { field, understood, misfit, .. } = read_selection(table, &options, &selection)?;
        assert_eq!((field.modes(), understood.is_empty(), misfit), (modes, false, None));
    }

    let list = br#"<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><Piece Source="a.vtu"/></PUnstructuredGrid></VTKFile>"#;
    assert_eq!(piece_names(list)?, ["a.vtu"]);
    let mut selection = Selection::default();
    selection.variable = Some("u".into());
    selection.pieces = vec![("a.vtu".into(), &include_bytes!("../../fixtures/vtk/plane_lagrange.vtu")[..])];
    let Reading2D { field, warnings, misfit, .. } = read_field_2d(list, Some(1), &selection)?;
    assert_recorded(
        &[field.degree() as f64, warnings.len() as f64, misfit.unwrap(), field.modes()[0]],
        &[1.0, 2.0, 0.16874999999999962, 0.8645833333333334],
    );
    Ok(())
}

#[test]
fn two_dimensions() -> Result<(), Error> {
    let edges: Vec<f64> = (0..=6).map(f64::from).collect();
    let grid = Field2D::grid(1, edges.clone(), edges.clone(), wiggles(144))?;
    assert_eq!((grid.edges(), grid.outlines().len()), (Some([&edges[..]; 2]), 36));
    let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    let mesh = Field2D::mesh(0, &corners, &[[0, 1, 2, 2], [0, 2, 3, 3]], vec![1.0, 4.0])?;
    assert_eq!((mesh.edges(), mesh.outlines().next()), (None, Some(corners[..3].to_vec())));

    let at = [[0.3, 0.6]];
    let mut found = [sample_2d(&grid, &at)?, sample_2d(&mesh, &at)?].concat();
    let mut options = Filter2DOptions::default();
    found.extend(filter_2d(&mesh, Points2D::At(&at), &options)?);
    options.method = Method2D::Line { scale: Some(0.5), angle: Some(2.0) };
    found.extend(filter_2d(&mesh, Points2D::At(&at), &options)?);
    options.method = Method2D::Tensor { scale: Some([0.9, 1.0]) };
    options.boundary = [Boundary::Walls(Family::Rs), Boundary::Periodic];
    options.kernel = [None, Some(Spec::symmetric(2)?)];
    options.derivative = [0, 1];
    found.push(filter_2d(&grid, Points2D::Nodes(&[0.5]), &options)?[7]);
    let mut options = Filter2DOptions::default();
    options.edges = Some(OnEdges::default());
    found.extend(filter_2d(&grid, Points2D::At(&at), &options)?);
    assert_recorded(
        &found,
        &[
            -1.9200000000000004,
            4.0,
            2.5000000000000004,
            3.8580352261811344,
            0.6412013800389007,
            -3.207393975524555,
        ],
    );

    let mut file = String::new();
    let counts = filter_to_vtu(&grid, &options, Some(2), |part: &str, _share: f64| file.push_str(part))?;
    assert_eq!(counts, (0, 324));
    assert_eq!(
        read_field_2d(file.as_bytes(), None, &Selection::default()).unwrap_err().kind(),
        ErrorKind::Ambiguous
    );
    Ok(())
}

#[test]
fn a_million_cells_is_the_limit() {
    let edges = |cells: i32| (0..=cells).map(f64::from).collect::<Vec<f64>>();
    assert_eq!(Field::new(0, edges(1_000_001), vec![0.0; 1_000_001]).unwrap_err().kind(), ErrorKind::Limit);
    let grid = Field2D::grid(0, edges(1001), edges(1000), vec![0.0; 1_001_000]);
    assert_eq!(grid.unwrap_err().kind(), ErrorKind::Limit);
}

/// This one fails by not compiling.
const _: () = {
    const fn is_shareable<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    const fn is_plain_value<T: Copy + PartialEq>() {}
    is_shareable::<(Field2D, Filter2DOptions, Reading, Reading2D, Selection, Columns, Points2D)>();
    is_plain_value::<(Method2D, OnEdges, TuneOptions)>();
};

//! A program on the whole public API of the first release, with that release's results.

use siac_lab::{
    BigRational, Boundary, Error, ErrorKind, Family, Field, Filter, FilterOptions, Kernel, Knot, Nodes,
    Place, ReadOptions, Spec, paper, read_field, read_knots,
};

fn text(values: &[impl ToString]) -> String {
    values.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn kernels() -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
    let knots: Vec<Knot> =
        vec![Knot::from(-2), "-1/3".parse()?, Knot::try_from(0.1)?, 1.into(), 2.into(), 3.into()];
    assert_eq!(
        (knots[2].exact().to_string(), knots[2].to_f64(), knots.iter().max()),
        ("1/10".into(), 0.1, knots.last())
    );
    let spec: Spec = Spec::new(1, knots.clone())?.omitting(&[1])?.with_derivative(1)?;
    assert_eq!(
        (spec.degree(), spec.knots(), spec.omitted(), spec.derivative()),
        (1, &knots[..], &[1][..], 1)
    );
    let exact: Vec<BigRational> = spec.exact_coefficients()?;
    assert_eq!(text(&exact), "1647/2680 -55203/77720 186/1943");
    assert_eq!(text(&spec.coefficients()?), "0.6145522388059701 -0.7102804940813175 0.0957282552753474");
    assert_eq!(text(&spec.exact_matrix()?[1]), "-67/30 31/10 6");
    assert_eq!(spec.matrix()?[0], [1.0; 3]);
    assert_eq!(paper::coefficients_by_elimination(&spec), exact);

    let symmetric = Spec::symmetric(1)?;
    assert_eq!(symmetric, Spec::new(1, read_knots("-2:2")?)?);
    assert_eq!(Some(paper::matrix_by_recursion(&symmetric)), paper::matrix_for_uniform_knots(&symmetric));
    assert_eq!(paper::matrix_for_single_knots(&symmetric), Some(symmetric.exact_matrix()?));
    let kernel: Kernel = symmetric.kernel()?;
    assert_eq!((kernel.evaluate(0.0), kernel.support()), (7.0 / 6.0, (-2.0, 2.0)));
    Ok(())
}

#[test]
fn fields_and_filters() -> Result<(), Error> {
    let mut reading = ReadOptions::default();
    (reading.degree, reading.nodes, reading.orthonormal) = (Some(1), Some(Nodes::Lobatto), false);
    // The options are `Copy`.
    let [first, second] = [reading, reading].map(|options| read_field(b"0 1\n1 3\n1 0\n3 4", &options));
    let read: Field = first?;
    assert_eq!(
        (read.degree(), read.edges(), read.modes()),
        (1, &[0.0, 1.0, 3.0][..], &[2.0, 1.0, 2.0, 2.0][..])
    );
    assert_eq!(second, Ok(read));
    assert_ne!([Nodes::Gauss, Nodes::Equispaced], [Nodes::Midpoints; 2]);

    let field =
        Field::new(1, (0..=12).map(f64::from).collect(), (0..24).map(|i| f64::from(i * i % 7)).collect())?;
    let walls = [Family::Rs, Family::Srv, Family::Rlkv, Family::Np0].map(Boundary::Walls);
    for (boundary, expected) in [Boundary::Periodic].into_iter().chain(walls).zip([
        0.6158779149519895,
        -1.063283036122542,
        -1.4290957522278525,
        -0.5581950222759128,
        -1.6416685718640462,
    ]) {
        let mut options = FilterOptions::default();
        (options.boundary, options.kernel, options.scale) = (boundary, Some(Spec::symmetric(1)?), Some(0.9));
        let filter: Filter<'_> = Filter::new(&field, &options)?;
        for found in [filter.at(&[0.25])?[0], filter.at_nodes(&[-0.5])?[0]] {
            assert!((found - expected).abs() < 1e-13, "{boundary:?}: {found}");
        }
    }
    Ok(())
}

#[test]
fn errors() {
    let about = |error: Error| (error.kind(), error.place());
    let field = Field::new(0, vec![0.0, 1.0], vec![1.0]).unwrap();
    let filter = Filter::new(&field, &FilterOptions::default()).unwrap();
    let far = Spec::new(16, (0..50).map(|i| (10u128.pow(20) + i).to_string().parse().unwrap()).collect());
    assert_eq!(
        [
            about(read_knots("0 2 1").unwrap_err()),
            about(Field::new(0, vec![0.0, 0.0], vec![1.0]).unwrap_err()),
            about(filter.at(&[f64::NAN]).unwrap_err()),
            about(read_field(b"0,1,5\n2,3,5", &ReadOptions::default()).unwrap_err()),
            about(read_knots("0,1, 2,3").unwrap_err()),
            about(Spec::symmetric(17).unwrap_err()),
            about(far.unwrap().coefficients().unwrap_err()),
        ],
        [
            (ErrorKind::Invalid, Some(Place::Knot(2))),
            (ErrorKind::Invalid, Some(Place::Cell(0))),
            (ErrorKind::Invalid, Some(Place::Point(0))),
            (ErrorKind::Invalid, Some(Place::Line(2))),
            (ErrorKind::Ambiguous, Some(Place::Knot(0))),
            (ErrorKind::Limit, None),
            (ErrorKind::OutOfRange, None),
        ]
    );
}

#[test]
fn values_cross_threads() {
    fn is_shareable<T: Clone + Send + Sync + std::fmt::Debug + std::panic::UnwindSafe>(value: T) -> bool {
        !format!("{value:?}").is_empty()
    }
    let (spec, field) = (Spec::symmetric(0).unwrap(), Field::new(0, vec![0.0, 1.0], vec![1.0]).unwrap());
    let filter = Filter::new(&field, &FilterOptions::default()).unwrap();
    assert!(is_shareable((spec.kernel(), spec, filter, FilterOptions::default(), ReadOptions::default())));
}

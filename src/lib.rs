//! SIAC kernels on any knots, and the filter that applies them to discontinuous Galerkin solutions.
//!
//! A kernel `K = sum c_j B_j` is a sum of B-splines whose convolution reproduces polynomials. Its
//! coefficients solve `M_0 c = e_1`. A [`Spec`] describes one, and gives `M_0` and `c` either
//! exactly or to the last digit of a double.
//!
//! ```
//! use siac_lab::{Spec, read_knots};
//!
//! let spec = Spec::new(1, read_knots("-2, -1, 0, 1, 2")?)?;
//! assert_eq!(spec.exact_coefficients()?[1].to_string(), "7/6");
//! assert_eq!(spec.coefficients()?, [-1.0 / 12.0, 7.0 / 6.0, -1.0 / 12.0]);
//! assert_eq!(spec.kernel()?.evaluate(0.0), 7.0 / 6.0);
//! # Ok::<(), siac_lab::Error>(())
//! ```
//!
//! A [`Filter`] convolves a kernel with a [`Field`], which [`read_field`] reads from a table.
//!
//! ```
//! use siac_lab::{Boundary, Family, Filter, FilterOptions, ReadOptions, read_field};
//!
//! // u(x) = x on four cells: left edge, right edge, mean and half the rise.
//! let table = "0,1,0.5,0.5\n1,2,1.5,0.5\n2,3,2.5,0.5\n3,4,3.5,0.5";
//! let field = read_field(table.as_bytes(), &ReadOptions::default())?;
//! let mut options = FilterOptions::default();
//! options.boundary = Boundary::Walls(Family::Rs);
//! let filtered = Filter::new(&field, &options)?.at(&[0.25])?;
//! assert!((filtered[0] - 0.25).abs() < 1e-14);
//! # Ok::<(), siac_lab::Error>(())
//! ```
//!
//! In two dimensions, [`read_field_2d`] gives a [`Field2D`] for [`filter_2d`] and [`filter_to_vtu`].
//!
//! The feature `web` builds the WebAssembly module behind the browser page. It adds no Rust API.

#[cfg(feature = "web")]
mod analysis;
mod dg;
#[cfg(feature = "web")]
mod document;
mod error;
mod io;
mod kernel;
#[cfg(feature = "web")]
mod lab;
mod number;
mod plane;
#[cfg(feature = "web")]
mod plot;
mod spline;
mod tune;
#[cfg(feature = "web")]
mod web;

pub use dg::edges::OnEdges;
pub use dg::field::Field;
pub use dg::filter::{Boundary, Filter, FilterOptions};
pub use error::{Error, ErrorKind, Place};
pub use io::read::columns::{Column, Columns};
pub use io::read::field::{read_field, read_field_2d, read_selection};
pub use io::read::knots::read_knots;
pub use io::read::layout::Nodes;
pub use io::read::reading::{ReadOptions, Reading, Reading2D, Selection};
pub use io::vtk::piece_names;
pub use io::vtk::writer::filter_to_vtu;
pub use kernel::family::Family;
pub use kernel::function::Kernel;
pub use kernel::paper;
pub use kernel::spec::Spec;
pub use num_rational::BigRational;
pub use plane::field::{Field2D, sample_2d};
pub use plane::filter::{Points2D, filter_2d};
pub use plane::options::{Filter2DOptions, Method2D};
pub use spline::knot::Knot;
pub use tune::TuneOptions;

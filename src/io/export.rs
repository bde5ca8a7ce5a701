//! The knots, `c` and `M_0` as CSV, JSON and LaTeX, and filtered values as CSV.

use std::fmt::Write;

use num_rational::BigRational;
use num_traits::{One, Signed};
use serde_json::json;

use super::document::Design;
use super::format::{full, joined, texts};
use super::saved::design_to_json;
use crate::dg::field::Field;
use crate::error::Result;
use crate::kernel::dense::transposed;
use crate::kernel::spec::Spec;
use crate::spline::ball::Ball;
use crate::spline::knot::Knot;
use crate::spline::legendre::series;
use crate::spline::rational::{over_common_denominator, product};
use crate::spline::scalar::Ring;
use crate::spline::twofold::Twofold;
use crate::spline::wide::{Wide, binary_exponent};

pub const NORMALISATION: &str = "K(x) = sum of c_j B_j(x), where each B-spline B_j has integral 1";
/// Longer fractions than this are set as decimals in LaTeX.
const MAX_TYPESET_LENGTH: usize = 80;

/// The coefficients, for B-splines of integral 1 or for those that sum to one.
pub fn rounded_coefficients(spec: &Spec, c: &[Twofold], sum_to_one: bool) -> Vec<Wide> {
    let converted = |(c, factor): (&Twofold, BigRational)| {
        let exponent = binary_exponent(c.high);
        Wide {
            mantissa: c.shifted(-exponent).times(&Ball::from_rational(&factor, 128).to_twofold()).high,
            exponent,
        }
    };
    if sum_to_one {
        c.iter().zip(spec.sum_to_one_factors()).map(converted).collect()
    } else {
        c.iter().map(|c| c.high.into()).collect()
    }
}

/// The same for exact coefficients.
pub fn converted_coefficients(spec: &Spec, c: &[BigRational], sum_to_one: bool) -> Vec<BigRational> {
    if sum_to_one {
        c.iter().zip(spec.sum_to_one_factors()).map(|(c, factor)| product(c, &factor)).collect()
    } else {
        c.to_vec()
    }
}

/// Whole numbers over one denominator, as the paper writes `c`, if they are short.
pub fn common_form(values: &[BigRational]) -> Option<(Vec<String>, String)> {
    const MAX_BITS: u64 = 53;
    if values.iter().any(|value| value.denom().bits() > MAX_BITS) {
        return None;
    }
    let (numerators, denominator) = over_common_denominator(values.iter());
    let is_short = numerators.iter().chain([&denominator]).all(|number| number.bits() <= MAX_BITS);
    (is_short && !denominator.is_one()).then(|| (texts(&numerators), denominator.to_string()))
}

/// Numbers as doubles, and exactly unless they are past the limit for that.
struct Numbers {
    rounded: Vec<Wide>,
    exact: Option<Vec<BigRational>>,
}

impl Numbers {
    fn doubles(&self) -> Vec<Option<f64>> {
        self.rounded.iter().map(|value| value.to_f64()).collect()
    }

    fn exact_texts(&self) -> Option<Vec<String>> {
        self.exact.as_deref().map(texts)
    }

    fn latex(&self) -> Vec<String> {
        let decimal = |value: &Wide| {
            let text = full(*value);
            let (mantissa, power) = text.split_once('e').unwrap_or((&text, ""));
            let times = if power.is_empty() { String::new() } else { format!(" \\times 10^{{{power}}}") };
            format!("{}{times}", mantissa.strip_suffix(".0").unwrap_or(mantissa))
        };
        let fraction = |value: &BigRational| match (value.is_integer(), value.is_negative()) {
            (true, _) => value.to_string(),
            (_, negative) => format!(
                "{}\\frac{{{}}}{{{}}}",
                if negative { "-" } else { "" },
                value.numer().abs(),
                value.denom()
            ),
        };
        match &self.exact {
            Some(exact) if exact.iter().all(|value| value.to_string().len() <= MAX_TYPESET_LENGTH) => {
                exact.iter().map(fraction).collect()
            }
            _ => self.rounded.iter().map(decimal).collect(),
        }
    }
}

/// Everything that the exports of a kernel hold.
pub struct Tables<'a> {
    design: &'a Design,
    knots: Numbers,
    c: Numbers,
    sum_to_one: Numbers,
    rows: Vec<Numbers>,
}

impl<'a> Tables<'a> {
    pub fn new(design: &'a Design) -> Result<Self> {
        let spec = &design.spec;
        let (c, exact_c) = (design.source().solve()?, design.source().exact_coefficients().ok());
        let coefficients = |sum_to_one: bool| Numbers {
            rounded: rounded_coefficients(spec, &c, sum_to_one),
            exact: exact_c.as_ref().map(|c| converted_coefficients(spec, c, sum_to_one)),
        };
        let mut exact_rows = spec.exact_matrix().into_iter().flatten();
        let rows = transposed(spec.wide_columns().iter())
            .into_iter()
            .map(|rounded| Numbers { rounded, exact: exact_rows.next() });
        let knots = Numbers {
            rounded: spec.knots().iter().map(|knot| knot.to_f64().into()).collect(),
            exact: Some(spec.knots().iter().map(Knot::exact).cloned().collect()),
        };
        Ok(Self {
            design,
            knots,
            c: coefficients(false),
            sum_to_one: coefficients(true),
            rows: rows.collect(),
        })
    }

    /// One number to a row, so that any tool can pick out a quantity.
    pub fn csv(&self) -> String {
        let spec = &self.design.spec;
        let mut csv = format!(
            "quantity,row,index,value,exact\ndegree,,,{0},{0}\nderivative,,,{1},{1}\n",
            spec.degree(),
            spec.derivative()
        );
        let mut add = |name: &str, row: &str, indices: &[usize], numbers: &Numbers| {
            let exact = numbers.exact_texts().unwrap_or_default();
            for (i, (index, value)) in indices.iter().zip(&numbers.rounded).enumerate() {
                let _ = writeln!(
                    csv,
                    "{name},{row},{index},{},{}",
                    full(*value),
                    exact.get(i).map_or("", String::as_str)
                );
            }
        };
        let kept: Vec<usize> = spec.kept().collect();
        let held = if self.design.held.is_some() { "held_" } else { "" };
        add("knot", "", &(0..spec.knots().len()).collect::<Vec<_>>(), &self.knots);
        add(&format!("{held}c_integral_one"), "", &kept, &self.c);
        add(&format!("{held}c_sum_to_one"), "", &kept, &self.sum_to_one);
        for (k, row) in self.rows.iter().enumerate() {
            add("M0", &k.to_string(), &kept, row);
        }
        csv
    }

    pub fn json(&self) -> String {
        let mut file = design_to_json(self.design);
        file["normalisation"] = NORMALISATION.into();
        file["coefficients"] = json!(self.c.doubles());
        file["exactCoefficients"] = json!(self.c.exact_texts());
        file["sumToOneCoefficients"] = json!(self.sum_to_one.doubles());
        file["exactSumToOneCoefficients"] = json!(self.sum_to_one.exact_texts());
        file["matrix"] = json!(self.rows.iter().map(Numbers::doubles).collect::<Vec<_>>());
        file["exactMatrix"] = json!(self.rows.iter().map(Numbers::exact_texts).collect::<Option<Vec<_>>>());
        format!("{file:#}\n")
    }

    pub fn latex(&self, sum_to_one: bool) -> String {
        let spec = &self.design.spec;
        let array = |columns: usize, rows: Vec<String>| {
            format!(
                "\\left[\\begin{{array}}{{{}}}\n  {}\n\\end{{array}}\\right]",
                "r".repeat(columns),
                rows.join(" \\\\[2pt]\n  ")
            )
        };
        let numbers = if sum_to_one { &self.sum_to_one } else { &self.c };
        let c = match numbers.exact.as_deref().and_then(common_form) {
            Some((numerators, denominator)) => {
                format!("\\frac{{1}}{{{denominator}}} {}", array(1, numerators))
            }
            None => array(1, numbers.latex()),
        };
        let matrix = array(spec.count(), self.rows.iter().map(|row| row.latex().join(" & ")).collect());
        let scaling = if sum_to_one {
            "K(x) = sum of c_j B_j(x), where the B-splines B_j sum to one"
        } else {
            NORMALISATION
        };
        format!(
            "% {}\n% {scaling}.\n\\[ t = \\left( {} \\right) \\]\n\\[ M_0 = {matrix} \\]\n\\[ c = {c} \\]\n",
            title(self.design),
            self.knots.latex().join(", ")
        )
    }
}

/// One line that says which kernel this is.
pub fn title(design: &Design) -> String {
    let spec = &design.spec;
    let mut title = format!("SIAC kernel of {} B-splines of degree {}", spec.count(), spec.degree());
    if !spec.omitted().is_empty() {
        title += &format!(", omitting j = {}", joined(spec.omitted(), ", "));
    }
    if spec.derivative() > 0 {
        title += &format!(", for derivative {}", spec.derivative());
    }
    if design.held.is_some() {
        title += ", with c held from other knots";
    }
    title + "."
}

pub const FILTERED_HEADER: &str = "x,unfiltered,filtered\n";

/// Adds rows of CSV for the filtered `values` at `nodes`, in the cells from `first_cell` on.
pub fn filtered_rows(csv: &mut String, field: &Field, nodes: &[f64], first_cell: usize, values: &[f64]) {
    for (cell, values) in (first_cell..).zip(values.chunks(nodes.len())) {
        for (&z, value) in nodes.iter().zip(values) {
            let _ = writeln!(
                csv,
                "{:?},{:?},{value:?}",
                field.position(cell, z),
                series(field.modes_of(cell), z)
            );
        }
    }
}

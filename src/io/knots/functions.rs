//! The functions that make lists in Python, MATLAB, Julia, R, Maple and Mathematica.

use super::value::{Kind, Value, ambiguous};
use crate::error::{Error, Result, quoted};
use crate::io::reading::is_among;
use crate::number::ratio;
use crate::spline::Knot;

/// Functions that leave their one argument as it is.
const WRAPPERS: &str = "array asarray Array collect Decimal double float float32 float64 Fraction int64 \
                        KnotVector N Rational sym tensor vec Vector";
/// Functions that make one list of all their arguments.
const JOINERS: &str = "append c concatenate horzcat hstack Join List r_ vcat vec!";
/// Julia writes the type of the entries before a list.
pub const TYPES: &str = "Any BigFloat BigInt Float32 Float64 Int Int32 Int64 Number Real T";

/// The keyword that stands for an integer `dtype`.
pub const INTEGER_DTYPE: &str = "dtype";

pub struct Call<'a> {
    pub name: &'a str,
    pub values: Vec<Value>,
    pub keywords: Vec<(&'a str, Value)>,
    pub is_python: bool,
}

/// `count` knots from `first`, spaced so that `steps` steps reach `last`.
fn linspace(first: &Knot, last: &Knot, count: usize, steps: usize) -> Result<Value> {
    let steps = i64::try_from(steps.max(1)).unwrap_or(i64::MAX);
    Value::stepped(first, &((last.exact() - first.exact()) / ratio(steps, 1)), count)
}

impl Call<'_> {
    /// Takes the argument with one of these names.
    fn take_keyword(&mut self, names: &[&str]) -> Option<Value> {
        let index = self.keywords.iter().position(|(name, _)| names.contains(name))?;
        Some(self.keywords.remove(index).1)
    }

    /// Every argument must be used, so that none is dropped unseen.
    pub fn evaluate(mut self) -> Result<Value> {
        for names in [&["start", "from"][..], &["stop", "to"], &["num", "steps", "times"]] {
            let value = self.take_keyword(names);
            self.values.extend(value);
        }
        let must_be_integer = self.take_keyword(&[INTEGER_DTYPE]).is_some() || self.name == "int64";
        let Some(value) = self.apply()? else {
            let name = quoted(self.name);
            let cause = format!("{name} with these arguments is not a function that is understood");
            return Err(Error::invalid(cause).with_note("Paste the numbers that it gives"));
        };
        if must_be_integer && value.items.iter().any(|knot| !knot.exact().is_integer()) {
            return Err(Error::invalid("An integer type would round these knots. Leave it out"));
        }
        let Some((keyword, _)) = self.keywords.first() else { return Ok(value) };
        Err(Error::invalid(format!("The argument {} is not understood", quoted(keyword))))
    }

    /// `None` if the function is unknown, or does not take this many arguments.
    fn apply(&mut self) -> Result<Option<Value>> {
        let (zero, one) = (Knot::from(0), Knot::from(1));
        let values = std::mem::take(&mut self.values);
        let number = |i: usize| values[i].as_number();
        let count = |i: usize| values[i].as_count();
        let size = |from: usize| -> Result<usize> {
            (from..values.len()).try_fold(1usize, |size, i| Ok(size.saturating_mul(count(i)?)))
        };
        let as_kind = |kind: Kind, value: &Value| Value { kind, ..value.clone() };
        Ok(Some(match (self.name, values.len()) {
            (name, _) if is_among(name, JOINERS) || is_among(name, TYPES) => {
                Value::joined(Kind::Array, values)?
            }
            (name, 1) if is_among(name, WRAPPERS) => {
                as_kind(if values[0].kind == Kind::Number { Kind::Number } else { Kind::Array }, &values[0])
            }
            ("list" | "tuple", 1) => as_kind(Kind::List, &values[0]),
            ("Fraction" | "Rational", 2) => values[0].clone().combined('/', values[1].clone())?,
            ("linspace" | "LinRange", 3) => {
                let is_open = self.take_keyword(&["endpoint"]).is_some_and(|end| end.items == [zero]);
                linspace(number(0)?, number(1)?, count(2)?, count(2)?.saturating_sub(usize::from(!is_open)))?
            }
            ("Subdivide", arity @ 1..=3) => {
                let first = if arity == 3 { number(0)? } else { &zero };
                let last = if arity > 1 { number(arity - 2)? } else { &one };
                linspace(first, last, count(arity - 1)?.saturating_add(1), count(arity - 1)?)?
            }
            ("range", 2 | 3) if !self.is_python && self.keywords.is_empty() => {
                return Err(ambiguous("range", "Use np.arange for Python's, or first:step:last for Julia's"));
            }
            ("arange" | "range" | "seq" | "Range", arity @ 1..=3) => {
                let is_julia = !self.is_python && !self.keywords.is_empty();
                let is_closed = if self.name == "range" { is_julia } else { self.name != "arange" };
                let default_first = if is_closed { &one } else { &zero };
                let first = if arity > 1 { number(0)? } else { default_first };
                let last = number(usize::from(arity > 1))?;
                let step = values.get(2).cloned().or_else(|| self.take_keyword(&["step", "by"]));
                match step {
                    Some(step) => Value::range(first, step.as_number()?, last, is_closed)?,
                    None if arity == 2
                        && let Some(length) = self.take_keyword(&["length", "length.out"]) =>
                    {
                        linspace(first, last, length.as_count()?, length.as_count()?.saturating_sub(1))?
                    }
                    None => Value::range(first, &one, last, is_closed)?,
                }
            }
            ("zeros", 1 | 2) => Value::number(zero).repeated(size(0)?)?,
            ("ones", 1 | 2) => Value::number(one).repeated(size(0)?)?,
            ("full", 2) => values[1].clone().repeated(count(0)?)?,
            ("rep" | "repmat" | "fill" | "ConstantArray", 2 | 3) => {
                Value::number(number(0)?.clone()).repeated(size(1)?)?
            }
            _ => return Ok(None),
        }))
    }
}

//! Numbers and lists in a line of code, and the arithmetic on them.

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::tokens::DOUBLE_SLASH;
use crate::error::{Error, ErrorKind, Result};
use crate::kernel::check_knot_count;
use crate::spline::{Knot, check_limits};

const MAX_EXPONENT: u32 = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Number,
    /// Entries in square brackets: Python joins and repeats these, and other languages add and scale them.
    Bracketed,
    /// A Python list: only Python's rules could have made it.
    List,
    Array,
}

#[derive(Clone, Debug)]
pub struct Value {
    pub kind: Kind,
    pub items: Vec<Knot>,
}

pub fn ambiguous(what: &str, advice: &str) -> Error {
    let cause = format!("{what} means different things in different languages. {advice}");
    Error::new(ErrorKind::Ambiguous, cause)
}

fn checked_knot(exact: BigRational) -> Result<Knot> {
    let knot = Knot::new(exact);
    check_limits(&knot).map(|()| knot)
}

fn apply(a: &Knot, sign: char, b: &Knot) -> Result<Knot> {
    let (x, y) = (a.exact(), b.exact());
    match sign {
        '+' => checked_knot(x + y),
        '-' => checked_knot(x - y),
        '*' => checked_knot(x * y),
        '/' | DOUBLE_SLASH if y.is_zero() => Err(Error::invalid(format!("{a}/{b} divides by zero"))),
        DOUBLE_SLASH => checked_knot((x / y).floor()),
        // A fraction stays as it was written.
        '/' => format!("{a}/{b}").parse().or_else(|_| checked_knot(x / y)),
        _ => match y.to_i32().filter(|power| y.is_integer() && power.unsigned_abs() <= MAX_EXPONENT) {
            Some(power) if !x.is_zero() || power > 0 => checked_knot(x.pow(power)),
            _ => Err(Error::invalid(format!("{a} to the power {b} is not a fraction that can be a knot"))),
        },
    }
}

impl Value {
    pub fn number(knot: Knot) -> Self {
        Self { kind: Kind::Number, items: vec![knot] }
    }

    pub fn joined(kind: Kind, parts: impl IntoIterator<Item = Self>) -> Result<Self> {
        let items: Vec<Knot> = parts.into_iter().flat_map(|part| part.items).collect();
        check_knot_count(items.len()).map(|()| Self { kind, items })
    }

    pub fn stepped(first: &Knot, step: &BigRational, count: usize) -> Result<Self> {
        check_knot_count(count)?;
        let knots = std::iter::successors(Some(first.clone()), |knot| Some(knot.moved_by(step)));
        let items: Vec<Knot> = knots.take(count).collect();
        items.iter().try_for_each(check_limits).map(|()| Self { kind: Kind::Array, items })
    }

    /// From `first` towards `last`, which is left out unless `is_closed`.
    pub fn range(first: &Knot, step: &Knot, last: &Knot, is_closed: bool) -> Result<Self> {
        if step.exact().is_zero() {
            return Err(Error::invalid("A step of 0 is not a range"));
        }
        let steps = (last.exact() - first.exact()) / step.exact();
        let count = if is_closed { steps.floor().to_integer() + 1 } else { steps.ceil().to_integer() };
        if !count.is_positive() {
            return Err(Error::invalid(format!("The range from {first} to {last} is empty")));
        }
        Self::stepped(first, step.exact(), count.to_usize().unwrap_or(usize::MAX))
    }

    pub fn repeated(self, times: usize) -> Result<Self> {
        check_knot_count(times.saturating_mul(self.items.len().max(1)))?;
        Self::joined(Kind::Array, vec![self; times])
    }

    pub fn as_number(&self) -> Result<&Knot> {
        match self.kind {
            Kind::Number => Ok(&self.items[0]),
            _ => Err(Error::invalid("There is a list where a number belongs")),
        }
    }

    pub fn as_count(&self) -> Result<usize> {
        let knot = self.as_number()?;
        let exact = knot.exact();
        let count = exact.to_usize().filter(|_| exact.is_integer() && !exact.is_negative());
        count.ok_or_else(|| Error::invalid(format!("{knot} is not a count")))
    }

    pub fn negated(mut self) -> Self {
        for knot in &mut self.items {
            *knot = format!("-{knot}").parse().unwrap_or_else(|_| Knot::new(-knot.exact()));
        }
        Self { kind: if self.kind == Kind::Number { self.kind } else { Kind::Array }, ..self }
    }

    fn is_constant(&self) -> bool {
        self.items.windows(2).all(|pair| pair[0] == pair[1])
    }

    /// Applies an operator. Knots must not decrease, so `*` is Python's repetition only for a constant list.
    pub fn combined(self, sign: char, other: Self) -> Result<Self> {
        let is_list = |value: &Self| matches!(value.kind, Kind::Bracketed | Kind::List);
        for (list, times) in [(&self, &other), (&other, &self)] {
            if let ('*', true, Ok(times)) = (sign, is_list(list) && list.is_constant(), times.as_count()) {
                return Ok(Self { kind: Kind::List, ..list.clone().repeated(times)? });
            }
        }
        let (left_length, right_length) = (self.items.len(), other.items.len());
        if sign == '+' && is_list(&self) && is_list(&other) {
            let could_add = [self.kind, other.kind] == [Kind::Bracketed; 2] && left_length == right_length;
            if could_add && !(self.is_constant() && other.is_constant()) {
                return Err(ambiguous("A sum of two lists of one length", "Write the knots as one list"));
            }
            return Self::joined(Kind::List, [self, other]);
        }
        if self.kind != Kind::Number && other.kind != Kind::Number && left_length != right_length {
            let cause =
                format!("Lists of {left_length} and {right_length} numbers cannot be combined with {sign}");
            return Err(Error::invalid(cause));
        }
        let count = if self.kind == Kind::Number { right_length } else { left_length };
        let entry = |i: usize| apply(&self.items[i % left_length], sign, &other.items[i % right_length]);
        let kind = if [self.kind, other.kind] == [Kind::Number; 2] { Kind::Number } else { Kind::Array };
        Ok(Self { kind, items: (0..count).map(entry).collect::<Result<_>>()? })
    }
}

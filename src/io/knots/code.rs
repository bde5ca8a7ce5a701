//! A list made by a line of code. Every character is understood, or the line is refused.

use super::functions::{Call, TYPES, WHOLE};
use super::tokens::{Token, Word, tokens};
use super::value::{Kind, Value, ambiguous};
use crate::error::{Error, Result, quoted};
use crate::spline::Knot;

const MAX_DEPTH: usize = 32;
const MODULES: [&str; 7] = ["np", "numpy", "jnp", "torch", "fractions", "sympy", "sp"];
/// Types that hold any knot. The others would round it.
const WIDE_TYPES: [&str; 11] = [
    "float",
    "float32",
    "float64",
    "float128",
    "f4",
    "f8",
    "d",
    "double",
    "longdouble",
    "object",
    "Fraction",
];

/// What lies around an expression, where that changes its meaning.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Line,
    /// Brackets, in which `1 -2` is two entries.
    List,
    Call,
    /// NumPy's `r_[first:last:step]`, which leaves out `last`.
    Slices,
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    next: usize,
    depth: usize,
    is_python: bool,
    /// The operators applied so far outside any inner brackets.
    operators: usize,
}

pub fn evaluate(text: &str) -> Result<Vec<Knot>> {
    let is_python = ["np.", "numpy.", "list(", "tuple("].iter().any(|sign| text.contains(sign));
    let mut parser = Parser { tokens: tokens(text)?, next: 0, depth: 0, is_python, operators: 0 };
    let knots = Value::joined(Kind::Array, parser.entries(None, Within::Line, &mut Vec::new())?)?.items;
    if knots.is_empty() { Err(Error::invalid("The code gives no knots")) } else { Ok(knots) }
}

fn unqualified(name: &str) -> &str {
    name.split_once('.').filter(|(module, _)| MODULES.contains(module)).map_or(name, |(_, name)| name)
}

fn closing(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

impl<'a> Parser<'a> {
    fn word(&self, ahead: usize) -> Option<&Word<'a>> {
        self.tokens.get(self.next + ahead).map(|token| &token.word)
    }

    fn follows_space(&self, ahead: usize) -> bool {
        self.tokens.get(self.next + ahead).is_some_and(|token| token.follows_space)
    }

    /// Takes the next word if it is one of these signs.
    fn sign(&mut self, among: &str) -> Option<char> {
        let Some(&Word::Sign(sign)) = self.word(0) else { return None };
        among.contains(sign).then(|| {
            self.next += 1;
            sign
        })
    }

    fn stuck<T>(&self) -> Result<T> {
        Err(Error::invalid(match self.tokens.get(self.next) {
            Some(token) => {
                format!("The list is not understood from {}. Write it like -3.5, 7/2, 4", quoted(token.rest))
            }
            None => "The list ends too soon: a number or a closing bracket is missing".into(),
        }))
    }

    /// Up to the sign `close`, or the end.
    fn entries(
        &mut self,
        close: Option<char>,
        within: Within,
        keywords: &mut Vec<(&'a str, Value)>,
    ) -> Result<Vec<Value>> {
        let (mut values, outer_operators) = (Vec::new(), self.operators);
        let end = close.map(Word::Sign);
        while self.word(0) != end.as_ref() {
            match (self.word(0), self.word(1), self.word(2)) {
                (Some(Word::Name("dtype")), Some(Word::Sign('=')), Some(&Word::Name(name))) => {
                    match unqualified(name) {
                        name if name.trim_start_matches('u').starts_with('i') && within == Within::Call => {
                            keywords.push((WHOLE, Value::number(1.into())))
                        }
                        name if WIDE_TYPES.contains(&name) => {}
                        _ => return self.stuck(),
                    }
                    self.next += 3;
                }
                (Some(&Word::Name(name)), Some(Word::Sign('=')), _) if within == Within::Call => {
                    self.next += 2;
                    keywords.push((name, self.range(within)?));
                }
                _ => values.push(self.range(within)?),
            }
            let is_apart = self.follows_space(0) && within != Within::Call;
            if self.sign(",;").is_none() && self.word(0) != end.as_ref() && !is_apart {
                return self.stuck();
            }
        }
        (self.next, self.operators) = (self.next + 1, outer_operators);
        Ok(values)
    }

    fn range(&mut self, within: Within) -> Result<Value> {
        let (before, mut parts) = (self.operators, vec![self.sum(within)?]);
        while self.sign(":").is_some() {
            parts.push(self.sum(within)?);
        }
        let (one, is_slice) = (Knot::from(1), within == Within::Slices);
        match &parts[..] {
            [value] => Ok(value.clone()),
            [_, _] if self.operators > before && !is_slice => {
                Err(ambiguous("Arithmetic beside a colon", "Put brackets around the range or around its end"))
            }
            [first, last] => Value::range(first.as_number()?, &one, last.as_number()?, !is_slice),
            [first, last, step] if is_slice => {
                Value::range(first.as_number()?, step.as_number()?, last.as_number()?, false)
            }
            [first, step, last] => {
                Value::range(first.as_number()?, step.as_number()?, last.as_number()?, true)
            }
            _ => Err(Error::invalid("Four parts are not a range like -2:2 or -2:0.5:2")),
        }
    }

    fn sum(&mut self, within: Within) -> Result<Value> {
        let mut value = self.product()?;
        loop {
            let has_entries = within == Within::List || within == Within::Line && value.kind == Kind::Number;
            let starts_entry = has_entries && self.follows_space(0) && !self.follows_space(1);
            let Some(sign) = self.sign(if starts_entry { "" } else { "+-" }) else { return Ok(value) };
            self.operators += 1;
            value = value.combined(sign, self.product()?)?;
        }
    }

    fn product(&mut self) -> Result<Value> {
        let mut value = self.signed()?;
        while let Some(sign) = self.sign("*/$") {
            self.operators += 1;
            let other = self.signed()?;
            // Maple repeats with a dollar.
            value =
                if sign == '$' { value.repeated(other.as_count()?)? } else { value.combined(sign, other)? };
        }
        Ok(value)
    }

    fn signed(&mut self) -> Result<Value> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Error::limit(format!("The list is past the limit of {MAX_DEPTH} nested brackets")));
        }
        let value = match self.sign("+-") {
            Some('-') => self.signed()?.negated(),
            Some(_) => self.signed()?,
            None => match (self.single()?, self.sign("^")) {
                (base, Some(sign)) => base.combined(sign, self.signed()?)?,
                (value, None) => value,
            },
        };
        self.depth -= 1;
        Ok(value)
    }

    fn single(&mut self) -> Result<Value> {
        if let Some(open) = self.sign("([{") {
            let start = self.next;
            let within = if open == '(' { Within::Line } else { Within::List };
            let mut values = self.entries(Some(closing(open)), within, &mut Vec::new())?;
            let has_comma = self.tokens[start..self.next].iter().any(|token| token.word == Word::Sign(','));
            return match (open, values.len()) {
                ('(', 1) if self.tokens[self.next - 2].word != Word::Sign(',') => Ok(values.remove(0)),
                ('{', _) => Value::joined(Kind::Array, values),
                _ if has_comma || values.len() == 1 && values[0].kind == Kind::Number => {
                    Value::joined(Kind::Written, values)
                }
                _ => Value::joined(Kind::Array, values),
            };
        }
        let value = match self.word(0) {
            Some(Word::Number(knot)) => Value::number(knot.clone()),
            Some(&Word::Name(truth @ ("True" | "False"))) => Value::number(i32::from(truth == "True").into()),
            Some(Word::Name("\\frac" | "\\tfrac" | "\\dfrac")) => {
                self.next += 1;
                return self.in_braces()?.combined('/', self.in_braces()?);
            }
            Some(&Word::Name(name)) => return self.call(unqualified(name)),
            _ => return self.stuck(),
        };
        self.next += 1;
        Ok(value)
    }

    fn in_braces(&mut self) -> Result<Value> {
        let Some(_) = self.sign("{") else { return self.stuck() };
        let value = self.sum(Within::Call)?;
        self.sign("}").map_or_else(|| self.stuck(), |_| Ok(value))
    }

    fn call(&mut self, mut name: &'a str) -> Result<Value> {
        if let (Some(Word::Sign('{')), Some(Word::Name(_)), Some(Word::Sign('}'))) =
            (self.word(1), self.word(2), self.word(3))
            && ["Rational", "Vector"].contains(&name)
        {
            self.next += 3;
            name = if self.word(1) == Some(&Word::Sign('[')) { "Real" } else { name };
        }
        let Some(&Word::Sign(open @ ('(' | '['))) = self.word(1) else { return self.stuck() };
        let within = match name {
            "r_" => Within::Slices,
            _ if TYPES.contains(&name) => Within::List,
            _ => Within::Call,
        };
        self.next += 2;
        let mut keywords = Vec::new();
        let values = self.entries(Some(closing(open)), within, &mut keywords)?;
        Call { name, values, keywords, is_python: self.is_python }.evaluate()
    }
}

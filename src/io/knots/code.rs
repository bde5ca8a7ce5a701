//! A list made by a line of code. Every character is understood, or the line is refused.

use super::functions::{Call, TYPES, WHOLE};
use super::tokens::{Token, Word, tokens};
use super::value::{Kind, Value, ambiguous};
use crate::error::{Error, Result, quoted};
use crate::io::reading::is_among;
use crate::spline::Knot;

const MAX_DEPTH: usize = 32;
const MODULES: &str = "np numpy jnp torch fractions sympy sp";
/// NumPy's types that hold any knot. The other types would round it.
const WIDE_TYPES: &str = "float float32 float64 float128 f4 f8 d double longdouble object Fraction";

/// What encloses an expression, where that changes its meaning.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Line,
    /// Brackets, in which `1 -2` is two entries.
    List,
    Call,
    /// NumPy's `r_[first:last:step]`, which leaves out `last`.
    Slices,
}

/// The positional entries in a pair of brackets, and the entries with keywords.
type Arguments<'a> = (Vec<Value>, Vec<(&'a str, Value)>);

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
    let (values, _) = parser.entries(None, Within::Line)?;
    let knots = Value::joined(Kind::Array, values)?.items;
    if knots.is_empty() { Err(Error::invalid("The code gives no knots")) } else { Ok(knots) }
}

fn unqualified(name: &str) -> &str {
    name.split_once('.').filter(|(module, _)| is_among(module, MODULES)).map_or(name, |(_, name)| name)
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
        let sign = among.chars().find(|&sign| self.word(0) == Some(&Word::Sign(sign)))?;
        self.next += 1;
        Some(sign)
    }

    fn stuck<T>(&self) -> Result<T> {
        let Some(rest) = self.tokens.get(self.next).map(|token| quoted(token.rest)) else {
            return Err(Error::invalid("The list ends too soon: a number or a closing bracket is missing"));
        };
        Err(Error::invalid(format!("The list is not understood from {rest}. Write it like -3.5, 7/2, 4")))
    }

    /// Parses the entries up to the sign `close`, or up to the end of the text.
    fn entries(&mut self, close: Option<char>, within: Within) -> Result<Arguments<'a>> {
        let (mut values, mut keywords) = (Vec::new(), Vec::new());
        let outer_operators = self.operators;
        let end = close.map(Word::Sign);
        while self.word(0) != end.as_ref() {
            match (self.word(0), self.word(1), self.word(2)) {
                (Some(Word::Name("dtype")), Some(Word::Sign('=')), Some(&Word::Name(name))) => {
                    let name = unqualified(name);
                    if name.trim_start_matches('u').starts_with('i') && within == Within::Call {
                        keywords.push((WHOLE, Value::number(1.into())));
                    } else if !is_among(name, WIDE_TYPES) {
                        return self.stuck();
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
        self.next += 1;
        self.operators = outer_operators;
        Ok((values, keywords))
    }

    fn range(&mut self, within: Within) -> Result<Value> {
        let operators_before = self.operators;
        let mut parts = vec![self.sum(within)?];
        while self.sign(":").is_some() {
            parts.push(self.sum(within)?);
        }
        let is_slice = within == Within::Slices;
        let range = |first: &Value, step: &Value, last: &Value| {
            Value::range(first.as_number()?, step.as_number()?, last.as_number()?, !is_slice)
        };
        match &parts[..] {
            [value] => Ok(value.clone()),
            [_, _] if self.operators > operators_before && !is_slice => {
                Err(ambiguous("Arithmetic beside a colon", "Put brackets around the range or around its end"))
            }
            [first, last] => range(first, &Value::number(1.into()), last),
            [first, last, step] if is_slice => range(first, step, last),
            [first, step, last] => range(first, step, last),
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
            let (mut values, _) = self.entries(Some(closing(open)), within)?;
            let has_comma = self.tokens[start..self.next].iter().any(|token| token.word == Word::Sign(','));
            let is_single = values.len() == 1;
            if open == '(' && is_single && self.tokens[self.next - 2].word != Word::Sign(',') {
                return Ok(values.remove(0));
            }
            let is_written = open != '{' && (has_comma || is_single && values[0].kind == Kind::Number);
            return Value::joined(if is_written { Kind::Written } else { Kind::Array }, values);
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
        // Julia's type parameter, as in `Rational{Int}`, is skipped.
        let ahead = [1, 2, 3].map(|ahead| self.word(ahead));
        let is_generic = matches!(ahead, [Some(Word::Sign('{')), Some(Word::Name(_)), Some(Word::Sign('}'))]);
        if is_generic && ["Rational", "Vector"].contains(&name) {
            self.next += 3;
            name = if self.word(1) == Some(&Word::Sign('[')) { "Real" } else { name };
        }
        let Some(&Word::Sign(open @ ('(' | '['))) = self.word(1) else { return self.stuck() };
        let within = match name {
            "r_" => Within::Slices,
            _ if is_among(name, TYPES) => Within::List,
            _ => Within::Call,
        };
        self.next += 2;
        let (values, keywords) = self.entries(Some(closing(open)), within)?;
        Call { name, values, keywords, is_python: self.is_python }.evaluate()
    }
}

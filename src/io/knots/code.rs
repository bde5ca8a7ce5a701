//! A list made by a line of code. Every character is understood, or the line is refused.

use super::functions::{Call, INTEGER_DTYPE, TYPES};
use super::tokens::{DOUBLE_SLASH, Token, Word, tokens};
use super::value::{Kind, Value, ambiguous};
use crate::error::{Error, Result, quoted};
use crate::io::reading::is_among;
use crate::spline::Knot;

const MAX_DEPTH: usize = 32;
const PYTHON_SIGNS: [&str; 11] =
    ["np.", "numpy.", "torch.", "sympy.", "list(", "tuple(", "array(", "arange(", "Fraction(", "dtype", "**"];
const MODULES: &str = "np numpy jnp torch fractions sympy sp";
/// NumPy's types that hold any knot. The other types would round it.
const WIDE_TYPES: &str = "float float32 float64 float128 f4 f8 d double longdouble object Fraction";

/// What encloses an expression, where that changes its meaning.
#[derive(Clone, Copy, PartialEq)]
enum Context {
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

pub fn looks_like_python(text: &str) -> bool {
    PYTHON_SIGNS.iter().any(|sign| text.contains(sign))
}

pub fn evaluate(text: &str) -> Result<Vec<Knot>> {
    let values_as = |is_python: bool| {
        let mut parser = Parser { tokens: tokens(text)?, next: 0, depth: 0, is_python, operators: 0 };
        parser.entries(None, Context::Line).map(|(values, _)| values)
    };
    let mut values = values_as(looks_like_python(text))?;
    // Lists that were joined or repeated also give Python away.
    if values.iter().any(|value| value.kind == Kind::List) {
        values = values_as(true)?;
    }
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
    fn peek(&self, ahead: usize) -> Option<&Word<'a>> {
        self.tokens.get(self.next + ahead).map(|token| &token.word)
    }

    fn follows_space(&self, ahead: usize) -> bool {
        self.tokens.get(self.next + ahead).is_some_and(|token| token.follows_space)
    }

    /// Takes the next word if it is one of these signs.
    fn take_sign(&mut self, signs: &str) -> Option<char> {
        let sign = signs.chars().find(|&sign| self.peek(0) == Some(&Word::Sign(sign)))?;
        self.next += 1;
        Some(sign)
    }

    fn syntax_error<T>(&self) -> Result<T> {
        let Some(rest) = self.tokens.get(self.next).map(|token| quoted(token.rest)) else {
            return Err(Error::invalid("The list ends too soon: a number or a closing bracket is missing"));
        };
        Err(Error::invalid(format!("The list is not understood from {rest}. Write it like -3.5, 7/2, 4")))
    }

    /// Parses the entries up to the sign `close`, or up to the end of the text.
    fn entries(&mut self, close: Option<char>, context: Context) -> Result<Arguments<'a>> {
        let mut values = Vec::new();
        let mut keywords = Vec::new();
        let outer_operators = self.operators;
        let end = close.map(Word::Sign);
        while self.peek(0) != end.as_ref() {
            match (self.peek(0), self.peek(1), self.peek(2)) {
                (Some(Word::Name("dtype")), Some(Word::Sign('=')), Some(&Word::Name(name))) => {
                    let name = unqualified(name);
                    if name.trim_start_matches('u').starts_with('i') && context == Context::Call {
                        keywords.push((INTEGER_DTYPE, Value::number(1.into())));
                    } else if !is_among(name, WIDE_TYPES) {
                        return self.syntax_error();
                    }
                    self.next += 3;
                }
                (Some(&Word::Name(name)), Some(Word::Sign('=')), _) if context == Context::Call => {
                    self.next += 2;
                    keywords.push((name, self.range(context)?));
                }
                _ => values.push(self.range(context)?),
            }
            let is_apart = self.follows_space(0) && context != Context::Call;
            if self.take_sign(",;").is_none() && self.peek(0) != end.as_ref() && !is_apart {
                return self.syntax_error();
            }
        }
        self.next += 1;
        self.operators = outer_operators;
        Ok((values, keywords))
    }

    fn range(&mut self, context: Context) -> Result<Value> {
        let operators_before = self.operators;
        let mut parts = vec![self.sum(context)?];
        while self.take_sign(":").is_some() {
            parts.push(self.sum(context)?);
        }
        let is_slice = context == Context::Slices;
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

    fn sum(&mut self, context: Context) -> Result<Value> {
        let mut value = self.product()?;
        loop {
            let has_entries =
                context == Context::List || context == Context::Line && value.kind == Kind::Number;
            let starts_entry = has_entries && self.follows_space(0) && !self.follows_space(1);
            let Some(sign) = self.take_sign(if starts_entry { "" } else { "+-" }) else { return Ok(value) };
            self.operators += 1;
            value = value.combined(sign, self.product()?)?;
        }
    }

    fn product(&mut self) -> Result<Value> {
        let mut value = self.unary()?;
        while let Some(sign) = self.take_sign("*/$⫽") {
            self.operators += 1;
            let other = self.unary()?;
            value = match sign {
                // Maple repeats with a dollar.
                '$' => value.repeated(other.as_count()?)?,
                DOUBLE_SLASH if !self.is_python => value.combined('/', other)?,
                _ => value.combined(sign, other)?,
            };
        }
        Ok(value)
    }

    fn unary(&mut self) -> Result<Value> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Error::limit(format!("The list is past the limit of {MAX_DEPTH} nested brackets")));
        }
        let value = match self.take_sign("+-") {
            Some('-') => self.unary()?.negated(),
            Some(_) => self.unary()?,
            None => match (self.primary()?, self.take_sign("^")) {
                (base, Some(sign)) => base.combined(sign, self.unary()?)?,
                (value, None) => value,
            },
        };
        self.depth -= 1;
        Ok(value)
    }

    fn primary(&mut self) -> Result<Value> {
        if let Some(open) = self.take_sign("([{") {
            let start = self.next;
            let context = if open == '(' { Context::Line } else { Context::List };
            let (mut values, _) = self.entries(Some(closing(open)), context)?;
            let has_comma = self.tokens[start..self.next].iter().any(|token| token.word == Word::Sign(','));
            let is_single = values.len() == 1;
            if open == '(' && is_single && self.tokens[self.next - 2].word != Word::Sign(',') {
                return Ok(values.remove(0));
            }
            let is_bracketed = open != '{' && (has_comma || is_single && values[0].kind == Kind::Number);
            return Value::joined(if is_bracketed { Kind::Bracketed } else { Kind::Array }, values);
        }
        let value = match self.peek(0) {
            Some(Word::Number(knot)) => Value::number(knot.clone()),
            Some(&Word::Name(truth @ ("True" | "False"))) => Value::number(i32::from(truth == "True").into()),
            Some(Word::Name("\\frac" | "\\tfrac" | "\\dfrac")) => {
                self.next += 1;
                return self.in_braces()?.combined('/', self.in_braces()?);
            }
            Some(&Word::Name(name)) => return self.call(unqualified(name)),
            _ => return self.syntax_error(),
        };
        self.next += 1;
        Ok(value)
    }

    fn in_braces(&mut self) -> Result<Value> {
        let Some(_) = self.take_sign("{") else { return self.syntax_error() };
        let value = self.sum(Context::Call)?;
        self.take_sign("}").map_or_else(|| self.syntax_error(), |_| Ok(value))
    }

    fn call(&mut self, mut name: &'a str) -> Result<Value> {
        // Julia's type parameter, as in `Rational{Int}`, is skipped.
        let ahead = [1, 2, 3].map(|ahead| self.peek(ahead));
        let is_generic = matches!(ahead, [Some(Word::Sign('{')), Some(Word::Name(_)), Some(Word::Sign('}'))]);
        if is_generic && ["Rational", "Vector"].contains(&name) {
            self.next += 3;
            name = if self.peek(1) == Some(&Word::Sign('[')) { "Real" } else { name };
        }
        let Some(&Word::Sign(open @ ('(' | '['))) = self.peek(1) else { return self.syntax_error() };
        let context = match name {
            "r_" => Context::Slices,
            _ if is_among(name, TYPES) => Context::List,
            _ => Context::Call,
        };
        self.next += 2;
        let (values, keywords) = self.entries(Some(closing(open)), context)?;
        Call { name, values, keywords, is_python: self.is_python }.evaluate()
    }
}

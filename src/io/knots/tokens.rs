//! The words of a line of code that makes a list.

use crate::error::{Error, Result, quoted};
use crate::spline::{Knot, plain};

/// LaTeX that only sizes or spaces what follows.
const TYPESETTING: [&str; 9] = ["\\left", "\\right", "\\quad", "\\,", "\\;", "\\!", "\\ ", "\\(", "\\)"];
/// `//`, which makes a fraction in Julia and rounds a quotient down in Python.
pub const DOUBLE_SLASH: char = '⫽';
/// Other ways to write a sign, longest first.
const SPELLINGS: [(&str, char); 9] = [
    (":=", '='),
    ("<-", '='),
    ("**", '^'),
    ("//", DOUBLE_SLASH),
    (".*", '*'),
    ("./", '/'),
    (".^", '^'),
    ("\\{", '{'),
    ("\\}", '}'),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Word<'a> {
    Number(Knot),
    Name(&'a str),
    Sign(char),
}

pub struct Token<'a> {
    pub word: Word<'a>,
    pub follows_space: bool,
    /// The text from here on, for messages.
    pub rest: &'a str,
}

/// The length of the decimal that `text` starts with. Mathematica's exponent is `*^`.
fn decimal_length(text: &str) -> usize {
    let digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits(0);
    if text[end..].starts_with('.') {
        end = digits(end + 1);
    }
    let mark = ["e", "E", "d", "D", "*^"].iter().find(|mark| text[end..].starts_with(**mark));
    let Some(power) = mark.map(|mark| end + mark.len()) else { return end };
    let power = power + usize::from(text[power..].starts_with(['+', '-']));
    if digits(power) > power { digits(power) } else { end }
}

pub fn tokens(text: &str) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    let mut rest = text;
    let mut follows_space = false;
    while let Some(first) = rest.chars().next() {
        let blank = TYPESETTING.iter().find(|word| rest.starts_with(**word)).map(|word| word.len());
        if let Some(length) = blank.or(first.is_whitespace().then(|| first.len_utf8())) {
            rest = &rest[length..];
            follows_space = true;
            continue;
        }
        let spelling = SPELLINGS.iter().find(|(spelling, _)| rest.starts_with(spelling));
        let (word, length) = if let Some((spelling, sign)) = spelling {
            (Word::Sign(*sign), spelling.len())
        } else if rest.strip_prefix('.').unwrap_or(rest).starts_with(|c: char| c.is_ascii_digit()) {
            let length = decimal_length(rest);
            if rest[length..].starts_with(|c: char| c.is_alphanumeric() || "._".contains(c)) {
                let word = rest.split([' ', ',', ')', ']', '}']).next().unwrap_or(rest);
                return Err(Error::invalid(format!("{} is not a number", quoted(word))));
            }
            (Word::Number(rest[..length].replace("*^", "e").parse()?), length)
        } else if first.is_alphabetic() || first == '\\' {
            let after = &rest[first.len_utf8()..];
            let is_part =
                |c: char| c.is_alphabetic() || first != '\\' && (c.is_numeric() || "_.!".contains(c));
            let length = rest.len() - after.trim_start_matches(is_part).len();
            (Word::Name(&rest[..length]), length)
        } else {
            (Word::Sign(plain(first)), first.len_utf8())
        };
        tokens.push(Token { word, follows_space, rest });
        rest = &rest[length..];
        follows_space = false;
    }
    Ok(tokens)
}

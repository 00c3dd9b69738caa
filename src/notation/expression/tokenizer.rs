//! Cuts a typed expression into numbers, words, operators and brackets.

use super::ExpressionError;
use super::numeral::Numeral;
use crate::notation::tidy;

/// A number, a word, an operator or a bracket of an expression.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Token {
    Number(Numeral),
    /// A unit or a multiplier, without its spaces: `kbps`, `m/s`, `%` or `k`.
    Word(String),
    /// The base of natural logarithms.
    Euler,
    /// The `e` in `2e8`.
    TimesTenTo,
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    Open,
    Close,
    /// LaTeX's `\frac`, which two groups follow.
    Fraction,
}

/// Other spellings of what the tokenizer knows, in the order in which they are replaced.
const SPELLINGS: &[(&str, &str)] = &[
    ("\\dfrac", "\\frac"),
    ("\\tfrac", "\\frac"),
    ("\\mu", "u"),
    ("μ", "u"),
    ("**", "^"),
    ("exp", "e^"),
    ("s^{-1}", "/s"),
    ("s^-1", "/s"),
    (" per ", "/"),
    (" a second", "/s"),
    (" out of ", "/"),
    (" in ", "/"),
    ("x", "*"),
    ("X", "*"),
    // French and Russian books write 2.10^8 for 2 x 10^8.
    (".10^", "*10^"),
];

pub(super) fn tokenize(typed: &str) -> Result<Vec<Token>, ExpressionError> {
    let tidied = tidy(typed);
    if tidied.to_ascii_lowercase().starts_with("0x") {
        return Err(ExpressionError::Syntax);
    }
    let text = SPELLINGS.iter().fold(tidied, |text, (old, new)| text.replace(old, new));
    let mut rest = text.trim_start_matches("about").trim();
    let mut tokens = Vec::new();
    while !rest.is_empty() {
        let (token, after) = next_token(rest, tokens.last())?;
        let is_after_gap = after.starts_with(char::is_whitespace);
        rest = after.trim_start();
        // In "0.5 (50%)" the brackets repeat the number, and do not multiply it.
        if matches!(token, Token::Number(_)) && is_after_gap && starts_bracketed_number(rest) {
            return Err(ExpressionError::Syntax);
        }
        push(&mut tokens, token);
    }
    Ok(tokens)
}

fn next_token<'a>(
    text: &'a str,
    previous: Option<&Token>,
) -> Result<(Token, &'a str), ExpressionError> {
    if let Some((numeral, rest)) = Numeral::split_off(text) {
        return Ok((Token::Number(numeral), rest));
    }
    if let Some(rest) = text.strip_prefix("\\frac") {
        return Ok((Token::Fraction, rest));
    }
    let (word, rest) = split_word(text);
    if word.eq_ignore_ascii_case("e") {
        let follows_number = matches!(previous, Some(Token::Number(_)));
        let has_exponent =
            rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || "+-({".contains(c));
        let token = if follows_number && has_exponent { Token::TimesTenTo } else { Token::Euler };
        return Ok((token, rest));
    }
    if !word.is_empty() {
        return Ok((Token::Word(word), rest));
    }
    let mut characters = text.chars();
    let token = match characters.next() {
        Some('+') => Token::Plus,
        Some('-') => Token::Minus,
        Some('*') => Token::Times,
        Some('/') => Token::Divide,
        Some('^') => Token::Caret,
        Some('(' | '{' | '[') => Token::Open,
        Some(')' | '}' | ']') => Token::Close,
        _ => return Err(ExpressionError::Syntax),
    };
    let rest = characters.as_str();
    // Copying from a PDF loses the raising of an exponent, and turns 10⁻³ into 10-3.
    let follows_ten = matches!(previous, Some(Token::Number(number)) if number.as_str() == "10");
    if token == Token::Minus && follows_ten && rest.starts_with(|c: char| c.is_ascii_digit()) {
        return Ok((Token::Caret, text));
    }
    Ok((token, rest))
}

/// Takes letters off the start of `text`, with any spaces and slashes between them: `k bits / s`.
fn split_word(text: &str) -> (String, &str) {
    let is_letter = |c: char| c.is_alphabetic() || c == '%';
    let mut word = String::new();
    let mut rest = text;
    loop {
        let next = rest.trim_start();
        let (slash, next) = match next.strip_prefix('/') {
            Some(below) => ("/", below.trim_start()),
            None => ("", next),
        };
        let (letters, after) = next.split_at(next.find(|c| !is_letter(c)).unwrap_or(next.len()));
        // In "1/e" the slash divides by a number.
        let is_euler = letters == "e" && !(word.is_empty() && slash.is_empty());
        if letters.is_empty() || is_euler {
            return (word, rest);
        }
        word.extend([slash, letters]);
        rest = after;
    }
}

fn starts_bracketed_number(text: &str) -> bool {
    text.strip_prefix('(').is_some_and(|inside| !inside.starts_with(char::is_alphabetic))
}

/// Adds a token. Brackets round a unit mean nothing, and LaTeX cuts one into several:
/// `\mu\text{s}`.
fn push(tokens: &mut Vec<Token>, token: Token) {
    let is_fraction_part = matches!(tokens.as_slice(), [.., Token::Fraction, _, _]);
    match (tokens.as_mut_slice(), token) {
        ([.., Token::Open, Token::Word(word)], Token::Close) if !is_fraction_part => {
            let word = Token::Word(std::mem::take(word));
            tokens.truncate(tokens.len() - 2);
            push(tokens, word);
        }
        ([.., Token::Word(start)], Token::Word(end)) => start.push_str(&end),
        // "(2/3) 3e8" is a product.
        ([.., Token::Close], number @ Token::Number(_)) => tokens.extend([Token::Times, number]),
        (_, token) => tokens.push(token),
    }
}

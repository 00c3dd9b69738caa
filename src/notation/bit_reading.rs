//! Bits as people type them.

use super::literal::advice_on;
use super::{
    Base, Bits, InputError, Literal, ParseResult, has_stray_bracket, is_polynomial, listing, plain,
    quote, read_bytes, read_polynomial, refuse, tidy,
};
use crate::limits;

/// Reads bits typed as digits in any grouping, as hex with a prefix, or as a polynomial.
pub(crate) fn read_bits(typed: &str) -> ParseResult<Bits> {
    if let Some(bits) = bare_bits(typed) {
        return within_limit(bits);
    }
    if typed.contains("\\x")
        && let Some(bytes) = listing::python_bytes(plain(typed).trim())?
    {
        return within_limit(Bits::from_bytes(&bytes));
    }
    let text = tidy(&listing::hex_constants(typed)?);
    // Slides write "x^3 + 1 (1001)" as often as "x^3 + 1 = 1001".
    let is_bits = |text: &str| text.len() > 1 && text.chars().all(|c| "01".contains(c));
    let gloss = text
        .strip_suffix(')')
        .and_then(|text| text.rsplit_once(" ("))
        .filter(|(before, bits)| is_polynomial(before) && is_bits(bits) && !before.ends_with('^'));
    within_limit(match text.split_once('=').or(gloss) {
        Some((left, right)) => read_equation(left, right)?,
        None => read_spelling(&text)?,
    })
}

/// The bits of a text that holds nothing else but spaces, as most do, and so needs no tidying.
pub(crate) fn bare_bits(typed: &str) -> Option<Bits> {
    let digits = typed.strip_prefix("0b").unwrap_or(typed).bytes().filter(|&byte| byte != b' ');
    let bits: Option<Bits> =
        digits.map(|digit| matches!(digit, b'0' | b'1').then_some(digit == b'1')).collect();
    bits.filter(|bits| !bits.is_empty())
}

fn within_limit(bits: Bits) -> ParseResult<Bits> {
    if bits.is_empty() {
        refuse!("this is empty. Type bits, such as 1101.");
    }
    if bits.len() > limits::MESSAGE_BITS {
        refuse!("{} bits are over the limit of {}.", bits.len(), limits::MESSAGE_BITS);
    }
    Ok(bits)
}

/// `x^3 + 1 = 1001`: two spellings, which must agree.
fn read_equation(left: &str, right: &str) -> ParseResult<Bits> {
    let left = read_spelling(left.trim())?;
    let right = read_spelling(right.trim())?;
    if left.trimmed() != right.trimmed() {
        refuse!("the two sides differ: {} and {}. Type one of them.", quote(left), quote(right));
    }
    Ok(if left.len() > right.len() { left } else { right })
}

fn read_spelling(text: &str) -> ParseResult<Bits> {
    if is_polynomial(text) {
        return read_polynomial(text);
    }
    if text.contains("..") {
        refuse!("{} leaves bits out at the dots. Type every bit.", quote(text));
    }
    if has_stray_bracket(text) {
        refuse!("{} has a stray bracket. Type one value, such as 1101.", quote(text));
    }
    let lower = text.to_ascii_lowercase();
    if lower.matches("0x").count() > 1 || lower.contains("\\x") {
        return Ok(Bits::from_bytes(&read_bytes(text)?));
    }
    // Each group may carry its own prefix: "0b1101 0b0010".
    let ungrouped = lower.replace(" 0b", " ").replace(",0b", ",");
    let literal = Literal::new(if ungrouped == lower { text } else { &ungrouped }, false);
    if literal.base == Some(Base::Decimal) || literal.digits.starts_with('-') {
        refuse!("{} is a number, not a string of bits. Type it in binary.", quote(text));
    }
    let (radix, width) = if literal.base == Some(Base::Hex) { (16, 4) } else { (2, 1) };
    let mut bits = Bits::default();
    for character in literal.digits.chars().filter(|&c| !",;:.-|/\"".contains(c)) {
        match character.to_digit(radix) {
            Some(value) => (0..width).rev().for_each(|place| bits.push(value >> place & 1 == 1)),
            None => return Err(not_a_bit(text, character, &literal)),
        }
    }
    within_limit(bits)
}

fn not_a_bit(text: &str, stray: char, literal: &Literal) -> InputError {
    let stray = text.chars().find(|c| c.eq_ignore_ascii_case(&stray)).unwrap_or(stray);
    let (wanted, advice) = match (literal.base, advice_on(stray)) {
        (Some(Base::Hex), advice) => ("a hex digit", advice),
        (_, "") if literal.is_written_in(Base::Hex) => {
            ("a bit", " Type only 0 and 1, or put 0x before hex.")
        }
        (_, "") => ("a bit", " Type only 0 and 1."),
        (_, advice) => ("a bit", advice),
    };
    InputError::new(format!("{} in {} is not {wanted}.{advice}", quote(stray), quote(text)))
}

//! What the channel does to a word, given as a pattern or as a list of the bits to flip.

use super::TaughtCode;
use crate::engine::{Field, FieldShape, Fields};
use crate::notation::{Bits, FIELD, ParseResult, count, quote, read_bits, read_numbers, refuse};

pub(crate) const ERROR: Field = Field::new(
    "error",
    FieldShape::Value("PATTERN"),
    "Bits that the channel flips, aligned at the right: shows sender, channel and receiver",
)
.called("Error pattern");

pub(crate) const FLIP: Field = Field::new(
    "flip",
    FieldShape::Values("LIST"),
    "The same by number, such as 3,7: from 1 at the left, or a Hamming code's own positions",
)
.called("Bits to flip");

/// The field that gives the damage, if one does.
pub(super) fn field(fields: &Fields) -> ParseResult<Option<&'static str>> {
    let is_given =
        |name: &'static str| fields.get(name).is_some_and(|text| !text.trim().is_empty());
    if is_given(ERROR.name) && is_given(FLIP.name) {
        refuse!(
            field = "flip",
            "error and flip both say which bits are damaged. Keep one of them."
        );
    }
    Ok([ERROR.name, FLIP.name].into_iter().find(|name| is_given(name)))
}

/// The error pattern for a word of `length` bits.
pub(super) fn read(code: &impl TaughtCode, length: usize, fields: &Fields) -> ParseResult<Bits> {
    match fields.optional(FLIP.name, |typed| read_flips(typed, code, length))? {
        Some(pattern) => Ok(pattern),
        None => fields.required(ERROR.name, "a pattern", |typed| read_pattern(typed, length)),
    }
}

/// Replaces the damage, however it was given.
pub(crate) fn set_error(fields: &mut Fields, pattern: impl ToString) {
    fields.set(FLIP.name, "");
    fields.set(ERROR.name, pattern);
}

/// Replaces the damage like [`set_error`], but a list of bits to flip stays a list.
pub(super) fn replace(code: &impl TaughtCode, fields: &mut Fields, pattern: &Bits) {
    if fields.get(FLIP.name).is_none() {
        return set_error(fields, pattern);
    }
    let flipped = (0..pattern.len()).filter(|&index| pattern[index]);
    let numbers = flipped.map(|index| code.bit_number(index, pattern.len()).to_string());
    fields.set(FLIP.name, numbers.collect::<Vec<_>>().join(", "));
}

fn read_pattern(typed: &str, length: usize) -> ParseResult<Bits> {
    let pattern = match read_bits(typed) {
        Err(_) if read_numbers(typed, 1..=length).is_ok_and(|bits| !bits.is_empty()) => refuse!(
            "{} is not a pattern of 0s and 1s. To name bits by their numbers, use {FIELD}flip.",
            quote(typed)
        ),
        pattern => pattern?,
    };
    if pattern.trimmed().len() > length {
        refuse!(
            "{} has {}, but only {length} are sent. Type a pattern no longer than that.",
            quote(&pattern),
            count(pattern.len(), "bit")
        );
    }
    Ok(pattern.fitted(length))
}

fn read_flips(typed: &str, code: &impl TaughtCode, length: usize) -> ParseResult<Bits> {
    let own: Vec<usize> = (0..length).map(|index| code.bit_number(index, length)).collect();
    let first = own.iter().copied().min().unwrap_or(1);
    let mut numbers = read_numbers(typed, first..=first + length - 1)?;
    numbers.sort_unstable();
    if let Some(pair) = numbers.windows(2).find(|pair| pair[0] == pair[1]) {
        refuse!(
            "{} is listed twice, and a second flip would undo the first. List it once.",
            pair[0]
        );
    }
    Ok(own.iter().map(|number| numbers.binary_search(number).is_ok()).collect())
}

//! A string of bits, written as on paper: the most significant first, leading zeros kept.

use std::fmt;
use std::ops::Deref;

use super::literal::advice_on;
use super::{Base, Literal, Reading, is_polynomial, quote, read_bytes, read_polynomial};
use super::{has_stray_bracket, listing, plain, refuse, tidy};
use crate::limits;

/// Bits in written order. As a polynomial, the last bit is the constant term.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bits(Vec<bool>);

/// The character for one bit.
pub(crate) fn digit(bit: bool) -> char {
    if bit { '1' } else { '0' }
}

impl Bits {
    pub(crate) fn zeros(length: usize) -> Self {
        Self(vec![false; length])
    }

    /// The low `width` bits of `value`.
    pub(crate) fn from_value(value: u128, width: usize) -> Self {
        (0..width).rev().map(|place| place < 128 && value >> place & 1 == 1).collect()
    }

    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        let bits_of = |byte: u8| (0..8).rev().map(move |place| byte >> place & 1 == 1);
        bytes.iter().copied().flat_map(bits_of).collect()
    }

    /// The value of the last 128 bits.
    pub(crate) fn value(&self) -> u128 {
        self.iter().fold(0, |value, &bit| value << 1 | u128::from(bit))
    }

    /// Whole bytes; a short last byte is padded on the right.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let byte = |bits: &[bool]| {
            bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit)) << (8 - bits.len())
        };
        self.chunks(8).map(byte).collect()
    }

    pub(crate) fn ones(&self) -> usize {
        self.iter().filter(|&&bit| bit).count()
    }

    pub(crate) fn is_zero(&self) -> bool {
        !self.contains(&true)
    }

    /// Without leading zeros, though zero itself keeps one.
    pub(crate) fn trimmed(&self) -> Self {
        match self.iter().position(|&bit| bit) {
            Some(first) => self[first..].into(),
            None => Self::zeros(1),
        }
    }

    /// Exactly `width` bits: padded or cut at the left.
    pub(crate) fn fitted(&self, width: usize) -> Self {
        match width.checked_sub(self.len()) {
            Some(missing) => Self::zeros(missing).then(self),
            None => self[self.len() - width..].into(),
        }
    }

    pub(crate) fn then(&self, more: &[bool]) -> Self {
        self.iter().chain(more).copied().collect()
    }

    pub(crate) fn reversed(&self) -> Self {
        self.iter().rev().copied().collect()
    }

    /// XOR, aligned at the right, as wide as the wider operand.
    pub(crate) fn xor(&self, other: &Self) -> Self {
        let width = self.len().max(other.len());
        self.fitted(width).iter().zip(other.fitted(width).iter()).map(|(a, b)| a ^ b).collect()
    }

    /// The product modulo 2, without leading zeros.
    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = vec![false; self.len() + other.len()];
        for shift in (0..self.len()).filter(|&shift| self[shift]) {
            for (sum, bit) in product[shift + 1..].iter_mut().zip(other.iter()) {
                *sum ^= bit;
            }
        }
        Self(product).trimmed()
    }

    pub(crate) fn push(&mut self, bit: bool) {
        self.0.push(bit);
    }

    /// Flips the bit at `index`, if there is one.
    pub(crate) fn flip(&mut self, index: usize) {
        if let Some(bit) = self.0.get_mut(index) {
            *bit = !*bit;
        }
    }

    pub(crate) fn flipped(&self, index: usize) -> Self {
        let mut copy = self.clone();
        copy.flip(index);
        copy
    }
}

impl Deref for Bits {
    type Target = [bool];

    fn deref(&self) -> &[bool] {
        &self.0
    }
}

impl From<&[bool]> for Bits {
    fn from(bits: &[bool]) -> Self {
        Self(bits.to_vec())
    }
}

impl FromIterator<bool> for Bits {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        Self(bits.into_iter().collect())
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.iter().copied().map(digit).collect::<String>())
    }
}

/// Reads bits typed as digits in any grouping, as hex with a prefix, or as a polynomial.
pub(crate) fn read_bits(typed: &str) -> Reading<Bits> {
    if typed.contains("\\x")
        && let Some(bytes) = listing::python_bytes(plain(typed).trim())?
    {
        return within_limit(Bits::from_bytes(&bytes));
    }
    let text = tidy(typed);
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

fn within_limit(bits: Bits) -> Reading<Bits> {
    if bits.is_empty() {
        refuse!("this is empty. Type bits, such as 1101.");
    }
    if bits.len() > limits::MESSAGE_BITS {
        refuse!("{} bits are over the limit of {}.", bits.len(), limits::MESSAGE_BITS);
    }
    Ok(bits)
}

/// `x^3 + 1 = 1001`: two spellings, which must agree.
fn read_equation(left: &str, right: &str) -> Reading<Bits> {
    let (left, right) = (read_spelling(left.trim())?, read_spelling(right.trim())?);
    if left.trimmed() != right.trimmed() {
        refuse!("the two sides differ: {} and {}. Type one of them.", quote(left), quote(right));
    }
    Ok(if left.len() > right.len() { left } else { right })
}

fn read_spelling(text: &str) -> Reading<Bits> {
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
            Some(value) => bits.0.extend((0..width).rev().map(|place| value >> place & 1 == 1)),
            None => return Err(not_a_bit(text, character, &literal)),
        }
    }
    within_limit(bits)
}

fn not_a_bit(text: &str, stray: char, literal: &Literal) -> super::InputError {
    let stray = text.chars().find(|c| c.eq_ignore_ascii_case(&stray)).unwrap_or(stray);
    let (wanted, advice) = match (literal.base, advice_on(stray)) {
        (Some(Base::Hex), advice) => ("a hex digit", advice),
        (_, "") if literal.is_written_in(Base::Hex) => {
            ("a bit", " Type only 0 and 1, or put 0x before hex.")
        }
        (_, "") => ("a bit", " Type only 0 and 1."),
        (_, advice) => ("a bit", advice),
    };
    super::InputError::new(format!("{} in {} is not {wanted}.{advice}", quote(stray), quote(text)))
}

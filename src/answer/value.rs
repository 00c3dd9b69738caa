//! A named result of a problem.

use std::collections::HashSet;
use std::fmt;

use serde::Serialize;

use super::digits::TypedDigits;
use super::{AnswerType, fraction};
use crate::notation::{Base, Bits, Dimension, ParseResult, Rational, decimal, read_bits};

/// One result of a problem. It displays as it stands in JSON, with spaces between a list's items.
#[derive(Debug, Clone)]
pub struct Answer {
    pub(crate) name: String,
    pub(crate) value: Value,
    pub(crate) answer_type: AnswerType,
    /// The problem was set in hex, so bits may be given in hex without a prefix.
    pub(crate) takes_bare_hex: bool,
}

/// An answer's value as JSON prints it: one text, or a list of texts.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(untagged)]
pub(crate) enum Value {
    Text(String),
    List(Vec<String>),
}

impl Answer {
    pub(crate) fn new(name: &str, value: impl fmt::Display, answer_type: AnswerType) -> Self {
        Self {
            name: name.into(),
            value: Value::Text(value.to_string()),
            answer_type,
            takes_bare_hex: false,
        }
    }

    pub(crate) fn bits(name: &str, bits: &Bits) -> Self {
        Self::new(name, bits, AnswerType::Bits(bits.len()))
    }

    pub(crate) fn number(name: &str, value: u128, base: Base, bits: usize) -> Self {
        Self::new(name, base.write(value, bits), AnswerType::Number(base, bits))
    }

    pub(crate) fn count(name: &str, count: impl fmt::Display) -> Self {
        Self::new(name, count, AnswerType::Count)
    }

    pub(crate) fn quantity(name: &str, value: &Rational, dimension: Dimension) -> Self {
        Self::new(name, decimal(value, AnswerType::DIGITS), AnswerType::Quantity(dimension))
    }

    pub(crate) fn list<T: fmt::Display>(
        name: &str,
        items: impl IntoIterator<Item = T>,
        answer_type: AnswerType,
    ) -> Self {
        let items = items.into_iter().map(|item| item.to_string()).collect();
        Self { name: name.into(), value: Value::List(items), answer_type, takes_bare_hex: false }
    }

    pub(crate) fn named<'a>(answers: &'a [Self], name: &str) -> Option<&'a Self> {
        answers.iter().find(|answer| answer.name == name)
    }

    /// The name that `--answer` and exercise files use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The answer as a student would type it.
    pub(crate) fn typed(&self) -> String {
        match &self.value {
            Value::Text(text) if !text.is_empty() => text.clone(),
            Value::List(items) if items.iter().any(|item| !item.is_empty()) => items.join(", "),
            _ => "none".into(),
        }
    }

    /// The answer as a key gives it: a quantity is rounded, and has its unit.
    pub(crate) fn shown(&self) -> String {
        let AnswerType::Quantity(dimension) = self.answer_type else { return self.typed() };
        let value = Dimension::Number.read_answer(&self.typed());
        value.map_or_else(
            |_| self.typed(),
            |value| dimension.write(&value, AnswerType::DIGITS_SHOWN),
        )
    }

    /// The commonest equal spellings, for a marker that can only compare text.
    pub(crate) fn spellings(&self) -> Vec<String> {
        let own = self.typed();
        let grouped = |size: usize| {
            let groups: Vec<&[u8]> = own.as_bytes().chunks(size).collect();
            String::from_utf8_lossy(&groups.join(&b' ')).into_owned()
        };
        let in_hex = self.in_hex().into_iter().flat_map(|hex| [format!("0x{hex}"), hex]);
        let mut spellings = match self.answer_type {
            _ if own == "none" => Vec::new(),
            AnswerType::Bits(_) => {
                [grouped(4), grouped(8), format!("0b{own}")].into_iter().chain(in_hex).collect()
            }
            AnswerType::Value => {
                self.answer_type.readings(&own).into_iter().flatten().chain(in_hex).collect()
            }
            AnswerType::Count if own == "0" => vec!["none".into(), "no error".into()],
            AnswerType::Fraction => fraction::spellings(&own),
            AnswerType::Number(Base::Hex, _) => vec![format!("0x{own}"), grouped(2)],
            AnswerType::Number(Base::Binary, _) => vec![format!("0b{own}"), grouped(4)],
            AnswerType::Bytes => vec![grouped(2), format!("0x{own}")],
            AnswerType::Sequence(_) | AnswerType::Set(_) | AnswerType::FieldElements { .. } => {
                vec![own.replace(", ", " "), own.replace(", ", ",")]
            }
            AnswerType::Keyword(choices) => {
                let synonyms =
                    choices.iter().filter(|words| words[0] == own).flat_map(|words| words.iter());
                synonyms.map(|word| word.replace('-', " ")).collect()
            }
            _ => Vec::new(),
        };
        spellings.insert(0, own);
        let mut seen = HashSet::new();
        spellings.retain(|spelling| seen.insert(spelling.clone()));
        spellings
    }

    /// Whether `typed` is an equal spelling of this answer, in any base that its digits allow.
    pub(crate) fn accepts(&self, typed: &str) -> ParseResult<bool> {
        let as_typed = self.answer_type.equates(&self.typed(), typed);
        if as_typed == Ok(true) {
            return as_typed;
        }
        let Some(digits) = self.digits(typed) else { return as_typed };
        if digits.base_that_is_right()?.is_some() {
            return Ok(true);
        }
        // Digits that make sense in another base are wrong, and not unreadable.
        if digits.likeliest_other_base().is_some() { Ok(false) } else { as_typed }
    }

    /// Returns what `typed` most likely means, spelled as the engine would. Of several readings,
    /// that is the one nearest to this answer.
    pub(crate) fn reading(&self, typed: &str) -> Option<String> {
        if let Some(digits) = self.digits(typed)
            && let Some(base) = digits.likeliest_other_base()
        {
            return digits.converted_from(base);
        }
        let own = self.typed();
        let distance = |reading: &String| match (self.answer_type, own.parse(), reading.parse()) {
            (
                AnswerType::Count | AnswerType::Quantity(_),
                Ok::<f64, _>(own),
                Ok::<f64, _>(reading),
            ) => (reading / own).ln().abs(),
            _ => reading.len().abs_diff(own.len()) as f64,
        };
        let readings = self.answer_type.readings(typed).ok()?;
        readings.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// If `typed` is in another base, returns this answer in that base, with the digits typed.
    pub(crate) fn in_base_of(&self, typed: &str) -> Option<(Self, String)> {
        let digits = self.digits(typed)?;
        let (right, given, answer_type) = digits.side_by_side(digits.likeliest_other_base()?)?;
        Some((Self::new(&self.name, right, answer_type), given))
    }

    /// Says how a right answer was read, if that is not how it would be read at first sight.
    pub(crate) fn unusual_reading(&self, typed: &str) -> Option<String> {
        if let AnswerType::Quantity(dimension) = self.answer_type {
            let usual = decimal(&dimension.read_answer(typed).ok()?, AnswerType::DIGITS);
            let taken = self.reading(typed).filter(|taken| *taken != usual)?;
            return Some(
                dimension.write(&Dimension::Number.read_answer(&taken).ok()?, AnswerType::DIGITS),
            );
        }
        let digits = self.digits(typed)?;
        let base = digits.base_that_is_right().ok()??;
        let is_plain = self.answer_type.equates(&self.typed(), typed) == Ok(true);
        let is_expected = base == Base::Hex && self.takes_bare_hex;
        (!is_plain && !is_expected).then(|| base.name().into())
    }

    fn digits(&self, typed: &str) -> Option<TypedDigits> {
        TypedDigits::new(self.answer_type, &self.typed(), self.takes_bare_hex, typed)
    }

    /// Bits in hex, where they may be given so.
    fn in_hex(&self) -> Option<String> {
        let is_bits = self.takes_bare_hex
            && matches!(self.answer_type, AnswerType::Bits(_) | AnswerType::Value);
        let bits = read_bits(&self.typed()).ok().filter(|_| is_bits)?;
        let nibbles = bits.fitted(bits.len().next_multiple_of(4));
        Some(nibbles.chunks(4).map(|nibble| format!("{:X}", Bits::from(nibble).value())).collect())
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Value::Text(text) => formatter.write_str(text),
            Value::List(items) => formatter.write_str(&items.join(" ")),
        }
    }
}

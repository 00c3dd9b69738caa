//! A problem's fields as they were typed, and the readers that kinds share.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Field;
use crate::limits;
use crate::notation::{
    Base, Bits, InputError, Keyword, Literal, ParseResult, is_polynomial, keyword, polynomial,
    quote, read_bits, read_bytes, read_count, refuse, tidy,
};

/// Fields as they were typed. A list is one text with commas between its items.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Fields(BTreeMap<&'static str, String>);

/// A kind's main input, which `hex` or `text` may stand in for.
pub(crate) enum MainInput<'a> {
    Typed(&'a str),
    Bytes(Vec<u8>),
}

impl Fields {
    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    /// Sets a field; empty text unsets it.
    pub(crate) fn set(&mut self, name: &'static str, text: impl ToString) {
        match text.to_string() {
            text if text.is_empty() => self.0.remove(name),
            text => self.0.insert(name, text),
        };
    }

    pub(crate) fn with(mut self, name: &'static str, text: impl ToString) -> Self {
        self.set(name, text);
        self
    }

    /// These fields, and `defaults` for those that are not set.
    pub(crate) fn over(mut self, defaults: &Self) -> Self {
        for (name, text) in defaults.iter() {
            self.0.entry(name).or_insert_with(|| text.into());
        }
        self
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.0.iter().map(|(name, text)| (*name, text.as_str()))
    }

    /// Whether `hex` or `text` stands in for the main input.
    pub(crate) fn has_bytes(&self) -> bool {
        self.get(Field::HEX.name).or(self.get(Field::TEXT.name)).is_some()
    }

    /// Replaces the main input, however it was given.
    pub(crate) fn set_message(&mut self, name: &'static str, text: impl ToString) {
        self.0.retain(|key, _| !["hex", "text"].contains(key));
        self.set(name, text);
    }

    /// Replaces the `data` field, or what stands in for it, in the notation that it had.
    pub(crate) fn set_data_alike(&mut self, bits: &Bits) {
        let typed = self.get("data").map(tidy).unwrap_or_default();
        let text = match Literal::new(&typed, false).base {
            _ if is_polynomial(&typed) => polynomial(bits),
            Some(Base::Hex) if bits.len().is_multiple_of(4) => {
                let digit = |nibble: &[bool]| Base::Hex.write(Bits::from(nibble).value(), 4);
                format!("0x{}", bits.chunks(4).map(digit).collect::<String>())
            }
            _ => bits.to_string(),
        };
        self.set_message("data", text);
    }

    pub(crate) fn optional<T>(
        &self,
        name: &'static str,
        read: impl FnOnce(&str) -> ParseResult<T>,
    ) -> ParseResult<Option<T>> {
        let text = self.get(name).filter(|text| !text.trim().is_empty());
        text.map(read).transpose().map_err(|error| error.in_field(name))
    }

    pub(crate) fn required<T>(
        &self,
        name: &'static str,
        example: &str,
        read: impl FnOnce(&str) -> ParseResult<T>,
    ) -> ParseResult<T> {
        let missing = || InputError::new(format!("this is empty or missing. Type {example}."));
        self.optional(name, read)?.ok_or_else(|| missing().in_field(name))
    }

    pub(crate) fn flag(&self, name: &'static str) -> ParseResult<bool> {
        let read = |typed: &str| match keyword(typed).as_str() {
            "true" | "yes" | "on" | "1" => Ok(true),
            "false" | "no" | "off" | "0" => Ok(false),
            _ => refuse!("{} is neither true nor false.", quote(typed)),
        };
        Ok(self.optional(name, read)?.unwrap_or(false))
    }

    pub(crate) fn choice<C: Keyword>(&self, name: &'static str) -> ParseResult<C> {
        Ok(self.optional(name, C::read)?.unwrap_or(C::ALL[0]))
    }

    pub(crate) fn count(
        &self,
        name: &'static str,
        range: RangeInclusive<usize>,
    ) -> ParseResult<Option<usize>> {
        let range = *range.start() as u64..=*range.end() as u64;
        Ok(self.optional(name, |typed| read_count(typed, range))?.map(|count| count as usize))
    }

    pub(crate) fn base(&self) -> ParseResult<Option<Base>> {
        self.optional("base", |typed| match keyword(typed).as_str() {
            "2" | "bin" | "binary" => Ok(Base::Binary),
            "10" | "dec" | "decimal" => Ok(Base::Decimal),
            "16" | "hex" | "hexadecimal" => Ok(Base::Hex),
            _ => refuse!("{} is not a base here. Type 2, 10 or 16.", quote(typed)),
        })
    }

    /// The main input: the field `name`, or else `hex` or `text`.
    pub(crate) fn message(&self, name: &'static str, example: &str) -> ParseResult<MainInput<'_>> {
        let given: Vec<&'static str> =
            [name, "hex", "text"].into_iter().filter(|n| self.get(n).is_some()).collect();
        if let [first, second, ..] = given[..] {
            let message = format!("{first} and {second} both give the input. Keep one of them.");
            return Err(InputError::new(message).in_field(second));
        }
        if let Some(bytes) = self.optional("hex", read_bytes)? {
            return Ok(MainInput::Bytes(bytes));
        }
        match self.get("text") {
            Some(text) if text.len() > limits::MESSAGE_BYTES => {
                refuse!(
                    field = "text",
                    "{} bytes are over the limit of {}.",
                    text.len(),
                    limits::MESSAGE_BYTES
                )
            }
            Some(text) => Ok(MainInput::Bytes(text.as_bytes().to_vec())),
            None => {
                self.required(name, example, |_| Ok(()))?;
                Ok(MainInput::Typed(self.get(name).unwrap_or_default()))
            }
        }
    }

    /// The main input, or what stands in for it, as bytes.
    pub(crate) fn bytes(&self, name: &'static str, example: &str) -> ParseResult<Vec<u8>> {
        match self.message(name, example)? {
            MainInput::Typed(typed) => read_bytes(typed).map_err(|error| error.in_field(name)),
            MainInput::Bytes(bytes) => Ok(bytes),
        }
    }

    /// The `data` field, or what stands in for it, as bits.
    pub(crate) fn data_bits(&self) -> ParseResult<Bits> {
        match self.message("data", "bits, such as 1101")? {
            MainInput::Typed(typed) => read_bits(typed).map_err(|error| error.in_field("data")),
            MainInput::Bytes(bytes) => Ok(Bits::from_bytes(&bytes)),
        }
    }
}

impl<T: ToString> FromIterator<(&'static str, T)> for Fields {
    fn from_iter<I: IntoIterator<Item = (&'static str, T)>>(pairs: I) -> Self {
        pairs.into_iter().fold(Self::default(), |fields, (name, text)| fields.with(name, text))
    }
}

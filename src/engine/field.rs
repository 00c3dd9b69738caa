//! The inputs of a problem. One declaration serves the command line, TOML and the edit form.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use crate::notation::{Base, Bits, Reading, did_you_mean, join, keyword, quote};
use crate::notation::{read_bits, read_bytes, read_count, refuse};
use crate::{InputError, limits};

/// The declaration of one input.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Field {
    pub(crate) name: &'static str,
    pub(crate) shape: Shape,
    pub(crate) help: &'static str,
    /// Textbooks differ on it, so a course may set it once.
    pub(crate) is_convention: bool,
    /// It changes how the working is drawn and never an answer.
    pub(crate) is_view: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    /// One positional argument.
    Argument,
    /// All remaining positional arguments, or a list in TOML.
    Arguments,
    /// An option with a value, and the value's placeholder.
    Value(&'static str),
    /// An option that may be repeated, or a list in TOML.
    Values(&'static str),
    Flag,
    /// One of some keywords. The first is the default.
    Choice(&'static [&'static str]),
}

impl Field {
    pub(crate) const HEX: Self =
        Self::new("hex", Shape::Value("BYTES"), "The input as hex bytes or a dump");
    pub(crate) const TEXT: Self =
        Self::new("text", Shape::Value("STRING"), "The input as text, in UTF-8");
    pub(crate) const RECEIVER: Self =
        Self::new("receiver", Shape::Flag, "The input is what arrived: work the receiver's side");

    pub(crate) const fn new(name: &'static str, shape: Shape, help: &'static str) -> Self {
        Self { name, shape, help, is_convention: false, is_view: false }
    }

    pub(crate) const fn choice<C: Choice>(name: &'static str, help: &'static str) -> Self {
        Self::new(name, Shape::Choice(C::NAMES), help)
    }

    pub(crate) const fn convention(self) -> Self {
        Self { is_convention: true, ..self }
    }

    pub(crate) const fn view(self) -> Self {
        Self { is_view: true, ..self.convention() }
    }

    /// Checks a value by itself, as far as that can be done without a whole problem.
    pub(crate) fn check(&self, typed: &str) -> Reading<()> {
        match self.shape {
            Shape::Choice(names) => {
                choose(typed, names).map(drop).map_err(|error| error.in_field(self.name))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn is_positional(&self) -> bool {
        matches!(self.shape, Shape::Argument | Shape::Arguments)
    }
}

/// An enum whose values are typed as keywords. Declare one with [`choice!`].
pub(crate) trait Choice: Copy + PartialEq + 'static {
    const ALL: &'static [Self];
    const NAMES: &'static [&'static str];

    fn name(self) -> &'static str;

    /// Reads a keyword in any case and with any joiner.
    fn read(typed: &str) -> Reading<Self> {
        Ok(Self::ALL[choose(typed, Self::NAMES)?])
    }
}

/// The index of the keyword that was typed.
pub(crate) fn choose(typed: &str, names: &[&str]) -> Reading<usize> {
    let word = keyword(typed).replace('-', "");
    // Names of several words also go by their initials, as in GBN.
    let initials = |name: &str| name.split('-').flat_map(|part| part.get(..1)).collect::<String>();
    match names.iter().position(|name| {
        name.replace('-', "") == word || (name.contains('-') && initials(name) == word)
    }) {
        Some(index) => Ok(index),
        None => refuse!(
            "{} is not a choice here. Type {}.{}",
            quote(typed),
            join(names, "or"),
            did_you_mean(typed, names.iter().copied())
        ),
    }
}

/// Declares an enum and its keywords. The first variant is the default.
macro_rules! choice {
    (
        $(#[$doc:meta])*
        $visibility:vis enum $name:ident {
            $($(#[$variant_doc:meta])* $variant:ident = $word:literal),+ $(,)?
        }
    ) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        $visibility enum $name { $($(#[$variant_doc])* $variant),+ }

        impl $crate::engine::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const NAMES: &'static [&'static str] = &[$($word),+];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $word),+ }
            }
        }
    };
}
pub(crate) use choice;

/// Fields as they were typed. A list is one text with commas between its items.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Fields(BTreeMap<&'static str, String>);

/// A kind's main input, which `hex` or `text` may stand in for.
pub(super) enum Message<'a> {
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
    pub(super) fn set_message(&mut self, name: &'static str, text: impl ToString) {
        self.0.retain(|key, _| !["hex", "text"].contains(key));
        self.set(name, text);
    }

    pub(super) fn optional<T>(
        &self,
        name: &'static str,
        read: impl FnOnce(&str) -> Reading<T>,
    ) -> Reading<Option<T>> {
        let text = self.get(name).filter(|text| !text.trim().is_empty());
        text.map(read).transpose().map_err(|error| error.in_field(name))
    }

    pub(super) fn required<T>(
        &self,
        name: &'static str,
        example: &str,
        read: impl FnOnce(&str) -> Reading<T>,
    ) -> Reading<T> {
        let missing = || InputError::new(format!("this is empty or missing. Type {example}."));
        self.optional(name, read)?.ok_or_else(|| missing().in_field(name))
    }

    pub(crate) fn flag(&self, name: &'static str) -> Reading<bool> {
        let read = |typed: &str| match keyword(typed).as_str() {
            "true" | "yes" | "on" | "1" => Ok(true),
            "false" | "no" | "off" | "0" => Ok(false),
            _ => refuse!("{} is neither true nor false.", quote(typed)),
        };
        Ok(self.optional(name, read)?.unwrap_or(false))
    }

    pub(super) fn choice<C: Choice>(&self, name: &'static str) -> Reading<C> {
        Ok(self.optional(name, C::read)?.unwrap_or(C::ALL[0]))
    }

    pub(super) fn count(
        &self,
        name: &'static str,
        range: RangeInclusive<usize>,
    ) -> Reading<Option<usize>> {
        let range = *range.start() as u64..=*range.end() as u64;
        Ok(self.optional(name, |typed| read_count(typed, range))?.map(|count| count as usize))
    }

    pub(super) fn base(&self) -> Reading<Option<Base>> {
        self.optional("base", |typed| match keyword(typed).as_str() {
            "2" | "bin" | "binary" => Ok(Base::Binary),
            "10" | "dec" | "decimal" => Ok(Base::Decimal),
            "16" | "hex" | "hexadecimal" => Ok(Base::Hex),
            _ => refuse!("{} is not a base here. Type 2, 10 or 16.", quote(typed)),
        })
    }

    /// The main input: the field `name`, or else `hex` or `text`.
    pub(super) fn message(&self, name: &'static str, example: &str) -> Reading<Message<'_>> {
        let given: Vec<&'static str> =
            [name, "hex", "text"].into_iter().filter(|n| self.get(n).is_some()).collect();
        if let [first, second, ..] = given[..] {
            let message = format!("{first} and {second} both give the input. Keep one of them.");
            return Err(InputError::new(message).in_field(second));
        }
        if let Some(bytes) = self.optional("hex", read_bytes)? {
            return Ok(Message::Bytes(bytes));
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
            Some(text) => Ok(Message::Bytes(text.as_bytes().to_vec())),
            None => {
                self.required(name, example, |_| Ok(()))?;
                Ok(Message::Typed(self.get(name).unwrap_or_default()))
            }
        }
    }

    /// The main input, or what stands in for it, as bytes.
    pub(super) fn bytes(&self, name: &'static str, example: &str) -> Reading<Vec<u8>> {
        match self.message(name, example)? {
            Message::Typed(typed) => read_bytes(typed).map_err(|error| error.in_field(name)),
            Message::Bytes(bytes) => Ok(bytes),
        }
    }

    /// The `data` field, or what stands in for it, as bits.
    pub(super) fn data_bits(&self) -> Reading<Bits> {
        match self.message("data", "bits, such as 1101")? {
            Message::Typed(typed) => read_bits(typed).map_err(|error| error.in_field("data")),
            Message::Bytes(bytes) => Ok(Bits::from_bytes(&bytes)),
        }
    }
}

impl<T: ToString> FromIterator<(&'static str, T)> for Fields {
    fn from_iter<I: IntoIterator<Item = (&'static str, T)>>(pairs: I) -> Self {
        pairs.into_iter().fold(Self::default(), |fields, (name, text)| fields.with(name, text))
    }
}

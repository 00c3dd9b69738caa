//! The bytes of a stream, which textbooks give by value or by name.

use std::fmt;

use crate::limits;
use crate::notation::{
    Base, FIELD, Literal, ParseResult, count, is_sign, plain, quote, refuse, symbols, tidy,
};

/// ASCII's names for the bytes from 00 up.
const CONTROL_NAMES: [&str; 32] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US",
];
const LONGEST_NAME: usize = 8;

/// One item of a stream: a byte, or a symbol such as `FLAG`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Unit {
    Byte(u8),
    Symbol(String),
}

impl Unit {
    pub(super) fn byte(&self) -> Option<u8> {
        if let Self::Byte(byte) = self { Some(*byte) } else { None }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Byte(byte) => write!(formatter, "{byte:02X}"),
            Self::Symbol(name) => formatter.write_str(name),
        }
    }
}

/// A flag or an escape as it was typed: with a value, a name, or both.
#[derive(Debug, Clone, Default)]
pub(super) struct SpecialByte {
    pub(super) byte: Option<u8>,
    pub(super) name: Option<String>,
    pub(super) is_in_bits: bool,
}

impl SpecialByte {
    pub(super) fn read(typed: &str) -> ParseResult<Self> {
        let bare = plain(typed).trim().to_owned();
        let text = if bare.len() == 1 { bare } else { tidy(typed) };
        let name = Some(text.to_ascii_uppercase()).filter(|name| is_name(name));
        let as_bits = Literal::new(&text, false);
        let control = name.as_deref().and_then(control);
        let as_hex = read_hex::<u8>(&text);
        match (text.as_bytes(), as_hex) {
            _ if as_bits.digits.len() == 8 && as_bits.is_written_in(Base::Binary) => {
                let byte = u8::try_from(as_bits.value(Base::Binary)?).ok();
                Ok(Self { byte, name: None, is_in_bits: true })
            }
            (&[character], as_hex) => {
                Ok(Self { byte: as_hex.ok().or(Some(character)), name, ..Self::default() })
            }
            _ if control.is_some() => Ok(Self { byte: control, name, ..Self::default() }),
            (_, Ok(byte)) => Ok(Self { byte: Some(byte), ..Self::default() }),
            (_, Err(error)) if name.is_none() || text.starts_with(|c: char| c.is_ascii_digit()) => {
                Err(error)
            }
            (_, Err(_)) => Ok(Self { name, ..Self::default() }),
        }
    }
}

pub(super) fn read_hex<T: TryFrom<u128>>(typed: &str) -> ParseResult<T> {
    match T::try_from(Literal::new(&tidy(typed), true).value(Base::Hex)?) {
        Ok(value) => Ok(value),
        Err(_) => {
            refuse!("{} is too long. Type {} in hex.", quote(typed), count(size_of::<T>(), "byte"))
        }
    }
}

/// The value of a control name. `FF` is hex before it is a form feed.
pub(super) fn control(name: &str) -> Option<u8> {
    (0..).zip(CONTROL_NAMES).find(|&(_, own)| own == name && name != "FF").map(|(byte, _)| byte)
}

fn is_name(word: &str) -> bool {
    is_sign(word)
        || (1..=LONGEST_NAME).contains(&word.len())
            && word.chars().all(|c| c.is_ascii_alphanumeric())
}

/// The symbols in `typed`, or `None` when it is bytes. It is symbols if one of them is `FLAG`, a
/// control name or one of `own_names`, or if each is one character and not all are digits.
pub(super) fn read_symbols(typed: &str, own_names: &[&str]) -> ParseResult<Option<Vec<String>>> {
    let respell = |word: String| {
        if word == "ESCAPE" && !own_names.contains(&"ESCAPE") { "ESC".into() } else { word }
    };
    let words: Vec<String> = symbols(typed).into_iter().map(respell).collect();
    let is_known = |word: &String| {
        word == "FLAG" || control(word).is_some() || own_names.contains(&word.as_str())
    };
    let are_letters = words.iter().all(|word| word.len() == 1)
        && words.iter().any(|word| word.contains(char::is_alphabetic));
    if !(are_letters || words.iter().any(is_known)) {
        return Ok(None);
    }
    if words.len() > limits::MESSAGE_BYTES {
        refuse!("{} symbols are over the limit of {}.", words.len(), limits::MESSAGE_BYTES);
    }
    match words.iter().find(|word| !is_name(word)) {
        Some(word) => refuse!(
            "{} is not a symbol. Type short names with spaces between, such as A FLAG B, or give \
             characters with {FIELD}text.",
            quote(word)
        ),
        None => Ok(Some(words)),
    }
}

pub(super) fn spell(units: &[Unit]) -> String {
    units.iter().map(Unit::to_string).collect::<Vec<_>>().join(" ")
}

//! One header's fields, and their values in words.

use std::net::{Ipv4Addr, Ipv6Addr};
use std::ops::Range;

use super::coverage::protocol_name;

/// How a field's value is put into words.
#[derive(Debug, Clone, Copy)]
pub(super) enum Meaning {
    None,
    Number,
    Address,
    Protocol,
}

/// A field's name, its length in bytes, and how to read it.
pub(super) type HeaderField = (&'static str, usize, Meaning);

/// One header of a packet, with its fields.
#[derive(Debug, Clone)]
pub(super) struct PacketLayer {
    pub(super) name: &'static str,
    /// Each field's name, its bytes in the packet, and its value in words.
    pub(super) fields: Vec<(&'static str, Range<usize>, String)>,
    pub(super) caption: String,
}

impl PacketLayer {
    /// Lays out fields from `start`, leaving out any that are empty or past the end.
    pub(super) fn new(
        name: &'static str,
        bytes: &[u8],
        start: usize,
        layout: &[HeaderField],
        caption: impl Into<String>,
    ) -> Self {
        let mut end = start;
        let field = |&(name, length, meaning): &HeaderField| {
            let range = end..(end + length).min(bytes.len());
            end += length;
            let value = bytes.get(range.clone()).filter(|value| !value.is_empty())?;
            let words = match meaning {
                Meaning::None => String::new(),
                Meaning::Number => value
                    .iter()
                    .fold(0_u64, |number, &byte| number << 8 | u64::from(byte))
                    .to_string(),
                Meaning::Protocol => protocol_name(value[0]),
                Meaning::Address => match (<[u8; 4]>::try_from(value), <[u8; 16]>::try_from(value))
                {
                    (Ok(address), _) => Ipv4Addr::from(address).to_string(),
                    (_, Ok(address)) => Ipv6Addr::from(address).to_string(),
                    _ => String::new(),
                },
            };
            Some((name, range, words))
        };
        Self { name, fields: layout.iter().filter_map(field).collect(), caption: caption.into() }
    }

    /// The fields that each 16-bit word holds.
    pub(super) fn word_names(&self) -> Vec<String> {
        let by_byte: Vec<&str> =
            self.fields.iter().flat_map(|(name, range, _)| range.clone().map(|_| *name)).collect();
        let name = |pair: &[&str]| {
            if pair.first() == pair.last() { pair[0].into() } else { pair.join(", ") }
        };
        by_byte.chunks(2).map(name).collect()
    }
}

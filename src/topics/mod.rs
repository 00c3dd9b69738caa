//! Every kind of problem. Each is one folder, and none imports another.

mod access;
mod analyze;
mod arp;
mod arq;
mod bit_stuffing;
mod byte_count;
mod byte_stuffing;
mod checksum;
mod crc;
mod distance;
mod hamming;
mod identify;
mod link;
mod mod2;
mod modulo;
mod packet;
mod parity;
mod parity2d;
mod reed_solomon;
mod simulate;

use crate::engine::{Fields, Kind, Problem};
use crate::notation::{InputError, ParseResult, did_you_mean, keyword, quote, refuse};
use crate::trace::ProblemLink;

/// Every kind, in the order of the home screen.
pub(crate) static KINDS: &[&Kind] = &[
    &crc::KIND,
    &checksum::KIND,
    &parity::KIND,
    &packet::KIND,
    &identify::KIND,
    &hamming::KIND,
    &parity2d::KIND,
    &distance::KIND,
    &reed_solomon::KIND,
    &mod2::KIND,
    &modulo::KIND,
    &analyze::KIND,
    &simulate::KIND,
    &byte_count::KIND,
    &byte_stuffing::KIND,
    &bit_stuffing::KIND,
    &arq::KIND,
    &link::KIND,
    &access::KIND,
    &arp::KIND,
];

/// The three topics at the heart of a course, which a mixed drill starts with.
pub(crate) static CORE: &[&Kind] = &[&crc::KIND, &checksum::KIND, &hamming::KIND];

impl Kind {
    pub(crate) fn named(typed: &str) -> ParseResult<&'static Self> {
        let word = keyword(typed);
        let names = || KINDS.iter().map(|kind| kind.name);
        match KINDS.iter().find(|kind| kind.name == word || kind.aliases.contains(&word.as_str())) {
            Some(kind) => Ok(kind),
            None => refuse!(
                "{} is not a kind of problem.{} The kinds are {}.",
                quote(typed),
                did_you_mean(typed, names()),
                names().collect::<Vec<_>>().join(", ")
            ),
        }
    }
}

impl Problem {
    /// Reads a problem from the same kind and field names that exercise files use.
    ///
    /// A flag is `"true"` or `"false"`, and a list has commas between its items.
    ///
    /// # Errors
    ///
    /// When the kind or a field is unknown, or a value cannot be used.
    pub fn new<K: AsRef<str>, V: AsRef<str>>(
        kind: &str,
        fields: impl IntoIterator<Item = (K, V)>,
    ) -> Result<Self, InputError> {
        let kind = Kind::named(kind)?;
        let mut known = Fields::default();
        for (name, text) in fields {
            known.set(kind.field(name.as_ref())?.name, text.as_ref());
        }
        Self::read(kind, known)
    }

    pub(crate) fn linked(link: &ProblemLink) -> ParseResult<Self> {
        Self::new(link.kind, link.fields.clone()).map(Self::without_warnings)
    }
}

#[cfg(test)]
mod advice_tests;
#[cfg(test)]
mod edit_tests;
#[cfg(test)]
mod field_tests;
#[cfg(test)]
mod leak_tests;
#[cfg(test)]
pub(crate) mod testing;

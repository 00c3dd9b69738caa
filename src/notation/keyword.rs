//! Enums whose values are typed as keywords.

use super::{ParseResult, did_you_mean, join, keyword, quote, refuse};

/// An enum whose values are typed as keywords. Declare one with [`choice!`].
pub(crate) trait Keyword: Copy + PartialEq + 'static {
    const ALL: &'static [Self];
    const NAMES: &'static [&'static str];

    fn name(self) -> &'static str;

    /// Reads a keyword in any case and with any joiner.
    fn read(typed: &str) -> ParseResult<Self> {
        Ok(Self::ALL[choose(typed, Self::NAMES)?])
    }
}

/// The index of the keyword that was typed.
pub(crate) fn choose(typed: &str, names: &[&str]) -> ParseResult<usize> {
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

        impl $crate::notation::Keyword for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const NAMES: &'static [&'static str] = &[$($word),+];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $word),+ }
            }
        }
    };
}
pub(crate) use choice;

//! A student's name, and the dice that it gives for each exercise.

use std::fmt;
use std::hash::Hasher;

use unicode_normalization::UnicodeNormalization;

use crate::limits;
use crate::maths::rng::SeededRng;
use crate::notation::{ParseResult, printable, quote, refuse};

/// A student's name, with the forms of it that identify the person and choose their paper.
#[derive(Debug, Clone)]
pub(crate) struct Student {
    name: String,
    key: String,
    paper: String,
}

impl Student {
    pub(crate) fn named(typed: &str) -> ParseResult<Self> {
        let is_invisible = |it: &char| {
            matches!(it, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}')
        };
        let visible: String = typed.nfc().filter(|it| !is_invisible(it)).collect();
        let name = visible.split_whitespace().collect::<Vec<_>>().join(" ");
        let key = key(&name);
        if key.is_empty() {
            refuse!("the name is empty.");
        }
        if name.chars().count() > limits::NAME_LETTERS {
            refuse!("{} is over the limit of {} characters.", quote(&name), limits::NAME_LETTERS);
        }
        Ok(Self { name: printable(&name), paper: paper(&key), key })
    }

    /// Returns the form of the name by which two students are told apart.
    pub(crate) fn key(&self) -> &str {
        &self.key
    }

    /// Returns the form of the name that chooses a paper, which all its likely spellings share. Two
    /// people may share it too.
    pub(crate) fn paper(&self) -> &str {
        &self.paper
    }

    /// Returns the name's letters and digits, which no system takes for a path.
    pub(crate) fn file_stem(&self) -> String {
        const LONGEST: usize = 48;
        let words = self.key.split(|it: char| !it.is_alphanumeric()).filter(|it| !it.is_empty());
        words.collect::<Vec<_>>().join("-").chars().take(LONGEST).collect()
    }

    /// Returns the source of this student's random data. Papers depend on it, so it must never
    /// change.
    pub(super) fn rng<'a>(&'a self, exercise: impl IntoIterator<Item = &'a str>) -> SeededRng {
        SeededRng::new(digest([self.paper.as_str()].into_iter().chain(exercise)), 0)
    }
}

/// Hashes some texts, with the same result on every platform.
pub(super) fn digest<'a>(parts: impl IntoIterator<Item = &'a str>) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    for part in parts {
        hasher.write(part.as_bytes());
        hasher.write(&[0]);
    }
    hasher.finish()
}

/// Leaves out case, and what a spreadsheet may change: an opening apostrophe and a number's
/// leading zeros. Going through capitals makes "ß" and "ss" equal, and the Turkish forms of "i".
fn key(name: &str) -> String {
    let folded = name.nfkc().collect::<String>().to_uppercase().to_lowercase();
    let folded: String = folded.replace("i\u{307}", "i").replace('’', "'").nfc().collect();
    let bare = folded.trim_start_matches(['\'', ' ']);
    if bare.bytes().all(|it| it.is_ascii_digit()) {
        bare[bare.find(|it| it != '0').unwrap_or(bare.len().saturating_sub(1))..].into()
    } else {
        bare.into()
    }
}

/// Also leaves out accents, punctuation and the order of words. Each Chinese sign is a word.
fn paper(key: &str) -> String {
    let mut plain = String::new();
    for character in key.nfd() {
        match character {
            '\u{300}'..='\u{36F}' | '\'' => {}
            'ł' => plain.push('l'),
            'đ' => plain.push('d'),
            'ø' => plain.push('o'),
            'ς' => plain.push('σ'),
            '\u{3400}'..='\u{9FFF}' => plain.extend([' ', character, ' ']),
            _ if character.is_ascii_punctuation() => plain.push(' '),
            _ => plain.push(character),
        }
    }
    let mut words: Vec<&str> = plain.split_whitespace().collect();
    words.sort_unstable();
    words.join(" ")
}

impl fmt::Display for Student {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.name)
    }
}

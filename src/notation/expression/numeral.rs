//! One written decimal number, whose commas and points mean different things in different
//! countries.

use crate::notation::Rational;
use crate::notation::rational::ten_to;

/// How to read a numeral such as `1,500` or `1.500`, which has two meanings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(in crate::notation) enum Separators {
    /// `1,500` is 1500, and `1.500` is one and a half.
    #[default]
    English,
    /// `1,500` is one and a half too.
    DecimalComma,
    /// `1.500` is 1500 too.
    ThousandsPoint,
}

/// Digits with any commas and points between them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::notation) struct Numeral(String);

impl Numeral {
    /// Takes a numeral off the start of `text`, and returns it with the rest.
    pub(super) fn split_off(text: &str) -> Option<(Self, &str)> {
        let mut numeral = String::new();
        let mut rest = text;
        while let Some(next) = rest.chars().next() {
            let after = &rest[next.len_utf8()..];
            match next {
                '0'..='9' | '.' | ',' => numeral.push(next),
                ' ' | '_' | '\'' if joins_groups(&numeral, after) => {}
                _ => break,
            }
            rest = after;
        }
        numeral.contains(|c: char| c.is_ascii_digit()).then_some((Self(numeral), rest))
    }

    pub(in crate::notation) fn as_str(&self) -> &str {
        &self.0
    }

    /// Returns the comma or point that could either set thousands apart or start the decimals.
    pub(in crate::notation) fn ambiguous_mark(&self) -> Option<char> {
        let mut marks = self.0.chars().filter(|c| !c.is_ascii_digit());
        match (marks.next(), marks.next()) {
            (Some(mark), None) if is_grouped(&self.0, mark) => Some(mark),
            _ => None,
        }
    }

    /// Returns the value, or `None` if its marks make no sense, as in `1,2,3`.
    pub(in crate::notation) fn value(&self, separators: Separators) -> Option<Rational> {
        let (digits, places) = self.digits_and_places(separators)?;
        Some(Rational::from_integer(digits.parse().ok()?) * ten_to(-places))
    }

    /// Returns what the last digit is worth: 0.01 in `3.14`.
    pub(in crate::notation) fn last_digit(&self, separators: Separators) -> Option<Rational> {
        Some(ten_to(-self.digits_and_places(separators)?.1))
    }

    fn digits_and_places(&self, separators: Separators) -> Option<(String, i32)> {
        let (integer, fraction) = match self.decimal_mark(separators) {
            Some(mark) => self.0.split_once(mark)?,
            None => (self.0.as_str(), ""),
        };
        let is_digits = |text: &str| text.chars().all(|c| c.is_ascii_digit());
        let is_sound = is_digits(integer) || is_grouped(integer, ',') || is_grouped(integer, '.');
        if !is_sound || !is_digits(fraction) {
            return None;
        }
        let digits = self.0.chars().filter(char::is_ascii_digit).collect();
        Some((digits, i32::try_from(fraction.len()).ok()?))
    }

    fn decimal_mark(&self, separators: Separators) -> Option<char> {
        let last = self.0.chars().rfind(|c| !c.is_ascii_digit())?;
        let is_thousands = match (self.ambiguous_mark(), separators) {
            (Some(','), Separators::DecimalComma) => false,
            (Some(','), _) | (Some(_), Separators::ThousandsPoint) => true,
            (Some(_), _) => false,
            (None, _) => self.0.matches(last).count() > 1,
        };
        (!is_thousands).then_some(last)
    }
}

/// Whether `mark` sets thousands apart in `text`, as in `12,000,000` or India's `1,20,00,000`.
fn is_grouped(text: &str, mark: char) -> bool {
    let groups: Vec<&str> = text.split(mark).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return false };
    groups.concat().chars().all(|c| c.is_ascii_digit())
        && !first.is_empty()
        && !first.starts_with('0')
        && middle.iter().all(|group| group.len() == 3 || (mark == ',' && group.len() == 2))
        && last.len() == 3
}

/// Whether a space between `before` and `after` only groups digits, as in `200 000` or `0.000 25`.
fn joins_groups(before: &str, after: &str) -> bool {
    let digits = after.chars().take_while(char::is_ascii_digit).count();
    if before.is_empty() || digits == 0 || after[digits..].trim_start().starts_with('^') {
        return false;
    }
    match before.rfind(['.', ',']) {
        Some(mark) => (before.len() - mark - 1).is_multiple_of(3) && digits <= 3,
        None => digits == 3,
    }
}

//! A value on the sheet that a student or an audience is asked to supply.

use std::borrow::Cow;
use std::net::IpAddr;

use super::{Form, Moment, Region, Sheet};
use crate::notation::{Base, Bits, count, is_polynomial, keyword, plain, read_bits, tidy};

/// A question whose answer is whatever the sheet says at `place` once it is filled in, so that
/// what is shown and what is marked cannot disagree.
#[derive(Debug, Clone)]
pub(crate) struct Blank {
    pub(crate) place: Region,
    pub(crate) question: Cow<'static, str>,
    /// How to find the value, without giving it away.
    pub(crate) rule: &'static str,
    pub(crate) method: Method,
}

/// How a blank's value follows from the sheet, which lets a wrong digit be explained.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    /// Digits or symbols; only the blank's rule explains them.
    Digits,
    /// Digits or symbols whose number is part of the answer.
    Sequence,
    /// 0 for a check that passes and 1 for one that fails, or those words.
    Test,
    /// A number, in which leading zeros do not matter.
    Number,
    /// A word, which is right or wrong as a whole.
    Word,
    /// Whatever an answer of this form may be spelled as.
    Like(&'static Form),
    /// A polynomial, in any spelling.
    Polynomial,
    /// An IP or MAC address, in any spelling.
    Address,
    /// The XOR of two rows, column by column.
    Xor(u32, u32),
    /// The sum of two rows, column by column from the right.
    Sum(u32, u32, Base),
}

impl Method {
    /// Whether every character counts, leading zeros included.
    fn is_literal(self) -> bool {
        matches!(self, Self::Digits | Self::Sequence)
    }

    pub(crate) fn xor(upper: usize, lower: usize) -> Self {
        Self::Xor(narrow(upper), narrow(lower))
    }

    pub(crate) fn sum(upper: usize, lower: usize, base: Base) -> Self {
        Self::Sum(narrow(upper), narrow(lower), base)
    }
}

/// Rows are stored narrow because a long division has a great many blanks.
fn narrow(row: usize) -> u32 {
    u32::try_from(row).unwrap_or(u32::MAX)
}

/// What is wrong with an attempt at a blank.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Remark {
    /// The sheet column of the first wrong digit, when there is one to point at.
    pub(crate) column: Option<usize>,
    pub(crate) reason: String,
}

impl Blank {
    /// The right value. `filled` is the moment just after this blank.
    pub(crate) fn value(&self, sheet: &Sheet, filled: Moment) -> String {
        sheet.text(self.place, filled).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The sheet columns that hold a character of the value.
    pub(crate) fn slots(&self, sheet: &Sheet, filled: Moment) -> Vec<usize> {
        let text = sheet.text(self.place, filled);
        let columns = self.place.columns().zip(text.chars());
        columns.filter(|(_, character)| *character != ' ').map(|(column, _)| column).collect()
    }

    /// Marks an attempt: `None` when it is right.
    pub(crate) fn fault(&self, typed: &str, sheet: &Sheet, filled: Moment) -> Option<Remark> {
        let value = self.value(sheet, filled);
        let right = match self.method {
            Method::Word => keyword(typed) == keyword(&value),
            Method::Like(form) => form.equates(&value, typed) == Ok(true),
            Method::Test => [
                value.as_str(),
                if value == "0" { "pass" } else { "fail" },
                if value == "0" { "passes" } else { "fails" },
            ]
            .contains(&keyword(typed).as_str()),
            Method::Address => {
                let read = |text: &str| {
                    plain(text).trim().parse::<IpAddr>().map_err(|_| Form::Mac.readings(text).ok())
                };
                read(typed) == read(&value)
            }
            Method::Polynomial => {
                let read = |text: &str| read_bits(text).ok().as_ref().map(Bits::trimmed);
                read(typed) == read(&value)
            }
            _ => return self.digit_fault(typed, &value, sheet, filled),
        };
        (!right).then(|| Remark { column: None, reason: self.rule.into() })
    }

    fn digit_fault(
        &self,
        typed: &str,
        value: &str,
        sheet: &Sheet,
        filled: Moment,
    ) -> Option<Remark> {
        let wanted = symbols(value);
        let given = self.respelled(typed, &wanted);
        if given == wanted {
            return None;
        }
        if given.len() != wanted.len() && !matches!(self.method, Method::Sum(..)) {
            let reason = match self.method {
                Method::Number | Method::Sequence => self.rule.into(),
                _ => format!(
                    "This takes {}, and you typed {}. {}",
                    count(wanted.len(), "character"),
                    given.len(),
                    self.rule
                ),
            };
            return Some(Remark { column: None, reason });
        }
        if let (Method::Sum(.., base), Some((carry, word))) = (self.method, value.split_once(' ')) {
            let number = |text: &str| u128::from_str_radix(text, base.radix()).ok();
            if number(&String::from_iter(&given))
                == number(carry).zip(number(word)).map(|(carry, word)| carry + word)
            {
                let reason = "You have brought the carry round already, which is the next step. \
                              First write the plain sum."
                    .into();
                return Some(Remark { column: None, reason });
            }
        }
        let slots = self.slots(sheet, filled);
        let differs = |&index: &usize| {
            let from_right = wanted.len() - index;
            given.len().checked_sub(from_right).map(|at| given[at]) != Some(wanted[index])
        };
        // People add from the right, so that is where their first slip is.
        let wrong = match self.method {
            Method::Sum(..) => (0..wanted.len()).rev().find(differs),
            _ => (0..wanted.len()).find(differs),
        };
        let column = wrong.and_then(|index| slots.get(index).copied());
        let reason = match column {
            Some(column) => self.explain(column, &slots, sheet, filled),
            None => format!("That has too many digits. {}", self.rule),
        };
        Some(Remark { column, reason })
    }

    /// The attempt, padded or trimmed where the value stays the same.
    fn respelled(&self, typed: &str, wanted: &[char]) -> Vec<char> {
        let text = if self.method.is_literal() { plain(typed) } else { tidy(typed) };
        let is_binary = wanted.iter().all(|c| "01".contains(*c));
        let (mut given, by_value) = match read_bits(&text) {
            Ok(bits) if is_binary && is_polynomial(&text) => (symbols(&bits.to_string()), true),
            Ok(bits) if is_binary && self.method != Method::Number => {
                (symbols(&bits.to_string()), false)
            }
            _ => (symbols(&text.replace("0x", "").replace("0X", "")), false),
        };
        // A zero that a row starts with is often left unwritten.
        if by_value || !self.method.is_literal() {
            let zeros = given.iter().take_while(|&&c| c == '0').count();
            let digits = given.split_off(zeros);
            let missing = wanted.len().saturating_sub(digits.len());
            if !given.is_empty() || !digits.is_empty() {
                let only_zeros_missing = wanted[..missing].iter().all(|&c| c == '0');
                given.resize(if only_zeros_missing { missing } else { zeros.min(missing) }, '0');
            }
            given.extend(digits);
        }
        given
    }

    fn explain(&self, column: usize, slots: &[usize], sheet: &Sheet, at: Moment) -> String {
        let digit = |row: u32, column: usize, base: Base| {
            let text = sheet.text(Region::new(row as usize, column, 1), at);
            u32::from_str_radix(&text, base.radix()).unwrap_or(0)
        };
        match self.method {
            Method::Xor(upper, lower) => {
                let (a, b) =
                    (digit(upper, column, Base::Binary), digit(lower, column, Base::Binary));
                format!(
                    "Look at the marked column: it holds {a} and {b}. XOR gives 0 for equal bits \
                     and 1 for different bits, and nothing is carried or borrowed."
                )
            }
            Method::Sum(upper, lower, base) => {
                let pair = |column: usize| (digit(upper, column, base), digit(lower, column, base));
                let carry = slots.iter().copied().filter(|&slot| slot > column).rev().map(pair);
                let carry = carry.fold(0, |carry, (a, b)| (a + b + carry) / base.radix());
                let (a, b) = pair(column);
                let carried =
                    if carry > 0 { "and a carry of 1 from" } else { "with no carry from" };
                format!(
                    "From the right, the first slip is in the marked column. It adds {a:X} and \
                     {b:X}, {carried} the column on its right, in {}.",
                    base.name()
                )
            }
            Method::Digits | Method::Sequence if slots.len() > 1 => {
                format!("The marked place is the first that is wrong. {}", self.rule)
            }
            _ => self.rule.into(),
        }
    }
}

fn symbols(text: &str) -> Vec<char> {
    text.chars().filter(|c| !c.is_whitespace()).map(|c| c.to_ascii_uppercase()).collect()
}

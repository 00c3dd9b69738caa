//! What a kind provides for one problem whose fields have been read.

use std::fmt::{Debug, Display};

use super::{Fields, Watch};
use crate::notation::Bits;
use crate::trace::{Answer, Board, Role};

/// A problem with typed values. Only the first two methods are required.
pub(super) trait Task: Debug + Send + Sync {
    fn statement(&self) -> Statement;

    /// Writes the working and returns one answer for each question of the statement.
    fn work(&self, board: &mut Board, watch: &Watch) -> Vec<Answer>;

    /// Whether `typed` is right although it differs from `answer`, where several values are.
    fn also_accepts(&self, _answer: &Answer, _typed: &str) -> bool {
        false
    }

    /// What each known wrong method gives on this problem.
    fn mistakes(&self) -> Vec<Mistake> {
        Vec::new()
    }

    /// The later answers that follow rightly if the answer `name` is taken to be `value`.
    fn follow(&self, _name: &str, _value: &str) -> Vec<Answer> {
        Vec::new()
    }

    /// The things that a user may damage on their way to the receiver.
    fn strip(&self) -> Option<Strip> {
        None
    }

    /// Rewrites `fields` so that the receiver shows, with one cell of the strip toggled, if any.
    fn tamper(&self, _fields: &mut Fields, _cell: Option<usize>) {}

    /// An error pattern that gets wrong data accepted, for codes.
    fn undetected_error(&self) -> Option<Bits> {
        None
    }

    /// Roughly the bytes that it holds, by which the size of a whole pack is bounded.
    fn weight(&self) -> usize {
        self.statement().givens.iter().map(|fact| fact.value.len()).sum()
    }

    /// Whether working it may take long enough to need a thread and a progress bar.
    fn is_slow(&self) -> bool {
        false
    }
}

/// A problem as it was understood, without anything that gives an answer away.
#[derive(Debug, Clone, Default)]
pub(crate) struct Statement {
    pub(crate) title: String,
    /// What to do, for exercises without a prompt of their own.
    pub(crate) instruction: String,
    pub(crate) givens: Vec<Fact>,
    /// The conventions in force.
    pub(crate) conventions: Vec<String>,
    pub(crate) questions: Vec<Question>,
    /// The name of the question that an exercise asks by default.
    pub(crate) main: String,
}

/// A named input.
#[derive(Debug, Clone)]
pub(crate) struct Fact {
    pub(crate) name: &'static str,
    pub(crate) value: String,
}

impl Fact {
    pub(crate) fn new(name: &'static str, value: impl Display) -> Self {
        Self { name, value: value.to_string() }
    }
}

/// The question behind one answer.
#[derive(Debug, Clone)]
pub(crate) struct Question {
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Question {
    pub(super) fn list(pairs: &[(&str, &str)]) -> Vec<Self> {
        pairs.iter().map(|&(name, text)| Self { name: name.into(), text: text.into() }).collect()
    }
}

/// A known wrong method, replayed on one problem.
#[derive(Debug, Clone)]
pub(crate) struct Mistake {
    pub(crate) id: &'static str,
    /// What happened and how to see it. It never holds the right value.
    pub(crate) feedback: String,
    pub(crate) answers: Vec<Answer>,
}

impl Mistake {
    pub(super) fn new(id: &'static str, feedback: impl Into<String>, answers: Vec<Answer>) -> Self {
        Self { id, feedback: feedback.into(), answers }
    }
}

/// What crosses the channel, as cells that can each be damaged.
#[derive(Debug, Clone)]
pub(crate) struct Strip {
    /// What toggling a cell does, such as "Flip bit".
    pub(crate) verb: String,
    pub(crate) cells: Vec<StripCell>,
    /// The answers that sum up what the damage does, of which a problem has some.
    pub(crate) results: &'static [&'static str],
    /// Cells between two gaps.
    pub(crate) group: usize,
}

#[derive(Debug, Clone)]
pub(crate) struct StripCell {
    pub(crate) text: compact_str::CompactString,
    pub(crate) role: Role,
    /// The number by which the problem calls it.
    pub(crate) number: usize,
    /// The step that shows this cell, where each has its own.
    pub(crate) step: Option<usize>,
}

impl Strip {
    pub(super) fn of_bits(bits: &Bits, group: usize, role_of: impl Fn(usize) -> Role) -> Self {
        let cell = |(index, &bit): (usize, &bool)| StripCell {
            text: if bit { "1" } else { "0" }.into(),
            role: role_of(index),
            number: index + 1,
            step: None,
        };
        Self {
            verb: "Flip bit".into(),
            results: &["outcome", "verdict"],
            cells: bits.iter().enumerate().map(cell).collect(),
            group,
        }
    }
}

//! A problem as it is set: what is given, and what is asked.

use std::fmt::Display;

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
    pub(crate) fn list(pairs: &[(&str, &str)]) -> Vec<Self> {
        pairs.iter().map(|&(name, text)| Self { name: name.into(), text: text.into() }).collect()
    }
}

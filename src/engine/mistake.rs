//! A known wrong method, and what it gives.

use crate::maths::parity::Sense;
use crate::notation::Choice;
use crate::trace::Answer;

/// A known wrong method, replayed on one problem.
#[derive(Debug, Clone)]
pub(crate) struct Mistake {
    pub(crate) id: &'static str,
    /// What happened and how to see it. It never holds the right value.
    pub(crate) feedback: String,
    pub(crate) answers: Vec<Answer>,
}

impl Mistake {
    pub(crate) fn new(id: &'static str, feedback: impl Into<String>, answers: Vec<Answer>) -> Self {
        Self { id, feedback: feedback.into(), answers }
    }

    /// The mistake of working under the other sense.
    pub(crate) fn other_parity(sense: Sense, answers: Vec<Answer>) -> Self {
        let (own, other) = (sense.name(), sense.other().name());
        let feedback = format!(
            "That would be right under {other} parity, but this exercise uses {own} parity: each \
             group, with its parity bit, must hold an {own} number of 1s."
        );
        Self::new("other-parity", feedback, answers)
    }
}

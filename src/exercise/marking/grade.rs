//! The verdict on one answer.

use serde::Serialize;

use super::cause::CauseKind;
use super::diagnosis::Diagnosis;
use crate::engine::{Alternative, Problem};

/// It never holds the right answer.
#[derive(Debug, Clone, Default, Serialize)]
pub(crate) struct Grade {
    pub(crate) name: String,
    pub(crate) given: String,
    pub(crate) correct: bool,
    /// Each known wrong method that yields exactly what was given.
    pub(crate) mistakes: Vec<&'static str>,
    /// Each pair of them that does, where no single one does.
    pub(crate) together: Vec<[&'static str; 2]>,
    /// Each place where one slip does.
    pub(crate) slips: Vec<String>,
    /// The cause that is offered is too unlikely to be a coincidence.
    pub(crate) sure: bool,
    pub(crate) feedback: String,
    /// The earlier, wrong part from which this one follows rightly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) follows_from: Option<String>,
    /// The same, where that part is too far from a real attempt for this one to earn credit.
    #[serde(skip)]
    pub(crate) follows_nonsense: Option<String>,
    /// How a right answer was read, where it is right only under a second reading.
    #[serde(skip)]
    pub(crate) read_as: Option<String>,
    /// The answer is right only thanks to the margin that a quantity has.
    #[serde(skip)]
    pub(crate) is_only_near: bool,
    /// False for what cannot be read, which is no attempt at all.
    #[serde(skip)]
    pub(crate) is_readable: bool,
    #[serde(skip)]
    pub(super) diagnosis: Diagnosis,
}

impl Grade {
    pub(in crate::exercise) fn new(name: &str, given: &str) -> Self {
        Self { name: name.into(), given: given.into(), is_readable: true, ..Self::default() }
    }

    pub(in crate::exercise) fn judged(self, correct: bool, feedback: &str) -> Self {
        Self { correct, feedback: feedback.into(), ..self }
    }

    pub(in crate::exercise) fn unreadable(self, feedback: impl Into<String>) -> Self {
        Self { is_readable: false, feedback: feedback.into(), ..self }
    }

    pub(super) fn explained(self, diagnosis: Diagnosis) -> Self {
        Self {
            mistakes: diagnosis.mistakes(),
            together: diagnosis.together(),
            slips: diagnosis.slips(),
            sure: diagnosis.is_sure,
            feedback: diagnosis.feedback(),
            diagnosis,
            ..self
        }
    }

    /// The mistake or pair that goes on the student's record. Where several fit, it is the one that
    /// the feedback leads with, so that one wrong answer counts once. Pairs must be sure.
    pub(crate) fn recorded(&self) -> Vec<&'static str> {
        let pair = self.together.first().filter(|_| self.sure && self.together.len() == 1);
        let ids = self.mistakes.first().into_iter().chain(pair.into_iter().flatten()).copied();
        ids.filter(|_| self.follows_from.is_none()).collect()
    }

    /// The same, if that is no coincidence.
    pub(crate) fn proven(&self) -> Vec<&'static str> {
        if self.sure { self.recorded() } else { Vec::new() }
    }

    /// The nearest convention or reading under which the answer is right.
    pub(crate) fn alternative(&self) -> Option<&Alternative> {
        self.diagnosis.causes.iter().find_map(|cause| match &cause.kind {
            CauseKind::Alternative(other) => Some(other.as_ref()),
            _ => None,
        })
    }

    /// The problem with the working of the likeliest cause beside the right working.
    pub(crate) fn compared(&self, problem: &Problem) -> Option<Problem> {
        let cause = self.diagnosis.causes.iter().find(|cause| cause.attempt.is_some())?;
        let is_sure = self.sure && std::ptr::eq(cause, self.diagnosis.causes.first()?);
        let why = self.diagnosis.narrowed(|other| std::ptr::eq(other, cause), is_sure).feedback();
        problem.compared(&self.name, cause.attempt.as_ref()?.paper(), &why)
    }
}

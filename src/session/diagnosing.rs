//! Finding a student's first wrong line by asking for a few of their lines.

use crate::engine::Problem;
use crate::exercise::{Grade, Inquiry};

/// The questions about one wrong answer.
#[derive(Debug, Clone)]
pub(crate) struct DiagnosisSession {
    pub(crate) problem: Problem,
    pub(crate) inquiry: Inquiry,
    /// The name of the part that was answered wrongly.
    part: String,
}

/// What the questions found.
#[derive(Debug)]
pub(crate) struct Conclusion {
    pub(crate) explanation: String,
    /// The problem, drawn as the student's working beside the right working.
    pub(crate) compared: Problem,
}

impl DiagnosisSession {
    /// Returns `None` if there is nothing to ask about this answer.
    pub(crate) fn new(problem: &Problem, grade: &Grade) -> Option<Self> {
        let inquiry = Inquiry::new(problem, grade)?;
        Some(Self { problem: problem.clone(), inquiry, part: grade.name.clone() })
    }

    /// Returns `None` while there are questions left to ask.
    pub(crate) fn conclusion(&self) -> Option<Conclusion> {
        if self.inquiry.question().is_some() {
            return None;
        }
        let finding = self.inquiry.finding();
        let compared = self.problem.compared(&self.part, finding.paper, &finding.text)?;
        Some(Conclusion { explanation: finding.text, compared })
    }
}

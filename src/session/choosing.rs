//! Answering a multiple-choice question.

use crate::exercise::{ExerciseKey, MultipleChoice, ProgressEvent};

/// A multiple-choice question, and the options that the student has tried.
#[derive(Debug)]
pub(crate) struct ChoiceSession {
    pub(crate) choice: MultipleChoice,
    key: ExerciseKey,
    /// The indexes of the options that were checked, the latest last.
    tried: Vec<usize>,
    hints_shown: usize,
}

impl ChoiceSession {
    pub(crate) fn new(choice: MultipleChoice, key: ExerciseKey) -> Self {
        Self { choice, key, tried: Vec::new(), hints_shown: 0 }
    }

    pub(crate) fn tried(&self) -> &[usize] {
        &self.tried
    }

    pub(crate) fn is_solved(&self) -> bool {
        self.tried.contains(&self.choice.right)
    }

    /// Returns the hints that the student has asked for so far.
    pub(crate) fn hints(&self) -> &[String] {
        &self.choice.hints[..self.hints_shown]
    }

    pub(crate) fn has_another_hint(&self) -> bool {
        self.hints_shown < self.choice.hints.len()
    }

    pub(crate) fn hint(&mut self) -> Vec<ProgressEvent> {
        if !self.has_another_hint() {
            return Vec::new();
        }
        self.hints_shown += 1;
        vec![ProgressEvent::Helped(self.key.clone())]
    }

    /// Checks an option. One that was tried before does not count again.
    pub(crate) fn check(&mut self, index: usize) -> Vec<ProgressEvent> {
        let is_repeat = self.tried.contains(&index);
        self.tried.retain(|&tried| tried != index);
        self.tried.push(index);
        if is_repeat {
            return Vec::new();
        }
        let answered = ProgressEvent::Answered {
            key: self.key.clone(),
            name: MultipleChoice::ANSWER.into(),
            given: MultipleChoice::letter(index).into(),
            is_right: self.is_solved(),
        };
        // The reply to a wrong option is help in finding the right one.
        let outcome = if self.is_solved() {
            ProgressEvent::Finished(self.key.clone())
        } else {
            ProgressEvent::Helped(self.key.clone())
        };
        vec![ProgressEvent::Chose(self.key.clone()), answered, outcome]
    }
}

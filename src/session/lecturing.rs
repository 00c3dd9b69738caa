//! The place in a lecture, and when the room is asked to predict.

use crate::exercise::{Entry, Exercise, Pack, WorkedSteps};

/// What shows of the current entry.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Showing {
    Slide,
    /// The slide of a multiple-choice question, with its answer.
    Answer,
    /// The steps of a problem.
    Working,
}

/// Where one click has led.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Moved {
    WithinEntry,
    ToAnotherEntry,
    /// The lecture has nothing more in that direction.
    Nowhere,
}

/// A pack that is being presented. The pages of a slide depend on the screen, and the steps of a
/// problem belong to a stepper, so a click comes here only when it goes beyond those.
#[derive(Debug)]
pub(crate) struct LectureSession {
    pack: Pack,
    index: usize,
    showing: Showing,
    /// Whether the room predicts where the pack does not say.
    predicts: bool,
    /// The first step that the room predicts, where the pack says and the lecturer has not
    /// overruled it.
    predicts_from: Option<usize>,
}

impl LectureSession {
    /// Starts on the slide of the entry with index `first`.
    pub(crate) fn new(pack: Pack, first: usize, predicts: bool) -> Self {
        let mut session =
            Self { pack, index: 0, showing: Showing::Slide, predicts, predicts_from: None };
        session.go_to(first);
        session
    }

    pub(crate) fn pack(&self) -> &Pack {
        &self.pack
    }

    pub(crate) fn index(&self) -> usize {
        self.index
    }

    pub(crate) fn entry(&self) -> &Entry {
        &self.pack.entries[self.index]
    }

    pub(crate) fn showing(&self) -> Showing {
        self.showing
    }

    /// Whether the lecturer has turned prediction on.
    pub(crate) fn predicts(&self) -> bool {
        self.predicts
    }

    /// Whether the room predicts the step with this index of the current problem.
    pub(crate) fn predicts_step(&self, step: usize) -> bool {
        self.predicts_from.map_or(self.predicts, |first| step >= first)
    }

    /// Turns prediction on or off, whatever the pack says of the current problem.
    pub(crate) fn set_predicts(&mut self, predicts: bool) {
        self.predicts = predicts;
        self.predicts_from = None;
    }

    pub(crate) fn go_to(&mut self, index: usize) {
        self.index = index.min(self.pack.entries.len() - 1);
        self.showing = Showing::Slide;
        self.predicts_from = match self.entry().exercise().map(|exercise| exercise.worked) {
            Some(WorkedSteps::Steps(steps)) => Some(steps),
            _ => None,
        };
    }

    /// Shows the steps of the current entry, if it is a problem.
    pub(crate) fn show_working(&mut self) {
        if self.entry().exercise().is_some() {
            self.showing = Showing::Working;
        }
    }

    pub(crate) fn forward(&mut self) -> Moved {
        if self.showing != self.last_of_entry() {
            self.showing = self.last_of_entry();
            Moved::WithinEntry
        } else if self.index + 1 < self.pack.entries.len() {
            self.go_to(self.index + 1);
            Moved::ToAnotherEntry
        } else {
            Moved::Nowhere
        }
    }

    /// Undoes [`Self::forward`], so the previous entry is entered at its end.
    pub(crate) fn back(&mut self) -> Moved {
        if self.showing != Showing::Slide {
            self.showing = Showing::Slide;
            Moved::WithinEntry
        } else if self.index > 0 {
            self.go_to(self.index - 1);
            self.showing = self.last_of_entry();
            Moved::ToAnotherEntry
        } else {
            Moved::Nowhere
        }
    }

    /// Takes up a newly saved pack at the same entry. Returns whether that entry's problem changed.
    pub(crate) fn reload(&mut self, pack: Pack) -> bool {
        let problem = |entry: &Entry| {
            entry.exercise().map(Exercise::worked_problem).map(|it| (it.kind.name, it.fields))
        };
        let before = problem(self.entry());
        let same_id = pack.entries.iter().position(|entry| entry.id() == self.entry().id());
        self.index = same_id.unwrap_or(self.index.min(pack.entries.len() - 1));
        self.pack = pack;
        if self.showing != self.last_of_entry() {
            self.showing = Showing::Slide;
        }
        problem(self.entry()) != before
    }

    fn last_of_entry(&self) -> Showing {
        match self.entry() {
            Entry::Note(_) => Showing::Slide,
            Entry::Choice(_) => Showing::Answer,
            Entry::Exercise(_) => Showing::Working,
        }
    }
}

//! A place in a trace, and the ways of moving it.

use super::solution::Solution;
use super::widgets::Scroll;
use crate::engine::{Problem, Statement};
use crate::trace::{Link, Step, Trace};

#[derive(Debug)]
pub(super) struct Player {
    pub(super) problem: Problem,
    pub(super) statement: Statement,
    pub(super) solution: Solution,
    pub(super) scroll: Scroll,
    pub(super) can_be_damaged: bool,
    place: Place,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Place {
    index: usize,
    /// How many of this step's blanks are filled in; `None` for all of them.
    filled: Option<usize>,
}

impl Player {
    pub(super) fn new(problem: Problem) -> Self {
        let solution = Solution::start(&problem);
        Self::solved(problem, solution)
    }

    pub(super) fn solved(problem: Problem, solution: Solution) -> Self {
        Self {
            statement: problem.statement(),
            can_be_damaged: problem.can_be_damaged(),
            problem,
            solution,
            scroll: Scroll::default(),
            place: Place::default(),
        }
    }

    pub(super) fn trace(&self) -> Option<&Trace> {
        self.solution.trace().map(AsRef::as_ref)
    }

    pub(super) fn steps(&self) -> &[Step] {
        self.trace().map_or(&[], Trace::steps)
    }

    pub(super) fn has_blanks(&self) -> bool {
        self.trace().is_some_and(Trace::has_blanks)
    }

    /// A place asked for while the trace is still on its way takes effect when it arrives.
    pub(super) fn index(&self) -> usize {
        self.place.index.min(self.steps().len().saturating_sub(1))
    }

    pub(super) fn step(&self) -> Option<&Step> {
        self.steps().get(self.index())
    }

    /// The problem that this step offers to open.
    pub(super) fn link(&self) -> Option<&Link> {
        self.trace()?.links.get(&self.index())
    }

    /// The step's number, after the phase's name if the title does not give it.
    pub(super) fn whereabouts(&self) -> Option<String> {
        let trace = self.trace()?;
        let phase = &trace.sheet_of(self.step()?).title;
        let number = format!("step {}/{}", self.index() + 1, trace.steps().len());
        let goes_unsaid =
            trace.sheets.len() == 1 || self.statement.title.ends_with(&phase.to_lowercase());
        Some(if goes_unsaid { number } else { format!("{phase}  {number}") })
    }

    /// The index of the blank that is being asked, if one is.
    pub(super) fn open_blank(&self) -> Option<usize> {
        self.place
            .filled
            .filter(|&filled| self.step().is_some_and(|step| filled < step.blanks.len()))
    }

    /// Goes to a step, with its blanks `hidden` or filled in.
    pub(super) fn go(&mut self, index: usize, hidden: bool) {
        self.return_to(Place { index, filled: hidden.then_some(0) });
    }

    pub(super) fn place(&self) -> Place {
        self.place
    }

    pub(super) fn return_to(&mut self, place: Place) {
        (self.place, self.scroll) = (place, Scroll::default());
    }

    /// Fills in the open blank, or else goes to the next step. False at the very end.
    pub(super) fn forward(&mut self, hidden: bool) -> bool {
        match self.open_blank() {
            Some(blank) => self.place.filled = hidden.then_some(blank + 1),
            None if self.index() + 1 < self.steps().len() => self.go(self.index() + 1, hidden),
            None => return false,
        }
        true
    }

    /// False at the first step.
    pub(super) fn back(&mut self) -> bool {
        self.index().checked_sub(1).map(|index| self.go(index, false)).is_some()
    }

    /// Goes to the start of the next sheet, if there is one, or back to the start of a sheet.
    pub(super) fn change_phase(&mut self, forward: bool, hidden: bool) {
        let Some(trace) = self.trace() else { return };
        let mut starts = (0..trace.sheets.len()).map(|sheet| trace.first_step_on(sheet));
        let target = if forward {
            starts.find(|&start| start > self.index())
        } else {
            starts.rfind(|&start| start < self.index())
        };
        target.into_iter().for_each(|index| self.go(index, hidden));
    }
}

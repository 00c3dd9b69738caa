//! A place in a trace, and the ways of moving it.

use super::animation::Animation;
use super::mask::{TypedAttempt, masked};
use super::runner::{Runner, Uptime};
use super::scroll::Scroll;
use super::solution::Solution;
use crate::drawing::Scene;
use crate::engine::{Problem, Statement};
use crate::trace::{Cover, ProblemLink, Step, Tick, Trace};

/// Steps through the working of one problem, forward and back.
#[derive(Debug)]
pub(crate) struct Stepper {
    pub(crate) problem: Problem,
    pub(crate) statement: Statement,
    pub(crate) solution: Solution,
    pub(crate) scroll: Scroll,
    pub(crate) can_be_damaged: bool,
    /// The index of a bit whose checks are lit.
    pub(crate) pointed: Option<usize>,
    /// Whether values that can be read off the sheet are asked for too.
    pub(crate) asks_for_copies: bool,
    place: Position,
    animation: Option<Animation>,
}

/// A place in a working: a step, and how many of its blanks are filled in.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Position {
    index: usize,
    /// How many of this step's blanks are filled in; `None` for all of them.
    filled: Option<usize>,
}

impl Stepper {
    pub(crate) fn new(problem: Problem) -> Self {
        let solution = Solution::start(&problem);
        Self::with_solution(problem, solution)
    }

    /// Starts at the first step of a solution that is at hand, which may still be running.
    pub(crate) fn with_solution(problem: Problem, solution: Solution) -> Self {
        Self {
            statement: problem.statement(),
            can_be_damaged: problem.can_be_damaged(),
            problem,
            solution,
            scroll: Scroll::default(),
            pointed: None,
            asks_for_copies: false,
            place: Position::default(),
            animation: None,
        }
    }

    pub(crate) fn trace(&self) -> Option<&Trace> {
        self.solution.trace().map(AsRef::as_ref)
    }

    pub(crate) fn steps(&self) -> &[Step] {
        self.trace().map_or(&[], Trace::steps)
    }

    pub(crate) fn has_blanks(&self) -> bool {
        self.trace().is_some_and(Trace::has_blanks)
    }

    /// Returns the index of the current step. A step that was asked for before the trace was ready
    /// takes effect when it is.
    pub(crate) fn index(&self) -> usize {
        self.place.index.min(self.steps().len().saturating_sub(1))
    }

    pub(crate) fn step(&self) -> Option<&Step> {
        self.steps().get(self.index())
    }

    /// The problem that this step offers to open.
    pub(crate) fn link(&self) -> Option<&ProblemLink> {
        self.trace()?.links.get(&self.index())
    }

    /// The step's number, after the phase's name if the title does not give it.
    pub(crate) fn whereabouts(&self) -> Option<String> {
        let trace = self.trace()?;
        let phase = &trace.sheet_of(self.step()?).title;
        let number = format!("step {}/{}", self.index() + 1, trace.steps().len());
        let goes_unsaid =
            trace.sheets.len() == 1 || self.statement.title.ends_with(&phase.to_lowercase());
        Some(if goes_unsaid { number } else { format!("{phase}  {number}") })
    }

    /// The share of the steps that have been reached.
    pub(crate) fn share_done(&self) -> f64 {
        self.trace().map_or(0.0, |trace| (self.index() + 1) as f64 / trace.steps().len() as f64)
    }

    /// The index of the blank that is being asked, if one is.
    pub(crate) fn open_blank(&self) -> Option<usize> {
        let blanks = &self.step()?.blanks;
        (self.place.filled?..blanks.len())
            .find(|&index| self.asks_for_copies || !blanks[index].prompt.is_copy)
    }

    /// Goes to a step, with its blanks `hidden` or filled in.
    pub(crate) fn go(&mut self, index: usize, hidden: bool) {
        self.return_to(Position { index, filled: hidden.then_some(0) });
    }

    pub(crate) fn place(&self) -> Position {
        self.place
    }

    pub(crate) fn return_to(&mut self, place: Position) {
        self.place = place;
        self.scroll = Scroll::default();
        self.pointed = None;
        self.animation = None;
    }

    /// Fills in the open blank, or else goes to the next step. False at the very end.
    /// New arrows are drawn bit by bit from `motion_start`, if there is one.
    pub(crate) fn forward(&mut self, hidden: bool, motion_start: Option<Uptime>) -> bool {
        let before = self.current_tick();
        match self.open_blank() {
            Some(blank) => self.place.filled = hidden.then_some(blank + 1),
            None if self.index() + 1 < self.steps().len() => self.go(self.index() + 1, hidden),
            None => return false,
        }
        let is_moving = |_: &Uptime| {
            let shown = self.trace().zip(self.step());
            shown.is_some_and(|(trace, step)| {
                trace.has_new_arrow(step, before.after(1)..=self.current_tick())
            })
        };
        self.animation = motion_start.filter(is_moving).map(|now| Animation::new(before, now));
        true
    }

    /// Returns the tick of the trace that the current step and blank have reached.
    fn current_tick(&self) -> Tick {
        let filled = self.open_blank().unwrap_or(usize::MAX);
        self.step().map(|step| step.tick(filled)).unwrap_or_default()
    }

    /// Returns what to draw for a step: later blanks are hidden, and the open one shows what is
    /// typed.
    pub(crate) fn scene<'a>(
        &self,
        trace: &'a Trace,
        step: &Step,
        attempt: TypedAttempt<'_>,
    ) -> Scene<'a> {
        let motion = self.animation.map(Animation::motion);
        Scene { motion, ..masked(trace.sheet_of(step), step, self.open_blank(), attempt) }
    }

    /// How many bits of this sheet can be pointed at.
    pub(crate) fn pointable_bits(&self) -> usize {
        let sheet = self.trace().zip(self.step()).map(|(trace, step)| trace.sheet_of(step));
        sheet.and_then(|sheet| sheet.covers.as_ref()).map_or(0, |(bits, _)| *bits)
    }

    /// Returns the checks that cover the bit which is being pointed at.
    pub(crate) fn cover(&self) -> Option<Cover> {
        let (bits, covers) = self.trace()?.sheet_of(self.step()?).covers.as_ref()?;
        self.pointed.filter(|index| index < bits).map(|index| covers.text(index))
    }

    pub(crate) fn wake_at(&self) -> Option<Uptime> {
        self.solution.wake_at().or(self.animation.map(Animation::wake_at))
    }

    /// Moves any animation on, and collects a finished trace. Returns whether there is something
    /// new to draw.
    pub(crate) fn advance(&mut self, now: Uptime, runner: &dyn Runner) -> bool {
        let due = self.animation.take_if(|animation| animation.wake_at() <= now);
        self.animation = self.animation.or(due.and_then(|animation| animation.at(now)));
        self.solution.poll(runner) || due.is_some()
    }

    /// Goes to the previous step. Returns false at the first.
    pub(crate) fn back(&mut self) -> bool {
        self.index().checked_sub(1).map(|index| self.go(index, false)).is_some()
    }

    /// Goes to the start of the next sheet, if there is one, or back to the start of a sheet.
    pub(crate) fn change_phase(&mut self, forward: bool, hidden: bool) {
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

//! The score of a drill, and the clock of a revision.

use std::time::Duration;

use super::answering::AnswerSession;
use super::runner::Uptime;
use crate::exercise::{Drill, Exercise, Progress, Score};
use crate::notation::ParseResult;

const MINUTE: Duration = Duration::from_secs(60);
const REVISION_MINUTES: u32 = 10;

/// A run of random problems.
#[derive(Debug)]
pub(crate) struct DrillSession {
    drill: Drill,
    /// The score of the problems that have been left behind.
    score: Score,
    clock: Option<Clock>,
}

/// The time left for revision. When it runs out, the problem in hand may still be finished.
#[derive(Debug, Clone, Copy)]
struct Clock {
    end: Uptime,
    minutes_left: u32,
}

impl DrillSession {
    pub(crate) fn untimed(drill: Drill) -> Self {
        Self { drill, score: Score::default(), clock: None }
    }

    pub(crate) fn revision(drill: Drill, now: Uptime) -> Self {
        let clock = Clock { end: now + MINUTE * REVISION_MINUTES, minutes_left: REVISION_MINUTES };
        Self { clock: Some(clock), ..Self::untimed(drill) }
    }

    /// Returns how many problems have been set.
    pub(crate) fn served(&self) -> usize {
        self.drill.served()
    }

    /// Returns the score, including the problem in hand.
    pub(crate) fn score(&self, in_hand: &AnswerSession) -> Score {
        self.score.clone().with(in_hand.exercise.problem.kind, &in_hand.effort())
    }

    /// Sets the next problem, and adds the one that is `left` to the score.
    pub(crate) fn next(
        &mut self,
        left: Option<&AnswerSession>,
        progress: &Progress,
    ) -> ParseResult<Exercise> {
        let exercise = self.drill.next(progress)?;
        if let Some(left) = left {
            self.score = self.score(left);
        }
        Ok(exercise)
    }

    pub(crate) fn minutes_left(&self) -> Option<u32> {
        self.clock.map(|clock| clock.minutes_left)
    }

    /// Removes a clock that has run out, and returns whether there was one.
    pub(crate) fn end_revision(&mut self) -> bool {
        self.clock.take_if(|clock| clock.minutes_left == 0).is_some()
    }

    /// Returns when the minutes that are left next change.
    pub(crate) fn wake_at(&self) -> Option<Uptime> {
        let clock = self.clock?;
        Some(clock.end - MINUTE * clock.minutes_left.checked_sub(1)?)
    }

    /// Moves the clock on, and returns whether it shows another minute.
    pub(crate) fn tick(&mut self, now: Uptime) -> bool {
        let Some(clock) = &mut self.clock else { return false };
        let before = clock.minutes_left;
        clock.minutes_left =
            clock.end.saturating_sub(now).as_nanos().div_ceil(MINUTE.as_nanos()) as u32;
        clock.minutes_left != before
    }
}

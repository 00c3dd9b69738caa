//! Endless problems, leaning toward the mistakes that this student has made.

use std::collections::HashSet;

use super::{Exercise, Marker, Progress};
use crate::engine::{Fields, Kind, Level, Problem, RandomRequest};
use crate::maths::rng::SeededRng;
use crate::notation::ParseResult;
use crate::storage::Defaults;
use crate::topics::{CORE, KINDS};

/// How many problems are drawn in the search for one that is new and sets the wanted trap.
const CANDIDATES: usize = 32;

/// The topics of a drill.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Scope {
    One(&'static Kind),
    /// The core topics, and any others that the student has tried.
    Mixed,
    /// The same, each as often as its latest answers call for.
    Weakest,
}

/// Makes random exercises, one after another.
#[derive(Debug)]
pub(crate) struct Drill {
    scope: Scope,
    level: Level,
    conventions: Defaults,
    rng: SeededRng,
    seen: HashSet<Fields>,
    served: usize,
}

impl Drill {
    pub(crate) fn new(scope: Scope, level: Level, conventions: Defaults, seed: u64) -> Self {
        Self {
            scope,
            level,
            conventions,
            rng: SeededRng::new(seed, 0),
            seen: HashSet::new(),
            served: 0,
        }
    }

    /// How many problems have been set.
    pub(crate) fn served(&self) -> usize {
        self.served
    }

    pub(crate) fn next(&mut self, progress: &Progress) -> ParseResult<Exercise> {
        let is_known = |kind: &&Kind| {
            CORE.iter().any(|core| core.name == kind.name)
                || (kind.is_done_by_hand && progress.has_tried(kind))
        };
        let known = KINDS.iter().copied().filter(is_known);
        let kinds: Vec<&'static Kind> = match self.scope {
            Scope::One(kind) => vec![kind],
            Scope::Mixed => known.collect(),
            Scope::Weakest => {
                let lots = |kind| std::iter::repeat_n(kind, progress.tries_in(kind).need());
                vec![self.rng.pick(&known.flat_map(lots).collect::<Vec<_>>())]
            }
        };
        let weakness = self.pick_weakness(&kinds, progress);
        let kind = weakness.map_or_else(|| self.rng.pick(&kinds), |(kind, _)| kind);
        let mut exercise = self.draw(kind)?;
        for _ in 0..CANDIDATES {
            let is_new = !self.seen.contains(&exercise.problem.fields);
            if is_new && weakness.is_none_or(|(_, mistake)| invites(&exercise, mistake)) {
                break;
            }
            exercise = self.draw(kind)?;
        }
        self.seen.insert(exercise.problem.fields.clone());
        self.served += 1;
        Ok(exercise)
    }

    /// Picks one of the student's past mistakes two times in three, and the commoner ones more
    /// often.
    fn pick_weakness<'p>(
        &mut self,
        kinds: &[&'static Kind],
        progress: &'p Progress,
    ) -> Option<(&'static Kind, &'p str)> {
        const HEAVIEST: usize = 10;
        let of_kind = |&kind: &&'static Kind| {
            progress
                .mistakes_in(kind)
                .chain(progress.suspected_in(kind))
                .flat_map(move |(id, times)| std::iter::repeat_n((kind, id), times.min(HEAVIEST)))
        };
        let weighted: Vec<(&'static Kind, &str)> = kinds.iter().flat_map(of_kind).collect();
        (!weighted.is_empty() && self.rng.below(3) > 0).then(|| self.rng.pick(&weighted))
    }

    fn draw(&mut self, kind: &'static Kind) -> ParseResult<Exercise> {
        let case = self.rng.below(RandomRequest::CASES);
        let conventions = self.conventions.of(kind);
        let draft = (kind.random)(&mut RandomRequest {
            rng: &mut self.rng,
            level: self.level,
            case,
            stretch: 0,
            conventions: &conventions,
        })?;
        Exercise::new("drill".into(), Problem::read(kind, draft.fields)?, &draft.ask)
    }
}

/// Whether making this mistake would give a wrong answer here.
pub(super) fn invites(exercise: &Exercise, mistake: &str) -> bool {
    let marker = Marker::new(&exercise.problem);
    exercise.ask.iter().any(|question| {
        marker
            .known_wrong_answers(&question.name)
            .iter()
            .any(|(_, mark)| mark.mistakes.contains(&mistake))
    })
}

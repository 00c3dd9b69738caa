//! An order for a random problem, and what a kind makes of it.

use std::ops::RangeInclusive;

use super::Fields;
use crate::maths::rng::SeededRng;
use crate::notation::choice;

choice! {
    /// How hard a random problem is.
    pub(crate) enum Level { Easy = "easy", Medium = "medium", Hard = "hard" }
}

/// A request for one random problem, with the source of randomness to make it from.
#[derive(Debug)]
pub(crate) struct RandomRequest<'a> {
    pub(crate) rng: &'a mut SeededRng,
    pub(crate) level: Level,
    /// Which teaching case to show, below [`RandomRequest::CASES`].
    pub(crate) case: usize,
    /// How much larger than usual to make it, once the small problems are used up.
    pub(crate) stretch: usize,
    pub(crate) conventions: &'a Fields,
}

impl RandomRequest<'_> {
    /// Every run of this many problems shows each of a kind's teaching cases.
    pub(crate) const CASES: usize = 4;

    /// The easy, medium or hard value.
    pub(crate) fn by_level<T>(&self, [easy, params, hard]: [T; 3]) -> T {
        match self.level {
            Level::Easy => easy,
            Level::Medium => params,
            Level::Hard => hard,
        }
    }

    /// A size within this level's range, stretched if need be.
    pub(crate) fn size(&mut self, ranges: [RangeInclusive<usize>; 3]) -> usize {
        let range = self.by_level(ranges);
        self.rng.within(range) + self.stretch
    }

    /// Makes a random problem of these fields and the conventions that were requested.
    pub(crate) fn draft<const N: usize>(
        &self,
        fields: [(&'static str, String); N],
        ask: &[&'static str],
    ) -> RandomProblem {
        RandomProblem {
            fields: Fields::from_iter(fields).over(self.conventions),
            ask: ask.to_vec(),
        }
    }
}

/// A random problem and what to ask about it.
#[derive(Debug, Clone)]
pub(crate) struct RandomProblem {
    pub(crate) fields: Fields,
    pub(crate) ask: Vec<&'static str>,
}

impl RandomProblem {
    /// Marks the input as what arrived.
    pub(crate) fn received(self) -> Self {
        Self { fields: self.fields.with("receiver", true), ..self }
    }
}

//! Packs of random problems. A seed gives the same pack on every platform and in every release.

use std::collections::HashSet;

use super::{Entry, Exercise, Pack};
use crate::engine::{Fields, Kind, Level, Problem, RandomRequest};
use crate::maths::rng::SeededRng;
use crate::notation::{Keyword, ParseResult, refuse};

/// After this many repeats in a row the small problems are used up, and they grow.
const REPEATS_BEFORE_STRETCH: usize = 24;
const MOST_STRETCH: usize = 64;

/// `count` distinct problems. Each run of [`RandomRequest::CASES`] shows every teaching case, in an
/// order that does not give the verdicts away.
pub(crate) fn generate(
    kind: &'static Kind,
    level: Level,
    count: usize,
    seed: u64,
    conventions: &Fields,
) -> ParseResult<Pack> {
    let mut rng = SeededRng::new(seed, 0);
    let mut cases: [usize; RandomRequest::CASES] = std::array::from_fn(|case| case);
    let mut seen = HashSet::new();
    let mut exercises = Vec::new();
    let mut stretch = 0;
    for index in 0..count {
        if index % RandomRequest::CASES == 0 {
            rng.shuffle(&mut cases);
        }
        let mut repeats = 0;
        let draft = loop {
            let draft = (kind.random)(&mut RandomRequest {
                rng: &mut rng,
                level,
                case: cases[index % RandomRequest::CASES],
                stretch,
                conventions,
            })?;
            if seen.insert(draft.fields.clone()) {
                break draft;
            }
            repeats += 1;
            stretch += usize::from(repeats % REPEATS_BEFORE_STRETCH == 0);
            if stretch > MOST_STRETCH {
                refuse!(
                    "only {index} distinct problems of this kind and level were found. Ask for \
                     fewer."
                );
            }
        };
        exercises.push(Exercise::new(
            format!("{}-{}", kind.name, index + 1),
            Problem::read(kind, draft.fields)?,
            &draft.ask,
        )?);
    }
    let title = format!("{}, {}, seed {seed}", kind.title, level.name());
    Ok(Pack {
        id: kind.name.into(),
        title,
        path: None,
        student: None,
        entries: exercises.into_iter().map(Entry::from).collect(),
    })
}

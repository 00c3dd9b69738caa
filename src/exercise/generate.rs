//! Packs of random problems. A seed gives the same pack on every platform and in every release.

use std::collections::HashSet;
use std::fmt::Write;

use super::{Entry, Exercise, Pack};
use crate::engine::{Draw, Fields, Kind, Level, Problem};
use crate::maths::dice::Dice;
use crate::notation::{Choice, Reading, refuse};

/// After this many repeats in a row the small problems are used up, and they grow.
const REPEATS_BEFORE_STRETCH: usize = 24;
const MOST_STRETCH: usize = 64;

/// `count` distinct problems. Each run of [`Draw::CASES`] shows every teaching case, in an order
/// that does not give the verdicts away.
pub(crate) fn generate(
    kind: &'static Kind,
    level: Level,
    count: usize,
    seed: u64,
    conventions: &Fields,
) -> Reading<Pack> {
    let mut dice = Dice::new(seed, 0);
    let mut cases: [usize; Draw::CASES] = std::array::from_fn(|case| case);
    let (mut seen, mut exercises, mut stretch) = (HashSet::new(), Vec::new(), 0);
    for index in 0..count {
        if index % Draw::CASES == 0 {
            dice.shuffle(&mut cases);
        }
        let mut repeats = 0;
        let draft = loop {
            let draft = (kind.random)(&mut Draw {
                dice: &mut dice,
                level,
                case: cases[index % Draw::CASES],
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

/// A generated pack as an exercise file.
pub(crate) fn to_toml(pack: &Pack) -> String {
    let string = |text: &str| toml::Value::from(text).to_string();
    let mut file = format!("format = 1\ntitle = {}\n", string(&pack.title));
    for Exercise { id, problem, ask, .. } in pack.exercises() {
        let mut lines = vec![("id", string(id)), ("kind", string(problem.kind.name))];
        for field in problem.kind.fields {
            let value = |text: &str| if text == "true" { text.into() } else { string(text) };
            lines.extend(problem.fields.get(field.name).map(|text| (field.name, value(text))));
        }
        let names: Vec<String> = ask.iter().map(|question| string(&question.name)).collect();
        lines.push(("ask", format!("[{}]", names.join(", "))));
        file.push_str("\n[[exercise]]\n");
        for (key, value) in lines {
            // Writing to a string cannot fail.
            let _ = writeln!(file, "{key} = {value}");
        }
    }
    file
}

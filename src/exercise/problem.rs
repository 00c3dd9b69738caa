//! A pack, its exercises, and what identifies each.

use std::hash::Hasher;
use std::path::PathBuf;

use crate::engine::{Problem, Question, UNDETECTED_ERROR};
use crate::notation::{Reading, did_you_mean, join, keyword, quote, refuse};

/// One TOML file of exercises.
#[derive(Debug, Clone)]
pub(crate) struct Pack {
    /// The file's name without its ending.
    pub(crate) id: String,
    pub(crate) title: String,
    /// `None` for a built-in pack.
    pub(crate) path: Option<PathBuf>,
    pub(crate) exercises: Vec<Exercise>,
}

impl Pack {
    /// What opens this pack again from any folder.
    pub(crate) fn locator(&self) -> String {
        let absolute = self
            .path
            .as_ref()
            .map(|path| std::path::absolute(path).unwrap_or_else(|_| path.clone()));
        absolute.map_or_else(|| self.id.clone(), |path| path.display().to_string())
    }

    /// Packs named so are meant to be presented rather than practised.
    pub(crate) fn is_lecture(&self) -> bool {
        self.id.ends_with("-lecture")
    }

    pub(crate) fn key(&self, exercise: &Exercise) -> Key {
        Key { pack: self.id.clone(), id: exercise.id.clone(), problem: exercise.fingerprint() }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Exercise {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) prompt: String,
    pub(crate) problem: Problem,
    pub(crate) ask: Vec<Question>,
    pub(crate) hints: Vec<String>,
}

impl Exercise {
    /// An exercise in the kind's own words. With nothing in `ask`, it asks the main question.
    pub(crate) fn new(id: String, problem: Problem, ask: &[impl AsRef<str>]) -> Reading<Self> {
        let statement = problem.statement();
        let mut questions: Vec<Question> = Vec::new();
        for name in
            ask.iter().map(AsRef::as_ref).chain(ask.is_empty().then_some(statement.main.as_str()))
        {
            let question = question(&problem, name)?;
            if questions.iter().any(|earlier| earlier.name == question.name) {
                refuse!("{} is asked twice. Remove one.", quote(name));
            }
            questions.push(question);
        }
        let prompt = match questions.as_slice() {
            [only] if only.name == UNDETECTED_ERROR => {
                "Beat the code: damage this frame so that the receiver accepts wrong data.".into()
            }
            _ => statement.instruction,
        };
        let problem = problem.without_warnings();
        Ok(Self { id, title: statement.title, prompt, problem, ask: questions, hints: Vec::new() })
    }

    pub(crate) fn asks_to_beat_the_code(&self) -> bool {
        self.ask.iter().any(|question| question.name == UNDETECTED_ERROR)
    }

    /// The problem whose working answers this exercise.
    pub(crate) fn worked_problem(&self) -> Problem {
        self.asks_to_beat_the_code()
            .then(|| self.problem.beaten())
            .flatten()
            .unwrap_or_else(|| self.problem.clone())
    }

    /// Changes when the problem or what is asked changes, and not with the wording or the
    /// layout. It is stored, so what goes into it must stay as it is.
    fn fingerprint(&self) -> String {
        let kind = self.problem.kind;
        let mut hasher = fnv::FnvHasher::default();
        let mut add = |text: &str| {
            hasher.write(text.as_bytes());
            hasher.write(&[0]);
        };
        add(kind.name);
        for (name, text) in self.problem.fields.iter() {
            if kind.view_field().is_none_or(|view| view.name != name) {
                add(name);
                add(text);
            }
        }
        self.ask.iter().for_each(|question| add(&question.name));
        format!("{:016x}", hasher.finish())
    }
}

/// The question with this name about a problem.
pub(crate) fn question(problem: &Problem, typed: &str) -> Reading<Question> {
    let name = keyword(typed).replace('-', "_");
    let mut questions = problem.statement().questions;
    if name == UNDETECTED_ERROR && problem.beaten().is_some() {
        let text = "Which error pattern gets wrong data accepted? Write 1 for each bit to flip; a \
                    short pattern is aligned at the right.";
        return Ok(Question { name, text: text.into() });
    }
    if let Some(index) = questions.iter().position(|question| question.name == name) {
        return Ok(questions.swap_remove(index));
    }
    let challenge = problem.beaten().map(|_| UNDETECTED_ERROR);
    let names = || questions.iter().map(|question| question.name.as_str()).chain(challenge);
    refuse!(
        "this problem has no answer called {}.{} It has {}.",
        quote(typed),
        did_you_mean(typed, names()),
        join(names(), "and")
    )
}

/// Names one version of one exercise, so that a changed problem starts unsolved, and two packs
/// with the same file name never overwrite each other.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Key {
    pub(super) pack: String,
    pub(super) id: String,
    pub(super) problem: String,
}

/// The name and the value in `NAME=VALUE`. A label such as `R(x) =` is part of a value.
pub(crate) fn named_answer(typed: &str) -> Option<(&str, &str)> {
    let is_name = |name: &str| {
        name.len() > 2
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "_- ".contains(c))
            && name.starts_with(|c: char| c.is_ascii_alphabetic())
    };
    typed
        .split_once('=')
        .map(|(name, value)| (name.trim(), value.trim()))
        .filter(|(name, _)| is_name(name))
}

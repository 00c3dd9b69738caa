//! Marks one answer, and looks for the mistake behind a wrong one.

use std::cell::OnceCell;

use serde::Serialize;

use crate::engine::{Mistake, Problem, UNDETECTED_ERROR};
use crate::notation::{Reading, count};
use crate::trace::{Answer, Form};

/// The verdict on one part of an exercise. It never holds the right answer.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Mark {
    pub(crate) name: String,
    pub(crate) given: String,
    pub(crate) correct: bool,
    /// Each known wrong method that yields exactly what was given.
    pub(crate) mistakes: Vec<&'static str>,
    pub(crate) feedback: String,
    /// The earlier, wrong part from which this one follows rightly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) follows_from: Option<String>,
    /// False for a typing slip, which is no attempt at all.
    #[serde(skip)]
    pub(crate) is_readable: bool,
}

/// Marks answers to one problem, without working it.
pub(crate) struct Marker<'a> {
    problem: &'a Problem,
    answers: Vec<Answer>,
    mistakes: OnceCell<Vec<Mistake>>,
}

impl<'a> Marker<'a> {
    pub(crate) fn new(problem: &'a Problem) -> Self {
        Self::knowing(problem, problem.answers())
    }

    /// For a problem whose answers have been found already.
    pub(crate) fn knowing(problem: &'a Problem, answers: Vec<Answer>) -> Self {
        Self { problem, answers, mistakes: OnceCell::new() }
    }

    pub(crate) fn answer(&self, name: &str) -> Option<&Answer> {
        Answer::named(&self.answers, name)
    }

    /// Whether `given` is right, without asking why not.
    pub(crate) fn accepts(&self, name: &str, given: &str) -> bool {
        self.answer(name).is_some_and(|answer| self.problem.accepts(answer, given) == Ok(true))
    }

    /// `others` are the student's answers to other parts, as names and typed text.
    pub(crate) fn mark(&self, name: &str, given: &str, others: &[(&str, &str)]) -> Mark {
        let blank = Mark {
            name: name.into(),
            given: given.into(),
            correct: false,
            mistakes: Vec::new(),
            feedback: String::new(),
            follows_from: None,
            is_readable: true,
        };
        let marked = match self.answer(name) {
            _ if given.trim().is_empty() => Ok(Mark {
                is_readable: false,
                feedback: "Nothing was typed.".into(),
                ..blank.clone()
            }),
            Some(answer) => self.against(answer, others, blank.clone()),
            None if name == UNDETECTED_ERROR => self.attack(blank.clone()),
            None => Ok(Mark {
                is_readable: false,
                feedback: "This problem has no such answer.".into(),
                ..blank.clone()
            }),
        };
        marked.unwrap_or_else(|error| Mark {
            is_readable: false,
            feedback: format!("That cannot be read: {}", error.message()),
            ..blank
        })
    }

    /// Each distinct wrong answer that a known mistake gives for `name`.
    pub(crate) fn known_wrong_answers(&self, name: &str) -> Vec<(&Answer, &Mistake)> {
        let Some(right) = self.answer(name) else { return Vec::new() };
        let answers = self
            .mistakes()
            .iter()
            .flat_map(|mistake| mistake.answers.iter().map(move |answer| (answer, mistake)));
        answers
            .filter(|(answer, _)| {
                answer.name() == name && right.accepts(&answer.typed()) == Ok(false)
            })
            .collect()
    }

    fn mistakes(&self) -> &[Mistake] {
        self.mistakes.get_or_init(|| self.problem.mistakes())
    }

    fn against(&self, answer: &Answer, others: &[(&str, &str)], mut mark: Mark) -> Reading<Mark> {
        if self.problem.accepts(answer, &mark.given)? {
            return Ok(Mark { correct: true, feedback: "Correct.".into(), ..mark });
        }
        let is_given =
            |wrong: &Answer| wrong.name() == mark.name && wrong.accepts(&mark.given) == Ok(true);
        let mut causes: Vec<&Mistake> = Vec::new();
        for mistake in self.mistakes().iter().filter(|mistake| mistake.answers.iter().any(is_given))
        {
            if causes.iter().all(|cause| cause.id != mistake.id) {
                causes.push(mistake);
            }
        }
        let follows =
            |&&(name, typed): &&(&str, &str)| self.consequences(name, typed).iter().any(is_given);
        // Only a part that the working finds earlier can be the cause.
        let earlier: Vec<&str> =
            self.answers.iter().map(Answer::name).take_while(|name| *name != mark.name).collect();
        let follows_from = others
            .iter()
            .filter(|(name, _)| earlier.contains(name))
            .find(follows)
            .map(|(name, _)| (*name).to_owned());
        let mut texts: Vec<&str> = causes.iter().map(|cause| cause.feedback.as_str()).collect();
        texts.dedup();
        mark.feedback = match (&follows_from, texts.as_slice()) {
            (Some(earlier), texts) => {
                let cause =
                    texts.first().map(|text| format!(" Perhaps: {text}")).unwrap_or_default();
                format!(
                    "This follows correctly from your {}, but that is wrong: mend it first.{cause}",
                    earlier.replace('_', " ")
                )
            }
            (None, []) => format!(
                "That is not right, and no known mistake gives exactly that.{} Going through the \
                 working row by row will find where yours differs.",
                length_remark(answer, &mark.given)
            ),
            (None, [only]) => (*only).into(),
            (None, several) => format!(
                "More than one mistake gives exactly that. Either: {}",
                several.join("\nOr: ")
            ),
        };
        Ok(Mark { mistakes: causes.iter().map(|cause| cause.id).collect(), follows_from, ..mark })
    }

    /// What would follow if a wrong answer were right. A right answer has no such consequences.
    fn consequences(&self, name: &str, typed: &str) -> Vec<Answer> {
        let wrong = self.answer(name).filter(|answer| answer.accepts(typed) == Ok(false));
        let reading = wrong.and_then(|answer| answer.reading(typed));
        let mut answers =
            reading.map(|value| self.problem.follow(name, &value)).unwrap_or_default();
        answers.retain(|answer| answer.name() != name);
        answers
    }

    /// Any pattern is right that really gets wrong data accepted.
    fn attack(&self, mark: Mark) -> Reading<Mark> {
        let damaged = self.problem.with_error(&mark.given)?;
        let outcome =
            Answer::named(&damaged.answers(), "outcome").map(Answer::typed).unwrap_or_default();
        let feedback = match outcome.as_str() {
            "undetected" => {
                // The working ends by saying why the receiver was misled.
                format!(
                    "Correct. {}",
                    damaged.solve().steps().last().map_or("", |step| step.caption())
                )
            }
            "detected" => "The receiver notices that damage and rejects the frame. Look for a \
                           change that turns one valid frame into another."
                .into(),
            "corrected" => "The receiver repairs that damage and delivers the right data. It \
                            takes more flipped bits to mislead it."
                .into(),
            _ => "The data arrives as it was sent, so nothing is gained. At least one data bit \
                  must change."
                .into(),
        };
        Ok(Mark { correct: outcome == "undetected", feedback, ..mark })
    }
}

/// A wrong length is a fact about the answer, not a guess at its cause.
fn length_remark(answer: &Answer, given: &str) -> String {
    let length = answer.reading(given).map(|bits| bits.len());
    match (answer.form, length) {
        (Form::Bits(wanted), Some(length)) if length != wanted => {
            format!(" It has {}, where {wanted} are needed.", count(length, "bit"))
        }
        _ => String::new(),
    }
}

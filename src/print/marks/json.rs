//! Marks as JSON.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Marks;
use crate::class::{AnswerColumn, Credit};
use crate::notation::Keyword;

/// One marked answer, as `mark --format json` prints it.
#[derive(Serialize)]
struct JsonPart<'a> {
    exercise: &'a str,
    name: &'a str,
    given: &'a str,
    correct: bool,
    status: &'static str,
    marks: f64,
    mistakes: &'a [&'static str],
    sure: bool,
    follows_from: Option<&'a str>,
    feedback: &'a str,
}

/// One student's marks, as `mark --format json` prints them.
#[derive(Serialize)]
struct JsonStudent<'a> {
    student: String,
    marks: f64,
    source: &'a str,
    notes: Vec<String>,
    parts: Vec<JsonPart<'a>>,
}

/// All that `mark --format json` prints.
#[derive(Serialize)]
pub(super) struct Json<'a> {
    format: u8,
    out_of: f64,
    students: Vec<JsonStudent<'a>>,
    share_right: BTreeMap<String, f64>,
    mistakes: BTreeMap<&'static str, usize>,
}

/// Rounds marks just enough for thirds to add up to whole marks.
fn exact(marks: f64) -> f64 {
    (marks * 1e9).round() / 1e9
}

pub(super) fn of<'a>(marks: &'a Marks<'a>) -> Json<'a> {
    let student = |marked| JsonStudent {
        parts: marks
            .parts(marked)
            .map(|(column, part)| JsonPart {
                exercise: column.entry.id(),
                name: column.name,
                given: &part.given,
                correct: part.credit == Credit::Right,
                status: part.credit.name(),
                marks: exact(part.marks),
                mistakes: &part.mistakes,
                sure: part.is_sure,
                follows_from: part.follows_from.as_deref(),
                feedback: &part.feedback,
            })
            .collect(),
        student: marked.name(),
        marks: exact(marked.marks()),
        source: &marked.place,
        notes: marks.notes(marked),
    };
    let mut mistakes = BTreeMap::new();
    marks.summary.mistakes.iter().for_each(|it| *mistakes.entry(it.id).or_default() += it.times);
    let shares = marks.summary.tallies.iter().map(|tally| tally.share_right());
    Json {
        format: 1,
        out_of: exact(marks.columns.most_marks()),
        students: marks.submissions.iter().map(student).collect(),
        share_right: marks.columns.all.iter().map(AnswerColumn::heading).zip(shares).collect(),
        mistakes,
    }
}

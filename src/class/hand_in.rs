//! Answer sheets as checkbit writes them: empty, or with a student's saved answers.

use super::cell::{guarded, guarded_answer};
use super::table::STUDENT;
use super::{AnswerColumn, AnswerColumns};
use crate::exercise::{Entry, MultipleChoice, Pack, Progress, Student};

/// The header, and a row for each student with any answers given.
pub(crate) fn answer_sheet<'a>(
    pack: &Pack,
    students: impl IntoIterator<Item = (&'a Student, Vec<String>)>,
) -> Vec<Vec<String>> {
    let headings =
        AnswerColumns::of(pack).all.iter().map(AnswerColumn::heading).collect::<Vec<_>>();
    let header = [STUDENT.into()].into_iter().chain(headings.iter().map(|it| guarded(it)));
    let row = |(student, mut answers): (&Student, Vec<String>)| {
        answers.resize(headings.len(), String::new());
        let answers = answers.iter().map(|answer| guarded_answer(answer));
        [guarded(&student.to_string())].into_iter().chain(answers).collect()
    };
    [header.collect()].into_iter().chain(students.into_iter().map(row)).collect()
}

/// Returns a student's saved answer for each column of their paper, or an empty text where there is
/// none.
pub(crate) fn saved_answers(paper: &Pack, progress: &Progress) -> Vec<String> {
    let answer = |column: &AnswerColumn<'_>| {
        let mut record = progress.record(&paper.key(column.entry));
        let is_earned = record.has_earned(column.name);
        // Nothing was kept of an exercise solved row by row, or with an earlier release.
        let saved = record.parts.remove(column.name).or(record.answers.remove(column.name));
        saved.or_else(|| is_earned.then(|| right_answer(column))).unwrap_or_default()
    };
    AnswerColumns::of(paper).all.iter().map(answer).collect()
}

fn right_answer(column: &AnswerColumn<'_>) -> String {
    match column.entry {
        Entry::Choice(choice) => MultipleChoice::letter(choice.right).into(),
        Entry::Exercise(exercise) => exercise.right_answer(column.name),
        Entry::Note(_) => String::new(),
    }
}

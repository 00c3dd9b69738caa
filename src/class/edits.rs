//! Looks for signs that a pack was edited after its papers were set. Marking would then hold each
//! answer against a problem that the student never saw.

use std::collections::HashMap;

use super::{AnswerColumns, Credit, MarkedPart, MarkedSubmission, RowWarning};
use crate::exercise::Exercise;
use crate::notation::quote;

/// With fewer answers than this, nothing can be told.
const FEWEST_STUDENTS: usize = 2;

/// Returns a warning for each exercise whose answers seem to belong to another problem.
pub(crate) fn signs_of_editing(
    columns: &AnswerColumns<'_>,
    submissions: &[MarkedSubmission],
) -> Vec<String> {
    let mut warnings = Vec::new();
    let mut start = 0;
    for entry in columns.by_entry() {
        let range = start..start + entry.len();
        start = range.end;
        let Some(exercise) = entry[0].entry.exercise() else { continue };
        let counted =
            submissions.iter().filter(|marked| !marked.flags.contains(&RowWarning::Superseded));
        let attempts: Vec<Vec<&MarkedPart>> = counted
            .map(|marked| marked.parts[range.clone()].iter().filter(|it| is_telling(it)).collect())
            .filter(|parts: &Vec<&MarkedPart>| !parts.is_empty())
            .collect();
        warnings.extend(warning(exercise, &attempts));
    }
    warnings
}

/// A verdict is the same on every paper, so only an answer with digits can show which one it is
/// for.
fn is_telling(part: &MarkedPart) -> bool {
    let is_marked = !matches!(part.credit, Credit::Unanswered | Credit::Review);
    is_marked && part.right.contains(|c: char| c.is_ascii_digit() || c.is_ascii_uppercase())
}

fn warning(exercise: &Exercise, attempts: &[Vec<&MarkedPart>]) -> Option<String> {
    // A sure mistake shows that the student had this problem, just as a right answer does.
    let fits = |part: &&MarkedPart| part.credit != Credit::Wrong || part.is_sure;
    let unexplained: Vec<&Vec<&MarkedPart>> =
        attempts.iter().filter(|it| !it.iter().all(fits)).collect();
    let id = quote(&exercise.id);
    let total = attempts.len();
    if exercise.varies {
        let count = unexplained.len();
        return (total >= FEWEST_STUDENTS && 3 * count >= 2 * total).then(|| {
            format!(
                "{count} of the {total} answers to {id} do not fit their papers. If the pack was edited \
                 after the papers were set, even by one space in a field, it now draws other data."
            )
        });
    }
    let mut tally: HashMap<Vec<&str>, usize> = HashMap::new();
    for parts in unexplained.iter().filter(|parts| parts.iter().all(|it| it.mistakes.is_empty())) {
        *tally.entry(parts.iter().map(|part| part.given.as_str()).collect()).or_default() += 1;
    }
    let same = tally.into_values().max()?;
    (same > FEWEST_STUDENTS && 2 * same > total).then(|| {
        format!(
            "{same} of the {total} answers to {id} are the same, and no known mistake gives them. The \
             pack may have been edited after the papers were set."
        )
    })
}

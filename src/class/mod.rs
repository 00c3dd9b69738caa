//! A whole class: its roster, its answer sheets, its marks, and what it got wrong.

mod cell;
mod columns;
mod edits;
mod hand_in;
mod marks;
mod roster;
mod submissions;
mod summary;
mod table;

pub(crate) use cell::guarded;
pub(crate) use columns::{AnswerColumn, AnswerColumns};
pub(crate) use edits::signs_of_editing;
pub(crate) use hand_in::{answer_sheet, saved_answers};
pub(crate) use marks::{Credit, MarkedPart, MarkedSubmission, MarkingNote, mark};
pub(crate) use roster::read_roster;
pub(crate) use submissions::{RowWarning, call_roll, read_sheets};
pub(crate) use summary::{CommonMistake, Summary};
pub(crate) use table::write_table;

#[cfg(test)]
mod tests;

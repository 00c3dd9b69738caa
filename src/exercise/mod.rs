//! Exercises: reading packs, marking answers, making new problems and remembering progress.

mod choice;
mod drill;
mod generate;
pub(crate) mod layout;
mod library;
mod markdown;
mod marking;
mod pack;
mod problem;
mod progress;
mod reader;
mod score;
mod standing;
mod store;
mod student;

pub(crate) use choice::Choice;
pub(crate) use drill::{Drill, Scope};
pub(crate) use generate::generate;
pub(crate) use library::{Library, Shelf, Stamp};
pub(crate) use markdown::{Passage, Phrase, Phrases};
pub(crate) use marking::{Inquiry, Mark, Marker, Placed, place_answer};
pub(crate) use pack::{Entry, Key, Note, Pack};
pub(crate) use problem::{Exercise, Worked, question};
pub(crate) use progress::{Event, Progress, Status, Tries};
pub(crate) use reader::Rigour;
pub(crate) use score::{Effort, Score};
pub(crate) use standing::{Grade, Habit, NextStep, Report};
pub(crate) use store::ProgressStore;
pub(crate) use student::Student;

#[cfg(test)]
mod paper_tests;
#[cfg(test)]
mod tests;

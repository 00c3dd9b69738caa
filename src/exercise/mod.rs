//! Exercises: reading packs, marking answers, making new problems and remembering progress.

mod drill;
mod generate;
mod library;
mod marking;
mod problem;
mod progress;
mod reader;
mod store;

pub(crate) use drill::Drill;
pub(crate) use generate::{generate, to_toml};
pub(crate) use library::{Library, Shelf, Stamp};
pub(crate) use marking::{Inquiry, Mark, Marker};
pub(crate) use problem::{Exercise, Key, Pack, named_answer, question};
pub(crate) use progress::{Event, Progress, Status};
pub(crate) use reader::Rigour;
pub(crate) use store::ProgressStore;

#[cfg(test)]
mod tests;

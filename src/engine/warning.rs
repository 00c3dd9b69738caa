//! What a user should know about how their input was read.

use std::fmt;

use crate::notation::Place;

/// A remark on input that could be used, but perhaps not as it was meant.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Warning {
    pub(crate) field: &'static str,
    message: String,
}

impl Warning {
    pub(crate) fn new(field: &'static str, message: impl Into<String>) -> Self {
        Self { field, message: message.into() }
    }

    pub(crate) fn worded(&self, place: Place) -> String {
        place.word(Some(self.field), &self.message)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.worded(Place::CommandLine))
    }
}

/// Collects warnings while a problem is read. Those about a field that the user did not give are
/// dropped afterwards, so a reader need not check for that.
#[derive(Debug, Default)]
pub(crate) struct Warnings(pub(crate) Vec<Warning>);

impl Warnings {
    /// A field has a second likely reading. The message names it, and how to ask for it.
    pub(crate) fn doubt(&mut self, field: &'static str, message: impl Into<String>) {
        self.0.push(Warning::new(field, message));
    }

    /// A field changes nothing in this problem.
    pub(crate) fn unused(&mut self, field: &'static str, why: impl fmt::Display) {
        self.0.push(Warning::new(field, format!("this has no effect, because {why}.")));
    }
}

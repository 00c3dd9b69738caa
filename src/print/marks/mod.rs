//! A class's marks: as CSV, as JSON, as a page, and in a few lines of text.

mod json;
mod page;
mod table;
mod words;

use std::io::{self, Write};

pub(crate) use words::Marks;

use crate::notation::choice;

choice! {
    /// A format for a class's marks.
    pub(crate) enum MarksFormat { Csv = "csv", Json = "json", Html = "html" }
}

impl Marks<'_> {
    pub(crate) fn write(&self, format: MarksFormat, out: &mut dyn Write) -> io::Result<()> {
        match format {
            MarksFormat::Csv => table::write(self, out),
            MarksFormat::Json => super::json(&json::of(self), out),
            MarksFormat::Html => page::write(self, out),
        }
    }
}

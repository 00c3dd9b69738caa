//! Marks as CSV: a row for each student.

use std::io::{self, Write};

use super::Marks;
use crate::class::{Credit, MarkedPart, guarded, write_table};
use crate::notation::{Keyword, figure, printable};

pub(super) fn write(marks: &Marks<'_>, out: &mut dyn Write) -> io::Result<()> {
    let headings = marks.columns.all.iter().map(|column| guarded(&column.heading()));
    let first = ["student", "marks", "out_of"].map(String::from);
    let mut rows = vec![first.into_iter().chain(headings).chain(["notes".into()]).collect()];
    for marked in marks.submissions {
        let first =
            [guarded(&marked.name()), figure(marked.marks()), figure(marks.columns.most_marks())];
        let cell = |part: &MarkedPart| match part.credit {
            Credit::Review => Credit::Review.name().into(),
            Credit::Unanswered => String::new(),
            _ => figure(part.marks),
        };
        let notes = guarded(&printable(&marks.notes(marked).join(" ")));
        rows.push(first.into_iter().chain(marked.parts.iter().map(cell)).chain([notes]).collect());
    }
    write_table(&rows, out)
}

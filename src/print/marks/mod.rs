//! A class's marks: as CSV, as JSON, as a page, and in a few lines of text.

mod page;

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use crate::class::{Column, Columns, Credit, Part, Script, Summary, guarded, write_table};
use crate::exercise::Pack;
use crate::notation::{Choice, choice, count, figure, printable, quote};

/// The text lists no more than these.
const MOST_MISTAKES: usize = 8;

choice! {
    pub(crate) enum MarksFormat { Csv = "csv", Json = "json", Html = "html" }
}

pub(crate) struct Marks<'a> {
    pub(crate) pack: &'a Pack,
    pub(crate) columns: &'a Columns<'a>,
    pub(crate) scripts: &'a [Script],
    pub(crate) summary: Summary,
}

#[derive(Serialize)]
struct JsonPart<'a> {
    exercise: &'a str,
    name: &'a str,
    given: &'a str,
    correct: bool,
    status: &'static str,
    marks: f64,
    mistakes: &'a [&'static str],
    follows_from: Option<&'a str>,
    feedback: &'a str,
}

#[derive(Serialize)]
struct JsonStudent<'a> {
    student: String,
    marks: f64,
    source: &'a str,
    repeated: bool,
    parts: Vec<JsonPart<'a>>,
}

#[derive(Serialize)]
struct Json<'a> {
    format: u8,
    out_of: f64,
    students: Vec<JsonStudent<'a>>,
    share_right: BTreeMap<String, f64>,
    mistakes: BTreeMap<&'static str, usize>,
}

/// Thirds add up to whole marks.
fn exact(marks: f64) -> f64 {
    (marks * 1e9).round() / 1e9
}

impl Marks<'_> {
    pub(crate) fn write(&self, format: MarksFormat, out: &mut dyn Write) -> io::Result<()> {
        match format {
            MarksFormat::Csv => self.csv(out),
            MarksFormat::Json => super::json(&self.json(), out),
            MarksFormat::Html => page::write(self, out),
        }
    }

    fn parts<'s>(&'s self, script: &'s Script) -> impl Iterator<Item = (&'s Column<'s>, &'s Part)> {
        self.columns.all.iter().zip(&script.parts)
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let headings = self.columns.all.iter().map(|column| guarded(&column.heading()));
        let first = ["student", "marks", "out_of"].map(String::from);
        let mut rows = vec![first.into_iter().chain(headings).chain(["notes".into()]).collect()];
        for script in self.scripts {
            let first = [
                guarded(&script.name()),
                figure(script.marks()),
                figure(self.columns.most_marks()),
            ];
            let cell = |part: &Part| match part.credit {
                Credit::Review => Credit::Review.name().into(),
                Credit::Unanswered => String::new(),
                _ => figure(part.marks),
            };
            let notes = guarded(&printable(&self.notes(script).join(" ")));
            rows.push(
                first.into_iter().chain(script.parts.iter().map(cell)).chain([notes]).collect(),
            );
        }
        write_table(&rows, out)
    }

    fn notes(&self, script: &Script) -> Vec<String> {
        let repeated =
            script.is_repeated.then(|| format!("Repeated student: this row is {}.", script.place));
        let follows = self.parts(script).filter_map(|(column, part)| {
            Some(format!(
                "Credit for {}, which follows from a wrong {}.",
                column.heading(),
                part.follows_from.as_ref()?
            ))
        });
        let reviews = self.reviews(script).map(|review| format!("Review {review}"));
        repeated.into_iter().chain(reviews).chain(follows).collect()
    }

    fn reviews<'s>(&'s self, script: &'s Script) -> impl Iterator<Item = String> {
        self.parts(script).filter(|(_, part)| part.credit == Credit::Review).map(
            |(column, part)| {
                let cause = part.feedback.trim_end_matches('.');
                format!("{} = {}: {cause}.", column.heading(), quote(&part.given))
            },
        )
    }

    fn json(&self) -> Json<'_> {
        let student = |script| JsonStudent {
            parts: self
                .parts(script)
                .map(|(column, part)| JsonPart {
                    exercise: column.entry.id(),
                    name: column.name,
                    given: &part.given,
                    correct: part.credit == Credit::Right,
                    status: part.credit.name(),
                    marks: exact(part.marks),
                    mistakes: &part.mistakes,
                    follows_from: part.follows_from.as_deref(),
                    feedback: &part.feedback,
                })
                .collect(),
            student: script.name(),
            marks: exact(script.marks()),
            source: &script.place,
            repeated: script.is_repeated,
        };
        let mut mistakes = BTreeMap::new();
        self.summary.mistakes.iter().for_each(|it| *mistakes.entry(it.id).or_default() += it.times);
        let shares = self.summary.tallies.iter().map(|tally| tally.share(Credit::Right));
        Json {
            format: 1,
            out_of: exact(self.columns.most_marks()),
            students: self.scripts.iter().map(student).collect(),
            share_right: self.columns.all.iter().map(Column::heading).zip(shares).collect(),
            mistakes,
        }
    }

    /// `30 students, with a mean of 3.5 out of 5.`
    fn headline(&self) -> String {
        let totals = &self.summary.totals;
        let mean = totals.iter().sum::<f64>() / totals.len().max(1) as f64;
        let (students, most) = (count(totals.len(), "student"), figure(self.columns.most_marks()));
        format!("{students}, with a mean of {} out of {most}.", figure(mean))
    }

    /// What the lecturer should know besides the marks.
    pub(crate) fn report(&self) -> String {
        let mut lines = vec![self.headline(), "\nRight:".into()];
        for (column, tally) in self.columns.all.iter().zip(&self.summary.tallies) {
            lines.push(format!(
                "  {:3.0}%  {}",
                100.0 * tally.share(Credit::Right),
                column.heading()
            ));
        }
        lines.push("\nCommonest sure mistakes:".into());
        for it in self.summary.mistakes.iter().take(MOST_MISTAKES) {
            let name = it.kind.mistake_name(it.id);
            lines.push(format!(
                "  {:4}  {}: {name} ({})\n        {}",
                it.times, it.kind.title, it.id, it.command
            ));
        }
        lines.extend(self.summary.mistakes.is_empty().then(|| "  none".into()));
        let reviews = self.scripts.iter().flat_map(|script| {
            self.reviews(script).map(|review| format!("  {}: {review}", script.name()))
        });
        for (index, review) in reviews.enumerate() {
            lines.extend((index == 0).then(|| "\nSet aside for review, with no marks yet:".into()));
            lines.push(review);
        }
        lines.join("\n")
    }
}

//! Reading notes and choices.

use super::{ExerciseTable, PackReader};
use crate::exercise::{MarkdownBlock, MultipleChoice, Note, markdown};
use crate::limits;
use crate::notation::count;

const NOTE_KEYS: [&str; 4] = ["id", "kind", "title", "text"];
#[rustfmt::skip]
const CHOICE_KEYS: [&str; 12] = [
    "id", "kind", "title", "text", "prompt", "options", "right", "why", "hints", "solution", "ask",
    "marks",
];

impl PackReader<'_> {
    pub(super) fn note(&mut self, id: Option<String>, entry: &ExerciseTable<'_>) -> Option<Note> {
        self.refuse_other_keys(entry.table, &NOTE_KEYS);
        let title = self.one_line(entry.table, "title");
        let text = self.text(entry);
        if text.is_empty() && !self.has_fault_in(entry) {
            self.report(entry.span_of("text"), "this note has no \"text\". Add some, in Markdown.");
        }
        Some(Note { id: id?, title: title.unwrap_or_else(|| "Note".into()), text })
    }

    pub(super) fn choice(
        &mut self,
        id: Option<String>,
        entry: &ExerciseTable<'_>,
    ) -> Option<MultipleChoice> {
        let table = entry.table;
        self.refuse_other_keys(table, &CHOICE_KEYS);
        let options = self.sentences(table, "options");
        let why = self.sentences(table, "why");
        if !(2..=MultipleChoice::MOST_OPTIONS).contains(&options.len())
            || options.iter().any(String::is_empty)
        {
            let message = format!(
                "give 2 to {} options, such as options = [\"Yes\", \"No\"].",
                MultipleChoice::MOST_OPTIONS
            );
            self.report(entry.span_of("options"), message);
            return None;
        }
        if !why.is_empty() && why.len() != options.len() {
            let message = format!(
                "why needs one reply for each of the {}, and has {}.",
                count(options.len(), "option"),
                why.len()
            );
            self.report(entry.span_of("why"), message);
        }
        if self.list(table, "ask").iter().any(|name| name != MultipleChoice::ANSWER) {
            self.report(
                entry.span_of("ask"),
                "a choice has one answer, called \"choice\". Remove ask.",
            );
        }
        let right = match self
            .one_line(table, "right")
            .map(|typed| MultipleChoice::index_among(&options, &typed))
        {
            Some(right) => right.map_err(|error| format!("right: {error}")),
            None => {
                Err("this choice has no \"right\". Add the letter, such as right = \"B\".".into())
            }
        };
        let right = right.map_err(|message| self.report(entry.span_of("right"), message));
        let text = self.text(entry);
        let prompt = self.prose(table, "prompt");
        Some(MultipleChoice {
            title: self.one_line(table, "title").unwrap_or_else(|| "Question".into()),
            prompt: prompt.unwrap_or_else(|| "Which of these is right?".into()),
            hints: self.sentences(table, "hints"),
            solution: self.prose(table, "solution").unwrap_or_default(),
            marks: self.marks(entry),
            id: id?,
            right: right.ok()?,
            text,
            options,
            why,
        })
    }

    fn text(&mut self, entry: &ExerciseTable<'_>) -> Vec<MarkdownBlock> {
        let text = entry.table.get("text").and_then(|node| self.keep(self.source.scalar(node)));
        let text = text.unwrap_or_default();
        if text.len() > limits::NOTE_BYTES {
            let message = format!(
                "this text is over the limit of {} KiB. Split it.",
                limits::NOTE_BYTES >> 10
            );
            self.report(entry.span_of("text"), message);
            return Vec::new();
        }
        // Text that is indented to match the file would all be read as code.
        markdown::read(&textwrap::dedent(&text))
    }

    /// Whether the last fault lies in this entry, and so may be why a key seems to be missing.
    fn has_fault_in(&self, entry: &ExerciseTable<'_>) -> bool {
        let first_line = self.source.line_of(entry.whole.start);
        self.faults.last().and_then(|fault| fault.place).is_some_and(|(line, _)| line >= first_line)
    }
}

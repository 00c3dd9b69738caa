//! Plain text, as printed when standard output is no terminal.

use std::borrow::Cow;
use std::io::{self, Write};

use textwrap::Options;
use unicode_width::UnicodeWidthStr;

use super::document::{Markup, NamedValue};
use super::page::SheetBlock;
use super::room::AnswerSpace;
use crate::drawing::Charset;
use crate::exercise::{MarkdownBlock, layout};

const WIDTH: usize = 80;

/// Writes a document as plain text.
pub(super) struct PlainText<'a>(pub(super) &'a mut dyn Write);

impl PlainText<'_> {
    fn hanging(&mut self, lead: &str, text: &str) -> io::Result<()> {
        let indent = " ".repeat(lead.width());
        writeln!(
            self.0,
            "{}",
            textwrap::fill(
                text,
                Options::new(WIDTH).initial_indent(lead).subsequent_indent(&indent)
            )
        )
    }

    fn underlined(&mut self, text: &str, line: &str) -> io::Result<()> {
        writeln!(self.0, "{text}\n{}", line.repeat(text.width().min(WIDTH)))
    }
}

impl Markup for PlainText<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        self.underlined(title, "=")
    }

    fn heading(&mut self, level: usize, text: &str) -> io::Result<()> {
        writeln!(self.0)?;
        self.underlined(text, if level == 1 { "-" } else { "." })
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.0)?;
        self.hanging("", text)
    }

    fn passages(&mut self, passages: &[MarkdownBlock]) -> io::Result<()> {
        let lines = layout::lines(passages, WIDTH, Charset::Ascii).into_iter();
        let mut lines = lines.map(|line| line.into_iter().map(|it| it.text).collect::<String>());
        passages.first().iter().try_for_each(|_| writeln!(self.0))?;
        lines.try_for_each(|line| writeln!(self.0, "{}", line.trim_end()))
    }

    fn entries(&mut self, entries: &[NamedValue]) -> io::Result<()> {
        let width = entries.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        writeln!(self.0)?;
        entries
            .iter()
            .try_for_each(|(name, value)| self.hanging(&format!("{name:width$}  "), value))
    }

    fn block(&mut self, block: &SheetBlock<'_>) -> io::Result<()> {
        writeln!(self.0)?;
        block.heading.iter().try_for_each(|heading| writeln!(self.0, "{heading}:"))?;
        let indent = |line: &str| if line.is_empty() { "" } else { "  " };
        block.lines().iter().try_for_each(|line| writeln!(self.0, "{}{line}", indent(line)))
    }

    fn steps(
        &mut self,
        first_number: usize,
        captions: &mut dyn Iterator<Item = Cow<'_, str>>,
    ) -> io::Result<()> {
        writeln!(self.0)?;
        (first_number..)
            .zip(captions)
            .try_for_each(|(number, caption)| self.hanging(&format!("{number:>3}. "), &caption))
    }

    fn room(&mut self, room: &AnswerSpace) -> io::Result<()> {
        writeln!(self.0)?;
        (0..room.rows).try_for_each(|_| writeln!(self.0, "{}", " .".repeat(room.columns)))?;
        room.ruled().try_for_each(|line| self.paragraph(&line))
    }
}

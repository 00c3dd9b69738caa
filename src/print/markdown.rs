//! Markdown, in the CommonMark dialect that GitHub and most learning platforms read.

use std::borrow::Cow;
use std::io::{self, Write};

use super::document::{Entry, Markup};
use super::page::Block;

pub(super) struct Markdown<'a>(pub(super) &'a mut dyn Write);

/// Text that reads the same after rendering.
fn escape(text: &str) -> String {
    let escape_line = |line: &str| {
        let line = line.trim();
        // Lists and rules start with these, or with a number and a dot or bracket.
        let marker = line.find(|c: char| !c.is_ascii_digit()).filter(|&at| {
            line[at..].starts_with(if at == 0 { &['-', '+', '='][..] } else { &['.', ')'][..] })
        });
        let mut escaped = String::new();
        for (at, character) in line.char_indices() {
            match character {
                '<' => escaped.push_str("&lt;"),
                '&' => escaped.push_str("&amp;"),
                _ if "\\`*_[]>#|~$".contains(character) || marker == Some(at) => {
                    escaped.extend(['\\', character])
                }
                _ => escaped.push(character),
            }
        }
        escaped
    };
    text.lines().map(escape_line).collect::<Vec<_>>().join("  \n")
}

impl Markup for Markdown<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.0, "# {}", escape(title))
    }

    fn heading(&mut self, level: usize, text: &str) -> io::Result<()> {
        writeln!(self.0, "\n{} {}", "#".repeat(level + 1), escape(text))
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.0, "\n{}", escape(text))
    }

    fn entries(&mut self, entries: &[Entry]) -> io::Result<()> {
        writeln!(self.0)?;
        entries.iter().try_for_each(|(name, value)| {
            writeln!(self.0, "- **{}:** {}", escape(name), escape(value))
        })
    }

    fn block(&mut self, block: &Block<'_>) -> io::Result<()> {
        block.heading.iter().try_for_each(|heading| writeln!(self.0, "\n{heading}:"))?;
        writeln!(self.0, "\n```text")?;
        block.lines().iter().try_for_each(|line| writeln!(self.0, "{line}"))?;
        writeln!(self.0, "```")
    }

    fn steps(
        &mut self,
        first_number: usize,
        captions: &mut dyn Iterator<Item = Cow<'_, str>>,
    ) -> io::Result<()> {
        writeln!(self.0)?;
        (first_number..)
            .zip(captions)
            .try_for_each(|(number, caption)| writeln!(self.0, "{number}. {}", escape(&caption)))
    }

    fn room(&mut self, lines: usize, questions: &[&str]) -> io::Result<()> {
        writeln!(self.0, "\nWorking:\n\n```text{}```", "\n".repeat(lines + 1))?;
        questions.iter().try_for_each(|question| {
            writeln!(self.0, "\n{} {}", escape(question), "\\_".repeat(20))
        })
    }
}

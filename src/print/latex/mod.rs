//! LaTeX for pdflatex, LuaLaTeX or XeLaTeX, with no package beyond texlive-latex-recommended.

mod passages;
mod primitives;
mod text;
mod working;

use std::borrow::Cow;
use std::io::{self, Write};

use text::{escape, with_powers};

use super::document::{Markup, NamedValue};
use super::page::SheetBlock;
use super::room::{AnswerSpace, NARROW};
use crate::exercise::MarkdownBlock;
use crate::trace::Trace;

/// Writes a document as LaTeX.
pub(super) struct Latex<'a>(pub(super) &'a mut dyn Write);

/// The pictures use no macro of ours, so each can be pasted into a slide as it is.
const PREAMBLE: &str = include_str!("preamble.tex");

fn squares(AnswerSpace { rows, columns, .. }: &AnswerSpace) -> String {
    format!("\\squares{{{columns}}}{{{rows}}}")
}

fn questions(room: &AnswerSpace) -> String {
    let question =
        |text: &String| format!("\\question{{{}}}{{{}}}\n", escape(text), escape(&room.marks));
    room.questions.iter().map(question).collect()
}

impl Markup for Latex<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.0, "{PREAMBLE}{{\\LARGE\\bfseries {}\\par}}\\medskip", escape(title))
    }

    fn heading(&mut self, level: usize, text: &str) -> io::Result<()> {
        writeln!(self.0, "\n\\{}section*{{{}}}", "sub".repeat(level), escape(text))
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        text.lines().try_for_each(|line| writeln!(self.0, "\n\\nopagebreak {}", escape(line)))
    }

    fn passages(&mut self, text: &[MarkdownBlock]) -> io::Result<()> {
        write!(self.0, "{}", passages::passages(text))
    }

    fn entries(&mut self, entries: &[NamedValue]) -> io::Result<()> {
        // The names' column is as wide as the widest of them.
        writeln!(self.0, "\n\\setlength{{\\namewidth}}{{8em}}")?;
        for (name, _) in entries {
            writeln!(self.0, "\\makeroom{{{}}}", escape(name))?;
        }
        for (name, value) in entries {
            writeln!(
                self.0,
                "\n\\nopagebreak\\entry{{{}}}{{{}}}",
                escape(name),
                with_powers(value)
            )?;
        }
        Ok(())
    }

    fn sheet(&mut self, trace: &Trace, index: usize) -> io::Result<()> {
        let has_captions = working::sheet(trace, index, self.0)?;
        let mut captions = trace.steps_on(index).map(|(_, step)| step.words());
        if has_captions {
            Ok(())
        } else {
            self.steps(trace.first_step_on(index) + 1, &mut captions)
        }
    }

    fn block(&mut self, block: &SheetBlock<'_>) -> io::Result<()> {
        working::block(block, &[], self.0)
    }

    fn steps(
        &mut self,
        first_number: usize,
        captions: &mut dyn Iterator<Item = Cow<'_, str>>,
    ) -> io::Result<()> {
        writeln!(
            self.0,
            "\n\\begin{{enumerate}}\\setcounter{{enumi}}{{{}}}\\setlength{{\\itemsep}}{{0pt}}",
            first_number - 1
        )?;
        for caption in captions {
            writeln!(self.0, "\\item{{}} {}", with_powers(&caption))?;
        }
        writeln!(self.0, "\\end{{enumerate}}")
    }

    fn room(&mut self, room: &AnswerSpace) -> io::Result<()> {
        if room.rows > 0 {
            writeln!(self.0, "\n\\nopagebreak{}\\par", squares(room))?;
        }
        writeln!(self.0, "\n\\nopagebreak\\parbox{{\\linewidth}}{{\n{}}}\\par", questions(room))
    }

    /// Short givens stand beside the squares, to save pages.
    fn task(&mut self, givens: &[NamedValue], room: &AnswerSpace) -> io::Result<()> {
        const LONGEST_WORD: usize = 26;
        const MOST_LETTERS: usize = 600;
        let texts = || givens.iter().map(|(_, value)| value).chain(&room.questions);
        let is_short = texts().map(String::len).sum::<usize>() <= MOST_LETTERS
            && texts().flat_map(|text| text.split(' ')).all(|word| word.len() <= LONGEST_WORD);
        if !is_short || room.columns > NARROW {
            self.entries(givens)?;
            return self.room(room);
        }
        let given = |(name, value): &NamedValue| {
            format!("\\given{{{}}}{{{}}}\n", escape(name), with_powers(value))
        };
        let givens: String = givens.iter().map(given).collect();
        writeln!(
            self.0,
            "\n\\nopagebreak\\beside{{\n{givens}{}}}{{{}}}\\par",
            questions(room),
            squares(room)
        )
    }

    fn name_line(&mut self, name: Option<&str>, total: &str) -> io::Result<()> {
        // Pages come apart, so each later one has the name too.
        if let Some(name) = name {
            writeln!(
                self.0,
                "\\pagestyle{{myheadings}}\\markright{{{}}}\\thispagestyle{{plain}}",
                escape(name)
            )?;
        }
        let line = |length: &str| format!("\\rule[-2pt]{{{length}}}{{0.4pt}}");
        let name = name.map_or(line("8cm"), |name| format!("\\textbf{{{}}}", escape(name)));
        writeln!(self.0, "\n\\medskip Name: {name}\\hfill Marks: {} of {total}\\par", line("1.5cm"))
    }

    fn end(&mut self) -> io::Result<()> {
        writeln!(self.0, "\n\\end{{document}}")
    }
}

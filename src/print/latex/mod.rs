//! LaTeX for pdflatex, with no package beyond those of texlive-latex-recommended.

mod marks;
mod passages;
mod text;
mod working;

use std::borrow::Cow;
use std::io::{self, Write};

use text::{escape, with_powers};

use super::document::{Entry, Markup};
use super::page::Block;
use crate::exercise::Passage;
use crate::trace::Trace;

pub(super) struct Latex<'a>(pub(super) &'a mut dyn Write);

/// The pictures use no macro of ours, so each can be pasted into a slide as it is.
const PREAMBLE: &str = r"% Made by checkbit. To put a sum on a slide, copy the lines from one `% picture` to the
% next `% end of picture`. They need only xcolor.
\documentclass[a4paper,10pt]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{xcolor}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
\raggedright
\raggedbottom
\newlength{\namewidth}
\newcommand{\makeroom}[1]{\sbox0{\textbf{#1}}\ifdim\wd0>\namewidth\namewidth=\wd0\fi}
\newcommand{\entry}[2]{{\interlinepenalty=9999 \hangindent=\dimexpr\namewidth+1em\relax
  \makebox[\namewidth][l]{\textbf{#1}}\hspace{1em}#2\par}}
\begin{document}";

impl Markup for Latex<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        writeln!(self.0, "{PREAMBLE}\n{{\\LARGE\\bfseries {}\\par}}\\medskip", escape(title))
    }

    fn heading(&mut self, level: usize, text: &str) -> io::Result<()> {
        writeln!(self.0, "\n\\{}section*{{{}}}", "sub".repeat(level), escape(text))
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        text.lines().try_for_each(|line| writeln!(self.0, "\n\\nopagebreak {}", escape(line)))
    }

    fn passages(&mut self, text: &[Passage]) -> io::Result<()> {
        write!(self.0, "{}", passages::passages(text))
    }

    fn entries(&mut self, entries: &[Entry]) -> io::Result<()> {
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

    fn block(&mut self, block: &Block<'_>) -> io::Result<()> {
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

    fn room(&mut self, lines: usize, questions: &[&str]) -> io::Result<()> {
        writeln!(self.0, "\n\\nopagebreak\\rule{{0pt}}{{{lines}\\baselineskip}}\\par")?;
        questions.iter().try_for_each(|question| {
            writeln!(
                self.0,
                "\n\\nopagebreak\\medskip {}\\hfill\\rule{{6cm}}{{0.4pt}}\\par",
                escape(question)
            )
        })
    }

    fn end(&mut self) -> io::Result<()> {
        writeln!(self.0, "\n\\end{{document}}")
    }
}

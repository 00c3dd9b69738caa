//! LaTeX for pdflatex, with no package beyond those of texlive-latex-recommended.

use std::borrow::Cow;
use std::io::{self, Write};

use super::document::{Entry, Markup};
use super::latex_text::{escape, with_powers};
use super::page::Block;
use crate::trace::Role;

pub(super) struct Latex<'a>(pub(super) &'a mut dyn Write);

/// The sheets use no macro of ours, so each can be pasted into a slide as it is.
const PREAMBLE: &str = r"% Made by checkbit. To put a sum on a slide, copy its alltt environment into a
% \begin{frame}[fragile], and add \usepackage{alltt} to the preamble.
\documentclass[a4paper,10pt]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{alltt}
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

const LONGEST_UNBROKEN: usize = 24;

/// One of xcolor's own colours, dark enough to print.
fn colour(role: Role) -> Option<&'static str> {
    match role {
        Role::Plain | Role::Data | Role::Rule => None,
        Role::Check => Some("violet"),
        Role::Generator => Some("blue"),
        Role::Carry | Role::Lit | Role::Unknown => Some("orange!70!black"),
        Role::Result => Some("teal"),
        Role::Flipped | Role::Bad => Some("red!80!black"),
        Role::Good => Some("green!50!black"),
        Role::Padding | Role::Label | Role::Cancelled => Some("black!60"),
    }
}

fn verbatim(text: &str) -> String {
    let character = |c: char| {
        if "\\{}".contains(c) { format!("\\symbol{{{}}}", u32::from(c)) } else { c.into() }
    };
    text.chars().map(character).collect()
}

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

    fn block(&mut self, block: &Block) -> io::Result<()> {
        block
            .heading
            .iter()
            .try_for_each(|heading| writeln!(self.0, "\n\\textit{{{heading}}}\\nopagebreak"))?;
        let widest = block
            .lines
            .iter()
            .map(|line| line.iter().map(|(text, _)| text.len()).sum())
            .max()
            .unwrap_or(0);
        let size = match widest {
            0..=88 => "",
            89..=100 => "\\small",
            _ => "\\scriptsize",
        };
        // A short sum stays on one page, and a long one may break between any two rows.
        let (open, close) = match block.lines.len() <= LONGEST_UNBROKEN {
            true => ("\\medskip\\begin{minipage}{\\linewidth}", "\\end{minipage}\\medskip"),
            false => ("{", "}"),
        };
        writeln!(self.0, "\n{open}{size}\\begin{{alltt}}")?;
        for line in &block.lines {
            for (text, role) in line {
                match colour(*role).filter(|_| !text.trim().is_empty()) {
                    Some(colour) => {
                        write!(self.0, "\\textcolor{{{colour}}}{{{}}}", verbatim(text))?
                    }
                    None => write!(self.0, "{}", verbatim(text))?,
                }
            }
            writeln!(self.0)?;
        }
        writeln!(self.0, "\\end{{alltt}}{close}")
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
                with_powers(question)
            )
        })
    }

    fn end(&mut self) -> io::Result<()> {
        writeln!(self.0, "\n\\end{{document}}")
    }
}

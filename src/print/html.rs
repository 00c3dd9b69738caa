//! One self-contained page. It holds the working twice: whole, for printing and for readers
//! without scripts, and as data that `html/player.js` steps through.

use std::borrow::Cow;
use std::io::{self, Write};

use quick_xml::escape::escape;
use serde_json::json;

use super::document::{Entry, Markup};
use super::page::Block;
use crate::trace::{Moment, Role, Trace, Zone};

const STYLE: &str = include_str!("html/page.css");
const PLAYER: &str = include_str!("html/player.js");

pub(super) struct Html<'a>(pub(super) &'a mut dyn Write);

/// The role's name in theme files, which is also its CSS class.
fn class(role: Role) -> String {
    json!(role).as_str().unwrap_or_default().into()
}

impl Html<'_> {
    /// Writes JSON values as the items of an array, so that none can end the script element.
    fn array(&mut self, items: impl Iterator<Item = serde_json::Value>) -> io::Result<()> {
        write!(self.0, "[")?;
        for (index, item) in items.enumerate() {
            writeln!(
                self.0,
                "{}{}",
                if index > 0 { "," } else { "" },
                item.to_string().replace('<', "\\u003c")
            )?;
        }
        write!(self.0, "]")
    }
}

impl Markup for Html<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        let title = escape(title);
        writeln!(
            self.0,
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<main>
<h1>{title}</h1>"#
        )
    }

    fn heading(&mut self, level: usize, text: &str) -> io::Result<()> {
        writeln!(self.0, "<h{0}>{1}</h{0}>", level + 1, escape(text))
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.0, "<p class=\"prompt\">{}</p>", escape(text))
    }

    fn entries(&mut self, entries: &[Entry]) -> io::Result<()> {
        writeln!(self.0, "<dl>")?;
        entries.iter().try_for_each(|(name, value)| {
            writeln!(self.0, "<dt>{}</dt><dd>{}</dd>", escape(name), escape(value))
        })?;
        writeln!(self.0, "</dl>")
    }

    fn block(&mut self, block: &Block) -> io::Result<()> {
        block
            .heading
            .iter()
            .try_for_each(|heading| writeln!(self.0, "<p class=\"label\">{heading}</p>"))?;
        writeln!(self.0, "<pre>")?;
        for line in &block.lines {
            for (text, role) in line {
                match role {
                    Role::Plain => write!(self.0, "{}", escape(text))?,
                    _ => {
                        write!(self.0, "<span class=\"{}\">{}</span>", class(*role), escape(text))?
                    }
                }
            }
            writeln!(self.0)?;
        }
        writeln!(self.0, "</pre>")
    }

    fn steps(
        &mut self,
        first_number: usize,
        captions: &mut dyn Iterator<Item = Cow<'_, str>>,
    ) -> io::Result<()> {
        writeln!(self.0, "<ol start=\"{first_number}\">")?;
        for caption in captions {
            writeln!(self.0, "<li>{}</li>", escape(caption))?;
        }
        writeln!(self.0, "</ol>")
    }

    fn room(&mut self, lines: usize, questions: &[&str]) -> io::Result<()> {
        writeln!(
            self.0,
            "<div class=\"room\"><textarea rows=\"{lines}\" aria-label=\"Working\" \
             spellcheck=\"false\"></textarea>"
        )?;
        questions.iter().try_for_each(|question| {
            writeln!(self.0, "<label>{} <input spellcheck=\"false\"></label>", escape(*question))
        })?;
        writeln!(self.0, "</div>")
    }

    fn begin_working(&mut self, trace: &Trace) -> io::Result<()> {
        write!(
            self.0,
            "<section class=\"working\">\n<script type=\"application/json\">{{\"sheets\":"
        )?;
        self.array(trace.sheets.iter().map(|sheet| {
            json!({
                "title": sheet.title,
                "pinned": sheet.pinned_rows,
                "rows": sheet.rows(),
                "gutter": sheet.gutter_width(),
                "width": sheet.body_width(),
            })
        }))?;
        write!(self.0, ",\"spans\":")?;
        self.array(trace.sheets.iter().enumerate().flat_map(|(index, sheet)| {
            sheet.runs().map(move |run| {
                let column = run.column
                    + if run.zone == Zone::Note { sheet.note_column(run.row) } else { 0 };
                let (since, until) = (
                    run.shown.start.0,
                    if run.shown.end == Moment::NEVER { 0 } else { run.shown.end.0 },
                );
                json!([
                    index,
                    run.row,
                    run.zone as u8,
                    column,
                    run.text,
                    run.role,
                    since,
                    until,
                    u8::from(run.is_stroke)
                ])
            })
        }))?;
        write!(self.0, ",\"steps\":")?;
        self.array(trace.steps().iter().map(|step| {
            json!([
                step.sheet(),
                step.end().0,
                step.focus().row,
                step.focus().column,
                step.focus().width,
                step.rows()
            ])
        }))?;
        writeln!(self.0, "}}</script>\n<div class=\"whole\">")
    }

    fn end_working(&mut self) -> io::Result<()> {
        writeln!(self.0, "</div>\n</section>")
    }

    fn end(&mut self) -> io::Result<()> {
        writeln!(self.0, "</main>\n<script>\n{PLAYER}</script>\n</body>\n</html>")
    }
}

//! One self-contained page. It holds the working twice: whole, for printing and for readers
//! without scripts, and as data that `player.js` steps through.

pub(super) mod passages;

use std::borrow::Cow;
use std::io::{self, Write};

use quick_xml::escape::escape;
use serde_json::json;

use super::document::{Markup, NamedValue};
use super::page::{PAGE_WIDTH, SheetBlock};
use super::room::AnswerSpace;
use super::svg::primitives::{elements, pixels, rectangle, typeface};
use super::vector::{ROW, VectorRows};
use crate::drawing::{Primitive, Scale, Scene, View};
use crate::exercise::MarkdownBlock;
use crate::notation::raised;
use crate::trace::{Sheet, Tick, Trace};

const STYLE: &str = include_str!("page.css");
const PLAYER: &str = include_str!("player.js");

/// Writes a document as one HTML page.
pub(super) struct Html<'a>(pub(super) &'a mut dyn Write);

/// A page, as far as its title.
pub(super) fn begin(title: &str, more_style: &str, out: &mut dyn Write) -> io::Result<()> {
    let title = escape(title);
    writeln!(
        out,
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}{more_style}</style>
</head>
<body>
<main>
<h1>{title}</h1>"#
    )
}

fn whole<'a>(scene: &'a Scene<'a>) -> View<'a> {
    let scale = Scale::vector(scene.sheet, PAGE_WIDTH as f64);
    View::new(scene, scale, 0..scene.sheet.body_width())
}

/// The top of each row in pixels, and lastly the bottom of the last.
fn row_edges(scale: &Scale<'_>) -> Vec<f64> {
    let bottoms = (0..scale.sheet().rows()).scan(0.0, |edge, row| {
        *edge += scale.height(row) * ROW;
        Some(pixels(*edge))
    });
    [0.0].into_iter().chain(bottoms).collect()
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
                item.to_string().replace("</", "<\\/").replace("<!", "\\u003c!")
            )?;
        }
        write!(self.0, "]")
    }

    /// A sheet's size, and each piece of its drawing with the ticks at which that shows.
    fn sheet_data(&mut self, sheet: &Sheet) -> io::Result<()> {
        let scene = Scene::finished(sheet);
        let view = whole(&scene);
        let size = json!({
            "title": sheet.title,
            "pinned": sheet.pinned_rows,
            "gutter": pixels(view.gutter),
            "width": pixels(view.x_of(sheet.noted_width())),
            "edges": row_edges(&view.scale),
        });
        write!(self.0, "[{},", size.to_string().replace('<', "\\u003c"))?;
        self.array(view.timeline().map(|it| {
            let cover = it.covers.map(|area| rectangle(&area, 0.0, "class=\"paper\""));
            let until = Some(it.shown.end).filter(|&until| until != Tick::NEVER);
            let right = pixels(it.primitives.iter().map(Primitive::right).fold(0.0, f64::max));
            let drawing = cover.unwrap_or_default() + &elements(&it.primitives);
            json!([
                it.rows.start,
                it.rows.end,
                right,
                it.shown.start.0,
                until.map(|it| it.0),
                it.is_text,
                drawing
            ])
        }))?;
        write!(self.0, "]")
    }
}

impl Markup for Html<'_> {
    fn begin(&mut self, title: &str) -> io::Result<()> {
        begin(title, "", self.0)
    }

    fn heading(&mut self, level: usize, text: &str) -> io::Result<()> {
        writeln!(self.0, "<h{0}>{1}</h{0}>", level + 1, escape(text))
    }

    fn paragraph(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.0, "<p class=\"prompt\">{}</p>", escape(text))
    }

    fn passages(&mut self, text: &[MarkdownBlock]) -> io::Result<()> {
        writeln!(self.0, "<div class=\"note\">{}</div>", passages::passages(text))
    }

    fn entries(&mut self, entries: &[NamedValue]) -> io::Result<()> {
        writeln!(self.0, "<dl>")?;
        entries.iter().try_for_each(|(name, value)| {
            writeln!(self.0, "<dt>{}</dt><dd>{}</dd>", escape(name), escape(raised(value)))
        })?;
        writeln!(self.0, "</dl>")
    }

    fn block(&mut self, block: &SheetBlock<'_>) -> io::Result<()> {
        block
            .heading
            .iter()
            .try_for_each(|heading| writeln!(self.0, "<p class=\"label\">{heading}</p>"))?;
        let scene = Scene::finished(block.sheet);
        let view = View { columns: block.columns.clone(), ..whole(&scene) };
        let strips: Vec<VectorRows> =
            block.bands.iter().map(|rows| VectorRows::of(&view, rows.clone(), 0.0)).collect();
        let width = pixels(strips.iter().map(VectorRows::width).fold(0.0, f64::max) + 2.0);
        let height = pixels(strips.iter().map(|strip| strip.height * ROW).sum::<f64>() + 1.0);
        writeln!(
            self.0,
            "<svg viewBox=\"-10 -5 {width} {height}\" width=\"{width}\" {}>",
            typeface()
        )?;
        let mut top = 0.0;
        for strip in strips {
            writeln!(
                self.0,
                "<g transform=\"translate(0 {})\">{}</g>",
                pixels(top),
                elements(&strip.primitives)
            )?;
            top += strip.height * ROW;
        }
        writeln!(self.0, "</svg>")
    }

    fn steps(
        &mut self,
        first_number: usize,
        captions: &mut dyn Iterator<Item = Cow<'_, str>>,
    ) -> io::Result<()> {
        writeln!(self.0, "<ol start=\"{first_number}\">")?;
        for caption in captions {
            writeln!(self.0, "<li>{}</li>", escape(raised(&caption)))?;
        }
        writeln!(self.0, "</ol>")
    }

    fn room(&mut self, room: &AnswerSpace) -> io::Result<()> {
        let AnswerSpace { rows, columns, questions, marks } = room;
        writeln!(self.0, "<div class=\"room\">")?;
        if *rows > 0 {
            let traits = "aria-label=\"Working\" spellcheck=\"false\"";
            writeln!(
                self.0,
                "<textarea style=\"--rows:{rows};--columns:{columns}\" {traits}></textarea>"
            )?;
        }
        writeln!(self.0, "<div>")?;
        for question in questions {
            let question = escape(question);
            let field = "<input spellcheck=\"false\">";
            writeln!(
                self.0,
                "<label>{question} <span class=\"label\">{marks}</span> {field}</label>"
            )?;
        }
        writeln!(self.0, "</div>\n</div>")
    }

    fn name_line(&mut self, name: Option<&str>, total: &str) -> io::Result<()> {
        let name = name.map_or("<input>".into(), |name| format!("<b>{}</b>", escape(name)));
        writeln!(
            self.0,
            "<p class=\"name\"><label>Name: {name}</label> Marks: ______ of {total}</p>"
        )
    }

    fn begin_working(&mut self, trace: &Trace) -> io::Result<()> {
        write!(
            self.0,
            "<section class=\"working\">\n<script type=\"application/json\">{{\"sheets\":"
        )?;
        for (index, sheet) in trace.sheets.iter().enumerate() {
            write!(self.0, "{}", if index == 0 { "[" } else { "," })?;
            self.sheet_data(sheet)?;
        }
        write!(self.0, "],\"steps\":")?;
        self.array(trace.steps().iter().map(|step| {
            let scene = Scene::of(trace.sheet_of(step), step);
            let focus = whole(&scene)
                .focus_area()
                .map(|it| [it.x.start, it.x.end, it.y.start * ROW, it.y.end * ROW].map(pixels));
            json!([step.sheet(), scene.start.0, scene.tick.0, scene.focus.row, focus, scene.rows])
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

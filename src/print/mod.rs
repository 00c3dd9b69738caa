//! The working on paper and on the web. Every format is written from the same trace.

mod document;
mod html;
mod json;
mod latex;
mod markdown;
mod moodle;
mod page;
mod svg;
mod text;
mod vector;

use std::io::{self, Write};

use document::Markup;
pub(crate) use json::{json, marked};
pub(crate) use svg::slide;

use crate::engine::Problem;
use crate::exercise::Pack;
use crate::notation::choice;
use crate::trace::Trace;

choice! {
    /// A format for one problem's working.
    pub(crate) enum Format {
        Text = "text",
        Json = "json",
        Markdown = "markdown",
        Latex = "latex",
        Html = "html",
        Svg = "svg",
    }
}

choice! {
    /// A format for a whole pack.
    pub(crate) enum PackFormat {
        Markdown = "markdown",
        Latex = "latex",
        Html = "html",
        Moodle = "moodle",
        Text = "text",
        Svg = "svg",
    }
}

/// Writes the whole working of one problem.
pub(crate) fn working(
    problem: &Problem,
    trace: &Trace,
    format: Format,
    out: &mut dyn Write,
) -> io::Result<()> {
    let markup: &mut dyn Markup = match format {
        Format::Json => return json::working(problem, trace, out),
        Format::Svg => return slide(problem, trace, None, out),
        Format::Text => &mut text::Text(out),
        Format::Markdown => &mut markdown::Markdown(out),
        Format::Latex => &mut latex::Latex(out),
        Format::Html => &mut html::Html(out),
    };
    document::problem(markup, problem, trace)
}

/// Writes a pack as a worksheet, or with `solutions` as a worked key.
pub(crate) fn pack(
    pack: &Pack,
    format: PackFormat,
    solutions: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let markup: &mut dyn Markup = match format {
        PackFormat::Moodle => return moodle::quiz(pack, solutions, out),
        PackFormat::Svg => return svg::pack(pack, solutions, out),
        PackFormat::Text => &mut text::Text(out),
        PackFormat::Markdown => &mut markdown::Markdown(out),
        PackFormat::Latex => &mut latex::Latex(out),
        PackFormat::Html => &mut html::Html(out),
    };
    document::pack(markup, pack, solutions)
}

#[cfg(test)]
mod tests;

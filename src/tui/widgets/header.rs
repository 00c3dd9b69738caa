//! The top of a screen: its title, and for a problem its givens and the conventions in force.

use std::mem;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::{Canvas, gauge, split_top};
use crate::engine::{Statement, Warning};
use crate::notation::MessageContext;
use crate::trace::Role;
use crate::tui::theme::ScreenPart;

const GAP: &str = "   ";
/// A given of this length, such as `1500 bytes = 12000 bits`, is shown whole.
const NEVER_CUT: usize = 24;

/// Draws a title and a remark at its right. Returns the area below.
pub(in crate::tui) fn title(canvas: &mut Canvas<'_>, area: Rect, title: &str, right: &str) -> Rect {
    canvas.spread(
        area,
        0,
        canvas.span(title, ScreenPart::Title),
        canvas.span(right, ScreenPart::Title),
    );
    split_top(area, 1).1
}

/// Like [`title`], with a bar before the remark that shows what share is done.
pub(in crate::tui) fn progress(
    canvas: &mut Canvas<'_>,
    area: Rect,
    name: &str,
    right: &str,
    done: f64,
) -> Rect {
    const LENGTH: usize = 20;
    // The bar keeps its place while the number of the step grows.
    let taken =
        right.trim_start_matches(|c: char| c != '/').len() * 2 + right.rfind(' ').unwrap_or(0);
    let start = usize::from(area.width).checked_sub(taken + 2 + LENGTH);
    if let Some(start) = start.filter(|&start| start > name.width() + 1) {
        canvas.line(area, start, 0, Line::from_iter(gauge::progress(canvas, done, LENGTH)));
    }
    title(canvas, area, name, right)
}

/// Draws the givens, on one line unless short ones would be cut, and all the conventions. Returns
/// the area below.
pub(in crate::tui) fn problem(canvas: &mut Canvas<'_>, area: Rect, statement: &Statement) -> Rect {
    let width = usize::from(area.width);
    let names: usize = statement.givens.iter().map(|fact| fact.name.len() + 1 + GAP.len()).sum();
    let lengths: Vec<usize> = statement.givens.iter().map(|fact| fact.value.len()).collect();
    let room = (width + GAP.len()).saturating_sub(names);
    // The longest values are cut first.
    let longest = (NEVER_CUT..width)
        .rev()
        .find(|&cap| lengths.iter().map(|&length| length.min(cap)).sum::<usize>() <= room)
        .unwrap_or(NEVER_CUT);
    let mut lines = Vec::new();
    let mut line = Line::default();
    for fact in &statement.givens {
        let name = canvas.span(format!("{} ", fact.name), Role::Label);
        let value = canvas.span(canvas.typeset(&shorten(&fact.value, longest)), Role::Data);
        let may_break = line.width() > 0 && lines.len() + 1 < usize::from(area.height) / 8;
        if may_break && line.width() + name.width() + value.width() > width {
            lines.push(mem::take(&mut line));
        }
        line.extend([name, value, Span::raw(GAP)]);
    }
    let conventions = canvas.typeset(&statement.conventions.join(", ")).into_owned();
    if line.width() + conventions.len() <= width || conventions.is_empty() {
        lines.push(line + canvas.span(conventions, Role::Generator));
    } else {
        lines.push(line);
        lines.extend(canvas.wrap(&conventions, area.width, Role::Generator));
    }
    let (top, rest) = split_top(area, lines.len());
    canvas.lines(top, lines);
    rest
}

/// How the input may have been misread.
pub(in crate::tui) fn warnings(
    canvas: &Canvas<'_>,
    warnings: &[Warning],
    width: u16,
) -> Vec<Line<'static>> {
    let wrap = |warning: &Warning| {
        canvas.wrap(&format!("! {}", warning.worded(MessageContext::Screen)), width, Role::Unknown)
    };
    warnings.iter().flat_map(wrap).collect()
}

/// The givens, each cut at `longest`, one under another, and then the conventions.
pub(in crate::tui) fn givens(
    canvas: &Canvas<'_>,
    statement: &Statement,
    width: u16,
    longest: usize,
) -> Vec<Line<'static>> {
    const LAST: &str = "conventions";
    let conventions = statement.conventions.join(", ");
    let facts = statement.givens.iter().map(|fact| (fact.name, fact.value.as_str(), Role::Data));
    let indent =
        statement.givens.iter().map(|fact| fact.name.len()).fold(LAST.len(), usize::max) + 2;
    let mut lines = Vec::new();
    for (name, value, role) in facts
        .chain([(LAST, conventions.as_str(), Role::Generator)])
        .filter(|(_, value, _)| !value.is_empty())
    {
        let value = if name == LAST { value.into() } else { shorten(value, longest) };
        let wrapped =
            canvas.wrap(&canvas.typeset(&value), width.saturating_sub(indent as u16), role);
        for (index, mut line) in wrapped.into_iter().enumerate() {
            line.spans.insert(
                0,
                canvas.span(format!("{:indent$}", if index == 0 { name } else { "" }), Role::Label),
            );
            lines.push(line);
        }
    }
    lines
}

fn shorten(value: &str, most: usize) -> String {
    match value.char_indices().nth(most.saturating_sub(3)) {
        Some((end, _)) if value[end..].chars().nth(3).is_some() => format!("{}...", &value[..end]),
        _ => value.into(),
    }
}

//! Sentences in letters made of blocks, for a lecture in a window so large that its own text cannot
//! be read from the back row.

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};
use ratatui::text::Line;

use super::Canvas;
use crate::drawing::{Charset, Font};
use crate::tui::theme::Slot;

/// In a narrower window, too few large letters fit on a line, and the window's own are larger.
const LEAST_WIDTH: u16 = 140;
const LEAST_HEIGHT: u16 = 36;

/// Lines that the font for sentences can draw.
#[derive(Debug, Clone)]
pub(super) struct LargeText(pub(super) Vec<Line<'static>>);

impl LargeText {
    /// The lines of the screen that one large line takes.
    pub(super) const LINE_HEIGHT: usize = Font::PROSE.height();

    /// Returns how many large letters fit across `area`, or `None` if it should keep its own text.
    pub(super) fn columns(canvas: &Canvas<'_>, area: Rect) -> Option<u16> {
        let has_room = area.width >= LEAST_WIDTH && area.height >= LEAST_HEIGHT;
        let columns = area.width / Font::PROSE.width() as u16;
        (has_room && canvas.charset == Charset::Unicode).then_some(columns)
    }

    /// Returns `None` if the font lacks one of the characters.
    pub(super) fn new(lines: Vec<Line<'static>>) -> Option<Self> {
        let spans = lines.iter().flat_map(|line| &line.spans);
        let is_drawable = spans.flat_map(|span| span.content.chars()).all(Font::has);
        is_drawable.then_some(Self(lines))
    }

    /// Sets as many whole sentences of `text` as fit in `most_lines`, and returns the rest too.
    pub(super) fn opening<'t>(
        canvas: &Canvas<'_>,
        text: &'t str,
        (columns, most_lines): (u16, usize),
        slot: impl Into<Slot> + Copy,
    ) -> Option<(Self, &'t str)> {
        let ends = [". ", "? "].iter().flat_map(|stop| text.match_indices(stop));
        let mut ends: Vec<usize> = ends.map(|(at, _)| at + 1).chain([text.len()]).collect();
        ends.sort_unstable();
        ends.into_iter().rev().find_map(|end| {
            let lines = canvas.wrap(&text[..end], columns, slot);
            let large = (lines.len() <= most_lines).then(|| Self::new(lines)).flatten()?;
            Some((large, text[end..].trim_start()))
        })
    }

    pub(super) fn height(&self) -> usize {
        self.0.len() * Self::LINE_HEIGHT
    }

    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, area: Rect) {
        for (row, line) in self.0.iter().enumerate() {
            let letters =
                line.spans.iter().flat_map(|span| span.content.chars().map(|it| (it, span.style)));
            for (column, (letter, style)) in letters.enumerate() {
                // Only colours carry over, since reversed or slanted blocks are no longer letters.
                let style = Style { add_modifier: Modifier::empty(), ..style };
                let left = column * Font::PROSE.width();
                let top = row * Self::LINE_HEIGHT;
                for (x, y, block) in Font::PROSE.cells(letter) {
                    canvas.put(area, left + x, top + y, block, style);
                }
            }
        }
    }
}

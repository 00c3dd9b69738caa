//! Lines that scroll, and say so at each end where there are more.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Canvas, gauge, split_top};
use crate::tui::theme::ScreenPart;

/// Shows long text from some line on.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::tui) struct Scrolled {
    top: usize,
    /// The furthest that `top` could go, as last drawn.
    furthest: usize,
}

impl Scrolled {
    pub(in crate::tui) fn at(top: usize) -> Self {
        Self { top, furthest: 0 }
    }

    pub(in crate::tui) fn scroll(&mut self, lines: isize) {
        self.top = self.top.min(self.furthest).saturating_add_signed(lines);
    }

    pub(in crate::tui) fn show_end(&mut self) {
        self.top = usize::MAX;
    }

    pub(in crate::tui) fn has_more(self) -> bool {
        self.top < self.furthest
    }

    /// Returns the index of the line at the top of the area.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        lines: Vec<Line<'static>>,
    ) -> usize {
        let height = usize::from(area.height);
        self.furthest = lines.len().saturating_sub(height);
        self.top = self.top.min(self.furthest);
        gauge::scroll_bar_beside(canvas, area, self.top..self.top + height, lines.len());
        canvas.lines(area, lines.into_iter().skip(self.top));
        let [above, below] =
            canvas.charset.either(["▲ more above", "▼ more below"], ["more above", "more below"]);
        let signs = [(self.top > 0, 0, above), (self.has_more(), height.saturating_sub(1), below)];
        for (_, y, sign) in signs.into_iter().filter(|(is_cut, ..)| *is_cut && height > 4) {
            let line = split_top(split_top(area, y).1, 1).0;
            canvas.clear(line);
            canvas.line(line, 0, 0, canvas.span(sign, ScreenPart::Key));
        }
        self.top
    }
}

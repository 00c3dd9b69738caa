//! A list with one item selected.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Canvas, gauge};
use crate::trace::Role;
use crate::tui::keys::Command;
use crate::tui::target::ClickTarget;
use crate::tui::theme::ScreenPart;

const PAGE: usize = 10;

/// The selection and the scrolling of a list.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::tui) struct Menu {
    pub(in crate::tui) selected: usize,
    top: usize,
}

/// One row of a menu.
pub(in crate::tui) struct MenuRow {
    pub(in crate::tui) text: String,
    /// Shown at the right.
    pub(in crate::tui) remark: String,
    pub(in crate::tui) remark_role: Role,
}

impl MenuRow {
    pub(in crate::tui) fn new(text: impl Into<String>, remark: impl Into<String>) -> Self {
        Self { text: text.into(), remark: remark.into(), remark_role: Role::Label }
    }
}

impl Menu {
    pub(in crate::tui) const COMMANDS: [Command; 7] = [
        Command::Choose,
        Command::Down,
        Command::Up,
        Command::PageDown,
        Command::PageUp,
        Command::First,
        Command::Last,
    ];

    pub(in crate::tui) fn at(selected: usize) -> Self {
        Self { selected, top: 0 }
    }

    pub(in crate::tui) fn command(&mut self, command: Command, length: usize) {
        let last = length.saturating_sub(1);
        self.selected = match command {
            Command::Down if self.selected >= last => 0,
            Command::Down => self.selected + 1,
            Command::Up => self.selected.checked_sub(1).unwrap_or(last),
            Command::PageDown => self.selected + PAGE,
            Command::PageUp => self.selected.saturating_sub(PAGE),
            Command::First => 0,
            Command::Last => last,
            _ => self.selected,
        }
        .min(last);
    }

    /// The indexes that fit in `height` rows, scrolled as little as keeps the selection in view.
    pub(in crate::tui) fn visible(&mut self, height: u16, length: usize) -> std::ops::Range<usize> {
        let height = usize::from(height);
        self.top = self
            .top
            .max((self.selected + 1).saturating_sub(height))
            .min(self.selected)
            .min(length.saturating_sub(height));
        self.top..length.min(self.top + height)
    }

    /// Asks `row` only for the rows that are visible.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas<'_>,
        area: Rect,
        length: usize,
        row: impl Fn(usize) -> MenuRow,
    ) {
        let visible = self.visible(area.height, length);
        gauge::scroll_bar_beside(canvas, area, visible.clone(), length);
        for (y, index) in visible.enumerate() {
            let row = row(index);
            let text = Self::item(canvas, &row.text, index == self.selected);
            canvas.offer(area, 0..usize::MAX, y..y + 1, ClickTarget::Item(index));
            canvas.spread(area, y, text, canvas.span(row.remark, row.remark_role));
            if index == self.selected {
                canvas.set_cursor(area, 0, y);
            }
        }
    }

    /// An item after the margin that marks the selected one.
    pub(in crate::tui) fn item(
        canvas: &Canvas<'_>,
        text: &str,
        is_selected: bool,
    ) -> Line<'static> {
        if is_selected {
            Line::from(vec![
                canvas.span(canvas.pointer().to_string(), ScreenPart::Key),
                canvas.span(format!(" {text} "), ScreenPart::Focus),
            ])
        } else {
            canvas.span(format!("  {text}"), Role::Plain).into()
        }
    }
}

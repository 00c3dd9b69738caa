//! The strip under a sheet, on which the user damages what is sent.

use ratatui::layout::Rect;

use crate::engine::ChannelStrip;
use crate::trace::{Role, Trace};
use crate::tui::keys::Command;
use crate::tui::target::ClickTarget;
use crate::tui::theme::ScreenPart;
use crate::tui::widgets::{Canvas, gauge, split_top};

/// The row of bits in which a user chooses what to flip.
pub(super) struct Flipper {
    strip: ChannelStrip,
    /// The strip before any damage, for input that does not record its own.
    original: ChannelStrip,
    pub(super) cursor: usize,
}

impl Flipper {
    pub(super) const HEIGHT: usize = 3;
    pub(super) const COMMANDS: [Command; 6] = [
        Command::Toggle,
        Command::Left,
        Command::Right,
        Command::First,
        Command::Last,
        Command::Done,
    ];

    /// Starts on the cell that belongs to `step`, where cells have steps.
    pub(super) fn new(strip: ChannelStrip, step: usize) -> Self {
        let cursor = strip
            .cells
            .iter()
            .rposition(|cell| cell.step.is_some_and(|own| own <= step))
            .unwrap_or(0);
        Self { original: strip.clone(), strip, cursor }
    }

    pub(super) fn update(&mut self, strip: ChannelStrip) {
        self.cursor = self.cursor.min(strip.cells.len().saturating_sub(1));
        self.strip = strip;
    }

    /// Moves the cursor to a cell. Returns false if there is no such cell.
    pub(super) fn go_to(&mut self, index: usize) -> bool {
        let exists = index < self.strip.cells.len();
        self.cursor = if exists { index } else { self.cursor };
        exists
    }

    pub(super) fn is_unchanged(&self) -> bool {
        let same = |index: usize| {
            let now = &self.strip.cells[index];
            let before = &self.original.cells[index];
            (&now.text, now.role) == (&before.text, before.role)
        };
        self.strip.cells.len() == self.original.cells.len() && (0..self.strip.cells.len()).all(same)
    }

    pub(super) fn command(&mut self, command: Command) {
        let last = self.strip.cells.len().saturating_sub(1);
        self.cursor = match command {
            Command::Left => self.cursor.saturating_sub(1),
            Command::Right => (self.cursor + 1).min(last),
            Command::First => 0,
            Command::Last => last,
            _ => self.cursor,
        };
    }

    /// The step that shows the effect of the cell under the cursor. When the room is to predict
    /// that, it is the first step of that working instead.
    pub(super) fn step_to_watch(&self, trace: &Trace, predict: bool) -> usize {
        let own = self.strip.cells.get(self.cursor).and_then(|cell| cell.step);
        own.or(trace.telling_step.filter(|_| !predict)).unwrap_or(match &trace.reception {
            Some(steps) if predict => steps.start,
            Some(steps) => steps.end - 1,
            None if predict => 0,
            None => usize::MAX,
        })
    }

    fn is_damaged(&self, index: usize) -> bool {
        let cell = &self.strip.cells[index];
        let has_changed =
            || {
                cell.step.is_none()
                    && self.original.cells.get(index).is_some_and(|before| {
                        before.text != cell.text && before.role != Role::Flipped
                    })
            };
        cell.role == Role::Flipped || has_changed()
    }

    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, area: Rect, trace: Option<&Trace>) {
        let cells = &self.strip.cells;
        let area = split_top(area, 1).1;
        let results = self
            .strip
            .results
            .iter()
            .filter_map(|name| Some(format!("{name}: {}", trace?.answer(name)?)));
        let result = results.collect::<Vec<_>>().join("  ");
        let number = cells.get(self.cursor).map_or(0, |cell| cell.number);
        let last = cells.iter().map(|cell| cell.number).max().unwrap_or(0);
        let title = format!("{} {number} of {last}?", self.strip.verb);
        canvas.spread(
            area,
            0,
            canvas.span(title, ScreenPart::Title),
            canvas.span(result, Role::Result),
        );
        let page = self.page(area.width.into());
        let mut x = 0;
        let first = self.cursor / page * page;
        for (index, cell) in cells.iter().enumerate().skip(first).take(page) {
            x += usize::from(x > 0 && index % self.strip.group == 0);
            let is_damaged = self.is_damaged(index);
            let mut text =
                canvas.span(&cell.text, if is_damaged { Role::Flipped } else { cell.role });
            if index == self.cursor {
                text = text.patch_style(canvas.style(ScreenPart::Focus));
                canvas.set_cursor(area, x, 1);
            }
            canvas.line(area, x, 1, text);
            canvas.line(
                area,
                x + cell.text.len(),
                1,
                canvas.span(if is_damaged { "*" } else { "" }, Role::Bad),
            );
            canvas.offer(area, x..x + cell.text.len() + 1, 1..2, ClickTarget::Bit(index));
            x += cell.text.len() + 1;
        }
        gauge::scroll_bar_under(canvas, area, first..first + page, cells.len());
    }

    /// How many cells show at once. Whole pages keep the strip still while the cursor moves.
    fn page(&self, width: usize) -> usize {
        let cells = &self.strip.cells;
        let group = self.strip.group;
        let pitch = cells.iter().take(256).map(|cell| cell.text.len()).max().unwrap_or(1) + 1;
        if cells.len() * pitch + cells.len() / group <= width {
            cells.len().max(1)
        } else {
            (width * group.min(64) / ((pitch + 1) * group.min(64) + 1)).max(1)
        }
    }
}

//! What the mouse can be over. Whatever is drawn says so, and the last frame is what is clicked.

use ratatui::layout::{Position, Rect};

use super::keys::Command;

/// Something on the screen that can be clicked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ClickTarget {
    /// A key's name, which does what the key does.
    Command(Command),
    /// The index of an item in a menu, or of a field in a form.
    Item(usize),
    /// One of a field's keywords.
    Keyword { field: usize, index: usize },
    /// The place in a field's text before the character with this index.
    Text { field: usize, index: usize },
    /// A row of the sheet.
    Row(usize),
    /// The index of a bit, or of another cell, in what is sent.
    Bit(usize),
}

/// Where each thing that can be clicked was drawn.
#[derive(Debug, Default)]
pub(super) struct ClickTargets(Vec<(Rect, ClickTarget)>);

impl ClickTargets {
    pub(super) fn add(&mut self, area: Rect, target: ClickTarget) {
        self.0.push((area, target));
    }

    pub(super) fn remove_within(&mut self, area: Rect) {
        self.0.retain(|(own, _)| !own.intersects(area));
    }

    /// Returns what can be clicked at a position. What was drawn later lies on top.
    pub(super) fn at(&self, position: Position) -> Option<ClickTarget> {
        self.0.iter().rfind(|(area, _)| area.contains(position)).map(|(_, target)| *target)
    }
}

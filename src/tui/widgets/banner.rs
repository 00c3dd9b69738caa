//! A few values by themselves, in digits as large as will fit.

use ratatui::layout::Rect;

use super::{Canvas, Scroll, sheet};
use crate::drawing::{Font, Scale, Scene};
use crate::trace::{Board, Region, Role, Trace, Zone};

/// A row's name is looked for so many columns before the focus.
const LONGEST_LEAD: usize = 64;

pub(super) struct Banner(Trace);

impl Banner {
    pub(super) fn new(write: impl FnOnce(&mut Board)) -> Self {
        let mut board = Board::default();
        write(&mut board);
        board.say(Region::default(), [], "");
        Self(board.finish(Vec::new()))
    }

    /// What is highlighted, under the name of its row: alone it could be taken for something else.
    pub(super) fn of_focus(scene: &Scene<'_>) -> Self {
        let (sheet, focus) = (scene.sheet, scene.focus);
        let gutter = sheet.written(focus.row, Zone::Gutter, 0..sheet.gutter_width(), scene.moment);
        let before = scene.body(focus.row, focus.column.saturating_sub(LONGEST_LEAD)..focus.column);
        let names = gutter
            .iter()
            .chain(before.iter().take_while(|cell| cell.is_empty() || cell.role == Role::Label));
        let name: String = names.map(|cell| cell.character).collect();
        let name = name.split("  ").map(str::trim).find(|it| it.starts_with(char::is_alphabetic));
        Self::new(|board| {
            name.into_iter().for_each(|name| board.label(0, name));
            let cells = scene.body(focus.row, focus.columns());
            board.write_each(0, 0, cells.iter().map(|cell| (cell.character, cell.role)));
        })
    }

    /// Draws nothing, and returns false, unless all of it fits.
    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, area: Rect) -> bool {
        let Some(scene) = self.0.sheets.first().map(Scene::finished) else { return false };
        let (room, compact) = (sheet::room(area), Scale::compact(scene.sheet, canvas.charset));
        let fits = |scale: &Scale<'_>| {
            room.holds_all(scale) && scale.gutter() + scale.noted_width() <= room.width
        };
        let found = Font::sizes(canvas.charset).filter_map(|font| compact.large(font)).find(fits);
        let found = found.filter(|_| scene.sheet.body_width() > 0);
        found
            .map(|scale| sheet::draw(canvas, area, &scene, scale, &mut Scroll::default()))
            .is_some()
    }
}

//! A few values by themselves, in digits as large as will fit.

use ratatui::layout::Rect;

use super::{Canvas, Scroll, sheet};
use crate::drawing::{Font, Scale, Scene};
use crate::trace::{Board, Region, Trace};

pub(super) struct Banner(Trace);

impl Banner {
    pub(super) fn new(write: impl FnOnce(&mut Board)) -> Self {
        let mut board = Board::default();
        write(&mut board);
        board.say(Region::default(), [], "");
        Self(board.finish(Vec::new()))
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

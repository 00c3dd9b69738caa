//! A sheet at normal size. The view follows the focus both ways, and costs only what is visible.

use std::ops::Range;

use ratatui::layout::Rect;

use super::{Canvas, Scene};
use crate::trace::{Cell, Role};
use crate::tui::keys::Command;
use crate::tui::theme::Part;

/// Columns for the `>` that marks the active row.
pub(super) const MARGIN: usize = 2;

/// How far the user has scrolled from where the focus puts the view.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::tui) struct Scroll {
    rows: isize,
    columns: isize,
}

impl Scroll {
    pub(in crate::tui) const COMMANDS: [Command; 4] =
        [Command::ScrollUp, Command::ScrollDown, Command::ScrollLeft, Command::ScrollRight];

    pub(in crate::tui) fn command(&mut self, command: Command) {
        match command {
            Command::ScrollUp => self.rows -= 1,
            Command::ScrollDown => self.rows += 1,
            Command::ScrollLeft => self.columns -= 8,
            Command::ScrollRight => self.columns += 8,
            _ => {}
        }
    }
}

/// Applies a scroll within bounds, and forgets any part of it that went past them.
fn scrolled(start: usize, by: &mut isize, bounds: Range<usize>) -> usize {
    let moved = start.saturating_add_signed(*by).min(bounds.end).max(bounds.start);
    *by = moved as isize - start as isize;
    moved
}

/// The rows to show: the pinned ones if there is room for them, then those around the focus.
fn visible_rows(scene: &Scene<'_>, height: usize, scroll: &mut Scroll) -> Vec<usize> {
    const LEAST_SCROLLING: usize = 4;
    let sheet = scene.sheet;
    let pinned = if sheet.pinned_rows + LEAST_SCROLLING <= height { sheet.pinned_rows } else { 0 };
    let room = height - pinned;
    let last_active = scene.rows.last().copied().unwrap_or(0);
    let mut top = (last_active + 1).saturating_sub(room).max(pinned);
    if scene.focus.row >= pinned {
        top = top.min(scene.focus.row);
    }
    let top = scrolled(top, &mut scroll.rows, pinned..sheet.rows().saturating_sub(room).max(top));
    (0..pinned).chain(top..top + room).collect()
}

/// The view moves in jumps, so that most steps shift nothing.
fn visible_columns(scene: &Scene<'_>, width: usize, scroll: &mut Scroll) -> Range<usize> {
    let wanted = Some(scene.columns_of_interest())
        .filter(|wanted| wanted.len() <= width)
        .unwrap_or(scene.focus.columns());
    let jump = (width.saturating_sub(wanted.len()) / 2).max(1);
    let furthest = scene.sheet.body_width().saturating_sub(width);
    let left = wanted
        .end
        .saturating_sub(width)
        .next_multiple_of(jump)
        .min(furthest.max(wanted.end.saturating_sub(width)))
        .min(wanted.start);
    let left = scrolled(
        left,
        &mut scroll.columns,
        0..scene.sheet.noted_width().saturating_sub(width).max(left),
    );
    left..left + width
}

pub(super) fn draw(canvas: &mut Canvas<'_>, area: Rect, scene: &Scene<'_>, scroll: &mut Scroll) {
    let sheet = scene.sheet;
    // A gutter that would take most of the room is left out.
    let gutter = Some(sheet.gutter_width())
        .filter(|&gutter| gutter + gutter.min(sheet.body_width()) < usize::from(area.width))
        .unwrap_or(0);
    let start = MARGIN + gutter;
    let columns = visible_columns(scene, usize::from(area.width).saturating_sub(start), scroll);
    let rows = visible_rows(scene, usize::from(area.height), scroll);
    for (y, &row) in rows.iter().enumerate() {
        // Without a break, rows that are far apart would read as one sum.
        if y > 0 && row > rows[y - 1] + 1 && scene.rows.binary_search(&row).is_err() {
            canvas.line(
                area,
                start,
                y,
                canvas.span(format!("... {} rows", row - rows[y - 1]), Role::Label),
            );
            continue;
        }
        let recedes = row >= sheet.pinned_rows && scene.rows.binary_search(&row).is_err();
        let mut put = |x: usize, cell: Cell, is_focus: bool| {
            let mut style = canvas.style(cell.role);
            if is_focus {
                style = style.patch(canvas.style(Part::Focus));
            } else if cell.is_empty() {
                return;
            } else if recedes && cell.role != Role::Flipped {
                style = style.patch(canvas.style(Part::Receded));
            }
            canvas.put(area, x, y, cell.character, style);
        };
        sheet
            .gutter(row, scene.moment)
            .into_iter()
            .take(gutter)
            .zip(MARGIN..)
            .for_each(|(cell, x)| put(x, cell, false));
        let cells = scene.body(row, columns.clone());
        let is_lit =
            |at: &usize| scene.focus.contains(row, columns.start + at) && !cells[*at].is_empty();
        let lit = (0..cells.len())
            .find(is_lit)
            .zip((0..cells.len()).rfind(is_lit))
            .map_or(0..0, |(first, last)| first..last + 1);
        let mut role = Role::Plain;
        for (at, cell) in cells.iter().enumerate() {
            // A highlighted gap takes the colour of what is before it.
            role = if cell.is_empty() { role } else { cell.role };
            put(start + at, Cell::new(cell.character, role), lit.contains(&at));
        }
        let note = sheet.note(row, scene.moment);
        // Half a remark is worse than none.
        let note_start = (!note.is_empty())
            .then(|| sheet.note_column(row))
            .filter(|&at| at >= columns.start && at + note.len() <= columns.end);
        if let Some(at) = note_start {
            note.into_iter()
                .zip(start + at - columns.start..)
                .for_each(|(cell, x)| put(x, cell, false));
        }
        if row == scene.focus.row {
            canvas.put(area, 0, y, '>', canvas.style(Part::Key));
            canvas.set_cursor(area, 0, y);
        }
        let [is_cut_left, is_cut_right] = scene.is_cut(row, &columns);
        if is_cut_left {
            canvas.put(area, start - 1, y, '<', canvas.style(Part::Key));
        }
        if is_cut_right {
            canvas.put(
                Rect { width: area.width + 1, ..area },
                area.width.into(),
                y,
                '>',
                canvas.style(Part::Key),
            );
        }
    }
}

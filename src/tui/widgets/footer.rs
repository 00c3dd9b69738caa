//! The line of keys at the bottom, and notices just above it.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Canvas, split_bottom};
use crate::trace::Role;
use crate::tui::input::Key;
use crate::tui::keys::Command;
use crate::tui::target::Target;
use crate::tui::theme::Part;

const GAP: usize = 2;

/// Draws as many keys as fit, always ending with the last, and returns the area above.
pub(in crate::tui) fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    keys: &[(Command, Vec<Key>)],
) -> Rect {
    let (body, footer) = split_bottom(area, usize::from(area.height > 2));
    let entry = |(command, keys): &(Command, Vec<Key>)| {
        let label = Some(command.binding().label).filter(|label| !label.is_empty())?;
        let key = canvas.span(keys.first()?.symbol(canvas.look), Part::Key);
        Some((*command, Line::from(vec![key, canvas.span(format!(" {label}"), Role::Label)])))
    };
    let width = |(_, line): &(Command, Line<'_>)| line.width() + GAP;
    let mut entries: Vec<(Command, Line<'static>)> = keys.iter().filter_map(entry).collect();
    let last = entries.pop();
    let mut room = (usize::from(footer.width) + GAP).saturating_sub(last.as_ref().map_or(0, width));
    entries.retain(|entry| room.checked_sub(width(entry)).map(|left| room = left).is_some());
    let mut x = 0;
    for (command, line) in entries.into_iter().chain(last) {
        let end = x + line.width();
        canvas.line(footer, x, 0, line);
        canvas.offer(footer, x..end, 0..1, Target::Command(command));
        x = end + GAP;
    }
    body
}

/// Lays notices over the bottom of `area`.
pub(in crate::tui) fn notices(canvas: &mut Canvas<'_>, area: Rect, notices: &[String]) {
    const MOST_LINES: usize = 6;
    let wrapped = notices.iter().flat_map(|notice| canvas.wrap(notice, area.width, Part::Focus));
    let lines: Vec<Line<'static>> = wrapped.take(MOST_LINES).collect();
    let (_, strip) = split_bottom(area, lines.len());
    canvas.clear(strip);
    canvas.lines(strip, lines);
}

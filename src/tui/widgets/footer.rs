//! The line of keys at the bottom, and notices just above it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Canvas, split_bottom};
use crate::trace::Role;
use crate::tui::input::Key;
use crate::tui::keys::Command;
use crate::tui::theme::Part;

/// Draws as many keys as fit, always ending with the last, and returns the area above.
pub(in crate::tui) fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    keys: &[(Command, Vec<Key>)],
) -> Rect {
    let (body, footer) = split_bottom(area, usize::from(area.height > 2));
    let entry = |(command, keys): &(Command, Vec<Key>)| {
        let label = Some(command.binding().label).filter(|label| !label.is_empty())?;
        Some([
            canvas.span(keys.first()?.name(), Part::Key),
            canvas.span(format!(" {label}  "), Role::Label),
        ])
    };
    let width = |entry: &[Span<'_>; 2]| entry.iter().map(Span::width).sum::<usize>();
    let mut entries: Vec<[Span<'static>; 2]> = keys.iter().filter_map(entry).collect();
    let last = entries.pop();
    let mut room = (usize::from(footer.width) + 2).saturating_sub(last.as_ref().map_or(0, width));
    entries.retain(|entry| room.checked_sub(width(entry)).map(|left| room = left).is_some());
    canvas.line(footer, 0, 0, entries.into_iter().chain(last).flatten().collect::<Line<'_>>());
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

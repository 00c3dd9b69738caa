//! A sheet on the screen. The view follows the focus both ways, and costs only what is visible.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::fit::SheetArea;
use super::fold::Fold;
use super::{Canvas, gauge, split_left, split_top};
use crate::drawing::{Glyph, Raster, Scale, Scene, View};
use crate::notation::count;
use crate::session::Scroll;
use crate::trace::Role;
use crate::tui::target::ClickTarget;
use crate::tui::theme::ScreenPart;

/// Columns for the pointer at the active row.
const MARGIN: usize = 2;
/// No working leaves so many rows empty.
const LONGEST_GAP: usize = 6;

pub(super) fn room(area: Rect) -> SheetArea {
    SheetArea {
        width: usize::from(area.width).saturating_sub(MARGIN) as f64,
        height: area.height.into(),
    }
}

pub(super) fn draw<'a>(
    canvas: &mut Canvas<'_>,
    area: Rect,
    scene: &'a Scene<'a>,
    scale: Scale<'a>,
    scroll: &mut Scroll,
) {
    let sheet = scene.sheet;
    let room = room(area);
    let view = room.view(scene, scale, &mut scroll.columns);
    let fold = Fold::new(scene, scale, room.height, &mut scroll.rows);
    let bands = fold.bands();
    if let Some(last) = bands.last() {
        let has_more = (last.end..last.end + LONGEST_GAP).any(|row| view.is_written(row));
        let end = if has_more || last.start > 0 { sheet.rows() } else { last.end };
        gauge::scroll_bar_beside(canvas, area, last.clone(), end);
    }
    gauge::scroll_bar_under(canvas, area, view.columns.clone(), sheet.body_width());

    let ends = [sheet.noted_width(), sheet.body_width()].map(|column| view.x_of(column));
    let used = ends.into_iter().find(|&end| end <= room.width).unwrap_or(room.width);
    let spare = if room.holds_all(&scale) { room.height - fold.height() } else { 0 };
    let left = if used < ends[0] { 0.0 } else { (room.width - used) / 2.0 };
    let view = View { width: room.width - left.floor(), ..view };
    let mut rest = split_top(split_left(area, left as usize).1, spare / 3).1;
    for (index, rows) in bands.iter().enumerate() {
        let hidden = index.checked_sub(1).map(|above| rows.start - bands[above].end);
        if let Some(hidden) = hidden {
            let dots = canvas.charset.either("· · ·", ". . .");
            if fold.has_seams {
                let seam =
                    canvas.span(format!("{dots}  {}", count(hidden, "row")), Role::Cancelled);
                canvas.line(rest, MARGIN + view.gutter as usize, 0, seam);
                rest = split_top(rest, 1).1;
            } else {
                canvas.put(rest, 1, 0, canvas.charset.ellipsis(), canvas.style(ScreenPart::Key))
            }
        }
        let band;
        (band, rest) = split_top(rest, scale.height_of(rows.clone()) as usize);
        draw_band(canvas, band, &view, rows.clone());
    }
}

fn draw_band(canvas: &mut Canvas<'_>, area: Rect, view: &View<'_>, rows: Range<usize>) {
    let body = split_left(area, MARGIN).1;
    let primitives = view.primitives(rows.clone(), 0.0);
    let raster = Raster::new(&primitives, &view.scale, body.width.into(), body.height.into());
    let mut last: Option<(Glyph, Style)> = None;
    for (y, line) in raster.lines().enumerate() {
        for (x, glyph) in line.iter().enumerate().filter_map(|(x, glyph)| Some((x, (*glyph)?))) {
            let known = last.filter(|(last, _)| last.looks_like(glyph)).map(|(_, style)| style);
            let style = known.unwrap_or_else(|| style_of(canvas, glyph));
            canvas.put(body, x, y, glyph.character, style);
            last = Some((glyph, style));
        }
    }
    let mut top = 0;
    for row in rows {
        let height = view.scale.height(row) as usize;
        draw_margins(canvas, area, view, row, top..top + height);
        canvas.offer(area, 0..usize::MAX, top..top + height, ClickTarget::Row(row));
        for (index, columns) in view.bits(row) {
            canvas.offer(body, columns, top..top + height, ClickTarget::Bit(index));
        }
        top += height;
    }
}

/// The pointer at the active row, and a sign at each edge that cuts a row.
fn draw_margins(
    canvas: &mut Canvas<'_>,
    area: Rect,
    view: &View<'_>,
    row: usize,
    lines: Range<usize>,
) {
    let style = canvas.style(ScreenPart::Key);
    let y = lines.start + (lines.len() - 1) / 2;
    if row == view.scene.focus.row && !view.scene.rows.is_empty() {
        canvas.put(area, 0, y, canvas.pointer(), style);
        canvas.set_cursor(area, 0, y);
    }
    let [is_cut_left, is_cut_right] = view.cuts(row);
    let [left, right] = canvas.charset.either(['‹', '›'], ['<', '>']);
    for y in lines {
        if is_cut_left {
            canvas.put(area, MARGIN + view.gutter as usize - 1, y, left, style);
        }
        if is_cut_right {
            canvas.put(Rect { width: area.width + 1, ..area }, area.width.into(), y, right, style);
        }
    }
}

fn style_of(canvas: &Canvas<'_>, glyph: Glyph) -> Style {
    let own = canvas.style(glyph.role);
    let style = if glyph.recedes { own.patch(canvas.style(ScreenPart::Receded)) } else { own };
    let focus =
        if glyph.is_highlighted { canvas.style(ScreenPart::Focus) } else { Style::default() };
    if !glyph.is_art {
        return style.patch(focus);
    }
    // Only colours carry over: reversed blocks are no longer digits, nor slanted lines lines.
    Style { bg: focus.bg.or(style.bg), add_modifier: style.add_modifier & Modifier::DIM, ..style }
}

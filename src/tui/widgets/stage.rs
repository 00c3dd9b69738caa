//! The lecturer's board: the sheet, and beside or below it the words about this step.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::large::Enlargement;
use super::sheet::{self, MARGIN};
use super::{Canvas, Scene, Scroll, centred, split_bottom, split_left, split_top};
use crate::trace::{Role, Sheet};

/// The words go beside the sheet if they get at least this many columns there.
const NARROWEST_PANEL: usize = 30;
/// Longer lines are hard to read.
const WIDEST_PANEL: usize = 64;
const WIDEST_CAPTION: usize = 110;
const GAP: usize = 4;

/// Where the two parts go. It depends on the sheet and not on the step, so nothing shifts.
#[derive(Debug, Clone, Copy)]
pub(in crate::tui) struct Stage {
    sheet: Rect,
    pub(in crate::tui) panel: Rect,
    zoom: bool,
}

fn width_of(sheet: &Sheet) -> usize {
    MARGIN + sheet.gutter_width() + sheet.noted_width()
}

impl Stage {
    /// `least_lines` is the room that the panel needs, whatever the captions.
    pub(in crate::tui) fn new(
        area: Rect,
        sheet: &Sheet,
        zoom: bool,
        least_lines: usize,
        caption: &str,
    ) -> Self {
        let sheet_width = width_of(sheet);
        let beside = usize::from(area.width).saturating_sub(sheet_width + GAP);
        if !zoom && beside >= NARROWEST_PANEL {
            let (_, area) = split_top(
                area,
                usize::from(area.height).saturating_sub(sheet.rows().max(16)).div_ceil(4).max(1),
            );
            let panel_width = beside.min(WIDEST_PANEL).min(usize::from(area.width) / 2);
            let spare = beside - panel_width;
            let gap = GAP + (spare / 3).min(8);
            let (sheet, rest) =
                split_left(centred(area, sheet_width + gap + panel_width), sheet_width);
            return Self { sheet, panel: split_left(rest, gap).1, zoom };
        }
        let panel_width = usize::from(area.width).clamp(1, WIDEST_CAPTION);
        let longest = if caption.len() > sheet.longest_caption.len() {
            caption
        } else {
            &sheet.longest_caption
        };
        // Another caption of the same length may wrap a little less well.
        let lines = textwrap::wrap(longest, (panel_width * 15 / 16).max(1)).len().max(least_lines);
        let (above, panel) = split_bottom(area, lines.min(usize::from(area.height) / 2));
        if zoom {
            return Self { sheet: above, panel: centred(panel, panel_width), zoom };
        }
        let spare = usize::from(above.height).saturating_sub(sheet.rows() + 2);
        let (_, area) = split_top(area, usize::from(above.height > 8) + spare / 4);
        let (sheet_area, rest) = split_top(
            area,
            usize::from(above.height).saturating_sub(spare + 1 + usize::from(above.height > 8)),
        );
        Self {
            sheet: centred(sheet_area, sheet_width),
            panel: centred(split_top(rest, 1).1, panel_width),
            zoom,
        }
    }

    pub(in crate::tui) fn draw_sheet(
        &self,
        canvas: &mut Canvas<'_>,
        scene: &Scene<'_>,
        scroll: &mut Scroll,
    ) {
        if !self.zoom {
            return sheet::draw(canvas, self.sheet, scene, scroll);
        }
        let (digits, below) = split_bottom(self.sheet, 1);
        if let Some(rows) = (!scene.sheet.is_diagram)
            .then(|| Enlargement::of_rows(scene, digits, canvas.ascii))
            .flatten()
        {
            rows.draw(canvas);
            let line = whereabouts(canvas, scene, rows.columns());
            return canvas.line(centred(below, line.width()), 0, 0, line);
        }
        // Leaving rows out would mislead, so the sheet stays as it is, under its focus enlarged.
        let (banner, rest) = split_top(self.sheet, usize::from(self.sheet.height) / 4 + 1);
        Enlargement::of_focus(scene, banner, canvas.ascii)
            .iter()
            .for_each(|focus| focus.draw(canvas));
        sheet::draw(canvas, centred(rest, width_of(scene.sheet)), scene, scroll);
    }
}

/// Where on the sheet the large digits are: `row 5 of 17 [--#-----]   columns 3-8 of 10 [-####--]`.
fn whereabouts(canvas: &Canvas<'_>, scene: &Scene<'_>, columns: Range<usize>) -> Line<'static> {
    const LENGTH: usize = 10;
    let bar = |part: Range<usize>, whole: usize| {
        let marked = part.start * LENGTH / whole.max(1)..(part.end * LENGTH).div_ceil(whole.max(1));
        (0..LENGTH).map(|index| if marked.contains(&index) { '#' } else { '-' }).collect::<String>()
    };
    let (row, rows, width) =
        (scene.focus.row, scene.sheet.rows(), scene.sheet.body_width().max(columns.end));
    let text = format!(
        "row {} of {rows} [{}]   columns {}-{} of {width} [{}]",
        row + 1,
        bar(row..row + 1, rows),
        columns.start + 1,
        columns.end,
        bar(columns.clone(), width)
    );
    canvas.span(text, Role::Label).into()
}

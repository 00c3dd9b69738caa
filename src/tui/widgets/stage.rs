//! The lecturer's board: the sheet, and under it the words about this step.

use ratatui::layout::Rect;

use super::banner::Banner;
use super::fold::Fold;
use super::{Canvas, centred, sheet, split_bottom, split_top};
use crate::drawing::{Scale, Scene};
use crate::session::Scroll;
use crate::trace::Trace;

/// Longer lines are hard to read.
const WIDEST_CAPTION: usize = 100;
/// Most captions need no more, so that they start on the same line in every problem.
pub(in crate::tui) const USUAL_CAPTION_LINES: usize = 3;

/// Where the sheet and the caption go. It depends on the trace and not on the step, so nothing
/// shifts.
#[derive(Debug, Clone, Copy)]
pub(in crate::tui) struct StageLayout {
    sheet: Rect,
    pub(in crate::tui) panel: Rect,
    zoom: bool,
}

impl StageLayout {
    /// `least_lines` is the room that the panel needs, whatever the captions.
    pub(in crate::tui) fn new(
        area: Rect,
        trace: &Trace,
        zoom: bool,
        least_lines: usize,
        caption: &str,
    ) -> Self {
        let width = usize::from(area.width).clamp(1, WIDEST_CAPTION);
        let longest = if caption.len() > trace.longest_caption.len() {
            caption
        } else {
            &trace.longest_caption
        };
        // Another caption of the same length may wrap a little less well.
        let lines = textwrap::wrap(longest, (width * 31 / 32).max(1)).len().max(least_lines);
        let margin = usize::from(area.height) / 24;
        let (above, panel) = split_bottom(area, (lines + margin).min(usize::from(area.height) / 2));
        let (sheet, _) = split_bottom(above, usize::from(above.height > 6));
        let (_, sheet) = split_top(sheet, usize::from(sheet.height > 15 && (!zoom || margin > 0)));
        Self { sheet, panel: centred(panel, width), zoom }
    }

    /// Takes lines from the foot of the sheet, so that the caption keeps its place.
    pub(super) fn set_aside(&mut self, lines: usize) -> Rect {
        let aside;
        (self.sheet, aside) = split_bottom(self.sheet, lines);
        centred(aside, WIDEST_CAPTION)
    }

    pub(in crate::tui) fn draw_sheet(
        &self,
        canvas: &mut Canvas<'_>,
        scene: &Scene<'_>,
        scroll: &mut Scroll,
    ) {
        let charset = canvas.charset;
        if let Some(scale) =
            self.zoom.then(|| sheet::room(self.sheet).zoomed(scene, charset)).flatten()
        {
            return sheet::draw(canvas, self.sheet, scene, scale, scroll);
        }
        let area = if self.zoom { self.under_enlarged_focus(canvas, scene) } else { self.sheet };
        let scale = sheet::room(area).natural(scene, charset, canvas.is_large);
        sheet::draw(canvas, area, scene, scale, scroll);
    }

    /// Where large digits would leave something out, the sheet stays as it is, and its focus is
    /// enlarged above it. Returns what is left for the sheet.
    fn under_enlarged_focus(&self, canvas: &mut Canvas<'_>, scene: &Scene<'_>) -> Rect {
        let (banner, rest) = split_top(self.sheet, (usize::from(self.sheet.height) / 5).max(3));
        let focus = scene.focus;
        if !Fold::holds(scene, Scale::compact(scene.sheet, canvas.charset), rest.height.into()) {
            return self.sheet;
        }
        let is_drawn = focus.width <= banner.width.into()
            && Banner::of_focus(scene).any(|it| it.draw(canvas, banner));
        if is_drawn { rest } else { self.sheet }
    }
}

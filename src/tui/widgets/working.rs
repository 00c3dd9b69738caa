//! A player's current step with its caption, or the progress of work that is still running.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::stage::Stage;
use super::{Attempt, Canvas, Scene, Scroll, centred, split_bottom, split_top};
use crate::engine::Watch;
use crate::trace::{Role, Trace};
use crate::tui::player::Player;
use crate::tui::solution::Solution;
use crate::tui::theme::Part;

/// A panel at least this tall also shows the captions of the steps before.
const TALL_PANEL: u16 = 24;

pub(in crate::tui) fn draw(canvas: &mut Canvas<'_>, area: Rect, player: &mut Player, zoom: bool) {
    let (index, open) = (player.index(), player.open_blank());
    match &player.solution {
        Solution::Ready(trace) => {
            draw_step(canvas, area, trace, (index, open), zoom, &mut player.scroll)
        }
        Solution::Running(job) => draw_progress(canvas, area, &job.watch),
        Solution::Cancelled => {
            let text = "Cancelled. Press Right to start again, or e to edit the problem.";
            canvas.lines(split_top(area, 1).1, canvas.wrap(text, area.width, Role::Plain));
        }
    }
}

fn draw_step(
    canvas: &mut Canvas<'_>,
    area: Rect,
    trace: &Trace,
    (index, open): (usize, Option<usize>),
    zoom: bool,
    scroll: &mut Scroll,
) {
    let Some(step) = trace.steps().get(index) else { return };
    let sheet = trace.sheet_of(step);
    let stage = Stage::new(area, sheet, zoom, 2, &step.words());
    stage.draw_sheet(canvas, &Scene::new(sheet, step, open, Attempt::default()), scroll);
    let panel = stage.panel;
    let mut lines = match open {
        Some(blank) => canvas.wrap(&step.blanks[blank].prompt.question, panel.width, Role::Unknown),
        None => canvas.wrap(step.caption(), panel.width, Role::Plain),
    };
    if panel.height >= TALL_PANEL {
        lines.resize(lines.len().max(6), Line::default());
        for earlier in (index.saturating_sub(4)..index).rev() {
            let more = canvas.wrap(
                &format!("\n{}. {}", earlier + 1, trace.steps()[earlier].caption()),
                panel.width,
                Part::Receded,
            );
            if lines.len() + more.len() > usize::from(panel.height) {
                break;
            }
            lines.extend(more);
        }
    }
    canvas.lines(panel, lines);
}

fn draw_progress(canvas: &mut Canvas<'_>, area: Rect, watch: &Watch) {
    const LENGTH: usize = 30;
    let status = watch.status();
    let (above, below) = split_bottom(area, 2);
    if let Some(preview) = &status.preview {
        draw_step(canvas, above, preview, (0, None), false, &mut Scroll::default());
    }
    let done = "#".repeat((status.done.clamp(0.0, 1.0) * LENGTH as f64) as usize);
    let line = Line::from(vec![
        canvas.span(format!("[{done:LENGTH$}] "), Role::Result),
        canvas.span(status.activity, Role::Plain),
    ]);
    canvas.line(centred(below, 78), 0, 0, line);
}

//! A player's current step with its caption, or the progress of work that is still running.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::stage::{Stage, USUAL_CAPTION_LINES};
use super::{Attempt, Canvas, Scroll, centred, gauge, masked, split_bottom, split_top};
use crate::engine::Watch;
use crate::trace::{Role, Trace};
use crate::tui::player::Player;
use crate::tui::solution::Solution;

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
    let stage = Stage::new(area, trace, zoom, USUAL_CAPTION_LINES, &step.words());
    stage.draw_sheet(canvas, &masked(sheet, step, open, Attempt::default()), scroll);
    let (words, role) = match open {
        Some(blank) => (step.blanks[blank].prompt.question.as_ref(), Role::Unknown),
        None => (step.caption(), Role::Plain),
    };
    canvas.lines(stage.panel, canvas.wrap(&canvas.typeset(words), stage.panel.width, role));
}

fn draw_progress(canvas: &mut Canvas<'_>, area: Rect, watch: &Watch) {
    const LENGTH: usize = 30;
    let status = watch.status();
    let (above, below) = split_bottom(area, 2);
    if let Some(preview) = &status.preview {
        draw_step(canvas, above, preview, (0, None), false, &mut Scroll::default());
    }
    let mut line = Line::from_iter(gauge::progress(canvas, status.done, LENGTH));
    line.push_span(canvas.span(format!("  {}", status.activity), Role::Plain));
    canvas.line(centred(below, 78), 0, 0, line);
}

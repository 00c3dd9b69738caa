//! A problem's statement as a lecture shows it, before any working.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::banner::Banner;
use super::{Canvas, centred, header, split_bottom, split_top};
use crate::engine::Statement;
use crate::exercise::Exercise;
use crate::trace::{Board, Role};

const WIDEST: usize = 100;

pub(in crate::tui) fn draw(canvas: &mut Canvas<'_>, area: Rect, exercise: &Exercise, zoom: bool) {
    let statement = exercise.problem.statement();
    let column = centred(area, WIDEST);
    let mut above = vec![Line::default()];
    above.extend(canvas.wrap(&exercise.title, column.width, Role::Data));
    above.push(Line::default());
    above.extend(canvas.wrap(&exercise.prompt, column.width, Role::Plain));
    above.push(Line::default());
    let mut below = vec![Line::default()];
    below.extend(
        exercise
            .ask
            .iter()
            .flat_map(|question| canvas.wrap(&question.text, column.width, Role::Unknown)),
    );

    let conventions = canvas.wrap(&statement.conventions.join(", "), column.width, Role::Generator);
    let (middle, bottom) =
        split_bottom(split_top(area, above.len()).1, conventions.len() + below.len() + 1);
    let banner = Banner::new(|board| write_givens(&statement, board));
    if (zoom || canvas.is_large) && banner.draw(canvas, middle) {
        canvas.lines(column, above);
        return canvas.lines(centred(bottom, WIDEST), conventions.into_iter().chain(below));
    }
    let lines =
        [above, header::givens(canvas, &statement, column.width, 4 * WIDEST), below].concat();
    let spare = usize::from(area.height).saturating_sub(lines.len());
    canvas.lines(split_top(column, spare / 3).1, lines);
}

/// Each in its first spelling.
fn write_givens(statement: &Statement, board: &mut Board) {
    for (row, fact) in statement.givens.iter().enumerate() {
        board.label(row, fact.name);
        board.write(row, 0, fact.value.split(" = ").next().unwrap_or_default(), Role::Data);
    }
}

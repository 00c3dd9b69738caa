//! The active rows in large digits, aligned as on the sheet. Labels stay at normal size.

mod font;
mod layout;

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use font::Font;
use layout::{Layout, Row, Size, Word};

use super::sheet::MARGIN;
use super::{Canvas, Scene};
use crate::trace::{Cell, Role};
use crate::tui::theme::Part;

/// No screen shows more large digits than this on either side of the focus.
const REACH: usize = 150;

/// Part of a scene, laid out in large digits for one area.
pub(in crate::tui) struct Enlargement<'a> {
    scene: &'a Scene<'a>,
    area: Rect,
    layout: Layout,
    /// The sheet's columns that are laid out. Other columns here count from their start.
    excerpt: Range<usize>,
    visible: Range<usize>,
    gutter: usize,
    /// Whether rows that go on past the edges are marked.
    marks_cuts: bool,
}

impl<'a> Enlargement<'a> {
    /// All the rows of the step, if there is height for them.
    pub(in crate::tui) fn of_rows(scene: &'a Scene<'a>, area: Rect, ascii: bool) -> Option<Self> {
        let (focus, wanted) = (scene.focus, scene.step.columns().unwrap_or(0..usize::MAX));
        let start = wanted.start.min(focus.column).max(focus.column.saturating_sub(REACH));
        let end =
            wanted.end.min(scene.sheet.body_width()).max(focus.end()).min(focus.column + REACH);
        Self::new(scene, area, &scene.rows, start..end.max(start), ascii)
    }

    /// The highlighted value alone, if all of it fits.
    pub(in crate::tui) fn of_focus(scene: &'a Scene<'a>, area: Rect, ascii: bool) -> Option<Self> {
        let columns = Some(scene.focus.columns()).filter(|columns| columns.len() <= REACH)?;
        let whole =
            Self::new(scene, area, &[scene.focus.row], columns, ascii).filter(Self::is_whole)?;
        (whole.layout.height() > 1).then_some(Self { marks_cuts: false, ..whole })
    }

    fn new(
        scene: &'a Scene<'a>,
        area: Rect,
        rows: &[usize],
        excerpt: Range<usize>,
        ascii: bool,
    ) -> Option<Self> {
        let label_end = |&row: &usize| {
            scene.sheet.gutter(row, scene.step.end()).iter().rposition(|cell| !cell.is_empty())
        };
        let gutter = rows
            .iter()
            .take(area.height.into())
            .filter_map(label_end)
            .max()
            .map_or(0, |last| last + 2);
        let room = usize::from(area.width).checked_sub(MARGIN + gutter)?;
        let layout = Layout::choose(scene, rows, &excerpt, (room, area.height.into()), ascii)?;
        let focus =
            scene.focus.column - excerpt.start..scene.focus.end().min(excerpt.end) - excerpt.start;
        Some(Self {
            visible: layout.visible(focus, room),
            scene,
            area,
            layout,
            excerpt,
            gutter,
            marks_cuts: true,
        })
    }

    /// Whether nothing of the rows is left off.
    pub(in crate::tui) fn is_whole(&self) -> bool {
        self.excerpt.len() < REACH && self.width() == self.layout.width()
    }

    /// The sheet's columns that show.
    pub(in crate::tui) fn columns(&self) -> Range<usize> {
        let is_used = |column: &usize| self.layout.edges[*column] < self.layout.edges[column + 1];
        let [first, last] =
            [self.visible.clone().find(is_used), self.visible.clone().rfind(is_used)]
                .map(|column| self.excerpt.start + column.unwrap_or(0));
        first..last + 1
    }

    pub(in crate::tui) fn draw(&self, canvas: &mut Canvas<'_>) {
        let mut top = (usize::from(self.area.height) - self.layout.height()) / 2;
        for row in &self.layout.rows {
            let middle = top + (row.height(self.layout.font) - 1) / 2;
            self.draw_margins(canvas, row, middle);
            row.words.iter().for_each(|word| self.draw_word(canvas, row, word, top, middle));
            top += row.height(self.layout.font);
        }
    }

    fn width(&self) -> usize {
        self.layout.edges[self.visible.end] - self.layout.edges[self.visible.start]
    }

    /// Where the margin starts, so that the whole is centred.
    fn left(&self) -> usize {
        (usize::from(self.area.width) - MARGIN - self.gutter - self.width()) / 2
    }

    /// Where a column starts. Columns out of view are at the nearer edge.
    fn x_of(&self, column: usize) -> usize {
        let edges = &self.layout.edges;
        self.left()
            + MARGIN
            + self.gutter
            + edges[column.clamp(self.visible.start, self.visible.end)]
            - edges[self.visible.start]
    }

    fn draw_margins(&self, canvas: &mut Canvas<'_>, row: &Row, y: usize) {
        let (scene, area, marker) = (self.scene, self.area, canvas.style(Part::Key));
        for (x, cell) in (self.left() + MARGIN..)
            .zip(scene.sheet.gutter(row.index, scene.moment))
            .take(self.gutter)
        {
            canvas.put(area, x, y, cell.character, canvas.style(cell.role));
        }
        if row.index == scene.focus.row {
            canvas.put(area, self.left(), y, '>', marker);
            canvas.set_cursor(area, self.left(), y);
        }
        let shown = self.excerpt.start + self.visible.start..self.excerpt.start + self.visible.end;
        let marks = [(self.x_of(0) - 1, '<'), (self.x_of(usize::MAX), '>')];
        for (_, (x, mark)) in scene
            .is_cut(row.index, &shown)
            .into_iter()
            .zip(marks)
            .filter(|(is_cut, _)| *is_cut && self.marks_cuts)
        {
            canvas.put(Rect { width: area.width + 1, ..area }, x, y, mark, marker);
        }
    }

    fn draw_word(
        &self,
        canvas: &mut Canvas<'_>,
        row: &Row,
        word: &Word,
        top: usize,
        middle: usize,
    ) {
        let (area, font) = (self.area, self.layout.font);
        let (start, end) = (self.x_of(word.columns.start), self.x_of(word.columns.end));
        match word.size {
            _ if start == end => {}
            Size::Rule => (start..end)
                .for_each(|x| canvas.put(area, x, middle, font.rule(), canvas.style(Role::Rule))),
            Size::Normal => {
                for (x, cell) in
                    ((start + end).saturating_sub(word.cells.len()) / 2..).zip(&word.cells)
                {
                    canvas.put(area, x, middle, cell.character, canvas.style(cell.role));
                }
            }
            Size::Large => {
                for (column, cell) in word
                    .columns
                    .clone()
                    .zip(&word.cells)
                    .filter(|(column, _)| self.visible.contains(column))
                {
                    let is_focus =
                        self.scene.focus.contains(row.index, self.excerpt.start + column);
                    draw_character(canvas, area, (self.x_of(column), top), *cell, is_focus, font);
                }
            }
        }
    }
}

fn draw_character(
    canvas: &mut Canvas<'_>,
    area: Rect,
    (left, top): (usize, usize),
    cell: Cell,
    is_focus: bool,
    font: Font,
) {
    // Only colours carry over: reversed or underlined blocks are no longer digits.
    let role = canvas.style(cell.role);
    let background = canvas.style(Part::Focus).bg.filter(|_| is_focus).or(role.bg);
    let style = Style {
        fg: role.fg,
        bg: background,
        add_modifier: role.add_modifier & Modifier::DIM,
        ..Style::default()
    };
    for (x, y) in (0..font.height()).flat_map(|y| (0..font.width()).map(move |x| (x, y))) {
        canvas.put(area, left + x, top + y, font.cell(cell.character, x, y), style);
    }
    // Colour must not be the only sign of a flipped bit.
    if cell.role == Role::Flipped {
        canvas.put(area, left + font.width() - 1, top, '*', style);
    }
}

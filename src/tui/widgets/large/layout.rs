//! Which words are drawn large, and how wide each column of the sheet becomes.

use std::ops::Range;

use super::font::Font;
use crate::trace::{Cell, Role};
use crate::tui::widgets::Scene;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Size {
    Large,
    Normal,
    Rule,
}

/// Characters between two spaces, at columns counted from the start of the excerpt.
pub(super) struct Word {
    pub(super) columns: Range<usize>,
    pub(super) cells: Vec<Cell>,
    pub(super) size: Size,
}

pub(super) struct Row {
    pub(super) index: usize,
    /// The row now.
    pub(super) words: Vec<Word>,
    /// The row once the step is complete, so that nothing shifts when it is revealed.
    later: Vec<Word>,
}

/// The rows laid out in one font.
pub(super) struct Layout {
    pub(super) font: Font,
    pub(super) rows: Vec<Row>,
    /// The left edge of each column, and lastly the right edge of the last.
    pub(super) edges: Vec<usize>,
}

/// The shafts and bars of a diagram would crowd out its digits.
fn is_arrow(word: &[Cell]) -> bool {
    (word.len() > 1 || (word[0].character, word[0].role) == ('|', Role::Rule))
        && word.iter().all(|cell| "-~<>|X=+#.".contains(cell.character))
}

fn words(cells: &[Cell], font: Font) -> Vec<Word> {
    let has_labels = cells.iter().any(|cell| cell.role == Role::Label && !cell.is_empty());
    let is_line = |cell: &Cell| cell.role == Role::Rule && "-_".contains(cell.character);
    let is_ruled = cells.windows(2).any(|pair| pair.iter().all(is_line));
    let mut start = 0;
    let word = |cells: &[Cell]| {
        start += cells.len();
        let is_small = |cell: &Cell| {
            cell.role == Role::Label
                || (has_labels && cell.role == Role::Carry)
                || !font.has(cell.character)
        };
        let size = match cells {
            _ if is_ruled && cells.iter().all(is_line) => Size::Rule,
            _ if is_ruled || is_arrow(cells) || cells.iter().any(is_small) => Size::Normal,
            _ => Size::Large,
        };
        (!cells[0].is_empty()).then(|| Word {
            columns: start - cells.len()..start,
            cells: cells.to_vec(),
            size,
        })
    };
    cells
        .chunk_by(|a, b| a.is_empty() == b.is_empty() && is_line(a) == is_line(b))
        .filter_map(word)
        .collect()
}

impl Row {
    fn all_words(&self) -> impl Iterator<Item = &Word> {
        self.words.iter().chain(&self.later)
    }

    pub(super) fn height(&self, font: Font) -> usize {
        if self.all_words().any(|word| word.size == Size::Large) { font.height() } else { 1 }
    }
}

impl Layout {
    fn new(scene: &Scene<'_>, rows: &[usize], columns: &Range<usize>, font: Font) -> Self {
        let row = |&index: &usize| Row {
            index,
            words: words(&scene.body(index, columns.clone()), font),
            later: words(&scene.sheet.body(index, columns.clone(), scene.step.end()), font),
        };
        let rows: Vec<Row> =
            rows.iter().map(row).filter(|row| row.all_words().next().is_some()).collect();
        let of_size =
            |size: Size| rows.iter().flat_map(Row::all_words).filter(move |word| word.size == size);
        let mut widths = vec![0; columns.len()];
        of_size(Size::Large).for_each(|word| widths[word.columns.clone()].fill(font.width()));
        // A label over large digits takes their room; one that stands alone needs its own.
        let alone: Vec<&Word> = of_size(Size::Normal)
            .filter(|word| widths[word.columns.clone()].iter().all(|&width| width == 0))
            .collect();
        alone.iter().for_each(|word| widths[word.columns.clone()].fill(1));
        let end = widths.iter().rposition(|&width| width > 0).unwrap_or(0);
        let gaps: Vec<usize> =
            (1..end).filter(|&at| widths[at] == 0 && widths[at - 1] > 0).collect();
        gaps.into_iter().for_each(|at| widths[at] = (font.width() / 4).max(2));
        let sums = widths.iter().scan(0, |edge, width| {
            *edge += width;
            Some(*edge)
        });
        Self { font, rows, edges: [0].into_iter().chain(sums).collect() }
    }

    pub(super) fn width(&self) -> usize {
        self.edges.last().copied().unwrap_or(0)
    }

    pub(super) fn height(&self) -> usize {
        self.rows.iter().map(|row| row.height(self.font)).sum()
    }

    /// The largest font in which everything fits. Failing that, the largest of the narrowest
    /// ones that is low enough, in which the rows must follow the focus.
    pub(super) fn choose(
        scene: &Scene<'_>,
        rows: &[usize],
        columns: &Range<usize>,
        (width, height): (usize, usize),
        ascii: bool,
    ) -> Option<Self> {
        let narrowest =
            Font::sizes(ascii).map(Font::width).min().filter(|_| rows.len() <= height)?;
        let fits = |layout: &Self| {
            layout.height() <= height
                && (layout.width() <= width || layout.font.width() == narrowest)
        };
        let cells: Vec<Cell> =
            rows.iter().flat_map(|&row| scene.body(row, columns.clone())).collect();
        let has_all = |font: &Font| {
            cells
                .iter()
                .all(|cell| cell.is_empty() || cell.role == Role::Label || font.has(cell.character))
        };
        // A font that lacks some of the letters is a last resort.
        let fonts = Font::sizes(ascii).filter(has_all).chain(Font::sizes(ascii));
        fonts
            .filter(|font| font.width() <= width)
            .map(|font| Self::new(scene, rows, columns, font))
            .find(fits)
    }

    /// The columns that fit in `width`, with the focus among them. No digit is ever cut.
    pub(super) fn visible(&self, focus: Range<usize>, width: usize) -> Range<usize> {
        let last = self.edges.len() - 1;
        let context = (focus.end + 2).min(last);
        let first =
            self.edges.partition_point(|&edge| edge + width < self.edges[context]).min(focus.start);
        first..self.edges.partition_point(|&edge| edge <= self.edges[first] + width) - 1
    }
}

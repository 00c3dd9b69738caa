//! Some columns of a scene at one scale, drawn as primitives a band of rows at a time.

use std::ops::Range;

use super::{Primitive, Scale, Scene, Shape, Spot};
use crate::trace::{Cell, Figure, Point, Region, Zone};

/// The part of a scene that fits a given width, at one scale.
#[derive(Debug, Clone)]
pub(crate) struct View<'a> {
    pub(crate) scene: &'a Scene<'a>,
    pub(crate) scale: Scale<'a>,
    pub(crate) columns: Range<usize>,
    /// The width left of the body. Names that need more are shortened.
    pub(crate) gutter: f64,
    /// The width of the whole picture. A note that would pass it is left out.
    pub(crate) width: f64,
}

/// Rows that follow one another.
pub(super) struct Band {
    pub(super) rows: Range<usize>,
    /// The top of each row, and lastly the bottom of the last.
    pub(super) edges: Vec<f64>,
    /// Text that is on its way, and where its first character has got to.
    pub(super) loads: Vec<(Region, Spot)>,
    pub(super) primitives: Vec<Primitive>,
}

impl<'a> View<'a> {
    pub(crate) fn new(scene: &'a Scene<'a>, scale: Scale<'a>, columns: Range<usize>) -> Self {
        Self { scene, scale, columns, gutter: scale.gutter(), width: f64::INFINITY }
    }

    /// The primitives of some rows, the first of which starts at `top`. Lines that pass through are
    /// drawn from the top of the picture.
    pub(crate) fn primitives(&self, rows: Range<usize>, top: f64) -> Vec<Primitive> {
        let mut band = self.band(rows.clone(), top);
        let Scene { sheet, tick, .. } = *self.scene;
        let mut figures: Vec<Figure<'_>> =
            sheet.figures(rows.clone(), self.columns.clone(), tick).collect();
        figures.sort_by_key(|figure| figure.since);
        figures.iter().for_each(|figure| self.draw_figure(figure, &mut band));
        for row in rows {
            self.write_gutter(
                row,
                &sheet.written(row, Zone::Gutter, 0..sheet.gutter_width(), tick),
                &mut band,
            );
            self.write_body(row, &mut band);
            self.write_note(row, &sheet.note(row, tick), &mut band);
        }
        band.primitives
    }

    /// Whether a row goes on to the left and to the right of the view. It must then say so, or it
    /// would read as a shorter number.
    pub(crate) fn cuts(&self, row: usize) -> [bool; 2] {
        const REACH: usize = 16;
        let (Scene { sheet, tick, .. }, shown) = (self.scene, &self.columns);
        if shown.start == 0 && self.x_of(sheet.noted_width()) <= self.width {
            return [false; 2];
        }
        let has_text = |columns: Range<usize>| {
            self.scene.body(row, columns).iter().any(|cell| !cell.is_empty())
        };
        let first = sheet.extent(row).start;
        let left = has_text(shown.start.saturating_sub(REACH)..shown.start)
            || has_text(first.min(shown.start)..shown.start.min(first + REACH));
        let note = sheet.note(row, *tick);
        let right = has_text(shown.end..shown.end + REACH)
            || has_text(first.max(shown.end)..first.max(shown.end) + REACH)
            || (!note.is_empty() && self.note_start(row, note.len()).is_none());
        [left, right]
    }

    /// The bits of what is sent that a row shows by now: each one's index, and the cells of the
    /// picture that are nearest to it.
    pub(crate) fn bits(&self, row: usize) -> Vec<(usize, Range<usize>)> {
        let sheet = self.scene.sheet;
        if !sheet.has_bits(row) {
            return Vec::new();
        }
        let cells = self.columns.clone().zip(self.scene.body(row, self.columns.clone()));
        let reach = (self.scale.lattice.step - 1) / 2;
        let bit = |(column, _): (usize, Cell)| {
            let edges =
                [column.saturating_sub(reach), column + reach + 1].map(|it| self.x_of(it) as usize);
            Some((sheet.bit_at(row, column)?, edges[0]..edges[1]))
        };
        cells.filter(|(_, cell)| !cell.is_empty()).filter_map(bit).collect()
    }

    /// Whether a row shows anything yet.
    pub(crate) fn is_written(&self, row: usize) -> bool {
        let primitives = self.primitives(row..row + 1, 0.0);
        primitives.iter().any(|primitive| matches!(primitive.shape, Shape::Text(_)))
    }

    /// The left edge of a column of the body, in the picture.
    pub(crate) fn x_of(&self, column: usize) -> f64 {
        self.origin() + self.scale.left(column)
    }

    pub(super) fn origin(&self) -> f64 {
        self.gutter - self.scale.left(self.columns.start)
    }

    pub(super) fn band(&self, rows: Range<usize>, top: f64) -> Band {
        let bottoms = rows.clone().scan(top, |edge, row| {
            *edge += self.scale.height(row);
            Some(*edge)
        });
        let edges = [top].into_iter().chain(bottoms).collect();
        Band { rows, edges, loads: Vec::new(), primitives: Vec::new() }
    }

    pub(super) fn spot(&self, point: Point, band: &Band) -> Spot {
        let usual = self.scale.usual_height();
        let (top, height) = match point.row.checked_sub(band.rows.start) {
            None => (-usual * (band.rows.start - point.row) as f64, usual),
            Some(index) if index < band.rows.len() => {
                (band.edges[index], self.scale.height(point.row))
            }
            Some(_) => (band.bottom() + usual * (point.row - band.rows.end) as f64, usual),
        };
        Spot {
            x: self.origin() + self.scale.x(point),
            y: top + self.scale.within(height, point.down),
        }
    }
}

impl Band {
    pub(super) fn bottom(&self) -> f64 {
        self.edges[self.rows.len()]
    }
}

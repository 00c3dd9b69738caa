//! Some columns of a scene at one scale, drawn as marks a band of rows at a time.

use std::ops::Range;

use super::geometry::{length, shortened};
use super::lettering::{Letter, Stretch, letters};
use super::outline::{Piece, pieces};
use super::scale::NOTE_GAP;
use super::{Face, Line, Mark, Rectangle, Scale, Scene, Shape, Spot, Text};
use crate::trace::{Cell, Figure, Path, Point, Region, Role, Tip, Zone};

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
struct Band {
    rows: Range<usize>,
    /// The top of each row, and lastly the bottom of the last.
    edges: Vec<f64>,
    /// Text that is on its way, and where its first character has got to.
    loads: Vec<(Region, Spot)>,
    marks: Vec<Mark>,
}

impl<'a> View<'a> {
    pub(crate) fn new(scene: &'a Scene<'a>, scale: Scale<'a>, columns: Range<usize>) -> Self {
        Self { scene, scale, columns, gutter: scale.gutter(), width: f64::INFINITY }
    }

    /// The marks of some rows, the first of which starts at `top`. Lines that pass through are
    /// drawn from the top of the picture.
    pub(crate) fn marks(&self, rows: Range<usize>, top: f64) -> Vec<Mark> {
        let mut band = self.band(rows.clone(), top);
        let Scene { sheet, moment, .. } = *self.scene;
        let mut figures: Vec<Figure<'_>> =
            sheet.figures(rows.clone(), self.columns.clone(), moment).collect();
        figures.sort_by_key(|figure| figure.since);
        figures.iter().for_each(|figure| self.draw_figure(figure, &mut band));
        for row in rows {
            self.write_gutter(
                row,
                &sheet.written(row, Zone::Gutter, 0..sheet.gutter_width(), moment),
                &mut band,
            );
            self.write_body(row, &mut band);
            self.write_note(row, &sheet.note(row, moment), &mut band);
        }
        band.marks
    }

    /// Whether a row goes on to the left and to the right of the view. It must then say so, or it
    /// would read as a shorter number.
    pub(crate) fn cuts(&self, row: usize) -> [bool; 2] {
        const REACH: usize = 16;
        let (Scene { sheet, moment, .. }, shown) = (self.scene, &self.columns);
        if shown.start == 0 && self.x_of(sheet.noted_width()) <= self.width {
            return [false; 2];
        }
        let has_text = |columns: Range<usize>| {
            self.scene.body(row, columns).iter().any(|cell| !cell.is_empty())
        };
        let first = sheet.extent(row).start;
        let left = has_text(shown.start.saturating_sub(REACH)..shown.start)
            || has_text(first.min(shown.start)..shown.start.min(first + REACH));
        let note = sheet.note(row, *moment);
        let right = has_text(shown.end..shown.end + REACH)
            || has_text(first.max(shown.end)..first.max(shown.end) + REACH)
            || (!note.is_empty() && self.note_start(row, note.len()).is_none());
        [left, right]
    }

    /// The left edge of a column of the body, in the picture.
    pub(crate) fn x_of(&self, column: usize) -> f64 {
        self.origin() + self.scale.left(column)
    }

    fn origin(&self) -> f64 {
        self.gutter - self.scale.left(self.columns.start)
    }

    fn band(&self, rows: Range<usize>, top: f64) -> Band {
        let bottoms = rows.clone().scan(top, |edge, row| {
            *edge += self.scale.height(row);
            Some(*edge)
        });
        let edges = [top].into_iter().chain(bottoms).collect();
        Band { rows, edges, loads: Vec::new(), marks: Vec::new() }
    }

    fn spot(&self, point: Point, band: &Band) -> Spot {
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

    fn draw_figure(&self, figure: &Figure<'_>, band: &mut Band) {
        let scene = self.scene;
        let ends = [figure.rows.start, figure.rows.end - 1];
        let recedes = figure.since < scene.start && ends.iter().any(|&row| scene.recedes(row));
        let frame =
            Rectangle { x: self.gutter..self.x_of(self.columns.end), y: 0.0..band.bottom() };
        let progress =
            scene.motion.filter(|motion| figure.since > motion.after).map(|motion| motion.progress);
        for piece in pieces(figure, &self.columns) {
            let shapes = match piece {
                Piece::Path(path) => self.lines(&path, &frame, progress, band),
                Piece::Sign(sign, point) => {
                    let spot = self.spot(point, band);
                    Vec::from_iter(frame.contains(spot).then_some(Shape::Sign(sign, spot)))
                }
                Piece::Ring { ends: [start, end], is_open } => {
                    let y = self.spot(start.top(), band).y..self.spot(start.bottom(), band).y;
                    let x = self.spot(start, band).x.max(frame.x.start)..self.spot(end, band).x;
                    vec![Shape::Ring { area: Rectangle { x, y }, is_open }]
                }
            };
            let mark = |shape: Shape| Mark { shape, role: figure.role, recedes };
            band.marks.extend(shapes.into_iter().map(mark));
        }
    }

    /// The parts of a path that are in view, and have been drawn by now.
    fn lines(
        &self,
        path: &Path,
        frame: &Rectangle,
        progress: Option<f64>,
        band: &mut Band,
    ) -> Vec<Shape> {
        // A wall has no place where its column has no width.
        let has_room = |point: &Point| self.scale.width(point.column..point.column + 1) > 0.0;
        if !path.points.iter().any(has_room) && path.points.len() == 2 {
            return Vec::new();
        }
        let spots: Vec<Spot> = path.points.iter().map(|&point| self.spot(point, band)).collect();
        let line = |spots: Vec<Spot>| Line { spots, pen: path.pen, tip: Tip::Plain };
        let mut lines: Vec<Line> = frame.clip(&spots).into_iter().map(line).collect();
        if let Some(last) = lines.last_mut().filter(|last| last.spots.last() == spots.last()) {
            last.tip = path.tip;
            if let Some(progress) = progress.filter(|_| path.tip != Tip::Plain) {
                self.set_off(last, path.load, progress, band);
            }
        }
        lines.into_iter().map(Shape::Line).collect()
    }

    /// Shortens an arrow that is on its way, and puts any load at its head.
    fn set_off(&self, line: &mut Line, load: Option<Region>, progress: f64, band: &mut Band) {
        let load = load.filter(|load| band.rows.contains(&load.row));
        let rest = load.map(|load| self.spot(Point::centre(load.row, load.column), band));
        let route: Vec<Spot> = line.spots.iter().copied().chain(rest).collect();
        let gone = progress * length(&route);
        band.loads.extend(load.zip(shortened(&route, gone).pop()));
        if gone < length(&line.spots) {
            line.spots = shortened(&line.spots, gone);
            line.tip =
                if load.is_none() && line.tip == Tip::Arrow { Tip::Arrow } else { Tip::Plain };
        }
    }

    fn write_gutter(&self, row: usize, cells: &[Cell], band: &mut Band) {
        let Some(last) = cells.iter().rposition(|cell| !cell.is_empty()) else { return };
        let (scale, role) = (&self.scale, cells[last].role);
        let is_divisor = role == Role::Generator;
        let pitch = if is_divisor { scale.divisor_pitch() } else { 1.0 };
        let mut cells = cells[..=last].to_vec();
        let room = (self.gutter - 1.0).max(0.0) as usize;
        if pitch == 1.0 && cells.len() > room {
            cells.truncate(room);
            cells.last_mut().into_iter().for_each(|cell| cell.character = scale.charset.ellipsis());
        }
        let face = if pitch > 1.0 {
            Face::Digit
        } else if is_divisor {
            Face::Fixed
        } else {
            Face::Prose
        };
        let mut letters = Stretch { cells: &cells, start: 0 }.run(0.5, pitch, face, scale.charset);
        if is_divisor {
            let (ink, gap) = if pitch > 1.0 { (scale.ink, 0.0) } else { (1.0, 1.0) };
            let left = self.gutter - gap - letters.len() as f64 * pitch;
            let shift = left + scale.within(ink, Point::MIDDLE) - 0.5;
            letters.iter_mut().for_each(|letter| letter.x += shift);
        }
        if self.scene.pointed.iter().any(|cell| cell.row == row) {
            self.highlight(row, letters.iter(), band);
        }
        self.write(Zone::Gutter, row, &letters, Spot::default(), band);
    }

    fn write_body(&self, row: usize, band: &mut Band) {
        let (scene, shown) = (self.scene, &self.columns);
        let around = shown.start.saturating_sub(1)..shown.end.min(scene.sheet.body_width()) + 1;
        let mut cells = scene.body(row, around.start..around.end.max(around.start));
        rub_out_cut_words(&mut cells, [around.start < shown.start, around.end > shown.end]);
        let stretch = Stretch { cells: &cells, start: around.start };
        let end = self.x_of(shown.end.min(scene.sheet.body_width())).min(self.width);
        let mut letters = letters(&self.scale, stretch, end - self.origin());
        letters.iter_mut().for_each(|letter| letter.x += self.origin());
        for (load, reached) in band.loads.clone().into_iter().filter(|(load, _)| load.row == row) {
            let is_load = |letter: &mut Letter| load.contains(row, letter.column);
            let moving: Vec<Letter> = letters.extract_if(.., is_load).collect();
            let rest = self.spot(Point::centre(row, load.column), band);
            let shift = Spot { x: reached.x - rest.x, y: reached.y - rest.y };
            self.write(Zone::Body, row, &moving, shift, band);
        }
        for region in scene.pointed.iter().chain([&scene.focus]).filter(|it| it.row == row) {
            self.highlight(row, letters.iter().filter(|it| region.contains(row, it.column)), band);
        }
        self.write(Zone::Body, row, &letters, Spot::default(), band);
    }

    fn write_note(&self, row: usize, cells: &[Cell], band: &mut Band) {
        if let Some(x) = (!cells.is_empty()).then(|| self.note_start(row, cells.len())).flatten() {
            let letters =
                Stretch { cells, start: 0 }.run(x + 0.5, 1.0, Face::Prose, self.scale.charset);
            self.write(Zone::Note, row, &letters, Spot::default(), band);
        }
    }

    /// Half a remark is worse than none.
    fn note_start(&self, row: usize, length: usize) -> Option<f64> {
        let after = self.scene.sheet.note_column(row) - NOTE_GAP as usize;
        let start = self.x_of(after) + NOTE_GAP;
        let is_in_view = self.columns.start <= after && after <= self.columns.end;
        (is_in_view && start + length as f64 <= self.width).then_some(start)
    }

    fn highlight<'b>(
        &self,
        row: usize,
        letters: impl Iterator<Item = &'b Letter>,
        band: &mut Band,
    ) {
        let mut letters = letters.filter(|letter| !letter.cell.is_empty());
        let Some(first) = letters.next() else { return };
        let last = letters.last().unwrap_or(first);
        let is_large = first.face == Face::Digit;
        let ink = if is_large { self.scale.ink } else { 1.0 };
        let lead = self.scale.within(ink, Point::MIDDLE);
        let middle = self.spot(Point::centre(row, 0), band).y;
        let index = row - band.rows.start;
        let y = if is_large {
            band.edges[index]..band.edges[index + 1]
        } else {
            middle - 0.5..middle + 0.5
        };
        let area = Rectangle { x: first.x - lead..last.x - lead + ink, y };
        band.marks.push(Mark {
            shape: Shape::Highlight(area),
            role: first.cell.role,
            recedes: false,
        });
    }

    /// Gathers letters into runs of one look and pitch.
    fn write(&self, zone: Zone, row: usize, letters: &[Letter], shift: Spot, band: &mut Band) {
        let y = self.spot(Point::centre(row, 0), band).y + shift.y;
        let recedes = self.scene.recedes(row);
        let mut rest = letters;
        while let Some(first) = rest.first() {
            let pitch = rest.get(1).map_or(1.0, |second| second.x - first.x);
            let continues = |pair: &&[Letter]| {
                let (before, next) = (pair[0], pair[1]);
                next.face == first.face
                    && (next.cell.role == first.cell.role || next.cell.is_empty())
                    && (next.x - before.x - pitch).abs() < 1e-6
                    && (pitch == 1.0 || next.column == before.column + 1)
            };
            let (run, after) = rest.split_at(1 + rest.windows(2).take_while(continues).count());
            let text = Text {
                characters: run.iter().map(|letter| letter.cell.character).collect(),
                face: first.face,
                at: Spot { x: first.x + shift.x, y },
                pitch: if run.len() > 1 { pitch } else { 1.0 },
                zone,
                row,
                column: first.column,
            };
            let role = first.cell.role;
            let recedes = recedes && role != Role::Flipped;
            band.marks.push(Mark { shape: Shape::Text(text), role, recedes });
            rest = after;
        }
    }
}

impl Band {
    fn bottom(&self) -> f64 {
        self.edges[self.rows.len()]
    }
}

/// `cells` reach one column past each edge that is `cut`. A long number may be cut, but half of a
/// short word would read as another.
fn rub_out_cut_words(cells: &mut [Cell], cut: [bool; 2]) {
    const LONGEST_WORD: usize = 12;
    fn rub_out<'a>(inwards: impl Iterator<Item = &'a mut Cell>) {
        let word: Vec<&mut Cell> = inwards.take_while(|cell| !cell.is_empty()).collect();
        let is_word = |cell: &&mut Cell| cell.role == Role::Label || cell.character.is_lowercase();
        let length =
            if word.len() <= LONGEST_WORD && word.iter().any(is_word) { word.len() } else { 1 };
        word.into_iter().take(length).for_each(|cell| *cell = Cell::EMPTY);
    }
    if cut[0] {
        rub_out(cells.iter_mut());
    }
    if cut[1] {
        rub_out(cells.iter_mut().rev());
    }
}

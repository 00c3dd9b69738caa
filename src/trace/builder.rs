//! How an engine writes a trace: much as a lecturer writes on a board, saying why after each line.

use std::borrow::Cow;
use std::fmt::{Display, Write};
use std::mem;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::grid::narrow;
use super::lattice::BitRun;
use super::layer::PlacedInk;
use super::sheet::Span;
use super::stroke::Drawn;
use super::{Blank, BlankRule, LazyText, ProblemLink, Prompt, Region, Role, Sheet, Step, Tick};
use super::{Cover, Lattice, LayoutKind, Path, RowKind, Stroke, Trace, Zone};
use crate::answer::Answer;

/// Longer text is split, so that a search by column need not look far back.
const LONGEST_SPAN: usize = 512;
/// So many scripted captions of a sheet are written out at once, to show the room that they need.
const CAPTIONS_MEASURED: usize = 128;
/// A working asks only a few different things in turn.
const PROMPTS_REMEMBERED: usize = 8;

/// A trace being written. Whatever is written belongs to the step that the next
/// [`TraceBuilder::say`] completes.
#[derive(Debug, Default)]
pub(crate) struct TraceBuilder {
    trace: Trace,
    sheet: Sheet,
    steps_on_sheet: usize,
    /// The step's first moment, columns and blanks.
    start: Tick,
    columns: Range<u32>,
    blanks: Vec<Blank>,
    now: Tick,
    is_brief: bool,
    is_copy: bool,
    prompts: Vec<Arc<Prompt>>,
}

impl TraceBuilder {
    /// Starts a fresh sheet, whose first `pinned_rows` stay in view.
    pub(crate) fn sheet(&mut self, title: impl Into<String>, pinned_rows: usize) {
        self.put_sheet_away();
        self.sheet.title = title.into();
        self.sheet.pinned_rows = pinned_rows;
    }

    /// Starts a sheet that is a picture or a table, and so only makes sense whole.
    pub(crate) fn diagram(&mut self, title: impl Into<String>, pinned_rows: usize) {
        self.sheet(title, pinned_rows);
        self.arrange(LayoutKind::Diagram((0..0).into()));
    }

    /// Keeps so many rows at the top in view.
    pub(crate) fn pin(&mut self, rows: usize) {
        self.sheet.pinned_rows = rows;
    }

    /// Keeps a row's numbers in one piece, where the digits of other rows are spaced out.
    pub(crate) fn keep_whole(&mut self, row: usize) {
        self.raise_row(row, RowKind::Numbers);
    }

    /// Keeps a row in one piece and at normal size, where the digits of other rows grow.
    pub(crate) fn keep_small(&mut self, row: usize) {
        self.raise_row(row, RowKind::Words);
    }

    /// Says what sort of thing the sheet is.
    pub(crate) fn arrange(&mut self, layout_kind: LayoutKind) {
        self.sheet.layout_kind = layout_kind;
    }

    /// Says that these columns of a row show what is sent, from its bit with index `first`.
    pub(crate) fn flippable(&mut self, row: usize, columns: impl Into<Lattice>, first: usize) {
        self.sheet.bits.push(BitRun { row, columns: columns.into(), first });
    }

    /// Lets a reader point at each of so many bits, to see what covers it.
    pub(crate) fn pointable(&mut self, bits: usize, covers: LazyText<Cover>) {
        self.sheet.covers = Some((bits, covers));
    }

    /// Writes in a row's body, over whatever earlier steps left there.
    pub(crate) fn write(
        &mut self,
        row: usize,
        column: usize,
        text: impl Display,
        role: Role,
    ) -> Region {
        self.place(Zone::Body, row, column, text, role)
    }

    /// Writes so that the text ends just before column `end`.
    pub(crate) fn write_right(
        &mut self,
        row: usize,
        end: usize,
        text: impl Display,
        role: Role,
    ) -> Region {
        let text = text.to_string();
        self.place(Zone::Body, row, end.saturating_sub(text.len()), &text, role)
    }

    /// Writes characters side by side, each with its own role.
    pub(crate) fn write_each(
        &mut self,
        row: usize,
        column: usize,
        characters: impl IntoIterator<Item = (char, Role)>,
    ) -> Region {
        let mut characters = characters.into_iter().peekable();
        let mut end = column;
        while let Some(&(_, role)) = characters.peek() {
            let start = self.sheet.letters.len();
            while let Some((character, _)) = characters.next_if(|next| next.1 == role) {
                self.sheet.letters.push(character);
            }
            end = self.place_letters(Zone::Body, row, end, start, role).end();
        }
        Region::new(row, column, end - column)
    }

    /// Fills a region with a lazy text of this number, which is made when it is read.
    pub(crate) fn write_later(
        &mut self,
        zone: Zone,
        region: Region,
        (script, number): (&LazyText, usize),
        role: Role,
    ) -> Region {
        debug_assert_eq!(script.text(number).len(), region.width);
        let scripts = &mut self.sheet.scripts;
        let index = scripts.iter().position(|known| known.is(script)).unwrap_or_else(|| {
            scripts.push(script.clone());
            scripts.len() - 1
        });
        let (Ok(script), Ok(length)) = (u8::try_from(index + 1), u16::try_from(region.width))
        else {
            return self.place(zone, region.row, region.column, script.text(number), role);
        };
        self.add(
            zone,
            region.row,
            region.column,
            Span { at: narrow(number), length, script, role },
        );
        region
    }

    /// Draws a stroke across some columns of one row.
    pub(crate) fn draw(
        &mut self,
        row: usize,
        columns: Range<usize>,
        stroke: Stroke,
        role: Role,
    ) -> Region {
        self.draw_over(row..row + 1, columns.clone(), stroke, role);
        Region::new(row, columns.start, columns.len())
    }

    pub(crate) fn draw_over(
        &mut self,
        rows: Range<usize>,
        columns: Range<usize>,
        stroke: Stroke,
        role: Role,
    ) {
        if !rows.is_empty() && !columns.is_empty() {
            let width = narrow(columns.len());
            let depth = narrow(rows.len() - 1);
            let drawn =
                self.placed(rows.start, columns.start, Drawn { stroke, width, depth, role });
            self.sheet.strokes.add(drawn, self.is_brief);
        }
    }

    pub(crate) fn path(&mut self, path: Path, role: Role) {
        let [rows, columns] = path.bounds();
        self.draw_over(rows, columns, Stroke::Path(narrow(self.sheet.paths.len())), role);
        self.sheet.paths.push(path);
    }

    /// Writes something that shows during this step only.
    pub(crate) fn flash(
        &mut self,
        row: usize,
        column: usize,
        text: impl Display,
        role: Role,
    ) -> Region {
        self.briefly(|builder| builder.write(row, column, text, role))
    }

    /// Whatever `write` puts on the sheet shows during this step only.
    pub(crate) fn briefly<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let was_brief = mem::replace(&mut self.is_brief, true);
        let result = write(self);
        self.is_brief = was_brief;
        result
    }

    /// Ends what has been written briefly, without waiting for the step to end.
    pub(crate) fn wipe(&mut self) {
        self.sheet.spans.iter_mut().for_each(|layer| layer.end_step(self.now));
        self.sheet.strokes.end_step(self.now);
    }

    pub(crate) fn rule(&mut self, row: usize, columns: Range<usize>) {
        self.draw(row, columns, Stroke::Rule, Role::Rule);
    }

    /// Names a row in the gutter.
    pub(crate) fn label(&mut self, row: usize, text: impl Display) {
        self.gutter(row, text, Role::Label);
    }

    pub(crate) fn gutter(&mut self, row: usize, text: impl Display, role: Role) {
        self.place(Zone::Gutter, row, 0, text, role);
    }

    /// Adds a remark to the right of a row.
    pub(crate) fn note(&mut self, row: usize, text: impl Display, role: Role) {
        self.place(Zone::Note, row, 0, text, role);
    }

    /// Asks for a value. What is written so far may be seen while it is asked; `write` puts the
    /// value on the sheet, and it and all that follows stay hidden until then. `rule` is the hint:
    /// how to find the value, without giving it away.
    pub(crate) fn ask(
        &mut self,
        question: impl Into<Cow<'static, str>>,
        rule: &'static str,
        method: BlankRule,
        write: impl FnOnce(&mut Self) -> Region,
    ) -> Region {
        self.now = self.now.after(1);
        let place = write(self);
        let prompt = Prompt {
            question: question.into(),
            rule,
            method,
            is_copy: mem::take(&mut self.is_copy),
        };
        let mut recent = self.prompts.iter().rev().take(PROMPTS_REMEMBERED);
        let prompt = recent.find(|known| ***known == prompt).cloned().unwrap_or_else(|| {
            let prompt = Arc::new(prompt);
            self.prompts.push(Arc::clone(&prompt));
            prompt
        });
        self.blanks.push(Blank { place: place.into(), prompt });
        place
    }

    /// Says that the value of the next blank can be read off the rows above it.
    pub(crate) fn copying(&mut self) -> &mut Self {
        self.is_copy = true;
        self
    }

    /// Narrows the step to these columns, where its rows are wider than what it is about.
    pub(crate) fn within(&mut self, columns: Range<usize>) {
        self.columns = narrow(columns.start)..narrow(columns.end);
    }

    /// Lets the step open another problem.
    pub(crate) fn link(&mut self, kind: &'static str, fields: Vec<(&'static str, String)>) {
        self.trace.links.insert(self.trace.steps.len(), ProblemLink { kind, fields });
    }

    /// Completes a step that highlights `focus`. Other rows recede, unless they are among `rows`.
    pub(crate) fn say(
        &mut self,
        focus: Region,
        rows: impl IntoIterator<Item = usize>,
        caption: impl AsRef<str>,
    ) {
        let caption = caption.as_ref();
        if caption.len() > self.trace.longest_caption.len() {
            caption.clone_into(&mut self.trace.longest_caption);
        }
        self.complete(
            focus,
            rows,
            Step { caption: OnceLock::from(Box::from(caption)), ..Step::default() },
        );
    }

    /// Like [`TraceBuilder::say`], with a lazy text of this number as the caption.
    pub(crate) fn say_later(
        &mut self,
        focus: Region,
        rows: impl IntoIterator<Item = usize>,
        (script, number): (&LazyText, usize),
    ) {
        if self.steps_on_sheet < CAPTIONS_MEASURED {
            return self.say(focus, rows, script.text(number));
        }
        self.complete(
            focus,
            rows,
            Step { script: Some(script.clone()), number: narrow(number), ..Step::default() },
        );
    }

    /// Marks the steps that `work` records as the ones to watch while bits are being flipped.
    pub(crate) fn reception<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let first = self.trace.steps.len();
        let result = work(self);
        self.trace.reception = Some(first..self.trace.steps.len());
        result
    }

    /// Marks the next step as the one that best shows the effect of some damage or of a mistake.
    pub(crate) fn tell(&mut self) {
        self.trace.telling_step = Some(self.trace.steps.len());
    }

    pub(crate) fn finish(mut self, answers: Vec<Answer>) -> Trace {
        self.put_sheet_away();
        Trace { answers, ..self.trace }
    }

    fn complete(&mut self, focus: Region, rows: impl IntoIterator<Item = usize>, mut step: Step) {
        let asked = self.blanks.iter().map(|blank| blank.place().row);
        for row in rows.into_iter().chain([focus.row]).chain(asked).map(narrow) {
            if let Err(index) = step.rows.binary_search(&row) {
                step.rows.insert(index, row);
            }
        }
        self.sheet.end = self.now;
        self.now = self.now.after(1);
        self.wipe();
        self.steps_on_sheet += 1;
        self.trace.steps.push(Step {
            sheet: narrow(self.trace.sheets.len()),
            start: mem::replace(&mut self.start, self.now),
            focus: focus.into(),
            columns: mem::take(&mut self.columns),
            blanks: self.blanks.drain(..).collect(),
            ..step
        });
    }

    fn put_sheet_away(&mut self) {
        let mut sheet = mem::take(&mut self.sheet);
        if mem::take(&mut self.steps_on_sheet) > 0 {
            sheet.seal();
            self.trace.sheets.push(sheet);
        }
    }

    fn place(
        &mut self,
        zone: Zone,
        row: usize,
        column: usize,
        text: impl Display,
        role: Role,
    ) -> Region {
        let start = self.sheet.letters.len();
        // Writing to a string cannot fail.
        let _ = write!(self.sheet.letters, "{text}");
        self.place_letters(zone, row, column, start, role)
    }

    /// Places the sheet's letters from `start` to their end.
    fn place_letters(
        &mut self,
        zone: Zone,
        row: usize,
        column: usize,
        start: usize,
        role: Role,
    ) -> Region {
        let width = self.sheet.letters.len() - start;
        debug_assert!(self.sheet.letters[start..].is_ascii(), "sheets are aligned by byte");
        for offset in (0..width).step_by(LONGEST_SPAN) {
            let length = (width - offset).min(LONGEST_SPAN) as u16;
            let span = Span { at: narrow(start + offset), length, script: 0, role };
            self.add(zone, row, column + offset, span);
        }
        Region::new(row, column, width)
    }

    fn add(&mut self, zone: Zone, row: usize, column: usize, span: Span) {
        let is_large = zone == Zone::Body && !span.role.is_small();
        self.raise_row(row, if is_large { RowKind::Digits } else { RowKind::Labels });
        let span = self.placed(row, column, span);
        self.sheet.spans[zone as usize].add(span, self.is_brief);
    }

    fn raise_row(&mut self, row: usize, kind: RowKind) {
        let kinds = &mut self.sheet.row_kinds;
        kinds.resize(kinds.len().max(row + 1), RowKind::Strokes);
        kinds[row] = kinds[row].max(kind);
    }

    fn placed<T>(&self, row: usize, column: usize, ink: T) -> PlacedInk<T> {
        PlacedInk { row: narrow(row), column: narrow(column), since: self.now, ink }
    }
}

//! A sheet at one moment, with any open blank masked or half typed.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::trace::{Blank, Cell, Method, Moment, Region, Role, Sheet, Step};

/// What a student has typed for the open blank.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::tui) struct Attempt<'a> {
    pub(in crate::tui) typed: &'a str,
    /// The column of the first wrong digit.
    pub(in crate::tui) wrong: Option<usize>,
}

pub(in crate::tui) struct Scene<'a> {
    pub(in crate::tui) sheet: &'a Sheet,
    pub(in crate::tui) step: &'a Step,
    /// The rows that the step is about, in order.
    pub(super) rows: Vec<usize>,
    pub(super) moment: Moment,
    pub(super) focus: Region,
    /// By column, on the row of the focus.
    overlay: BTreeMap<usize, Cell>,
}

impl<'a> Scene<'a> {
    /// `open` is the index of the blank that is being asked, if one is.
    pub(in crate::tui) fn new(
        sheet: &'a Sheet,
        step: &'a Step,
        open: Option<usize>,
        attempt: Attempt<'_>,
    ) -> Self {
        let mut scene = Self {
            sheet,
            step,
            rows: step.rows(),
            moment: step.end(),
            focus: step.focus(),
            overlay: BTreeMap::new(),
        };
        if let Some((index, blank)) = open.and_then(|index| Some((index, step.blanks.get(index)?)))
        {
            scene.moment = step.moment(index);
            scene.mask(blank, step.moment(index + 1), attempt);
        }
        scene
    }

    pub(super) fn body(&self, row: usize, columns: Range<usize>) -> Vec<Cell> {
        let mut cells = self.sheet.body(row, columns.clone(), self.moment);
        if row == self.focus.row {
            for (column, cell) in self.overlay.range(columns.clone()) {
                cells[column - columns.start] = *cell;
            }
        }
        cells
    }

    /// Whether a row goes on to the left and to the right of some columns. It must then say so,
    /// or it would read as a shorter number.
    pub(super) fn is_cut(&self, row: usize, shown: &Range<usize>) -> [bool; 2] {
        const REACH: usize = 12;
        let is_working = |cell: &Cell| {
            !cell.is_empty() && ![Role::Rule, Role::Label, Role::Carry].contains(&cell.role)
        };
        [shown.start.saturating_sub(REACH)..shown.start, shown.end..shown.end + REACH]
            .map(|columns| self.body(row, columns).iter().any(is_working))
    }

    /// The columns of the step's rows that hold its focus and what that is worked from.
    pub(super) fn columns_of_interest(&self) -> Range<usize> {
        let own = self.step.columns().unwrap_or(self.focus.columns());
        own.start.min(self.focus.column)..own.end.max(self.focus.end())
    }

    fn mask(&mut self, blank: &Blank, filled: Moment, attempt: Attempt<'_>) {
        let typed = attempt
            .typed
            .chars()
            .map(|character| if character.is_ascii() { character } else { '?' });
        let digits: Vec<char> =
            typed.clone().filter(|character| !character.is_whitespace()).collect();
        let slots = blank.slots(self.sheet, filled);
        // A blank is as wide as its answer, unless that width is what is asked. What is typed
        // beyond it shows only in the field, so that it covers nothing.
        let (slots, typed): (Vec<usize>, Vec<char>) = match blank.prompt.method {
            _ if attempt.wrong.is_some() => (slots, digits),
            Method::Digits(_) | Method::Xor => (slots, digits),
            // The place of a carry appears only when it is typed.
            Method::Sum(_) => {
                let is_under_digit = |&column: &usize| {
                    self.sheet
                        .text(Region::new(blank.operand_rows()[0], column, 1), filled)
                        .starts_with(|c: char| c.is_ascii_hexdigit())
                };
                let mut under: Vec<usize> = slots.into_iter().filter(is_under_digit).collect();
                let extra = digits.len().saturating_sub(under.len());
                let end = under.first().map_or(0, |first| first.saturating_sub(1));
                under.splice(0..0, end.saturating_sub(extra)..end);
                (under, digits)
            }
            Method::Whole(_) => (blank.place().columns().collect(), typed.collect()),
            Method::Sequence(_) => {
                let room = self.sheet.body_width().saturating_sub(blank.place().column);
                let typed: Vec<char> = typed.take(room).collect();
                ((blank.place().column..).take(typed.len().max(1)).collect(), typed)
            }
        };
        // A marked attempt is aligned as it was marked: at the right.
        let skipped =
            if attempt.wrong.is_some() { slots.len().saturating_sub(typed.len()) } else { 0 };
        for (index, &column) in slots.iter().enumerate() {
            let role = if attempt.wrong == Some(column) { Role::Flipped } else { Role::Plain };
            let cell = match index.checked_sub(skipped).and_then(|index| typed.get(index)) {
                // Half of what was typed would read as another value.
                Some(_) if typed.len() > slots.len() && index + 1 == slots.len() => {
                    Cell::new('>', Role::Unknown)
                }
                Some(&character) if !character.is_control() => Cell::new(character, role),
                _ => Cell::new('?', if role == Role::Plain { Role::Unknown } else { role }),
            };
            self.overlay.insert(column, cell);
        }
        let (first, last) = match attempt.wrong {
            Some(column) => (column, column),
            None => (
                slots.first().copied().unwrap_or(blank.place().column),
                slots.last().copied().unwrap_or(blank.place().column),
            ),
        };
        self.focus = Region::new(blank.place().row, first, last + 1 - first);
    }
}

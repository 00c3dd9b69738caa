//! Calculations, each in three lines: the formula, the numbers with their units, and the result.

use crate::notation::{Dimension, Rational};
use crate::trace::{AnswerType, BlankRule, LayoutKind, Role, TraceBuilder};

/// More than a result shows, so that working from the sheet gives the next one.
const DIGITS_USED: i32 = 6;
/// The column after the equals signs.
const VALUES: usize = 2;

/// A value as it stands among the numbers of a later calculation.
pub(crate) fn used(value: &Rational, dimension: Dimension) -> String {
    dimension.write(value, DIGITS_USED)
}

pub(crate) struct Formula<'a> {
    pub(crate) name: &'a str,
    pub(crate) question: &'static str,
    /// It is also the hint.
    pub(crate) formula: &'static str,
    pub(crate) numbers: String,
}

/// A sheet of calculations, one under another.
pub(crate) struct Formulas<'a> {
    pub(crate) board: &'a mut TraceBuilder,
    row: usize,
    /// Where the longest result ends.
    results_end: usize,
}

impl<'a> Formulas<'a> {
    pub(crate) fn start(title: &str, board: &'a mut TraceBuilder) -> Self {
        board.sheet(title, 0);
        Self { board, row: 0, results_end: VALUES }
    }

    pub(crate) fn quantity(
        &mut self,
        formula: Formula<'_>,
        value: &Rational,
        dimension: Dimension,
        why: &str,
    ) {
        let text = dimension.write(value, AnswerType::DIGITS_SHOWN);
        let is_rounded = dimension.read_answer(&text).is_ok_and(|shown| shown != *value);
        let method = BlankRule::Whole(AnswerType::Quantity(dimension));
        self.write(formula, (&text, method), if is_rounded { "rounded" } else { "" }, why);
    }

    pub(crate) fn count(&mut self, formula: Formula<'_>, value: impl ToString, why: &str) {
        self.write(formula, (&value.to_string(), BlankRule::COUNT), "", why);
    }

    fn write(
        &mut self,
        it: Formula<'_>,
        (text, method): (&str, BlankRule),
        remark: &str,
        why: &str,
    ) {
        let (board, row) = (&mut *self.board, self.row);
        board.label(row, it.name);
        (row..row + 3).for_each(|row| _ = board.write(row, 0, "=", Role::Label));
        board.write(row, VALUES, it.formula, Role::Generator);
        board.write(row + 1, VALUES, it.numbers, Role::Plain);
        (row..row + 2).for_each(|row| board.keep_small(row));
        board.keep_whole(row + 2);
        let place = board.ask(it.question, it.formula, method, |board| {
            board.write(row + 2, VALUES, text, Role::Result)
        });
        board.write(row + 2, place.end() + 2, remark, Role::Label);
        self.results_end = self.results_end.max(place.end());
        board.arrange(LayoutKind::Digits((VALUES..self.results_end).into()));
        board.say(place, row..row + 3, why);
        self.row += 4;
    }
}

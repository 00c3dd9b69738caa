//! A long division in bits, and the frame that all four layouts share.

mod in_powers;
mod register;

use crate::maths::division::{Division, Stage, divide_showing};
use crate::notation::{Bits, abridge, choice, count, digit, polynomial};
use crate::trace::{Board, Method, Region, Role};

pub(super) const QUOTIENT_ROW: usize = 0;
pub(crate) const DIVIDEND_ROW: usize = 2;
/// The first row under the dividend, in every layout.
pub(crate) const WORK_ROW: usize = 3;
/// A longer divisor would crowd the working off the screen, so it stands there as `G`.
const LONGEST_DIVISOR_LABEL: usize = 21;

/// Large digits show all of a dividend up to this long.
const LONGEST_SHOWN_WHOLE: usize = 16;

/// A division to be drawn.
pub(crate) struct Layout<'a> {
    pub(crate) style: Style,
    pub(crate) dividend: &'a Bits,
    pub(crate) divisor: &'a Bits,
    /// What the captions call the divisor.
    pub(crate) noun: &'static str,
    /// Whether rows of bits get their polynomials as notes.
    pub(crate) with_polynomials: bool,
    /// The role of each bit of the dividend.
    pub(crate) role_of: &'a dyn Fn(usize) -> Role,
}

/// A finished division, and where the sheet goes on.
pub(crate) struct Drawn {
    pub(crate) division: Division,
    /// The last row of working, which holds the remainder.
    pub(crate) last_row: usize,
    /// The column just after the dividend, for rows that line up with it at the right.
    pub(crate) right: usize,
}

impl Layout<'_> {
    pub(super) fn degree(&self) -> usize {
        self.divisor.len() - 1
    }

    /// Writes the dividend and the divisor, and returns the dividend's place.
    pub(crate) fn set_up(&self, board: &mut Board) -> Region {
        match self.style {
            Style::Compact | Style::Full => {
                let place = self.write_dividend(board, DIVIDEND_ROW, 0..self.dividend.len());
                draw_bracket(board, &self.divisor.to_string(), place.width);
                place
            }
            Style::Polynomial => in_powers::set_up(self, board),
            Style::Register => register::set_up(self, board),
        }
    }

    /// Records every step of the division.
    pub(crate) fn divide(&self, board: &mut Board) -> Drawn {
        match self.style {
            Style::Compact => self.divide_compactly(board),
            Style::Full => self.divide_fully(board),
            Style::Polynomial => in_powers::divide(self, board),
            Style::Register => register::divide(self, board),
        }
    }

    /// Writes some bits of the dividend in their own columns.
    fn write_dividend(
        &self,
        board: &mut Board,
        row: usize,
        indexes: std::ops::Range<usize>,
    ) -> Region {
        let bit = |index: usize| (digit(self.dividend[index]), (self.role_of)(index));
        board.write_each(row, indexes.start, indexes.map(bit))
    }

    fn divide_fully(&self, board: &mut Board) -> Drawn {
        let (degree, noun) = (self.degree(), self.noun);
        let mut row = DIVIDEND_ROW;
        let division = divide_showing(self.dividend, self.divisor, |stage| {
            let last = stage.start + degree;
            if stage.start > 0 {
                self.bring_down(board, row, stage.start - 1..stage.start, last..last + 1);
            }
            ask_quotient(board, last, &stage.window[..1].into());
            let place = self.subtract(board, row, stage);
            let opening = match stage.start {
                0 => format!("Take the first {}.", count(degree + 1, "bit")),
                _ => format!("Bring down {}.", digit(stage.window[degree])),
            };
            let action = if stage.goes_in() {
                format!("XOR the {noun} in")
            } else {
                "XOR with zeros".into()
            };
            let (window, bit) = (abridge(&stage.window), digit(stage.goes_in()));
            let caption = format!(
                "{opening} {window} starts with {bit}, so the quotient bit is {bit}: {action}."
            );
            board.within(stage.start..last + 1);
            board.say(place, row..row + 4, caption);
            row += 3;
        });
        Drawn { division, last_row: row, right: self.dividend.len() }
    }

    fn divide_compactly(&self, board: &mut Board) -> Drawn {
        let (degree, length) = (self.degree(), self.dividend.len());
        let mut row = DIVIDEND_ROW;
        // The first stage that has no quotient bit on the sheet yet.
        let mut pending = 0;
        let division = divide_showing(self.dividend, self.divisor, |stage| {
            if !stage.goes_in() {
                return;
            }
            self.advance(board, row, pending..stage.start + 1, Some(stage));
            let place = self.subtract(board, row, stage);
            let (window, result) = (abridge(&stage.window), abridge(&stage.result));
            let caption = match row {
                DIVIDEND_ROW => format!(
                    "Subtract the {}. Modulo 2 that is XOR, column by column: equal bits give 0, \
                     different bits give 1, and nothing is borrowed. This leaves {result}.",
                    self.noun
                ),
                _ => format!(
                    "XOR the {} into {window}. The leading 1s cancel, leaving {result}.",
                    self.noun
                ),
            };
            board.within(stage.start..place.end());
            board.say(place, row..row + 4, caption);
            (row, pending) = (row + 3, stage.start + 1);
        });
        if pending + degree < length {
            self.advance(board, row, pending..length - degree, None);
        }
        Drawn { division, last_row: row, right: length }
    }

    /// Moves the window over `stages`, to the next leading 1 or else to the end of the dividend.
    fn advance(
        &self,
        board: &mut Board,
        row: usize,
        stages: std::ops::Range<usize>,
        found: Option<&Stage>,
    ) {
        let degree = self.degree();
        let columns = stages.start + degree..stages.end + degree;
        let first = if found.is_some() { stages.end - 1 } else { stages.end.min(columns.end - 1) };
        let is_start = row == DIVIDEND_ROW;
        if !is_start {
            self.bring_down(board, row, stages.start - 1..first, columns.clone());
        }
        let quotient = Bits::from_value(u128::from(found.is_some()), stages.len());
        ask_quotient(board, columns.start, &quotient);
        let brought = abridge(Bits::from(&self.dividend[columns.clone()]));
        let (skipped, noun) = (stages.len() - 1, self.noun);
        let caption = match found.map(|stage| abridge(&stage.window)) {
            Some(window) if is_start && skipped == 0 => format!(
                "Take the first {}, as many as the {noun} has: {window}. They start with 1, so \
                 the {noun} goes in, and the quotient bit above their last bit is 1. Which number \
                 is larger does not matter.",
                count(degree + 1, "bit")
            ),
            Some(window) if is_start => format!(
                "Skip {}, writing a quotient 0 for each. The next {}, {window}, start with 1, so \
                 their quotient bit is 1.",
                count(skipped, "leading zero"),
                count(degree + 1, "bit")
            ),
            Some(window) if skipped == 0 => {
                format!(
                    "Drop the leading 0 and bring down {brought}. The window {window} starts with \
                     1, so the quotient bit is 1."
                )
            }
            Some(window) => format!(
                "Drop {} and bring down as many bits, {brought}, to get {window}. Each bit \
                 brought down adds a quotient bit: 0 until the window starts with 1, then 1.",
                count(stages.len(), "leading zero")
            ),
            None if is_start => format!(
                "No window of {} starts with 1, so the {noun} never goes in and every quotient \
                 bit is 0.",
                count(degree + 1, "bit")
            ),
            None => format!(
                "Bring down what is left, {brought}. No full window starts with 1 any more, so \
                 the quotient ends with {}.",
                abridge(&quotient)
            ),
        };
        let window = Region::new(row, first, columns.end - first);
        if self.dividend.len() > LONGEST_SHOWN_WHOLE {
            board.within(
                first.min(columns.start).max(columns.end.saturating_sub(2 * degree + 2))
                    ..columns.end,
            );
        }
        board.say(window, [QUOTIENT_ROW, DIVIDEND_ROW], caption);
    }

    /// Rubs out a row's leading zeros and extends it with bits of the dividend.
    fn bring_down(
        &self,
        board: &mut Board,
        row: usize,
        zeros: std::ops::Range<usize>,
        bits: std::ops::Range<usize>,
    ) {
        board.flash(row - 1, bits.start, "v".repeat(bits.len()), Role::Carry);
        // Zeros that are brought down only to be dropped stay, so that none seems to go missing.
        board.write(
            row,
            zeros.start,
            " ".repeat(zeros.end.min(bits.start) - zeros.start),
            Role::Plain,
        );
        self.write_dividend(board, row, bits);
    }

    /// Writes the divisor or zeros under the window in `row`, and asks for the XOR.
    fn subtract(&self, board: &mut Board, row: usize, stage: &Stage) -> Region {
        let columns = stage.start..stage.start + self.divisor.len();
        if stage.goes_in() {
            board.write(row + 1, stage.start, self.divisor, Role::Generator);
        } else {
            board.write(row + 1, stage.start, Bits::zeros(columns.len()), Role::Padding);
        }
        if self.with_polynomials && stage.goes_in() {
            let in_place = |bits: &Bits| bits.then(&Bits::zeros(self.dividend.len() - columns.end));
            if row > DIVIDEND_ROW {
                note_polynomial(board, row, &in_place(&stage.window));
            }
            note_polynomial(board, row + 1, &in_place(self.divisor));
        }
        board.rule(row + 2, columns);
        board.ask(
            "What is the XOR of the two rows above the line?",
            "XOR each column by itself: equal bits give 0, different bits give 1. Nothing is \
             borrowed.",
            Method::Xor,
            |board| board.write(row + 3, stage.start, &stage.result, Role::Plain),
        )
    }
}

fn ask_quotient(board: &mut Board, column: usize, bits: &Bits) {
    let question = match bits.len() {
        1 => "What is the next quotient bit?",
        _ => "What are the next quotient bits? There is one above each bit taken in.",
    };
    let rule = "A quotient bit copies the first bit of the window that ends under it. The window \
                is as long as the divisor.";
    board.ask(question, rule, Method::BITS, |board| {
        board.write(QUOTIENT_ROW, column, bits, Role::Result)
    });
}

/// The divisor at the left and the line above the dividend.
pub(super) fn draw_bracket(board: &mut Board, divisor: &str, width: usize) {
    let label = if divisor.len() > LONGEST_DIVISOR_LABEL { "G" } else { divisor };
    board.gutter(DIVIDEND_ROW, format!("{label:>7} )"), Role::Generator);
    board.write(DIVIDEND_ROW - 1, 0, "_".repeat(width), Role::Rule);
}

/// Writes some bits' polynomial beside them, if it is short enough to help.
pub(crate) fn note_polynomial(board: &mut Board, row: usize, bits: &Bits) {
    const MOST_TERMS: usize = 8;
    if bits.ones() <= MOST_TERMS {
        board.note(row, polynomial(bits), Role::Label);
    }
}

choice! {
    /// How courses lay out the division.
    pub(crate) enum Style {
        /// Jumps to the next 1.
        Compact = "compact",
        /// Shows the rows of zeros.
        Full = "full",
        Polynomial = "polynomial",
        /// The shift register, clock by clock.
        Register = "register",
    }
}

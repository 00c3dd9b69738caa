//! The same division written in powers of x, with one column for each power.

use super::{DIVIDEND_ROW, Drawn, Layout, QUOTIENT_ROW, draw_bracket};
use crate::maths::division::divide_showing;
use crate::notation::{Bits, abridge, polynomial, power};
use crate::trace::{Board, Method, Region, Role};

/// Where each term goes. A term's index is that of its bit in the dividend.
struct Columns {
    terms: usize,
    pitch: usize,
}

/// The width of ` + `.
const JOINER: usize = 3;

impl Columns {
    fn of(layout: &Layout<'_>) -> Self {
        let terms = layout.dividend.len();
        Self { terms, pitch: power(terms - 1).len() + JOINER }
    }

    fn exponent(&self, index: usize) -> usize {
        self.terms - 1 - index
    }

    /// The columns from the first of some terms to the end of the last.
    fn span(&self, start: usize, length: usize) -> std::ops::Range<usize> {
        start * self.pitch..(start + length) * self.pitch - JOINER
    }

    /// Writes the terms of `bits`, the first of which has index `start`. `continues` says that
    /// the row has a term already.
    fn write(
        &self,
        board: &mut Board,
        row: usize,
        start: usize,
        bits: &[bool],
        continues: bool,
        role: Role,
    ) -> Region {
        let indexes = || (start..).zip(bits).filter(|(_, bit)| **bit).map(|(index, _)| index);
        let Some(first) = indexes().next() else {
            return board.write(
                row,
                (start + bits.len() - 1) * self.pitch,
                if continues { "" } else { "0" },
                role,
            );
        };
        let column = first * self.pitch - if continues { 2 } else { 0 };
        let mut text = String::new();
        for index in indexes() {
            let plus = if continues || index != first { "+ " } else { "" };
            let indent = index * self.pitch - plus.len() - column - text.len();
            text.extend([&" ".repeat(indent), plus, &power(self.exponent(index))]);
        }
        board.write(row, column, text, role)
    }

    fn in_words(&self, start: usize, bits: &[bool]) -> String {
        let terms = (start..)
            .zip(bits)
            .filter(|(_, bit)| **bit)
            .map(|(index, _)| power(self.exponent(index)));
        let terms: Vec<String> = terms.collect();
        match terms.as_slice() {
            [] => "0".into(),
            [first, second, _, _, _, .., last] => format!("{first} + {second} + ... + {last}"),
            _ => terms.join(" + "),
        }
    }
}

pub(super) fn set_up(layout: &Layout<'_>, board: &mut Board) -> Region {
    let columns = Columns::of(layout);
    let place = columns.write(board, DIVIDEND_ROW, 0, layout.dividend, false, Role::Data);
    draw_bracket(board, &polynomial(layout.divisor), columns.span(0, columns.terms).end);
    place
}

pub(super) fn divide(layout: &Layout<'_>, board: &mut Board) -> Drawn {
    let (columns, degree, dividend) = (Columns::of(layout), layout.degree(), layout.dividend);
    let mut row = DIVIDEND_ROW;
    // How much of the dividend has been brought down.
    let mut taken = 0;
    let bring_down = |board: &mut Board, row: usize, from: usize, to: usize| {
        let terms = &dividend[from..to];
        if row == DIVIDEND_ROW || !terms.contains(&true) {
            return String::new();
        }
        columns.write(board, row, from, terms, true, Role::Data);
        format!("Bring down {}. ", columns.in_words(from, terms))
    };
    let division = divide_showing(dividend, layout.divisor, |stage| {
        if !stage.goes_in() {
            return;
        }
        let (start, last) = (stage.start, stage.start + degree);
        let brought = bring_down(board, row, taken, last + 1);
        let (leading, term) = (power(columns.exponent(start)), power(columns.exponent(last)));
        if row > DIVIDEND_ROW {
            board.write(QUOTIENT_ROW, last * columns.pitch - 2, "+", Role::Result);
        }
        let place = board.ask(
            "What is the next term of the quotient?",
            "Divide the highest term that is left by the divisor's highest term: subtract the \
             exponents.",
            Method::POLYNOMIAL,
            |board| columns.write(board, QUOTIENT_ROW, last, &[true], false, Role::Result),
        );
        board.within(columns.span(start, degree + 1));
        let caption = format!(
            "{brought}The highest term left is {leading}, and {leading} / {} = {term}: the next \
             term of the quotient.",
            power(degree)
        );
        board.say(place, [row], caption);

        board.ask(
            "What is the new quotient term times the divisor?",
            "Add the quotient term's exponent to each exponent of the divisor.",
            Method::POLYNOMIAL,
            |board| columns.write(board, row + 1, start, layout.divisor, false, Role::Generator),
        );
        board.rule(row + 2, columns.span(start, degree + 1));
        let place = board.ask(
            match columns.exponent(last) {
                0 => "What is left after subtracting?",
                _ => "What is left after subtracting? Leave out the terms that come down later.",
            },
            "Modulo 2, a term that is in both rows cancels, and a term in only one row stays.",
            Method::POLYNOMIAL,
            |board| columns.write(board, row + 3, start, &stage.result, false, Role::Plain),
        );
        board.within(columns.span(start, degree + 1));
        let left = columns.in_words(start, &stage.result);
        board.say(
            place,
            row..row + 4,
            format!(
                "Multiply the {} by {term} and subtract. Equal terms cancel, leaving {left}.",
                layout.noun
            ),
        );
        (row, taken) = (row + 3, last + 1);
    });
    let brought = bring_down(board, row, taken, dividend.len());
    if row == DIVIDEND_ROW {
        columns.write(board, QUOTIENT_ROW, columns.terms - 1, &Bits::zeros(1), false, Role::Result);
    }
    let tail = degree.clamp(1, columns.terms);
    let rest = columns.span(columns.terms - tail, tail);
    let left = abridge(polynomial(&division.remainder));
    let caption = format!(
        "{brought}What is left is {left}. It has no term as high as {}, so the division stops.",
        power(degree)
    );
    board.within(rest.clone());
    board.say(Region::new(row, rest.start, rest.len()), [], caption);
    Drawn { division, last_row: row, right: dividend.len() }
}

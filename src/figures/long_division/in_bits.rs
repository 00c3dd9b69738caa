//! The division in bits: with every row of zeros, or jumping to the next 1.

use std::ops::Range;

use super::frame::{
    DIVIDEND_ROW, DivisionLayout, LEFT, QUOTIENT_ROW, WORK_ROW, draw_bracket, note_polynomial,
};
use crate::maths::division::RecordedDivision;
use crate::notation::{Bits, abridge, count, digit};
use crate::trace::{BlankRule, LayoutKind, LazyText, Region, Role, Stroke, TraceBuilder, Zone};

/// Large digits show all of a dividend up to this long.
const LONGEST_SHOWN_WHOLE: usize = 16;
/// In a division that one would do by hand, each bit's whole way down stays drawn.
const LONGEST_WITH_TRAILS: usize = 32;

/// The rows under the dividend.
struct DivisionRows<'a> {
    layout: &'a DivisionLayout<'a>,
    /// The row that holds the window.
    row: usize,
    taken_off: LazyText,
    left: LazyText,
}

pub(super) fn set_up(layout: &DivisionLayout<'_>, builder: &mut TraceBuilder) -> Region {
    let place = DivisionRows::new(layout).write_dividend(builder, 0..layout.worked.dividend.len());
    draw_bracket(builder, &layout.worked.divisor.to_string(), place.end());
    builder.arrange(LayoutKind::Digits((0..place.end()).into()));
    place
}

pub(super) fn divide_fully(layout: &DivisionLayout<'_>, builder: &mut TraceBuilder) -> usize {
    let mut rows = DivisionRows::new(layout);
    let worked = &layout.worked;
    let caption = layout.script(full_caption);
    for number in 0..worked.division.quotient.len() {
        rows.advance(builder, number..number + 1, number);
        rows.subtract(builder, number, &caption);
    }
    rows.row
}

pub(super) fn divide_compactly(layout: &DivisionLayout<'_>, builder: &mut TraceBuilder) -> usize {
    let mut rows = DivisionRows::new(layout);
    let worked = &layout.worked;
    let advancing = layout.script(advance_caption);
    let subtracting = layout.script(xor_caption);
    let stages = worked.division.quotient.len();
    let degree = worked.degree();
    let ends_in_zeros = worked.run_up_to(stages) < stages;
    for number in worked.subtractions().chain(ends_in_zeros.then_some(stages)) {
        let run = worked.run_up_to(number)..stages.min(number + 1);
        let end = run.end + degree;
        let first = number.min(end - 1);
        rows.advance(builder, run.clone(), first);
        if worked.dividend.len() > LONGEST_SHOWN_WHOLE {
            let start = first.min(run.start + degree).max(end.saturating_sub(2 * degree + 2));
            builder.within(LEFT + start..LEFT + end);
        }
        let last_xor = (rows.row - 2).max(DIVIDEND_ROW)..rows.row;
        builder.say_later(
            Region::new(rows.row, LEFT + first, end - first),
            (QUOTIENT_ROW..WORK_ROW).chain(last_xor),
            (&advancing, number),
        );
        if number < stages {
            rows.subtract(builder, number, &subtracting);
        }
    }
    if !ends_in_zeros {
        builder.write(rows.row, LEFT + stages - 1, '0', Role::Cancelled);
    }
    rows.row
}

impl<'a> DivisionRows<'a> {
    fn new(layout: &'a DivisionLayout<'a>) -> Self {
        let taken_off = layout.script(|worked, number, _| {
            if worked.division.quotient[number] {
                worked.divisor.to_string()
            } else {
                "0".repeat(worked.divisor.len())
            }
        });
        let left = layout.script(|worked, number, _| worked.stage(number).result.to_string());
        Self { layout, row: DIVIDEND_ROW, taken_off, left }
    }

    /// Writes some bits of the dividend in their own columns.
    fn write_dividend(&self, builder: &mut TraceBuilder, indexes: Range<usize>) -> Region {
        let bit = |index: usize| {
            (digit(self.layout.worked.dividend[index]), (self.layout.role_of)(index))
        };
        builder.write_each(self.row, LEFT + indexes.start, indexes.map(bit))
    }

    /// Brings down a bit for each of some stages, so that the window starts in column `first`, and
    /// asks for their quotient bits.
    fn advance(&self, builder: &mut TraceBuilder, stages: Range<usize>, first: usize) {
        let worked = &self.layout.worked;
        let columns = stages.start + worked.degree()..stages.end + worked.degree();
        if self.row > DIVIDEND_ROW {
            self.draw_descent(builder, LEFT + columns.start..LEFT + columns.end);
            let dropped = stages.start - 1..first.min(columns.start);
            let zeros = dropped.clone().map(|_| ('0', Role::Cancelled));
            builder.write_each(self.row, LEFT + dropped.start, zeros);
            self.write_dividend(builder, columns.clone());
        }
        let question = match stages.len() {
            1 => "What is the next quotient bit?",
            _ => "What are the next quotient bits? There is one above each bit taken in.",
        };
        let rule = "A quotient bit copies the first bit of the window that ends under it. The \
                    window is as long as the divisor.";
        let bits = worked.division.quotient[stages].iter().map(|&bit| (digit(bit), Role::Result));
        builder.ask(question, rule, BlankRule::BITS, |builder| {
            builder.write_each(QUOTIENT_ROW, LEFT + columns.start, bits)
        });
    }

    fn draw_descent(&self, builder: &mut TraceBuilder, columns: Range<usize>) {
        let mut rows = self.row - 2..self.row;
        if self.layout.worked.dividend.len() <= LONGEST_WITH_TRAILS {
            rows.start = WORK_ROW;
            builder.draw_over(rows.clone(), columns.clone(), Stroke::Descent, Role::Cancelled);
        }
        builder.briefly(|builder| builder.draw_over(rows, columns, Stroke::Descent, Role::Carry));
    }

    /// Writes the divisor or zeros under the window, and asks for the XOR.
    fn subtract(&mut self, builder: &mut TraceBuilder, number: usize, caption: &LazyText) {
        let worked = &self.layout.worked;
        let row = self.row;
        let goes_in = worked.division.quotient[number];
        let under = Region::new(row + 1, LEFT + number, worked.divisor.len());
        let role = if goes_in { Role::Generator } else { Role::Cancelled };
        builder.write_later(Zone::Body, under, (&self.taken_off, number), role);
        if self.layout.with_polynomials && goes_in {
            let in_place =
                |bits: &Bits| bits.then(&Bits::zeros(LEFT + worked.dividend.len() - under.end()));
            if row > DIVIDEND_ROW {
                note_polynomial(builder, row, &in_place(&worked.stage(number).window));
            }
            note_polynomial(builder, row + 1, &in_place(&worked.divisor));
        }
        let signed = under.column - 1..under.end();
        builder.draw_over(row + 1..row + 3, signed.clone(), Stroke::XorRule, Role::Rule);
        let place = builder.ask(
            "What is the XOR of the two rows above the line?",
            "XOR each column by itself: equal bits give 0, different bits give 1. Nothing is \
             borrowed.",
            BlankRule::Xor,
            |builder| {
                builder.write_later(
                    Zone::Body,
                    Region { row: row + 3, ..under },
                    (&self.left, number),
                    Role::Plain,
                )
            },
        );
        builder.within(signed);
        builder.say_later(place, row..row + 4, (caption, number));
        self.row += 3;
    }
}

fn full_caption(worked: &RecordedDivision, number: usize, noun: &str) -> String {
    let window = worked.stage(number).window;
    let opening = match number {
        0 => format!("Take the first {}.", count(window.len(), "bit")),
        _ => format!("Bring down {}.", digit(window[worked.degree()])),
    };
    let action = if window[0] { format!("XOR the {noun} in") } else { "XOR with zeros".into() };
    let bit = digit(window[0]);
    let window = abridge(window);
    format!("{opening} {window} starts with {bit}, so the quotient bit is {bit}: {action}.")
}

fn xor_caption(worked: &RecordedDivision, number: usize, noun: &str) -> String {
    let stage = worked.stage(number);
    let window = abridge(stage.window);
    let result = abridge(stage.result);
    match worked.run_up_to(number) {
        0 => format!(
            "Subtract the {noun}. Modulo 2 that is XOR, column by column: equal bits give 0, \
             different bits give 1, and nothing is borrowed. This leaves {result}."
        ),
        _ => format!("XOR the {noun} into {window}. The leading 1s cancel, leaving {result}."),
    }
}

/// For moving on to a stage in which the divisor goes in, or past the last stage.
fn advance_caption(worked: &RecordedDivision, number: usize, noun: &str) -> String {
    let degree = worked.degree();
    let stages = worked.division.quotient.len();
    let run = worked.run_up_to(number)..stages.min(number + 1);
    let brought = abridge(Bits::from(&worked.dividend[run.start + degree..run.end + degree]));
    let skipped = run.len() - 1;
    let size = count(degree + 1, "bit");
    match (number < stages).then(|| abridge(worked.stage(number).window)) {
        Some(window) if number == 0 => format!(
            "Take the first {size}, as many as the {noun} has. This window, {window}, starts with \
             1, so the {noun} goes in, and the quotient bit above its last bit is 1. Which number \
             is larger does not matter."
        ),
        Some(window) if run.start == 0 => format!(
            "Skip {}, writing a quotient 0 for each. The next {size}, {window}, start with 1, so \
             their quotient bit is 1.",
            count(skipped, "leading zero")
        ),
        Some(window) if skipped == 0 => format!(
            "Drop the leading 0 and bring down {brought}. The window {window} starts with 1, so \
             the quotient bit is 1."
        ),
        Some(window) if run.len() > degree => format!(
            "Only zeros are left. Bring bits down until {size} start with 1: {window}. Each bit \
             brought down adds a quotient bit: 0 until then, and 1 for the last."
        ),
        Some(window) => format!(
            "Drop {} and bring down as many bits, {brought}, to get {window}. Each bit brought \
             down adds a quotient bit: 0 until the window starts with 1, then 1.",
            count(run.len(), "leading zero")
        ),
        None if run.start == 0 => format!(
            "No window of {size} starts with 1, so the {noun} never goes in and every quotient \
             bit is 0."
        ),
        None => format!(
            "Bring down what is left, {brought}. No full window starts with 1 any more, so the \
             quotient ends with {}.",
            abridge(Bits::zeros(run.len()))
        ),
    }
}

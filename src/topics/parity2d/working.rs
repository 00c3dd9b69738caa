//! The block drawn as a table, with its parity bits set apart at the right and below.

use std::ops::Range;

use crate::engine::Code;
use crate::maths::parity::Sense;
use crate::maths::parity2d::{Checks, ParityBlock};
use crate::notation::{Bits, Keyword, count, digit};
use crate::trace::{
    BlankRule, Lattice, LayoutKind, LazyText, Region, Role, Sign, Stroke, TraceBuilder,
};

/// How many rows a step about a whole column keeps in view.
const ROWS_IN_VIEW: usize = 10;
/// Nobody scrolls further up a column than this.
const MOST_ROWS_LIT: usize = 1024;

/// Draws a block of bits with its parity row and column.
struct BlockTable<'a> {
    block: ParityBlock,
    word: &'a Bits,
    /// Rows of data.
    rows: usize,
}

impl<'a> BlockTable<'a> {
    /// Starts a sheet, draws its labels and lines, and marks the bits that can be flipped.
    fn new(block: ParityBlock, word: &'a Bits, title: &str, builder: &mut TraceBuilder) -> Self {
        let table = Self { block, word, rows: word.len() / block.width() - 1 };
        let divider = table.x(block.columns) - 2;
        builder.sheet(title, 0);
        builder.arrange(LayoutKind::Digits(Lattice {
            start: 0,
            step: 2,
            count: block.columns + 4,
        }));
        for row in 0..=table.rows.min(MOST_ROWS_LIT) {
            let first = row * block.width();
            let bit = table.x(block.columns);
            builder.flippable(
                table.y(row),
                Lattice { start: 0, step: 2, count: block.columns },
                first,
            );
            builder.flippable(table.y(row), bit..bit + 1, first + block.columns);
        }
        builder.draw(table.rows, divider..divider + 1, Stroke::Upright, Role::Rule);
        for row in 0..=table.rows {
            builder.label(table.y(row), format!("row {}", row + 1));
            builder.draw(table.y(row), divider..divider + 1, Stroke::Upright, Role::Rule);
        }
        builder.rule(table.rows, 0..table.x(block.columns) + 1);
        table
    }

    fn x(&self, column: usize) -> usize {
        2 * (column + usize::from(column == self.block.columns))
    }

    fn y(&self, row: usize) -> usize {
        row + usize::from(row == self.rows)
    }

    fn bit(&self, row: usize, column: usize) -> char {
        digit(self.word[row * self.block.width() + column])
    }

    fn write(&self, builder: &mut TraceBuilder, row: usize, column: usize, role: Role) -> Region {
        builder.write(self.y(row), self.x(column), self.bit(row, column), role)
    }

    fn light_column(&self, builder: &mut TraceBuilder, column: usize, rows: Range<usize>) {
        for row in rows.rev().take(MOST_ROWS_LIT) {
            builder.flash(self.y(row), self.x(column), self.bit(row, column), Role::Carry);
        }
    }

    /// Returns the last rows of the table, which stay in view during the step for a column.
    fn lower_rows(&self) -> Range<usize> {
        (self.rows + 2).saturating_sub(ROWS_IN_VIEW)..self.rows + 2
    }

    /// Returns where the data of the first row stands, without its parity bit.
    fn first_row(&self) -> Region {
        Region::new(0, 0, self.x(self.block.columns - 1) + 1)
    }
}

pub(super) fn send(block: ParityBlock, word: &Bits, builder: &mut TraceBuilder) {
    let table = BlockTable::new(block, word, "Sender", builder);
    let sense = block.sense;
    for (row, column) in
        (0..table.rows).flat_map(|row| (0..block.columns).map(move |column| (row, column)))
    {
        table.write(builder, row, column, Role::Data);
    }
    let size = format!("{} of {}", count(table.rows, "row"), count(block.columns, "bit"));
    builder.say(
        table.first_row(),
        0..table.rows.min(ROWS_IN_VIEW),
        format!(
            "The data is laid out as {size}. Each row and each column gets an {} parity bit.",
            sense.name()
        ),
    );
    let ask = |builder: &mut TraceBuilder, row: usize, column: usize, question: &'static str| {
        builder.ask(question, sense.sender_rule(), BlankRule::BITS, |builder| {
            table.write(builder, row, column, Role::Check)
        })
    };
    let without = |ones: usize, bit: char| Sense::describe(ones - usize::from(bit == '1'));
    let own = word.clone();
    let caption = LazyText::new(move |row| {
        let bit = digit(own[row * block.width() + block.columns]);
        format!(
            "Row {} has {}, so its parity bit is {bit}.",
            row + 1,
            without(block.ones_in_row(&own, row), bit)
        )
    });
    for row in 0..table.rows {
        let place = ask(builder, row, block.columns, "What is this row's parity bit?");
        builder.say_later(place, [], (&caption, row));
    }
    for column in 0..block.width() {
        let is_corner = column == block.columns;
        let bit = table.bit(table.rows, column);
        table.light_column(builder, column, 0..table.rows);
        let place = ask(
            builder,
            table.rows,
            column,
            if is_corner {
                "What is the corner: the parity bit of the row bits?"
            } else {
                "What is this column's parity bit?"
            },
        );
        let ones = without(block.ones_in_column(word, column), bit);
        let caption = match (is_corner, block.corner_conflicts(word)) {
            (false, _) => format!("Column {} has {ones}, so its parity bit is {bit}.", column + 1),
            (true, false) => format!(
                "The row bits hold {ones}, so the corner is {bit}. It suits the column bits \
                 beside it as well, since both sum up the same block."
            ),
            (true, true) => format!(
                "The row bits hold {ones}, so the corner is {bit}. It cannot suit both them and \
                 the column bits: under odd parity that needs the numbers of rows and columns to \
                 be both odd or both even. So the last row is always even."
            ),
        };
        builder.say(place, table.lower_rows(), caption);
    }
}

pub(super) fn receive(
    block: ParityBlock,
    word: &Bits,
    flips: &Bits,
    checks: &Checks,
    builder: &mut TraceBuilder,
) {
    let table = BlockTable::new(block, word, "Receiver", builder);
    for index in 0..word.len() {
        let role = if block.is_check_bit(index, word.len()) { Role::Check } else { Role::Data };
        table.write(
            builder,
            index / block.width(),
            index % block.width(),
            role.unless_flipped(flips[index]),
        );
    }
    builder.say(
        table.first_row(),
        0..(table.rows + 2).min(ROWS_IN_VIEW),
        "The last row and the last column are parity bits. The receiver counts the 1s of every \
         row and every column, those included.",
    );
    let test = |builder: &mut TraceBuilder, (y, x): (usize, usize), ones: usize, sense: Sense| {
        let fails = sense.bit_for(ones);
        builder.ask(
            "Does it pass (0) or fail (1)?",
            sense.receiver_rule(),
            BlankRule::TEST,
            |builder| builder.write(y, x, digit(fails), Role::of_test(!fails)),
        )
    };
    let result = |ones: usize, sense: Sense| {
        format!(
            "has {}, so it {}",
            Sense::describe(ones),
            if sense.bit_for(ones) { "fails" } else { "passes" }
        )
    };
    let own = word.clone();
    let caption = LazyText::new(move |row| {
        let sense = block.sense_of_row(&own, row);
        let exception = if sense == block.sense {
            ""
        } else {
            " In a block of this shape the corner cannot suit both its row and its column, so this \
             one row is even when undamaged."
        };
        format!("Row {} {}.{exception}", row + 1, result(block.ones_in_row(&own, row), sense))
    });
    let marks_x = table.x(block.columns) + 4;
    let marks_y = table.rows + 3;
    for row in 0..=table.rows {
        let ones = block.ones_in_row(word, row);
        let sense = block.sense_of_row(word, row);
        builder.write(table.y(row), marks_x - 2, '=', Role::Rule);
        let place = test(builder, (table.y(row), marks_x), ones, sense);
        builder.say_later(place, [], (&caption, row));
    }
    builder.label(marks_y, "fails");
    for column in 0..block.width() {
        table.light_column(builder, column, 0..table.rows + 1);
        let ones = block.ones_in_column(word, column);
        let place = test(builder, (marks_y, table.x(column)), ones, block.sense);
        let result = result(ones, block.sense);
        builder.say(place, table.lower_rows(), format!("Column {} {result}.", column + 1));
    }
    let rule = "No failure is ok. Exactly one row and one column point at a bit to correct. \
                Anything else cannot be repaired.";
    let verdict = checks.verdict().ask_correcting(builder, marks_y + 1, 0, rule);
    let rows = checks.failed_rows.len();
    let columns = checks.failed_columns.len();
    match checks.crossing() {
        Some((row, column)) => {
            let place = table.write(builder, row, column, Role::Bad);
            builder.draw(place.row, place.columns(), Stroke::Sign(Sign::Circle), Role::Bad);
            let caption = format!(
                "Only row {} and column {} fail. One flipped bit spoils just its own row and \
                 column, so the {} where they cross is flipped back.",
                row + 1,
                column + 1,
                table.bit(row, column)
            );
            builder.say(place, [marks_y], caption);
        }
        None if rows + columns == 0 => {
            builder.say(verdict, [], "Every row and every column passes, so the block is accepted.")
        }
        None => {
            let caption = format!(
                "The checks fail in {} and {}. One error would spoil exactly one of each, so \
                 there are several, and no single crossing to repair. The block is rejected.",
                count(rows, "row"),
                count(columns, "column")
            );
            builder.say(verdict, [marks_y], caption);
        }
    }
}

/// Draws an error pattern as a table, and returns the rows used. One that is too tall is left out.
pub(super) fn draw_error(
    block: ParityBlock,
    error: &Bits,
    builder: &mut TraceBuilder,
    top: usize,
) -> usize {
    let rows = error.len() / block.width();
    if rows > ROWS_IN_VIEW {
        return 0;
    }
    for (index, &bit) in error.iter().enumerate() {
        builder.write(
            top + 1 + index / block.width(),
            2 * (index % block.width()),
            if bit { 'X' } else { '.' },
            Role::Rule.unless_flipped(bit),
        );
    }
    rows + 1
}

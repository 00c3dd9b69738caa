//! The sender's working: the generator, and the long division.

use super::problem::spaced;
use super::table::{SymbolTable, introduce};
use crate::maths::galois::Symbol;
use crate::maths::reed_solomon::ReedSolomon;
use crate::notation::{abridge, count};
use crate::trace::{Role, Stroke, TraceBuilder};

/// A longer generator would crowd the working off the screen, so it stands there as `G`.
const LONGEST_LABEL: usize = 16;

pub(super) fn draw(code: &ReedSolomon, data: &[Symbol], builder: &mut TraceBuilder) {
    introduce(&code.field, builder);
    generator(code, &mut SymbolTable::start("The generator", &code.field, builder));
    divide(code, data, &mut SymbolTable::start("Sender", &code.field, builder));
}

fn generator(code: &ReedSolomon, table: &mut SymbolTable<'_>) {
    let partials = code.partial_generators();
    for (index, (root, partial)) in code.roots().zip(&partials).enumerate() {
        let row = table.top + index;
        table.builder.label(row, format!("{}(x + {root})", if index > 0 { "times " } else { "" }));
        let Some(before) = index.checked_sub(1).map(|index| &partials[index]) else {
            let place = table.write(row, 0, partial, Role::Generator);
            let caption = format!(
                "The generator has one factor (x + root) for each check symbol. The roots are powers of a in a row, \
                 from a^{} = {root}. Only the coefficients are written.",
                code.first_root
            );
            table.say(place, [], caption);
            continue;
        };
        let asked = (
            "What is the row above times this factor?",
            "Multiply each symbol of the row above by the root, move those one place right, and XOR them with that row.",
        );
        let place = table.ask(asked, (row, 0), partial, Role::Generator);
        let scaled: Vec<Symbol> = before.iter().map(|&it| code.field.times(it, root)).collect();
        let caption = format!(
            "The next root is {root}. The row above times {root} is {}. Move that one place right, and XOR it with the row above.",
            abridge(spaced(&scaled))
        );
        table.say(place, [row - 1], caption);
    }
}

fn divide(code: &ReedSolomon, data: &[Symbol], table: &mut SymbolTable<'_>) {
    let generator = code.generator();
    let dividend = code.dividend(data);
    let check = code.check;
    let quotient_row = table.top;
    let mut row = table.top + 2;
    let label = Some(spaced(&generator)).filter(|it| it.len() <= LONGEST_LABEL);
    if label.is_none() {
        table.builder.note(row, format!("G = {}", spaced(&generator)), Role::Generator);
    }
    table.builder.pin(row + 1);
    table.builder.gutter(row, label.unwrap_or("G".into()), Role::Generator);
    table.builder.draw_over(
        row - 1..row + 1,
        0..table.column(dividend.len()),
        Stroke::Bracket,
        Role::Rule,
    );
    table.write(row, 0, data, Role::Data);
    let place = table.write(row, data.len(), &dividend[data.len()..], Role::Padding);
    table.say(
        place,
        [row - 1],
        format!(
            "As for a CRC, append {} to make room, and divide by the generator.",
            count(check, "zero")
        ),
    );
    let first_row = row;
    let stages = code.stages(data);
    for (index, stage) in stages.iter().enumerate() {
        let lead = stage.product[0];
        let under = table.column(index)..table.column(index + check + 1);
        if index > 0 {
            let brought =
                table.write(row, index + check, &dividend[index + check..][..1], Role::Data);
            table.builder.briefly(|builder| {
                builder.draw_over(
                    row - 2..row,
                    brought.end() - 1..brought.end(),
                    Stroke::Descent,
                    Role::Carry,
                )
            });
        }
        table.write(quotient_row, index + check, &[lead], Role::Result);
        let asked = (
            "What is the generator times the first symbol in hand?",
            "Multiply each symbol of the generator by it: add their exponents, and look the sum up.",
        );
        let place = table.ask(asked, (row + 1, index), &stage.product, Role::Generator);
        let example = table.product(lead, generator[1]);
        let brought = if index > 0 { "Bring down a symbol. " } else { "" };
        table.builder.within(under.clone());
        table.say(place, [quotient_row, first_row, row], format!("{brought}The first in hand is {lead}, so take {lead} times the generator. For instance, {example}."));
        table.builder.draw_over(row + 1..row + 3, under.clone(), Stroke::XorRule, Role::Rule);
        table.write(row + 3, index, &[0], Role::Cancelled);
        let asked = (
            "What is left, after the leading 0?",
            "XOR the bits of the two symbols in each column. Nothing is carried.",
        );
        let place = table.ask(asked, (row + 3, index + 1), &stage.rest, Role::Plain);
        let taken = stage.product[1];
        let left = stage.rest[0];
        table.builder.within(under);
        table.say(
            place,
            row..row + 3,
            format!(
                "XOR each column, bit by bit: {} XOR {taken} = {left}. The first symbols cancel.",
                taken ^ left
            ),
        );
        row += 3;
    }
    let rest = stages.last().map(|last| last.rest.as_slice()).unwrap_or_default();
    table.builder.label(row + 2, "codeword");
    let place = table.write(row + 2, 0, &[data, rest].concat(), Role::Data);
    table.write(row + 2, data.len(), rest, Role::Check);
    let caption = format!(
        "The remainder takes the place of the zeros. The codeword then divides by the generator, so it is 0 at every root. It can repair {}.",
        count(check / 2, "wrong symbol")
    );
    table.say(place, [row], caption);
}

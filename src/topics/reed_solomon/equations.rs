//! Equations over the field, as a student writes and solves them. Each is its factors, and then its
//! right side.

use super::table::SymbolTable;
use crate::maths::galois::Symbol;
use crate::trace::Role;

/// Nobody solves more equations than this by hand, so they are not written out.
pub(super) const MOST_UNKNOWNS: usize = 4;

/// `3 L1 + 5 L2 = 7`, a row for each, and returns the row after them.
pub(super) fn write_equations(
    equations: &[Vec<Symbol>],
    letter: char,
    first_row: usize,
    table: &mut SymbolTable<'_>,
) -> usize {
    let shown = equations.iter().filter(|it| it.len() <= MOST_UNKNOWNS + 1).take(2 * MOST_UNKNOWNS);
    let mut row = first_row;
    for (right, left) in shown.filter_map(|equation| equation.split_last()) {
        let terms: Vec<String> =
            (1..).zip(left).map(|(number, it)| format!("{it} {letter}{number}")).collect();
        table.builder.write(row, 1, format!("{} = {right}", terms.join(" + ")), Role::Plain);
        table.builder.keep_small(row);
        row += 1;
    }
    row
}

pub(super) fn unknowns(letter: char, how_many: usize) -> String {
    match how_many {
        ..=MOST_UNKNOWNS => {
            (1..=how_many).map(|it| format!("{letter}{it}")).collect::<Vec<_>>().join(" ")
        }
        _ => format!("{letter}1 to {letter}{how_many}"),
    }
}

/// With two unknowns, a step that loses the first, written after `end`. Returns the next free row.
pub(super) fn eliminate(
    equations: &[Vec<Symbol>],
    letter: char,
    end: usize,
    table: &mut SymbolTable<'_>,
) -> usize {
    let field = table.field;
    let top = table.top;
    let [first, second, ..] = equations else { return end };
    let (&[a, b, c], &[d, e, f]) = (&first[..], &second[..]) else { return end };
    let Some(factor) = field.over(d, a).filter(|&factor| factor != 0) else { return end };
    let left = e ^ field.times(b, factor);
    let right = f ^ field.times(c, factor);
    table.builder.label(end + 1, format!("without {letter}1"));
    let place = table.builder.write(end + 1, 1, format!("{left} {letter}2 = {right}"), Role::Plain);
    table.builder.keep_small(end + 1);
    let caption = format!(
        "Multiply the first equation by {d} / {a} = {factor}, and XOR it into the second. {letter}1 cancels."
    );
    table.say(place, top..end, caption);
    end + 2
}

/// The last move in solving them, in a sentence, where there are few enough unknowns for that.
pub(super) fn how_solved(
    equations: &[Vec<Symbol>],
    letter: char,
    table: &SymbolTable<'_>,
) -> String {
    match equations.first().map(Vec::as_slice) {
        Some(&[factor, right]) => {
            table.quotient(right, factor).map(|it| format!("Divide: {it}. ")).unwrap_or_default()
        }
        Some(&[_, _, _]) => {
            format!("Divide to find one {letter}, and put it into the other equation. ")
        }
        _ => String::new(),
    }
}

//! Sheets of symbols in columns, with the field's table pinned over them where it is small.

use super::problem::SYMBOLS;
use crate::maths::galois::{GaloisField, Symbol};
use crate::trace::{BlankRule, Region, Role, TraceBuilder};

/// A larger field has a sheet to itself, with so many powers in each row.
const MOST_PINNED: usize = 16;

/// Writes rows of symbols in columns, under the field's table of powers.
pub(super) struct SymbolTable<'a> {
    pub(super) builder: &'a mut TraceBuilder,
    pub(super) field: &'a GaloisField,
    /// The first row under the field's table.
    pub(super) top: usize,
}

impl<'a> SymbolTable<'a> {
    pub(super) fn start(
        title: &str,
        field: &'a GaloisField,
        builder: &'a mut TraceBuilder,
    ) -> Self {
        let top = if field.order() < MOST_PINNED { 3 } else { 0 };
        builder.sheet(title, top);
        let mut table = Self { builder, field, top };
        if top > 0 {
            table.exponents(0, 0..field.order());
            table.builder.label(1, "is");
            table.write(
                1,
                0,
                &Vec::from_iter((0..field.order()).map(|it| field.power(it))),
                Role::Label,
            );
        }
        table
    }

    fn exponents(&mut self, row: usize, exponents: std::ops::Range<usize>) {
        self.builder.label(row, "a to the");
        self.write(row, 0, &Vec::from_iter(exponents.map(|it| it as Symbol)), Role::Label);
    }

    /// The first column of the symbol with this index, where the gap before it starts.
    pub(super) fn column(&self, index: usize) -> usize {
        index * (self.field.order().to_string().len() + 1)
    }

    fn text(&self, symbols: &[Symbol]) -> String {
        let width = self.column(1) - 1;
        symbols.iter().map(|symbol| format!("{symbol:>width$}")).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn write(
        &mut self,
        row: usize,
        index: usize,
        symbols: &[Symbol],
        role: Role,
    ) -> Region {
        self.builder.write(row, self.column(index) + 1, self.text(symbols), role)
    }

    pub(super) fn ask(
        &mut self,
        (question, rule): (&'static str, &'static str),
        (row, index): (usize, usize),
        symbols: &[Symbol],
        role: Role,
    ) -> Region {
        let column = self.column(index) + 1;
        let text = self.text(symbols);
        self.builder.ask(question, rule, BlankRule::Whole(SYMBOLS), |builder| {
            builder.write(row, column, text, role)
        })
    }

    /// Completes a step. The field's table stays bright in every step.
    pub(super) fn say(
        &mut self,
        place: Region,
        rows: impl IntoIterator<Item = usize>,
        caption: impl AsRef<str>,
    ) {
        self.builder.say(place, (0..self.top.saturating_sub(1)).chain(rows), caption);
    }

    /// `4 / 5 = a^2 / a^6 = 3`, unless one of them is 0.
    pub(super) fn quotient(&self, a: Symbol, b: Symbol) -> Option<String> {
        let (top, bottom) = self.field.log(a).zip(self.field.log(b))?;
        Some(format!("{a} / {b} = a^{top} / a^{bottom} = {}", self.field.over(a, b)?))
    }

    /// `6 x 3 = a^4 x a^3 = a^7 = 1`.
    pub(super) fn product(&self, a: Symbol, b: Symbol) -> String {
        let Some((left, right)) = self.field.log(a).zip(self.field.log(b)) else {
            return format!("{a} x {b} = 0");
        };
        let sum = left + right;
        let order = self.field.order();
        let reduced = if sum >= order { format!(" = a^{}", sum - order) } else { String::new() };
        format!("{a} x {b} = a^{left} x a^{right} = a^{sum}{reduced} = {}", self.field.times(a, b))
    }
}

/// How the table is made, and how it is used.
pub(super) fn introduce(field: &GaloisField, builder: &mut TraceBuilder) {
    builder.sheet("The field", 0);
    let mut table = SymbolTable { builder, field, top: 0 };
    let order = field.order();
    let powers: Vec<Symbol> = (0..order).map(|it| field.power(it)).collect();
    table.exponents(0, 0..order.min(MOST_PINNED));
    table.builder.label(1, "is");
    let asked = (
        "What are these powers of a?",
        "Start from 1 and keep doubling. When a value no longer fits in a symbol, XOR it with the field's polynomial.",
    );
    let place = table.ask(asked, (1, 0), &powers[..order.min(MOST_PINNED)], Role::Generator);
    let caption = format!(
        "Every symbol but 0 is a power of a = 2. Keep doubling, and whenever that passes {order}, XOR it \
         with the field's polynomial, which is {} in decimal.",
        field.polynomial
    );
    table.say(place, [0], caption);
    for (number, line) in powers.chunks(MOST_PINNED).enumerate().skip(1) {
        table.exponents(3 * number, number * MOST_PINNED..number * MOST_PINNED + line.len());
        table.builder.label(3 * number + 1, "is");
        table.write(3 * number + 1, 0, line, Role::Generator);
    }
    let caption = format!(
        "To add symbols, XOR their bits: 6 + 3 = 5. To multiply them, add their exponents, which come round at {order}: {}.",
        table.product(6, 3)
    );
    table.say(place, [0], caption);
}

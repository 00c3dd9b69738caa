//! A polynomial over several rows, and a generator in all its spellings.

use crate::notation::{Bits, Generator, polynomial};
use crate::trace::{Role, TraceBuilder};

/// Writes a polynomial from `top` down, over as many rows as it needs. Returns the next free row.
pub(crate) fn write_polynomial(builder: &mut TraceBuilder, top: usize, bits: &Bits) -> usize {
    const TERMS_IN_A_ROW: usize = 7;
    let text = polynomial(bits);
    let terms: Vec<&str> = text.split(" + ").collect();
    for (row, line) in (top..).zip(terms.chunks(TERMS_IN_A_ROW)) {
        builder.write(
            row,
            0,
            format!("{}{}", if row == top { "" } else { "+ " }, line.join(" + ")),
            Role::Generator,
        );
    }
    top + terms.len().div_ceil(TERMS_IN_A_ROW)
}

/// Writes the polynomial, and on four more rows its bits and its hex. Returns the rows used.
pub(crate) fn write_spellings(generator: &Generator, builder: &mut TraceBuilder) -> usize {
    builder.label(0, "polynomial");
    let top = write_polynomial(builder, 0, generator.bits()) + 1;
    let spellings =
        [("bits", generator.bits().to_string())].into_iter().chain(generator.notations());
    for (row, (name, spelling)) in (top..).zip(spellings) {
        builder.label(row, name);
        builder.write(row, 0, spelling, Role::Plain);
    }
    top + 4
}

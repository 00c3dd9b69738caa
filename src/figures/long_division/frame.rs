//! What the four layouts of a division share.

use std::sync::Arc;

use crate::maths::division::RecordedDivision;
use crate::notation::{Bits, choice, polynomial};
use crate::trace::{LazyText, Role, Stroke, TraceBuilder};

pub(super) const QUOTIENT_ROW: usize = 0;
pub(crate) const DIVIDEND_ROW: usize = 2;
/// The first row under the dividend.
pub(super) const WORK_ROW: usize = 3;
/// The dividend's first column, after the bracket.
pub(crate) const LEFT: usize = 1;
/// A longer divisor would crowd the working off the screen, so it stands there as `G`.
const LONGEST_DIVISOR_LABEL: usize = 21;

choice! {
    /// How courses lay out the division.
    pub(crate) enum DivisionStyle {
        /// Jumps to the next 1.
        Compact = "compact",
        /// Shows the rows of zeros.
        Full = "full",
        Polynomial = "polynomial",
        /// The shift register, clock by clock.
        Register = "register",
    }
}

/// A division to be drawn.
pub(crate) struct DivisionLayout<'a> {
    pub(crate) style: DivisionStyle,
    pub(crate) worked: Arc<RecordedDivision>,
    /// What the captions call the divisor.
    pub(crate) noun: &'static str,
    /// Whether rows of bits get their polynomials as notes.
    pub(crate) with_polynomials: bool,
    /// The role of each bit of the dividend.
    pub(crate) role_of: &'a dyn Fn(usize) -> Role,
}

impl DivisionLayout<'_> {
    /// A text for each stage, by its number.
    pub(super) fn script(&self, write: fn(&RecordedDivision, usize, &str) -> String) -> LazyText {
        let worked = Arc::clone(&self.worked);
        let noun = self.noun;
        LazyText::new(move |number| write(&worked, number, noun))
    }
}

/// The divisor at the left, and the bracket over a dividend that reaches column `end`.
pub(super) fn draw_bracket(builder: &mut TraceBuilder, divisor: &str, end: usize) {
    let label = if divisor.len() > LONGEST_DIVISOR_LABEL { "G" } else { divisor };
    builder.pin(WORK_ROW);
    builder.gutter(DIVIDEND_ROW, label, Role::Generator);
    builder.draw_over(DIVIDEND_ROW - 1..WORK_ROW, 0..end, Stroke::Bracket, Role::Rule);
}

/// Writes some bits' polynomial beside them, if it is short enough to help.
pub(crate) fn note_polynomial(builder: &mut TraceBuilder, row: usize, bits: &Bits) {
    const MOST_TERMS: usize = 8;
    if bits.ones() <= MOST_TERMS {
        builder.note(row, polynomial(bits), Role::Label);
    }
}

//! Each operation worked in bits, with the polynomials beside them.

use std::sync::Arc;

use super::problem::{Mod2Operation, Sum, answer};
use crate::answer::Answer;
use crate::figures::long_division::{DivisionLayout, DivisionStyle, LEFT, note_polynomial};
use crate::maths::division::RecordedDivision;
use crate::notation::{Bits, abridge, count, power};
use crate::trace::{BlankRule, LayoutKind, Region, Role, TraceBuilder};

/// Asks for the XOR of all the rows above `row`, under a line.
fn ask_total(
    builder: &mut TraceBuilder,
    row: usize,
    total: &Bits,
    right: usize,
    method: BlankRule,
) -> Region {
    builder.rule(row, 0..right);
    builder.label(row + 1, "result");
    let rule = "In each column, an odd number of 1s gives 1 and an even number gives 0. Nothing \
                is carried or borrowed.";
    let place = builder.ask("What is the result?", rule, method, |builder| {
        builder.write_right(row + 1, right, total, Role::Result)
    });
    note_polynomial(builder, row + 1, total);
    place
}

impl Sum {
    fn write_operands(
        &self,
        builder: &mut TraceBuilder,
        operands: &[Bits],
        right: usize,
        sign: &str,
        caption: &str,
    ) {
        builder.arrange(LayoutKind::Digits((0..right).into()));
        for (row, operand) in operands.iter().enumerate() {
            builder.label(row, if row == 0 { "" } else { sign });
            builder.write_right(row, right, operand, Role::Data);
            note_polynomial(builder, row, operand);
        }
        let place = Region::new(0, right - operands[0].len(), operands[0].len());
        builder.say(
            place,
            0..operands.len(),
            format!(
                "Each bit is the coefficient of a power of x, with the last bit as x^0 = 1. \
                 {caption}"
            ),
        );
    }

    pub(super) fn add(&self, builder: &mut TraceBuilder) -> Vec<Answer> {
        let total = self.total();
        let operands: Vec<Bits> =
            self.operands.iter().map(|operand| operand.fitted(total.len())).collect();
        let (sign, caption) = match self.operation {
            Mod2Operation::Add => (
                "+",
                "Modulo 2, 1 + 1 is 0 and nothing is carried, so adding is XOR. Among the \
                 polynomials, two equal terms cancel.",
            ),
            _ => (
                "-",
                "Modulo 2, 0 - 1 is 1 and nothing is borrowed, so subtracting is XOR: exactly the \
                 same as adding.",
            ),
        };
        self.write_operands(
            builder,
            &operands,
            total.len(),
            sign,
            "Line the operands up at the right.",
        );
        let method = if operands.len() == 2 { BlankRule::Xor } else { BlankRule::BITS };
        let place = ask_total(builder, operands.len(), &total, total.len(), method);
        builder.say(place, 0..=operands.len(), caption);
        vec![answer("result", &total)]
    }

    pub(super) fn multiply(&self, builder: &mut TraceBuilder) -> Vec<Answer> {
        let upper = self.operands[0].trimmed();
        let lower = self.operands[1].trimmed();
        let right = upper.len() + lower.len() - 1;
        self.write_operands(
            builder,
            &[upper.clone(), lower.clone()],
            right,
            "x",
            "Multiply as in school, with one row for each 1 of the lower operand.",
        );
        builder.rule(2, 0..right);
        let mut row = 3;
        for shift in (0..lower.len()).filter(|&shift| lower[lower.len() - 1 - shift]) {
            let shifted = upper.then(&Bits::zeros(shift));
            builder.flash(1, right - 1 - shift, '1', Role::Carry);
            let rule = "Copy the upper operand, with one zero after it for each place to the \
                        right of this 1.";
            let place =
                builder.ask("What does this 1 contribute?", rule, BlankRule::BITS, |builder| {
                    builder.write_right(row, right, &shifted, Role::Plain)
                });
            note_polynomial(builder, row, &shifted);
            builder.say(
                place,
                [0, 1],
                format!(
                    "This 1 stands for {}. Multiplying by it moves {} left by {}.",
                    power(shift),
                    abridge(&upper),
                    count(shift, "place")
                ),
            );
            row += 1;
        }
        let product = upper.times(&lower);
        let place = ask_total(builder, row, &product, right, BlankRule::POLYNOMIAL);
        builder.say(
            place,
            row.saturating_sub(6).max(3)..=row,
            format!(
                "Add the rows modulo 2: in each column pairs of 1s cancel, with no carries. The \
                 product is {}.",
                abridge(&product)
            ),
        );
        vec![answer("result", &product)]
    }

    pub(super) fn divide(&self, builder: &mut TraceBuilder) -> Vec<Answer> {
        let divisor = self.operands[1].trimmed();
        let dividend = self.operands[0].trimmed();
        let dividend = dividend.fitted(dividend.len().max(divisor.len()));
        let layout = DivisionLayout {
            style: DivisionStyle::Compact,
            worked: Arc::new(RecordedDivision::new(&dividend, &divisor)),
            noun: "divisor",
            with_polynomials: true,
            role_of: &|_| Role::Data,
        };
        let place = layout.set_up(builder);
        note_polynomial(builder, place.row, &dividend);
        builder.say(
            place,
            [],
            "This is long division with XOR in place of subtraction. Beside each row stands its \
             polynomial.",
        );
        let last_row = layout.divide(builder);
        let division = &layout.worked.division;
        let results = [
            ("quotient", division.quotient.trimmed()),
            ("remainder", division.remainder.trimmed()),
        ];
        let mut place = place;
        for (row, (name, bits)) in (last_row + 2..).zip(&results) {
            builder.label(row, name);
            let rule =
                "The quotient stands on top, and the remainder is what is left at the bottom.";
            place = builder.copying().ask(
                format!("What is the {name}?"),
                rule,
                BlankRule::POLYNOMIAL,
                |builder| builder.write_right(row, LEFT + dividend.len(), bits, Role::Result),
            );
            note_polynomial(builder, row, bits);
        }
        let [quotient, remainder] = [&results[0].1, &results[1].1].map(abridge);
        builder.say(
            place,
            [],
            format!(
                "So {} = {quotient} times {}, plus {remainder}. The remainder is shorter than the \
 divisor, or zero, so the division stops there.",
                abridge(&dividend),
                abridge(&divisor)
            ),
        );
        results.iter().map(|(name, bits)| answer(name, bits)).collect()
    }
}

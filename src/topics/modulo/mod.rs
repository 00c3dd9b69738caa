//! Arithmetic modulo any number, and above all modulo 2^n and 2^n - 1.

mod working;

use crate::engine::{
    Draft, Draw, Fact, Field, Fields, Group, Kind, Mistake, Question, Shape, Statement, Task,
    Warnings, Watch,
};
use crate::limits;
use crate::maths::addition::Wrap;
use crate::notation::{
    Base, Choice, Literal, Reading, all_ones, choice, count, list_items, quote, read_count, refuse,
    tidy, without_thousands,
};
use crate::trace::{Answer, Board};

pub(super) static KIND: Kind = Kind {
    name: "modulo",
    aliases: &[],
    title: "Modular arithmetic",
    summary: "Remainders, dropped carries and end-around carries",
    group: Group::Mathematics,
    is_done_by_hand: true,
    fields: &[
        Field::new("operation", Shape::Argument, "add, negate or reduce"),
        Field::new("operands", Shape::Arguments, "The numbers"),
        Field::new(
            "modulus",
            Shape::Value("M"),
            "The modulus, in the same base, or as 2^8 or 2^8-1",
        ),
        Field::new(
            "base",
            Shape::Value("10|2|16"),
            "The base of the numbers; 10 unless they have a prefix",
        ),
    ],
    example: &[("operation", "reduce"), ("operands", "73"), ("modulus", "9")],
    file_format: None,
    read,
    random,
};

choice! {
    enum Operation { Add = "add", Negate = "negate", Reduce = "reduce" }
}

#[derive(Debug)]
struct Modular {
    operation: Operation,
    operands: Vec<i128>,
    modulus: i128,
    base: Base,
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let operation = fields.required("operation", "add, negate or reduce", Operation::read)?;
    let typed_base = fields.base()?;
    let assumed = typed_base.unwrap_or(Base::Decimal);
    let items = fields.required("operands", "a number, such as 76", |typed| {
        Ok(list_items(&if assumed == Base::Decimal {
            without_thousands(typed)
        } else {
            typed.into()
        }))
    })?;
    let operands: Vec<i128> = items
        .iter()
        .map(|item| read_number(item, assumed))
        .collect::<Reading<_>>()
        .map_err(|error| error.in_field("operands"))?;
    let allowed = if operation == Operation::Add { 2..=limits::OPERANDS } else { 1..=1 };
    if !allowed.contains(&operands.len()) {
        let wanted = if operation == Operation::Add {
            format!("2 to {}", limits::OPERANDS)
        } else {
            "one".into()
        };
        refuse!(
            field = "operands",
            "this is {}, and {} takes {wanted}.",
            count(operands.len(), "number"),
            operation.name()
        );
    }
    let modulus = fields.required("modulus", "a modulus, such as 9 or 2^8-1", |typed| {
        read_modulus(typed, assumed)
    })?;
    let base = typed_base
        .or_else(|| {
            items.iter().find_map(|item| Literal::new(item.trim_start_matches('-'), false).base)
        })
        .unwrap_or(assumed);
    doubt_bases(
        &items,
        &tidy(fields.get("modulus").unwrap_or_default()),
        typed_base,
        base,
        warnings,
    );
    Ok(Box::new(Modular { operation, operands, modulus, base }))
}

/// Names the bare numbers that were probably meant in another base than they are read in.
fn doubt_bases(
    operands: &[String],
    modulus: &str,
    typed_base: Option<Base>,
    shown: Base,
    warnings: &mut Warnings,
) {
    let is_bare = |text: &str| text.len() > 1 && text.chars().all(|c| c.is_ascii_digit());
    let is_bits = |text: &String| text.len() > 3 && text.chars().all(|c| "01".contains(c));
    let is_round =
        |number: u128| number.is_power_of_two() || number.wrapping_add(1).is_power_of_two();
    match typed_base {
        None if shown != Base::Decimal => {
            let numbers = operands.iter().map(|operand| ("operands", operand.as_str()));
            let bare = numbers
                .chain([("modulus", modulus)])
                .find(|(_, text)| is_bare(text) && text.chars().all(|c| c.is_digit(shown.radix())));
            if let Some((field, text)) = bare {
                let (name, radix) = (shown.name(), shown.radix());
                let doubt = format!("has no prefix, and is read as decimal. For {name}, add");
                warnings.doubt(field, format!("{} {doubt} --base {radix}.", quote(text)));
            }
        }
        None if operands.iter().all(is_bits) => warnings.doubt(
            "operands",
            "these are read as decimal. For binary, add --base 2; --base 10 keeps them decimal.",
        ),
        Some(Base::Hex) if is_bare(modulus) && modulus.parse().is_ok_and(is_round) => warnings
            .doubt(
                "modulus",
                format!(
                    "{} is read as hex. For decimal, type it as a power, such as 2^8 or 2^8-1.",
                    quote(modulus)
                ),
            ),
        _ => {}
    }
}

fn read_number(text: &str, base: Base) -> Reading<i128> {
    let (sign, digits) = text.strip_prefix('-').map_or((1, text), |digits| (-1, digits));
    let literal = Literal::new(digits, base == Base::Hex);
    if base == Base::Decimal
        && literal.base.is_none()
        && literal.is_written_in(Base::Hex)
        && !literal.is_written_in(base)
    {
        refuse!("{} is not decimal. For hex, add --base 16.", quote(text));
    }
    match literal.value(base)? {
        value if value <= 1 << limits::WORD_BITS => Ok(sign * value as i128),
        _ => refuse!("{} is over the limit of {} bits.", quote(text), limits::WORD_BITS),
    }
}

fn read_modulus(typed: &str, base: Base) -> Reading<i128> {
    let text = tidy(typed).replace("**", "^").replace(' ', "");
    let modulus = match text.trim_start_matches('(').strip_prefix("2^") {
        Some(rest) => {
            let (exponent, less) = rest
                .trim_end_matches([')', '}'])
                .strip_suffix("-1")
                .map_or((rest, 0), |exponent| (exponent, 1));
            if exponent.matches(['{', '(']).count() > exponent.matches(['}', ')']).count() {
                refuse!(
                    "{} has its -1 in the exponent. Type 2^8-1 for one less than a power of two.",
                    quote(typed)
                );
            }
            (1 << read_count(exponent, 1..=limits::WORD_BITS as u64)?) - less
        }
        None => read_number(&text, base)?,
    };
    if modulus < 2 {
        refuse!("{} is less than 2. Type a modulus such as 9 or 2^8-1.", quote(typed));
    }
    Ok(modulus)
}

/// The cases: reduce, add modulo 2^n, add modulo 2^n - 1, negate.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let (base, bits) = draw.by_level([(Base::Decimal, 4), (Base::Binary, 5), (Base::Hex, 8)]);
    let bits = bits + draw.stretch.min(20);
    let large = |draw: &mut Draw<'_>| {
        base.write(draw.dice.within(1 << (bits - 1)..=(1 << bits) - 2) as u128, bits)
    };
    let (operation, operands, modulus) = match draw.case {
        0 => (
            "reduce",
            base.write(draw.dice.within(1 << bits..=8 << bits) as u128, 0),
            base.write(draw.dice.within(5..=14) as u128, 0),
        ),
        1 => ("add", format!("{} {}", large(draw), large(draw)), format!("2^{bits}")),
        2 => ("add", format!("{} {}", large(draw), large(draw)), format!("2^{bits}-1")),
        _ => ("negate", large(draw), format!("2^{bits}{}", draw.dice.pick(&["", "-1"]))),
    };
    Ok(draw.draft(
        [
            ("operation", operation.into()),
            ("operands", operands),
            ("modulus", modulus),
            ("base", base.radix().to_string()),
        ],
        &["result"],
    ))
}

impl Modular {
    /// The width of the largest residue.
    fn bits(&self) -> usize {
        (self.modulus - 1).ilog2() as usize + 1
    }

    /// What a carry out of the word is worth, where the modulus is 2^n or 2^n - 1.
    fn wrap(&self) -> Option<Wrap> {
        match all_ones(self.bits()) as i128 - self.modulus {
            -1 => Some(Wrap::Drop),
            0 => Some(Wrap::EndAround),
            _ => None,
        }
    }

    fn write(&self, value: i128) -> String {
        format!("{}{}", if value < 0 { "-" } else { "" }, self.base.write(value.unsigned_abs(), 0))
    }

    fn residue(&self, value: i128) -> String {
        self.base.write(value.unsigned_abs(), self.bits())
    }

    fn answer(&self, value: i128) -> Vec<Answer> {
        vec![Answer::number("result", value.unsigned_abs(), self.base, self.bits())]
    }

    fn total(&self) -> i128 {
        self.operands.iter().sum()
    }
}

impl Task for Modular {
    fn statement(&self) -> Statement {
        let operands: Vec<String> =
            self.operands.iter().map(|&operand| self.write(operand)).collect();
        let sum = if self.operation == Operation::Negate {
            format!("-({})", operands.concat())
        } else {
            operands.join(" + ")
        };
        let power = match self.wrap() {
            Some(Wrap::Drop) => format!(" = 2^{}", self.bits()),
            Some(Wrap::EndAround) => format!(" = 2^{} - 1", self.bits()),
            None => String::new(),
        };
        Statement {
            title: format!("Modular arithmetic: {}", self.operation.name()),
            instruction: "Work this out, giving a result from zero up to one less than the \
                          modulus."
                .into(),
            givens: vec![
                Fact::new("work out", sum),
                Fact::new("modulus", self.write(self.modulus) + &power),
            ],
            conventions: vec![self.base.name().into()],
            questions: Question::list(&[("result", "What is the result?")]),
            main: "result".into(),
        }
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        board.sheet("Working", 0);
        let are_words = self
            .operands
            .iter()
            .all(|operand| (0..=all_ones(self.bits()) as i128).contains(operand));
        self.answer(match self.wrap().filter(|_| self.operation == Operation::Add && are_words) {
            Some(wrap) => self.add_in_columns(wrap, board),
            None => self.by_division(board),
        })
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let (total, modulus) = (self.total(), self.modulus);
        let value = if self.operation == Operation::Negate { -total } else { total };
        let mut mistakes = match value < 0 {
            true => vec![Mistake::new(
                "sign-ignored",
                "That is the remainder of the positive number. A negative one is brought into \
                 range by adding the modulus.",
                self.answer(value % modulus),
            )],
            false => vec![
                Mistake::new(
                    "not-reduced",
                    "That is the plain value. Take off the modulus until what is left is less \
                     than it.",
                    self.answer(value),
                ),
                Mistake::new(
                    "quotient-for-remainder",
                    "That is how often the modulus goes in. The result is what is left over.",
                    self.answer(value / modulus),
                ),
            ],
        };
        let other = match (self.wrap(), value < 0) {
            (Some(Wrap::EndAround), false) => Some((
                "carry-dropped",
                "You dropped the carry, which is right modulo 2^n. Modulo 2^n - 1 it comes round \
                 and is added at the right.",
                modulus + 1,
            )),
            (Some(Wrap::EndAround), true) => Some((
                "twos-complement",
                "That is the two's complement, which is right modulo 2^n. Modulo 2^n - 1 there is \
                 no 1 to add.",
                modulus + 1,
            )),
            (Some(Wrap::Drop), false) => Some((
                "carry-wrapped",
                "You added the carry back in, which is right modulo 2^n - 1. Modulo 2^n it is \
                 dropped.",
                modulus - 1,
            )),
            (Some(Wrap::Drop), true) => Some((
                "ones-complement",
                "You only flipped the bits, which is right modulo 2^n - 1. Modulo 2^n, add 1 as \
                 well.",
                modulus - 1,
            )),
            (None, _) => None,
        };
        mistakes.extend(other.map(|(id, feedback, modulus)| {
            Mistake::new(id, feedback, self.answer(value.rem_euclid(modulus)))
        }));
        if value % modulus == 0 {
            mistakes.push(Mistake::new(
                "not-reduced",
                "That is the modulus itself. A result must be less than the modulus.",
                self.answer(modulus),
            ));
        }
        mistakes
    }
}

#[cfg(test)]
mod tests;

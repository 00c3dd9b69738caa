//! Arithmetic modulo 2, on bits and on the polynomials that they stand for.

mod working;

use crate::engine::{
    Draft, Draw, Fact, Field, Fields, Group, Kind, Mistake, Question, Shape, Statement, Task,
    Warnings, Watch,
};
use crate::figures::long_division::WORK_ROW;
use crate::limits;
use crate::maths::division::divide;
use crate::notation::{
    Bits, Choice, Reading, choice, count, has_stray_bracket, is_polynomial, keyword, plain, quote,
    read_bit_strings, refuse,
};
use crate::trace::{Answer, Board, Form};

pub(super) static KIND: Kind = Kind {
    name: "mod2",
    aliases: &["mod-2"],
    title: "Modulo-2 arithmetic",
    summary: "Add, multiply and divide bits with no carries",
    group: Group::Mathematics,
    is_done_by_hand: true,
    fields: &[
        Field::new("operation", Shape::Argument, "add (or xor), sub, mul or div"),
        Field::new("operands", Shape::Arguments, "Bits, or polynomials with commas between them"),
    ],
    example: &[("operation", "mul"), ("operands", "1101 1011")],
    file_format: None,
    read,
    random,
};

choice! {
    enum Operation { Add = "add", Subtract = "sub", Multiply = "mul", Divide = "div" }
}

#[derive(Debug)]
struct Sum {
    operation: Operation,
    operands: Vec<Bits>,
}

fn read(fields: &Fields, _: &mut Warnings) -> Reading<Box<dyn Task>> {
    let operation =
        fields.required("operation", "add, sub, mul or div", |typed| {
            match keyword(typed).as_str() {
                "xor" => Ok(Operation::Add),
                "subtract" => Ok(Operation::Subtract),
                "multiply" => Ok(Operation::Multiply),
                "divide" => Ok(Operation::Divide),
                _ => Operation::read(typed),
            }
        })?;
    let operands = fields.required("operands", "two operands, such as 1101 11", |typed| {
        read_operands(typed, operation)
    })?;
    let is_sum = matches!(operation, Operation::Add | Operation::Subtract);
    let most = if is_sum { limits::OPERANDS } else { 2 };
    if !(2..=most).contains(&operands.len()) {
        let wanted = if is_sum { format!("2 to {most}") } else { "2".into() };
        refuse!(
            field = "operands",
            "this is {}, and {} takes {wanted}. Put commas between polynomials.",
            count(operands.len(), "operand"),
            operation.name()
        );
    }
    if operands.iter().any(|operand| operand.len() > limits::OPERAND_BITS)
        && (!is_sum || operands.len() > 2)
    {
        refuse!(
            field = "operands",
            "an operand is over the limit of {} bits.",
            limits::OPERAND_BITS
        );
    }
    if operation == Operation::Divide && operands[1].is_zero() {
        refuse!(field = "operands", "the divisor is zero, and nothing divides by that.");
    }
    Ok(Box::new(Sum { operation, operands }))
}

/// The operation's own sign may stand between the operands, and no other.
fn read_operands(typed: &str, operation: Operation) -> Reading<Vec<Bits>> {
    let text = plain(typed).replace("**", "^");
    let text = match operation {
        Operation::Multiply if !text.contains([',', ';']) => {
            text.replace(")(", "),(").replace(") (", "),(").replace('*', ",")
        }
        Operation::Divide => text.replace('/', ","),
        Operation::Subtract if !is_polynomial(&text) => text.replace(" - ", ","),
        _ => text,
    };
    let foreign: &[char] = if operation == Operation::Add { &['/', '*'] } else { &['/', '*', '+'] };
    if has_stray_bracket(&text) || (!is_polynomial(&text) && text.contains(foreign)) {
        refuse!(
            "{} has the sign of another operation than {}. Type just the operands, the first one \
             first.",
            quote(typed),
            operation.name()
        );
    }
    read_bit_strings(&text)
}

/// One case for each operation.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let (operation, length) = (Operation::ALL[draw.case], draw.size([4..=5, 6..=7, 8..=10]));
    let second = if draw.case < 2 { length } else { draw.by_level([3, 4, 5]) };
    let operands = format!("1{} 1{}", draw.dice.bits(length - 1), draw.dice.bits(second - 1));
    let ask: &[&str] =
        if operation == Operation::Divide { &["quotient", "remainder"] } else { &["result"] };
    Ok(draw.draft([("operation", operation.name().into()), ("operands", operands)], ask))
}

fn answer(name: &str, bits: &Bits) -> Answer {
    Answer::new(name, bits, Form::Value)
}

impl Task for Sum {
    fn statement(&self) -> Statement {
        let (verb, sign) = match self.operation {
            Operation::Add => ("addition", " + "),
            Operation::Subtract => ("subtraction", " - "),
            Operation::Multiply => ("multiplication", " x "),
            Operation::Divide => ("division", " / "),
        };
        let questions = match self.operation {
            Operation::Divide => Question::list(&[
                ("quotient", "What is the quotient?"),
                ("remainder", "What is the remainder?"),
            ]),
            _ => Question::list(&[("result", "What is the result?")]),
        };
        Statement {
            title: format!("Modulo-2 {verb}"),
            instruction: format!("Do this {verb} modulo 2."),
            givens: vec![Fact::new(
                "work out",
                self.operands.iter().map(Bits::to_string).collect::<Vec<_>>().join(sign),
            )],
            conventions: vec!["no carries, no borrows".into()],
            main: questions[questions.len() - 1].name.clone(),
            questions,
        }
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        board.sheet("Working", if self.operation == Operation::Divide { WORK_ROW } else { 0 });
        match self.operation {
            Operation::Add | Operation::Subtract => self.add(board),
            Operation::Multiply => self.multiply(board),
            Operation::Divide => self.divide(board),
        }
    }

    fn mistakes(&self) -> Vec<Mistake> {
        if self.operands.iter().any(|operand| operand.len() > 64) {
            return Vec::new();
        }
        let number =
            |name: &str, value: u128| answer(name, &Bits::from_value(value, 128).trimmed());
        let values: Vec<u128> = self.operands.iter().map(Bits::value).collect();
        let (a, b) = (values[0], values[1]);
        let ordinary = |what: &str, answers: Vec<Answer>| {
            Mistake::new(
                "ordinary-arithmetic",
                format!(
                    "That is ordinary binary arithmetic, with {what}. Modulo 2 each column stands \
                     alone: it is an XOR."
                ),
                answers,
            )
        };
        let or = |value: u128| {
            Mistake::new(
                "or-for-xor",
                "You kept a 1 where two 1s meet. Modulo 2, 1 + 1 is 0: equal terms cancel.",
                vec![number("result", value)],
            )
        };
        match self.operation {
            Operation::Add => vec![
                ordinary("carries", vec![number("result", values.iter().sum())]),
                or(values.iter().fold(0, |all, value| all | value)),
            ],
            Operation::Subtract => vec![ordinary(
                "borrows",
                vec![number("result", a.abs_diff(values[1..].iter().sum()))],
            )],
            Operation::Multiply => vec![
                ordinary("carries", vec![number("result", a * b)]),
                or((0..64)
                    .filter(|shift| b >> shift & 1 == 1)
                    .fold(0, |all, shift| all | a << shift)),
            ],
            Operation::Divide => {
                let divisor = self.operands[1].trimmed();
                let (right, as_crc) = (
                    divide(&self.operands[0], &divisor),
                    divide(&self.operands[0].then(&Bits::zeros(divisor.len() - 1)), &divisor),
                );
                let both = |quotient: &Bits, remainder: &Bits| {
                    vec![
                        answer("quotient", &quotient.trimmed()),
                        answer("remainder", &remainder.trimmed()),
                    ]
                };
                vec![
                    ordinary(
                        "borrows",
                        vec![number("quotient", a / b), number("remainder", a % b)],
                    ),
                    Mistake::new(
                        "zeros-appended",
                        "You appended zeros, as a CRC's sender does. This is a plain division.",
                        both(&as_crc.quotient, &as_crc.remainder),
                    ),
                    Mistake::new(
                        "quotient-for-remainder",
                        "You swapped the two: the quotient stands on top, and the remainder is \
                         left at the bottom.",
                        both(&right.remainder, &right.quotient),
                    ),
                ]
            }
        }
    }
}

#[cfg(test)]
mod tests;

//! A sum as a student writes it: one word after another, with the running total.

use super::problem::Checksum;
use crate::answer::AnswerType;
use crate::engine::End;
use crate::figures::paper::{Query, WrittenLine, WrittenWork};
use crate::maths::addition;
use crate::maths::replay::checksum::{ChecksumMethod, Finish};
use crate::notation::all_ones;
use crate::trace::Role;

const RUNNING_RULE: &str =
    "Check that you copied that word rightly, and then work the line again from the right.";

pub(super) fn addition(
    code: &Checksum,
    words: &[u128],
    end: End,
    method: ChecksumMethod,
) -> WrittenWork {
    let adder = method.adder;
    let answer_type = AnswerType::Number(code.base, code.bits);
    let write = |value: u128| code.base.write(value, code.bits);
    let right = write(all_ones(code.bits) * (words.len() as u128 + 1)).len();
    let line = |label: &str, value: u128, role: Role| {
        WrittenLine::ending(label, right, write(value), role)
    };
    let fit = |total: u128| adder.wrap.reduce(total, code.bits);
    let mut lines = Vec::new();
    let mut plain = 0;
    let sums = method.work(words, |step| match step {
        addition::AdditionLine::Add { index, so_far, total } => {
            if index == 1 {
                plain = so_far;
                lines.push(line("word 1", so_far, Role::Data));
            }
            let word = if adder.xors { total ^ so_far } else { total - so_far };
            let number = index + 1;
            // People deal with carries after each word, or leave them standing.
            let others = [plain + word, fit(plain + word), fit(plain) + word];
            plain += word;
            let query = Query {
                values: [total]
                    .iter()
                    .chain(others.iter().filter(|_| !adder.xors))
                    .map(|&value| write(value))
                    .collect(),
                is_optional: true,
                places: if index == 1 { 0 } else { index }..number,
                ..Query::new(
                    format!("What do you have once word {number} is in?"),
                    RUNNING_RULE,
                    answer_type,
                    "",
                )
            };
            lines.push(line(&format!("word {number}"), word, Role::Data));
            lines.push(
                line(&format!("up to {number}"), total, Role::Plain).under_rule().asking(query),
            );
        }
        addition::AdditionLine::Wrap { total, result, .. } => {
            let label =
                if result == total & all_ones(code.bits) { "carry dropped" } else { "carry added" };
            lines.push(line(label, result, Role::Carry));
        }
    });
    let query = Query::new(
        "What is your sum, once it fits in one word?",
        adding_rule(code),
        answer_type,
        write(sums.sum),
    );
    lines.push(line("sum", sums.sum, Role::Result).asking(query));
    if end == End::Sender {
        let query = Query::new(
            "What is your checksum?",
            finishing_rule(code),
            answer_type,
            write(sums.checksum),
        );
        lines.push(line("checksum", sums.checksum, Role::Check).asking(query));
    }
    WrittenWork { lines }
}

fn adding_rule(code: &Checksum) -> &'static str {
    let adder = code.method(End::Sender).adder;
    match adder.wrap {
        _ if adder.xors => "XOR each column of bits by itself. Nothing is carried.",
        addition::Wrap::Drop => "Add from the right, with carries. One out of the word is dropped.",
        _ => "Add from the right, with carries. One out of the word is added back at the right.",
    }
}

/// Returns the sentence that says how the sum becomes the checksum.
fn finishing_rule(code: &Checksum) -> &'static str {
    match code.method(End::Sender).finish {
        Finish::Complement => "The checksum is the sum with every bit flipped.",
        Finish::Negate => "The checksum is the sum with every bit flipped, plus 1.",
        Finish::Copy => "The checksum is the sum as it is.",
    }
}

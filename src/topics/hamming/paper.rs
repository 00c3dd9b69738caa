//! A Hamming code as a student writes it: the word, and under it the bits of each check.

use super::grid::check_name;
use crate::answer::AnswerType;
use crate::figures::paper::{Query, WrittenLine, WrittenWork};
use crate::maths::hamming::{Check, Hamming};
use crate::maths::replay::hamming::WorkedHamming;
use crate::notation::{Bits, digit};
use crate::trace::Role;

/// The bits that a check covers, and what comes of them.
fn check_line(code: Hamming, word: &Bits, check: Check, is_sender: bool) -> WrittenLine {
    let shape = code.shape(word.len());
    let cell = |index: usize| match shape.covers(check.position, index) {
        true if is_sender && index == shape.index_of_check(check.position) => '?',
        true => digit(word[index]),
        false => '.',
    };
    let covered: String = (0..word.len()).map(cell).collect();
    WrittenLine::new(
        check_name(check.position),
        0,
        format!("{covered} = {}", digit(check.bit)),
        Role::Plain,
    )
}

fn asked(name: &str, question: &str, rule: &'static str, bits: &Bits) -> WrittenLine {
    WrittenLine::new(name, 0, bits, Role::Result).asking(Query::new(
        question,
        rule,
        AnswerType::Bits(bits.len()),
        bits,
    ))
}

pub(super) fn encoding(worked: WorkedHamming, data: &Bits) -> WrittenWork {
    let code = worked.code;
    let shape = code.shape_for(data.len());
    let mut lines = Vec::new();
    let mut checks = Bits::default();
    let word = worked.encode_showing(data, |check, word| {
        if lines.is_empty() {
            let mut placed = vec!['?'; word.len()];
            shape.data_indexes().for_each(|index| placed[index] = digit(word[index]));
            lines.push(WrittenLine::new("data placed", 0, String::from_iter(placed), Role::Data));
        }
        lines.push(check_line(code, word, check, true));
        checks.push(check.bit);
    });
    let question = "What are your check bits? Give p1 first, and any overall bit last.";
    lines.push(asked("check bits", question, code.sense.sender_rule(), &checks));
    let rule = "Each check bit goes at its own position, between the data bits.";
    lines.push(asked("codeword", "What is your codeword?", rule, &word));
    WrittenWork { lines }
}

pub(super) fn decoding(worked: WorkedHamming, word: &Bits) -> WrittenWork {
    let code = worked.code;
    let shape = code.shape(word.len());
    let decoded = worked.correct(word);
    let mut lines = vec![WrittenLine::new("received", 0, word, Role::Data)];
    lines.extend(
        shape.checks().map(|check| check_line(code, word, worked.recheck(word, check), false)),
    );
    let results: Bits =
        shape.check_positions().map(|check| worked.recheck(word, Some(check)).bit).collect();
    let question = "What did each numbered check give, p1 first? Type 1 for fail and 0 for pass.";
    lines.push(asked("p1 first", question, code.sense.receiver_rule(), &results));
    let rule = "Write the results of the numbered checks with the highest check first.";
    lines.push(asked(
        "syndrome",
        "What is your syndrome, as you wrote it?",
        rule,
        &decoded.syndrome,
    ));
    let rule = "Read the syndrome as a binary number, and count that far from position 1.";
    let query =
        Query::new("Which position did you find?", rule, AnswerType::Count, decoded.position);
    lines.push(WrittenLine::new("position", 0, decoded.position, Role::Result).asking(query));
    let rule = "Flip the bit at that position, and no other.";
    lines.push(asked(
        "codeword",
        "What is your word, after any correction?",
        rule,
        &decoded.codeword,
    ));
    let rule = "Read the corrected word from left to right, without its check bits.";
    lines.push(asked("data", "What are your data bits?", rule, &decoded.data));
    WrittenWork { lines }
}

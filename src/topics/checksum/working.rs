//! The sender's and the receiver's sheets around the addition.

use super::problem::Checksum;
use crate::engine::{End, Reception};
use crate::figures::column::{Addend, Ask, ColumnSum};
use crate::maths::addition::Carry;
use crate::maths::checksum::{ChecksumScheme, Sums};
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, all_ones, count};
use crate::trace::{BlankRule, Region, Role, TraceBuilder};

/// The widest that the list of words may be.
const LIST_WIDTH: usize = 48;

pub(super) fn send(code: &Checksum, words: &[u128], builder: &mut TraceBuilder) -> Sums {
    builder.sheet("Sender", 0);
    let addends = addends(words, &[], End::Sender);
    let padding = match code.padding {
        0 => String::new(),
        bits => format!(
            " The last was {} short, and is padded with zeros on the right.",
            count(bits, "bit")
        ),
    };
    let verb =
        if code.scheme == ChecksumScheme::Xor { "XORs them together" } else { "adds them up" };
    let mut column = list(code, &addends, &format!("{padding} The sender {verb}."), builder);
    let sums = code.method(End::Sender).work(words, |line| column.draw(line, &addends, builder));
    let Sums { total, sum, checksum } = sums;
    let write = |value: u128| code.shown.write(value, code.bits);
    column.line(1, sum, code.scheme.noun(), Role::Result, builder);
    let (question, how) = match code.scheme {
        ChecksumScheme::Internet => {
            (Ask::complement(code.shown), format!("Flip every bit of the sum {}", write(sum)))
        }
        ChecksumScheme::Twos => (
            Ask {
                text: "What is the two's complement of the sum?",
                rule: "Flip every bit, then add 1 and drop any carry.",
                ..Ask::complement(code.shown)
            },
            format!("Negate the sum {}, by flipping every bit and adding 1,", write(sum)),
        ),
        ChecksumScheme::Simple | ChecksumScheme::Xor => (
            Ask {
                text: "What is the checksum?",
                rule: "In this scheme the checksum is the row above, unchanged.",
                method: BlankRule::number(code.shown),
                name: "checksum",
            },
            format!("Take the {} as it is", code.scheme.noun()),
        ),
    };
    if matches!(code.scheme, ChecksumScheme::Simple | ChecksumScheme::Xor) {
        builder.copying();
    }
    let place = column.ask(question, checksum, Role::Check, builder);
    let test = match code.scheme {
        ChecksumScheme::Simple => "The receiver will add the words again and compare.".into(),
        _ => {
            let noun = code.scheme.noun();
            let expected = write(code.scheme.expected(checksum, code.bits));
            format!("With it, the receiver's {noun} will come to {expected}.")
        }
    };
    let total = match code.carry {
        Carry::Each if total != sum && code.scheme != ChecksumScheme::Xor => {
            format!(" (The plain total, carries and all, is {}.)", code.shown.write(total, 0))
        }
        _ => String::new(),
    };
    column.say(
        place,
        2,
        format!("{how} to get the checksum, {}. {test}{total}", write(checksum)),
        builder,
    );
    sums
}

pub(super) fn receive(
    code: &Checksum,
    word: &Bits,
    flips: &[u128],
    builder: &mut TraceBuilder,
) -> Reception {
    let words = &code.words(word);
    builder.sheet("Receiver", 0);
    let addends = addends(words, flips, End::Receiver);
    let plan = match code.scheme {
        ChecksumScheme::Simple => {
            " The last is the checksum. The receiver adds up the others and compares."
        }
        ChecksumScheme::Xor => " The receiver XORs all of them, the checksum included.",
        _ => " The receiver adds up all of them, the checksum included, wherever it stands.",
    };
    let mut column = list(code, &addends, plan, builder);
    let sum =
        code.method(End::Receiver).work(words, |line| column.draw(line, &addends, builder)).sum;
    let expected = code.expected(word);
    let reception = code.reception(word, sum);
    let verdict = reception.verdict;
    let (name, rule) = match code.scheme {
        ChecksumScheme::Internet => (
            "all ones",
            "A sum plus its own complement is all 1s, so an undamaged frame adds up to that.",
        ),
        ChecksumScheme::Simple => {
            ("the checksum", "An undamaged frame's words add up to its checksum.")
        }
        ChecksumScheme::Xor => {
            ("zero", "A word XOR itself is zero, so an undamaged frame comes to that.")
        }
        ChecksumScheme::Twos => {
            ("zero", "A sum plus its own negation is zero, so an undamaged frame adds up to that.")
        }
    };
    column.line(1, sum, code.scheme.noun(), Role::Result, builder);
    column.line(0, expected, name, Role::Check, builder);
    column.row += 1;
    builder.note(column.row, "verdict", Role::Label);
    let row = column.row;
    let left = column.left();
    let place = verdict.ask_unlabelled(builder, row, left, rule);
    let shown = format!("{} {}", code.scheme.noun(), code.shown.write(sum, code.bits));
    let caption = match verdict {
        Verdict::Ok => format!("{rule} The {shown} is {name}, so the frame is accepted."),
        _ => format!("{rule} The {shown} is not {name}, so the frame is rejected."),
    };
    builder.within(0..column.columns().end.max(place.end()));
    builder.say(place, row - 2..row, caption);
    reception
}

fn addends(words: &[u128], flips: &[u128], end: End) -> Vec<Addend> {
    let addend = |(index, &value): (usize, &u128)| {
        let role =
            if end == End::Receiver && index + 1 == words.len() { Role::Check } else { Role::Data };
        let role = role.unless_flipped(flips.get(index).is_some_and(|&flips| flips != 0));
        Addend { value, name: format!("word {}", index + 1), role }
    };
    words.iter().enumerate().map(addend).collect()
}

/// Shows how the input was read, and starts the column under it.
fn list(code: &Checksum, addends: &[Addend], plan: &str, builder: &mut TraceBuilder) -> ColumnSum {
    const ROWS_IN_VIEW: usize = 4;
    let write = |value: u128| code.shown.write(value, code.bits);
    let pitch = write(all_ones(code.bits)).len() + 2;
    let per_row = (LIST_WIDTH / pitch).clamp(1, 8);
    for (index, addend) in addends.iter().enumerate() {
        builder.write_right(
            index / per_row,
            (index % per_row + 1) * pitch,
            write(addend.value),
            addend.role,
        );
    }
    let rows = addends.len().div_ceil(per_row);
    (0..rows).for_each(|row| builder.keep_whole(row));
    let caption = format!(
        "The input is read as {} of {}, in {}.{plan}",
        count(addends.len(), "word"),
        count(code.bits, "bit"),
        code.base.name()
    );
    builder.say(
        Region::new(0, 2, addends.len().min(per_row) * pitch - 2),
        0..rows.min(ROWS_IN_VIEW),
        caption,
    );
    let mut column =
        ColumnSum::new(code.method(End::Sender).adder, code.shown, addends.len(), rows - 1);
    column.is_frame = true;
    column
}

pub(super) fn explain_miss(scheme: ChecksumScheme) -> &'static str {
    match scheme {
        ChecksumScheme::Internet => {
            "The changes cancel in the sum: what one word gains, another loses, or the sum \
             moves by a whole word of 1s, which counts as zero. The test sees only the sum, \
             not the words."
        }
        ChecksumScheme::Simple => {
            "The changes cancel in the sum, or move the sum and the checksum alike, or end in \
             a carry that is dropped. The test sees only the sum, not the words."
        }
        ChecksumScheme::Xor => {
            "Each column of bits has an even number of flips, and those cancel in the XOR. \
             The test sees only the XOR, not the words."
        }
        ChecksumScheme::Twos => {
            "The changes cancel in the sum, or end in a carry that is dropped. The test sees \
             only the sum, not the words."
        }
    }
}

//! The sender's and the receiver's sheets around the addition.

use super::{Checksum, Scheme};
use crate::engine::End;
use crate::figures::column::{Addend, Ask, Column};
use crate::maths::addition::Carry;
use crate::maths::verdict::Verdict;
use crate::notation::{Choice, all_ones, count};
use crate::trace::{Board, Method, Region, Role};

/// The widest that the list of words may be.
const LIST_WIDTH: usize = 48;

/// Returns the sum.
pub(super) fn send(code: &Checksum, words: &[u128], board: &mut Board) -> u128 {
    board.sheet("Sender", 0);
    let addends = addends(words, &[], End::Sender);
    let padding = match code.padding {
        0 => String::new(),
        bits => format!(
            " The last was {} short, and is padded with zeros on the right.",
            count(bits, "bit")
        ),
    };
    let verb = if code.scheme == Scheme::Xor { "XORs them together" } else { "adds them up" };
    let mut column = list(code, &addends, &format!("{padding} The sender {verb}."), board);
    let sum = combine(code, &mut column, &addends, board);
    let write = |value: u128| code.adder().write(value);
    let total: u128 = words.iter().sum();
    column.line(1, sum, code.scheme.noun(), Role::Result, board);
    let (question, how) = match code.scheme {
        Scheme::Internet => {
            (Ask::complement(code.shown), format!("Flip every bit of the sum {}", write(sum)))
        }
        Scheme::Twos => (
            Ask {
                text: "What is the two's complement of the sum?",
                rule: "Flip every bit, then add 1 and drop any carry.",
                ..Ask::complement(code.shown)
            },
            format!("Negate the sum {}, by flipping every bit and adding 1,", write(sum)),
        ),
        Scheme::Simple | Scheme::Xor => (
            Ask {
                text: "What is the checksum?",
                rule: "In this scheme the checksum is the row above, unchanged.",
                method: Method::number(code.shown),
                name: "checksum",
            },
            format!("Take the {} as it is", code.scheme.noun()),
        ),
    };
    let checksum = code.checksum_of(sum);
    let place = column.ask(question, checksum, Role::Check, board);
    let test = match code.scheme {
        Scheme::Simple => "The receiver will add the words again and compare.".into(),
        _ => {
            let (noun, expected) = (code.scheme.noun(), write(code.expected(checksum)));
            format!("With it, the receiver's {noun} will come to {expected}.")
        }
    };
    let total = match code.carry {
        Carry::Each if total != sum && code.scheme != Scheme::Xor => {
            format!(" (The plain total, carries and all, is {}.)", code.shown.write(total, 0))
        }
        _ => String::new(),
    };
    column.say(
        place,
        2,
        format!("{how} to get the checksum, {}. {test}{total}", write(checksum)),
        board,
    );
    sum
}

pub(super) fn receive(
    code: &Checksum,
    words: &[u128],
    flips: &[u128],
    board: &mut Board,
) -> (u128, Verdict) {
    board.sheet("Receiver", 0);
    let addends = addends(words, flips, End::Receiver);
    let plan = match code.scheme {
        Scheme::Simple => {
            " The last is the checksum. The receiver adds up the others and compares."
        }
        Scheme::Xor => " The receiver XORs all of them, the checksum included.",
        _ => " The receiver adds up all of them, the checksum included, wherever it stands.",
    };
    let mut column = list(code, &addends, plan, board);
    let sum =
        combine(code, &mut column, &addends[..code.addends(words, End::Receiver).len()], board);
    let expected = code.expected(words.last().copied().unwrap_or(0));
    let verdict = Verdict::of_test(sum == expected);
    let (name, rule) = match code.scheme {
        Scheme::Internet => (
            "all ones",
            "A sum plus its own complement is all 1s, so an undamaged frame adds up to that.",
        ),
        Scheme::Simple => ("the checksum", "An undamaged frame's words add up to its checksum."),
        Scheme::Xor => ("zero", "A word XOR itself is zero, so an undamaged frame comes to that."),
        Scheme::Twos => {
            ("zero", "A sum plus its own negation is zero, so an undamaged frame adds up to that.")
        }
    };
    column.line(1, sum, code.scheme.noun(), Role::Result, board);
    column.line(0, expected, name, Role::Check, board);
    column.row += 1;
    board.note(column.row, "verdict", Role::Label);
    let (row, left) = (column.row, column.left());
    let place = verdict.ask_unlabelled(board, row, left, rule);
    let shown = format!("{} {}", code.scheme.noun(), code.adder().write(sum));
    let caption = match verdict {
        Verdict::Ok => format!("{rule} The {shown} is {name}, so the frame is accepted."),
        _ => format!("{rule} The {shown} is not {name}, so the frame is rejected."),
    };
    board.within(0..column.columns().end.max(place.end()));
    board.say(place, row - 2..row, caption);
    (sum, verdict)
}

fn combine(code: &Checksum, column: &mut Column, addends: &[Addend], board: &mut Board) -> u128 {
    match code.scheme {
        Scheme::Xor => column.xor_up(addends, board),
        _ => column.add_up(addends, board),
    }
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
fn list(code: &Checksum, addends: &[Addend], plan: &str, board: &mut Board) -> Column {
    const ROWS_IN_VIEW: usize = 4;
    let adder = code.adder();
    let pitch = adder.write(all_ones(code.bits)).len() + 2;
    let per_row = (LIST_WIDTH / pitch).clamp(1, 8);
    for (index, addend) in addends.iter().enumerate() {
        board.write_right(
            index / per_row,
            (index % per_row + 1) * pitch,
            adder.write(addend.value),
            addend.role,
        );
    }
    let rows = addends.len().div_ceil(per_row);
    let caption = format!(
        "The input is read as {} of {}, in {}.{plan}",
        count(addends.len(), "word"),
        count(code.bits, "bit"),
        code.base.name()
    );
    board.say(
        Region::new(0, 2, addends.len().min(per_row) * pitch - 2),
        0..rows.min(ROWS_IN_VIEW),
        caption,
    );
    adder.column(addends, rows - 1)
}

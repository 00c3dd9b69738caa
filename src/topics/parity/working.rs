//! Counting the 1s, at each end of the link.

use super::problem::{Parity, Place};
use crate::engine::Code;
use crate::maths::parity::Sense;
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, Choice, abridge, digit};
use crate::trace::{Board, Genre, Method, Region, Role, Sign, Stroke};

pub(super) fn send(code: &Parity, data: &Bits, board: &mut Board) {
    let (word, sense) = (code.encode(data), code.sense.name());
    let (column, bit_column) = if code.place == Place::Right { (0, data.len()) } else { (1, 0) };
    board.sheet("Sender", 0);
    board.label(0, "data");
    let place = board.write(0, column, data, Role::Data);
    board.say(
        place,
        [],
        format!(
            "The sender adds one bit, chosen so that the whole word has an {sense} number of \
             1s."
        ),
    );
    let place = count_ones(board, data, column);
    board.say(place, 0..2, format!("The data has {}.", Sense::describe(data.ones())));
    board.label(3, "parity bit");
    let bit = digit(word[bit_column]);
    let place =
        board.ask("What is the parity bit?", code.sense.sender_rule(), Method::BITS, |board| {
            board.write(3, bit_column, bit, Role::Check)
        });
    let why = if word[bit_column] {
        format!("The count must be {sense}, so one more 1 is needed")
    } else {
        format!("The count is {sense} already, and must stay so")
    };
    board.say(place, [0, 2], format!("{why}: the parity bit is {bit}."));
    board.label(4, "codeword");
    let place = write_word(code, board, 4, &word, &Bits::zeros(word.len()));
    board.say(
        place,
        [0],
        format!(
            "With the bit at the {}, {} is sent. Flipping any one bit would spoil its count.",
            code.place.name(),
            abridge(&word)
        ),
    );
}

pub(super) fn receive(code: &Parity, word: &Bits, flips: &Bits, board: &mut Board) {
    let (verdict, sense) = (code.decode(word).verdict, code.sense.name());
    board.sheet("Receiver", 0);
    board.label(0, "received");
    write_word(code, board, 0, word, flips);
    let place = count_ones(board, word, 0);
    board.say(
        place,
        0..2,
        format!(
            "The receiver counts the whole word, parity bit included. It has {}.",
            Sense::describe(word.ones())
        ),
    );
    let place = verdict.ask(board, 3, 0, code.sense.receiver_rule());
    let caption = match verdict {
        Verdict::Ok => format!(
            "The count is {sense}, as agreed, so the word is accepted. Two flipped bits would \
             give such a count too."
        ),
        _ => format!(
            "The count should be {sense}, so an odd number of bits has flipped. The word is \
             rejected; nothing says which bit is wrong."
        ),
    };
    board.say(place, [0, 2], caption);
}

fn write_word(code: &Parity, board: &mut Board, row: usize, word: &Bits, flips: &Bits) -> Region {
    let role = |index: usize| {
        if code.is_check_bit(index, word.len()) { Role::Check } else { Role::Data }
    };
    board.arrange(Genre::Digits((0..word.len()).into()));
    board.flippable(row, 0..word.len(), 0);
    board.write_each(
        row,
        0,
        word.iter()
            .enumerate()
            .map(|(index, &bit)| (digit(bit), role(index).unless_flipped(flips[index]))),
    )
}

/// Asks for the number of 1s in the row above, and marks each of them.
fn count_ones(board: &mut Board, bits: &Bits, column: usize) -> Region {
    board.label(2, "1s");
    board.keep_whole(2);
    let place = board.ask(
        "How many 1s are there?",
        "Count the 1s and ignore the 0s.",
        Method::COUNT,
        |board| board.write(2, column, bits.ones(), Role::Result),
    );
    let mut start = column;
    for run in bits.chunk_by(bool::eq) {
        if run[0] {
            board.draw(1, start..start + run.len(), Stroke::Sign(Sign::Pointer), Role::Carry);
        }
        start += run.len();
    }
    place
}

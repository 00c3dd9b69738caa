//! Counting the 1s, at each end of the link.

use super::problem::{BitPlace, Parity};
use crate::engine::Code;
use crate::maths::parity::Sense;
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, Keyword, abridge, count, digit};
use crate::trace::{BlankRule, LayoutKind, Region, Role, Sign, Stroke, TraceBuilder};

/// How many blocks a step about all of them keeps in view.
const BLOCKS_IN_VIEW: usize = 10;

pub(super) fn send(code: &Parity, data: &Bits, builder: &mut TraceBuilder) {
    let word = code.encode(data);
    let sense = code.sense.name();
    let (column, bit_column) = if code.place == BitPlace::Right { (0, data.len()) } else { (1, 0) };
    builder.sheet("Sender", 0);
    builder.label(0, "data");
    let place = builder.write(0, column, data, Role::Data);
    builder.say(
        place,
        [],
        format!(
            "The sender adds one bit, chosen so that the whole word has an {sense} number of \
             1s."
        ),
    );
    let place = count_ones(builder, data, column);
    builder.say(place, 0..2, format!("The data has {}.", Sense::describe(data.ones())));
    builder.label(3, "parity bit");
    let bit = digit(word[bit_column]);
    let place = builder.ask(
        "What is the parity bit?",
        code.sense.sender_rule(),
        BlankRule::BITS,
        |builder| builder.write(3, bit_column, bit, Role::Check),
    );
    let why = if word[bit_column] {
        format!("The count must be {sense}, so one more 1 is needed")
    } else {
        format!("The count is {sense} already, and must stay so")
    };
    builder.say(place, [0, 2], format!("{why}: the parity bit is {bit}."));
    builder.label(4, "codeword");
    let place = write_word(code, builder, 4, &word, &Bits::zeros(word.len()));
    builder.say(
        place,
        [0],
        format!(
            "With the bit at the {}, {} is sent. Flipping any one bit would spoil its count.",
            code.place.name(),
            abridge(&word)
        ),
    );
}

pub(super) fn receive(code: &Parity, word: &Bits, flips: &Bits, builder: &mut TraceBuilder) {
    let verdict = code.decode(word).verdict;
    let sense = code.sense.name();
    builder.sheet("Receiver", 0);
    builder.label(0, "received");
    write_word(code, builder, 0, word, flips);
    let place = count_ones(builder, word, 0);
    builder.say(
        place,
        0..2,
        format!(
            "The receiver counts the whole word, parity bit included. It has {}.",
            Sense::describe(word.ones())
        ),
    );
    let place = verdict.ask(builder, 3, 0, code.sense.receiver_rule());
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
    builder.say(place, [0, 2], caption);
}

/// `word` is what is sent, in blocks of `width` bits with their parity bits.
pub(super) fn send_blocks(code: &Parity, width: usize, word: &Bits, builder: &mut TraceBuilder) {
    let (column, bit_column) = if code.place == BitPlace::Right { (0, width - 1) } else { (1, 0) };
    let blocks = word.len() / width;
    start_blocks("Sender", width, blocks, builder);
    for (row, block) in word.chunks(width).enumerate() {
        builder.write(row, column, Bits::from(&block[column..][..width - 1]), Role::Data);
    }
    let caption = format!(
        "The data is cut into {} of {}. Each gets its own parity bit, so that it has an {} number of 1s.",
        count(blocks, "block"),
        count(width - 1, "bit"),
        code.sense.name()
    );
    builder.say(Region::new(0, column, width - 1), 0..blocks.min(BLOCKS_IN_VIEW), caption);
    for (row, block) in word.chunks(width).enumerate() {
        let bit = block[bit_column];
        let question = "What is this block's parity bit?";
        let place = builder.ask(question, code.sense.sender_rule(), BlankRule::BITS, |builder| {
            builder.write(row, bit_column, digit(bit), Role::Check)
        });
        let ones = Sense::describe(Bits::from(block).ones() - usize::from(bit));
        let caption = format!("Block {} has {ones}, so its parity bit is {}.", row + 1, digit(bit));
        builder.say(place, [], caption);
    }
}

pub(super) fn receive_blocks(
    code: &Parity,
    width: usize,
    word: &Bits,
    flips: &Bits,
    verdict: Verdict,
    builder: &mut TraceBuilder,
) {
    let blocks = word.len() / width;
    start_blocks("Receiver", width, blocks, builder);
    for (row, (block, flips)) in word.chunks(width).zip(flips.chunks(width)).enumerate() {
        builder.write_each(row, 0, with_roles(code, block, flips));
    }
    for (row, block) in word.chunks(width).enumerate() {
        let ones = Bits::from(block).ones();
        let passes = !code.sense.bit_for(ones);
        let rule = "Count the 1s, the parity bit among them.";
        let place = builder.ask("How many 1s has this block?", rule, BlankRule::COUNT, |builder| {
            builder.write(row, width + 2, ones, Role::Result)
        });
        let result = if passes { "passes" } else { "fails" };
        builder.note(row, result, Role::of_test(passes));
        let caption = format!("Block {} has {}, so it {result}.", row + 1, Sense::describe(ones));
        builder.say(place, [], caption);
    }
    let place =
        verdict.ask(builder, blocks + 1, 0, "The data is accepted only if every block passes.");
    let caption = match verdict {
        Verdict::Ok => {
            "Every block passes, so the data is accepted. Two flips in one block would pass too."
        }
        _ => "A block that fails has an odd number of flipped bits, so the data is rejected.",
    };
    builder.say(place, blocks.saturating_sub(BLOCKS_IN_VIEW)..blocks, caption);
}

fn start_blocks(title: &str, width: usize, blocks: usize, builder: &mut TraceBuilder) {
    builder.sheet(title, 0);
    builder.arrange(LayoutKind::Digits((0..width).into()));
    for row in 0..blocks {
        builder.label(row, format!("block {}:", row + 1));
        builder.flippable(row, 0..width, row * width);
    }
}

fn with_roles(code: &Parity, word: &[bool], flips: &[bool]) -> impl Iterator<Item = (char, Role)> {
    word.iter().zip(flips).enumerate().map(|(index, (&bit, &is_flipped))| {
        let role = if code.is_check_bit(index, word.len()) { Role::Check } else { Role::Data };
        (digit(bit), role.unless_flipped(is_flipped))
    })
}

fn write_word(
    code: &Parity,
    builder: &mut TraceBuilder,
    row: usize,
    word: &Bits,
    flips: &Bits,
) -> Region {
    builder.arrange(LayoutKind::Digits((0..word.len()).into()));
    builder.flippable(row, 0..word.len(), 0);
    builder.write_each(row, 0, with_roles(code, word, flips))
}

/// Asks for the number of 1s in the row above, and marks each of them.
fn count_ones(builder: &mut TraceBuilder, bits: &Bits, column: usize) -> Region {
    builder.label(2, "1s");
    builder.keep_whole(2);
    let place = builder.ask(
        "How many 1s are there?",
        "Count the 1s and ignore the 0s.",
        BlankRule::COUNT,
        |builder| builder.write(2, column, bits.ones(), Role::Result),
    );
    let mut start = column;
    for run in bits.chunk_by(bool::eq) {
        if run[0] {
            builder.draw(1, start..start + run.len(), Stroke::Sign(Sign::Pointer), Role::Carry);
        }
        start += run.len();
    }
    place
}

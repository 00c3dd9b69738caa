//! The sender's working: count the check bits, place the data, fill in each check.

use super::counts::{CHECK_COUNT, SECDED_COUNTS};
use super::grid::{Grid, check_name};
use crate::answer::AnswerType;
use crate::engine::Code;
use crate::maths::hamming::{Hamming, Secded, checks_needed};
use crate::maths::parity::Sense;
use crate::notation::{Bits, Keyword, abridge, count, digit, join, spell_ones};
use crate::trace::{BlankRule, Path, Point, Role, TraceBuilder};

/// Shows how many check bits the data needs, and returns how many of them have a position.
pub(super) fn count_checks(code: &Hamming, data_bits: usize, builder: &mut TraceBuilder) -> usize {
    let checks = checks_needed(data_bits);
    builder.sheet("How many check bits?", 0);
    builder.label(0, "data bits");
    builder.write(0, 0, format!("m = {data_bits}"), Role::Data);
    builder.label(1, "rule");
    builder.write(1, 0, "2^r >= m+r+1", Role::Generator);
    builder.label(5, "check bits");
    builder.write(5, 0, "r = ", Role::Check);
    let rule = "Try r = 1, 2, 3 and so on, until 2^r is at least m + r + 1.";
    let is_secded = code.secded != Secded::None;
    let (_, question) = if is_secded { SECDED_COUNTS[0] } else { CHECK_COUNT };
    let place = builder
        .ask(question, rule, BlankRule::COUNT, |builder| builder.write(5, 4, checks, Role::Check));
    for (row, tried) in [(2, checks - 1), (3, checks)] {
        let (sign, note) = if tried == checks { (">=", "enough") } else { ("< ", "too few") };
        builder.label(row, format!("try r = {tried}"));
        builder.write(
            row,
            0,
            format!("{:<3} {sign} {}", 1_usize << tried, data_bits + tried + 1),
            Role::Plain,
        );
        builder.note(row, note, Role::of_test(tried == checks));
    }
    let caption = format!(
        "Each check passes or fails, so r checks can tell 2^r cases apart. We need one case for \
         an error in each of the m + r bits, and one for no error. {} give {} cases, and {} are \
         needed.",
        count(checks, "check"),
        1_usize << checks,
        data_bits + checks + 1
    );
    builder.say(place, 0..4, caption);
    if is_secded {
        builder.label(6, "with SECDED");
        builder.write(6, 0, "r+1 = ", Role::Check);
        let rule = "SECDED adds one parity bit, which covers the whole word.";
        let place = builder.ask(SECDED_COUNTS[1].1, rule, BlankRule::COUNT, |builder| {
            builder.write(6, 6, checks + 1, Role::Check)
        });
        let caption = format!(
            "To detect two errors as well, SECDED adds an overall parity bit. That makes {} check \
             bits in all.",
            checks + 1
        );
        builder.say(place, [5], caption);
    }
    checks
}

pub(super) fn encode(code: &Hamming, data: &Bits, builder: &mut TraceBuilder) -> Bits {
    let shape = code.shape_for(data.len());
    let grid = Grid::new(shape, "Sender", "bit", builder);
    let role_of = |index: usize| {
        if code.is_check_bit(index, shape.length()) { Role::Check } else { Role::Data }
    };
    let place = grid.write_bits(builder, grid.bit_row, |index| {
        (role_of(index) == Role::Check).then_some(('?', Role::Unknown))
    });
    let overall = if code.secded.bits() == 1 {
        " The overall bit P stands outside the numbering."
    } else {
        ""
    };
    let caption = format!(
        "Number the {} positions from the {}. The check bits take the powers of two, {}: each has \
         a single 1 in binary, so no other numbered check covers it.{overall}",
        shape.positions,
        code.from.name(),
        join(shape.check_positions(), "and")
    );
    builder.say(place, grid.heading_rows(), caption);

    let question =
        "Write the row from left to right, with the data in its places and x for each check bit.";
    let rule =
        "The data bits skip the powers of two, and keep the order in which they are written.";
    builder.ask(question, rule, BlankRule::Digits(AnswerType::Pattern), |builder| {
        for (index, &bit) in shape.data_indexes().zip(data.iter()) {
            builder.write(grid.bit_row, grid.column(index), digit(bit), Role::Data);
        }
        place
    });
    builder.say(
        place,
        grid.heading_rows(),
        format!(
            "The data bits {} fill the other positions, in the order in which they are written.",
            abridge(data)
        ),
    );

    let word = code.encode_showing(data, |check, word| {
        let own = shape.index_of_check(check.position);
        let row = grid.check_row(check.position);
        let name = check_name(check.position);
        grid.show_coverage(builder, check, word, Some(own), role_of);
        let rule = code.sense.sender_rule();
        let bit = digit(check.bit);
        let place = builder.ask(format!("What is {name}?"), rule, BlankRule::BITS, |builder| {
            builder.write(row, grid.column(own), bit, Role::Check)
        });
        builder.note(row, format!("{}, so {bit}", spell_ones(check.ones)), Role::Label);
        let caption = format!(
            "{} The other bits there hold {}. For {} parity, {name} = {bit}.",
            grid.describe_coverage(check.position),
            Sense::describe(check.ones),
            code.sense.name()
        );
        builder.say(place, grid.rows_for(check.position), caption);
    });

    let row = grid.check_rows().end + 1;
    builder.label(row, "codeword");
    let rule = "Copy the row of boxes, with each check bit from its own row in place of its ?.";
    let place = builder.ask(
        "What is the codeword, from left to right?",
        rule,
        BlankRule::BITS,
        |builder| grid.write_bits(builder, row, |index| Some((digit(word[index]), role_of(index)))),
    );
    for position in shape.checks() {
        let own = shape.index_of_check(position);
        let boxed = builder.write(grid.bit_row, grid.column(own), digit(word[own]), Role::Check);
        let way_up = [Point::centre(grid.check_row(position), boxed.column), grid.under_box(own)];
        builder.path(Path::arrow(way_up).carrying(boxed), Role::Check);
    }
    let caption = format!(
        "Each check bit goes to its box, and the codeword is {}. No two positions are \
         covered by the same checks, so those that fail will name a flipped bit.",
        abridge(&word)
    );
    grid.make_flippable(builder, row);
    builder.say(place, grid.word_rows().chain(grid.check_rows()), caption);
    word
}

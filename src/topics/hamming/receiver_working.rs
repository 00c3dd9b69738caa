//! The receiver's working: run each check, read the syndrome, repair, take the data out.

use super::grid::{Grid, check_name};
use crate::engine::Code;
use crate::maths::hamming::{Decoded, Hamming};
use crate::maths::parity::Sense;
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, Keyword, abridge, digit, join, spell_ones};
use crate::trace::{BlankRule, Path, Point, Region, Role, Sign, Stroke, TraceBuilder};

/// Beside a longer word, an 80-column screen has no room for each count of 1s.
const LONGEST_WITH_COUNTS: usize = 11;

pub(super) fn draw(
    code: &Hamming,
    word: &Bits,
    flips: &Bits,
    decoded: &Decoded,
    builder: &mut TraceBuilder,
) {
    let shape = code.shape(word.len());
    let grid = Grid::new(shape, "Receiver", "received", builder);
    let own_role =
        |index: usize| if code.is_check_bit(index, word.len()) { Role::Check } else { Role::Data };
    let role_of = |index: usize| own_role(index).unless_flipped(flips[index]);
    let place =
        grid.write_bits(builder, grid.bit_row, |index| Some((digit(word[index]), role_of(index))));
    let caption = format!(
        "Number the bits that arrived from the {}. The check bits are at {}. Each check now \
         counts the 1s that it covers, its own bit included.",
        code.from.name(),
        join(shape.check_positions(), "and")
    );
    builder.say(place, grid.heading_rows(), caption);

    for position in shape.checks() {
        let check = code.check(word, position);
        let row = grid.check_row(position);
        grid.show_coverage(builder, check, word, None, role_of);
        grid.lead_to_result(builder, position, Role::Rule);
        let rule = code.sense.receiver_rule();
        let question = format!("Does {} pass (0) or fail (1)?", check_name(position));
        let role = Role::of_test(!check.bit);
        let place = builder.ask(question, rule, BlankRule::TEST, |builder| {
            builder.write(row, grid.result_column(position), digit(check.bit), role)
        });
        let result = if check.bit { "fails" } else { "passes" };
        if check.bit {
            grid.lead_to_result(builder, position, role);
        }
        if word.len() <= LONGEST_WITH_COUNTS {
            builder.note(row, format!("{}, {result}", spell_ones(check.ones)), role)
        } else {
            builder.note(row, result, role)
        }
        let caption = format!(
            "{} Those bits hold {}, so under {} parity the check {result}: {}.",
            grid.describe_coverage(position),
            Sense::describe(check.ones),
            code.sense.name(),
            digit(check.bit)
        );
        builder.say(place, grid.rows_for(position), caption);
    }

    let row = read_syndrome(&grid, decoded, builder);
    let row = repair(code, &grid, word, decoded, row, builder, &own_role);
    if decoded.verdict.accepts() {
        builder.label(row, "data");
        let is_data = |index: usize| own_role(index) == Role::Data;
        let rule = "Read the repaired word from left to right, and leave out the check bits.";
        let place = builder.ask(
            "What are the data bits, from left to right?",
            rule,
            BlankRule::BITS,
            |builder| {
                grid.write_bits(builder, row, |index| {
                    is_data(index).then(|| (digit(decoded.codeword[index]), Role::Data))
                })
            },
        );
        builder.say(
            place,
            [0, row - 1],
            format!("Leave out the check bits, and the data is {}.", abridge(&decoded.data)),
        );
    }
}

fn failed_checks(grid: &Grid, syndrome: usize) -> Vec<usize> {
    grid.shape.check_positions().filter(|check| syndrome & check != 0).collect()
}

/// Draws the way from the syndrome's number up through the checks that failed, to the bit.
fn point_at(
    grid: &Grid,
    number: Region,
    index: usize,
    failed: &[usize],
    builder: &mut TraceBuilder,
) {
    let column = grid.column(index);
    let turn = number.row - 1;
    let start = Point::centre(number.row, number.column).top();
    let corners = [number.column, column].map(|column| Point::centre(turn, column));
    let corners = if column == number.column { &[][..] } else { &corners };
    builder.path(Path::arrow([&[start], corners, &[grid.under_box(index)]].concat()), Role::Bad);
    for &check in failed {
        let row = grid.check_row(Some(check));
        builder.draw(row, column..column + 1, Stroke::Sign(Sign::Circle), Role::Bad);
    }
}

/// Returns the row that it used.
fn read_syndrome(grid: &Grid, decoded: &Decoded, builder: &mut TraceBuilder) -> usize {
    let shape = grid.shape;
    let position = decoded.position;
    let row = grid.check_rows().end + 1;
    builder.label(row, "syndrome");
    let rule = "Write the results of the numbered checks in a row, the highest check first.";
    let bits = builder.ask(
        "What is the syndrome, highest check first?",
        rule,
        BlankRule::BITS,
        |builder| {
            for (index, &fails) in decoded.syndrome.iter().enumerate() {
                builder.write(row, grid.column(index), digit(fails), Role::of_test(!fails));
            }
            Region::new(row, grid.column(0), grid.column(grid.digits - 1) + 1 - grid.column(0))
        },
    );
    let names: Vec<String> =
        (0..grid.digits).rev().map(|power| check_name(Some(1 << power))).collect();
    builder.note(row, names.join(" "), Role::Label);
    builder.write(row, grid.column(grid.digits), '=', Role::Rule);
    let rule =
        "Read the syndrome as a binary number, or add up the numbers of the checks that failed.";
    let number = builder.ask("Which position is that?", rule, BlankRule::COUNT, |builder| {
        builder.write(row, grid.column(grid.digits + 1), position, Role::Result)
    });
    let failed = failed_checks(grid, position);
    let spelled = format!("Highest check first, the results spell {}", decoded.syndrome);
    let caption = match position {
        0 => format!("{spelled}: no numbered check fails."),
        _ if position > shape.positions => format!(
            "{spelled}, which is {position} in decimal. But the word ends at position {}.",
            shape.positions
        ),
        _ => {
            point_at(grid, number, shape.index(position), &failed, builder);
            format!(
                "{spelled}, which is {position} in decimal. Only that column is covered by {} and \
                 by no other numbered check.",
                join(failed.iter().map(|&check| check_name(Some(check))), "and")
            )
        }
    };
    let rows = grid.word_rows().chain(grid.check_rows()).chain([row - 1]);
    builder.say(Region::new(row, bits.column, number.end() - bits.column), rows, caption);
    row
}

/// Returns the next free row.
fn repair(
    code: &Hamming,
    grid: &Grid,
    word: &Bits,
    decoded: &Decoded,
    above: usize,
    builder: &mut TraceBuilder,
    role_of: &dyn Fn(usize) -> Role,
) -> usize {
    let position = decoded.position;
    let row = above + 1;
    let is_secded = code.secded.bits() == 1;
    let overall_passes = is_secded && !code.check(word, None).bit;
    let caption = match decoded.verdict {
        Verdict::Ok => "Every check passes, so the word is accepted as it is.".into(),
        Verdict::Corrected if position == 0 => {
            "Only the overall check fails, which is what one error in P itself \
             gives. Flip it back, and keep the data as it arrived."
                .into()
        }
        Verdict::Corrected => format!(
            "{}Flip position {position} back, from {} to {}.{}",
            if is_secded { "The overall check fails too, as it does for one error. " } else { "" },
            digit(word[grid.shape.index(position)]),
            digit(!word[grid.shape.index(position)]),
            if position.is_power_of_two() {
                " It is a check bit, so the data stays as it arrived."
            } else if is_secded {
                ""
            } else {
                " This is right as long as only one bit was flipped."
            }
        ),
        _ if overall_passes => "Some checks fail but the overall check passes, so an even number \
                                of bits flipped. The syndrome cannot be trusted, and the word is \
                                rejected rather than repaired wrongly."
            .into(),
        _ => format!(
            "One flipped bit always gives its own position, and there is no position {position}. \
             So several bits flipped, and the word is rejected."
        ),
    };
    let rule = if is_secded {
        "No failure is ok. If the overall check fails, one bit can be corrected. If only other \
             checks fail, it cannot."
    } else {
        "A syndrome of 0 is ok. One that names a position of the word can be corrected."
    };
    let place = decoded.verdict.ask_correcting(builder, row, grid.column(0), rule);
    let failing = grid.shape.checks().filter(|&check| code.check(word, check).bit);
    let evidence = failing.map(|check| grid.check_row(check)).chain([0, grid.bit_row, above]);
    builder.tell();
    let Some(repaired) = decoded.repaired else {
        builder.say(place, evidence, caption);
        return row + 1;
    };
    let row = row + 1;
    builder.label(row, "corrected");
    grid.write_bits(builder, row, |index| {
        Some((
            digit(decoded.codeword[index]),
            if index == repaired { Role::Good } else { role_of(index) },
        ))
    });
    builder.say(Region::new(row, grid.column(repaired), 1), evidence, caption);
    row + 1
}

pub(super) fn explain_miss(code: &Hamming, error: &Bits) -> String {
    let shape = code.shape(error.len());
    let mut positions: Vec<usize> = (0..error.len())
        .filter(|&index| error[index])
        .filter_map(|index| shape.position(index))
        .collect();
    positions.sort_unstable();
    let syndrome = positions.iter().fold(0, |syndrome, position| syndrome ^ position);
    let flipped = format!(
        "The syndrome is the XOR of the flipped positions, {}, which is {syndrome}",
        join(&positions, "and")
    );
    let limit = match code.secded.bits() {
        1 => format!("SECDED is safe for two errors, and this was {}.", error.ones()),
        _ if error.ones() == 2 => "An overall parity bit (SECDED) would have caught it.".into(),
        _ => format!("The code is made for one error, not {}.", error.ones()),
    };
    match syndrome {
        0 => format!("{flipped}: each numbered check sees an even number of flips. {limit}"),
        _ => format!(
            "{flipped}. That looks just like one error at {syndrome}, so the receiver flips that \
             bit and delivers a different codeword. {limit}"
        ),
    }
}

//! The ways in which people get a Hamming code wrong.

use crate::engine::{Code, Mistake};
use crate::maths::hamming::{Hamming, Secded, Side, checks_needed};
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, Choice};
use crate::trace::Answer;

fn mirrored(code: &Hamming) -> Hamming {
    Hamming { from: if code.from == Side::Left { Side::Right } else { Side::Left }, ..*code }
}

fn other_direction(code: &Hamming, answers: Vec<Answer>) -> Mistake {
    let feedback = format!(
        "That would be right with position 1 at the {}, but this exercise puts position 1 at the \
         {}.",
        mirrored(code).from.name(),
        code.from.name()
    );
    Mistake::new("other-direction", feedback, answers)
}

pub(super) fn sender(code: &Hamming, data: &Bits) -> Vec<Mistake> {
    let codeword = |word: Bits| vec![Answer::bits("codeword", &word)];
    let (right, shape) = (code.encode(data), code.shape_for(data.len()));
    let mut mistakes = vec![
        other_direction(code, codeword(mirrored(code).encode(data))),
        Mistake::other_parity(
            code.sense,
            codeword(Hamming { sense: code.sense.other(), ..*code }.encode(data)),
        ),
        Mistake::new(
            "data-reversed",
            "You placed the data bits in reverse. Whichever end position 1 is at, they keep the \
             order in which they are written.",
            codeword(code.encode(&data.reversed())),
        ),
        Mistake::new(
            "written-backwards",
            format!(
                "Your bits are right, but written backwards. Position 1 goes at the {}.",
                code.from.name()
            ),
            codeword(right.reversed()),
        ),
    ];
    let checks: Bits =
        shape.checks().map(|position| right[shape.index_of_check(position)]).collect();
    for checks in [checks.reversed(), checks] {
        let feedback = "Your check bits are right, but they stand together after the data. They \
                        belong at positions 1, 2, 4 and so on.";
        mistakes.push(Mistake::new("check-bits-appended", feedback, codeword(data.then(&checks))));
    }
    if code.secded != Secded::None {
        let other_end = if code.secded == Secded::Left { Secded::Right } else { Secded::Left };
        let place =
            format!("This exercise has an overall parity bit at the {} end.", code.secded.name());
        mistakes.push(Mistake::new(
            "overall-bit-missed",
            format!("One bit is missing. {place}"),
            codeword(Hamming { secded: Secded::None, ..*code }.encode(data)),
        ));
        mistakes.push(Mistake::new(
            "overall-bit-misplaced",
            format!("Your overall bit is at the other end. {place}"),
            codeword(Hamming { secded: other_end, ..*code }.encode(data)),
        ));
        let feedback =
            "You counted the overall parity bit. This part asks only for the numbered check bits.";
        mistakes.push(Mistake::new(
            "overall-bit-counted",
            feedback,
            vec![Answer::count("check_count", checks_needed(data.len()) + 1)],
        ));
    }
    for cases in [data.len(), data.len() + 1] {
        let feedback = "That many checks could point at the data bits only. A check bit can be \
                        the wrong one too, and one more case means no error.";
        mistakes.push(Mistake::new(
            "check-bits-not-counted",
            feedback,
            vec![Answer::count("check_count", cases.next_power_of_two().ilog2())],
        ));
    }
    mistakes
}

pub(super) fn receiver(code: &Hamming, word: &Bits) -> Vec<Mistake> {
    let (right, shape) = (code.decode(word), code.shape(word.len()));
    let position = right.position();
    let with_syndrome = |syndrome: usize| code.act_on(word, syndrome).answers();
    let reversed = right.syndrome.iter().rev().fold(0, |value, &bit| value << 1 | usize::from(bit));
    let check_bits: usize = shape.check_positions().filter(|&check| word[shape.index(check)]).sum();
    let mut mistakes = vec![
        other_direction(code, mirrored(code).decode(word).answers()),
        Mistake::other_parity(
            code.sense,
            Hamming { sense: code.sense.other(), ..*code }.decode(word).answers(),
        ),
        Mistake::new(
            "syndrome-reversed",
            "You read the checks' results in the wrong order. The highest check is the highest \
             binary digit, so p1 comes last.",
            with_syndrome(reversed),
        ),
        Mistake::new(
            "check-bits-counted-twice",
            "Each check bit was counted twice, or not at all. Count the 1s of a whole group, with \
             its check bit in it once.",
            with_syndrome(position ^ check_bits),
        ),
        Mistake::new(
            "check-bits-kept",
            "That is the whole codeword. The data is what is left without the check bits.",
            vec![Answer::bits("data", &right.codeword)],
        ),
        Mistake::new(
            "data-reversed",
            "Your data bits are in reverse. Read them from left to right, as they are written.",
            vec![Answer::bits("data", &right.data.reversed())],
        ),
    ];
    if (1..=shape.positions).contains(&position) {
        let feedback = "You are one place off. Positions are counted from 1, not from 0: a \
                        syndrome of 0 means no error.";
        for neighbour in [position - 1, position + 1] {
            let mut answers = with_syndrome(neighbour);
            answers.retain(|answer| !["syndrome", "verdict"].contains(&answer.name()));
            mistakes.push(Mistake::new("counted-from-zero", feedback, answers));
        }
    }
    if right.verdict == Verdict::Corrected {
        let answers =
            vec![Answer::bits("codeword", word), Answer::bits("data", &code.data_of(word))];
        mistakes.push(Mistake::new(
            "data-not-corrected",
            "Those bits are as they arrived. First flip the bit that the syndrome points at.",
            answers,
        ));
    }
    if right.verdict == Verdict::Uncorrectable && position <= shape.positions {
        let repaired = word.flipped(shape.index(position));
        let answers = vec![
            Verdict::Corrected.correcting(),
            Answer::bits("data", &code.data_of(&repaired)),
            Answer::bits("codeword", &repaired),
        ];
        mistakes.push(Mistake::new(
            "overall-check-ignored",
            "You went by the syndrome alone. Look at the overall check too: one flipped bit \
             always makes it fail.",
            answers,
        ));
    }
    mistakes
}

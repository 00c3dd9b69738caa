//! The ways in which people get a Hamming code wrong.

use crate::engine::{Code, End, Mistake};
use crate::maths::hamming::{Hamming, Secded, Side, Way};
use crate::notation::{Bits, Choice};

/// A mistake's id, what to say about it, and the code as it is worked with that mistake.
type WrongCode = (&'static str, String, Hamming);

pub(super) fn all(code: &Hamming, input: &Bits, end: End) -> Vec<Mistake> {
    let answers = |code: Hamming| match end {
        End::Sender => code.sender_answers(input),
        End::Receiver => code.decode(input).answers,
    };
    let from = if code.from == Side::Left { Side::Right } else { Side::Left };
    let feedback = format!(
        "That would be right with position 1 at the {}, but this exercise puts position 1 at the \
         {}.",
        from.name(),
        code.from.name()
    );
    let conventions = [
        Mistake::new("other-direction", feedback, answers(Hamming { from, ..*code })),
        Mistake::other_parity(code.sense, answers(Hamming { sense: code.sense.other(), ..*code })),
    ];
    let others = if end == End::Sender { at_sender(*code) } else { at_receiver(*code) };
    let others =
        others.into_iter().map(|(id, feedback, code)| Mistake::new(id, feedback, answers(code)));
    conventions.into_iter().chain(others).collect()
}

fn at_sender(code: Hamming) -> Vec<WrongCode> {
    let (right, mut wrong) = (code.way, Vec::new());
    let mut add =
        |id: &'static str, feedback: &str, code: Hamming| wrong.push((id, feedback.into(), code));
    let by = |way: Way| Hamming { way, ..code };
    let feedback = "You placed the data bits in reverse. Whichever end position 1 is at, they \
                    keep the order in which they are written.";
    add("data-reversed", feedback, by(Way { reverses_data: true, ..right }));
    let feedback = format!(
        "Your bits are right, but written backwards. Position 1 goes at the {}.",
        code.from.name()
    );
    add("written-backwards", &feedback, by(Way { writes_backwards: true, ..right }));
    for side in [Side::Right, Side::Left] {
        let feedback = "Your check bits are right, but they stand together after the data. They \
                        belong at positions 1, 2, 4 and so on.";
        add("check-bits-appended", feedback, by(Way { appends_checks: Some(side), ..right }));
    }
    if code.secded != Secded::None {
        let secded = if code.secded == Secded::Left { Secded::Right } else { Secded::Left };
        let place =
            format!("This exercise has an overall parity bit at the {} end.", code.secded.name());
        let (missing, moved) = (
            format!("One bit is missing. {place}"),
            format!("Your overall bit is at the other end. {place}"),
        );
        add("overall-bit-missed", &missing, Hamming { secded: Secded::None, ..code });
        add("overall-bit-misplaced", &moved, Hamming { secded, ..code });
        let feedback =
            "You counted the overall parity bit. This part asks only for the numbered check bits.";
        add("overall-bit-counted", feedback, by(Way { counts_overall_bit: true, ..right }));
    }
    for more in [0, 1] {
        let feedback = "That many checks could point at the data bits only. A check bit can be \
                        the wrong one too, and one more case means no error.";
        add(
            "check-bits-not-counted",
            feedback,
            by(Way { sized_for_data_and: Some(more), ..right }),
        );
    }
    wrong
}

fn at_receiver(code: Hamming) -> Vec<WrongCode> {
    let right = code.way;
    let one_off = "You are one place off. Positions are counted from 1, not from 0: a syndrome \
                   of 0 means no error.";
    let ways = [
        (
            "syndrome-reversed",
            "You read the checks' results in the wrong order. The highest check is the highest \
             binary digit, so p1 comes last.",
            Way { reverses_syndrome: true, ..right },
        ),
        (
            "check-bits-counted-twice",
            "Each check bit was counted twice, or not at all. Count the 1s of a whole group, with \
             its check bit in it once.",
            Way { counts_check_bits_twice: true, ..right },
        ),
        (
            "check-bits-kept",
            "That is the whole codeword. The data is what is left without the check bits.",
            Way { keeps_check_bits: true, ..right },
        ),
        (
            "data-reversed",
            "Your data bits are in reverse. Read them from left to right, as they are written.",
            Way { reverses_data: true, ..right },
        ),
        ("counted-from-zero", one_off, Way { miscount: -1, ..right }),
        ("counted-from-zero", one_off, Way { miscount: 1, ..right }),
        (
            "data-not-corrected",
            "Those bits are as they arrived. First flip the bit that the syndrome points at.",
            Way { leaves_uncorrected: true, ..right },
        ),
        (
            "overall-check-ignored",
            "You went by the syndrome alone. Look at the overall check too: one flipped bit \
             always makes it fail.",
            Way { ignores_overall_check: true, ..right },
        ),
    ];
    ways.map(|(id, feedback, way)| (id, feedback.into(), Hamming { way, ..code })).into()
}

//! The ways in which people get a CRC wrong.

use super::modelled::Modelled;
use super::problem::{Textbook, answers_of};
use crate::engine::{End, Mistake};
use crate::maths::crc::{Placing, Taken, Way};
use crate::maths::division::{Rules, Subtraction, Test};
use crate::notation::{Base, Bits, Model, abridge, count};
use crate::trace::Answer;

pub(super) fn textbook(code: &Textbook, input: &Bits, end: End) -> Vec<Mistake> {
    let (right, divisor, degree) =
        (code.right_way(end), code.generator.bits(), code.generator.degree());
    let mut mistakes = Vec::new();
    let mut add = |id: &'static str, feedback: &str, way: Way| {
        let mut answers = answers_of(&code.crc(input, way));
        answers.truncate(if end == End::Sender { answers.len() } else { 1 });
        mistakes.push(Mistake::new(id, feedback, answers));
    };
    let zeros_rule = format!(
        "The generator has {} bits, and the zeros appended are one fewer: its degree.",
        degree + 1
    );
    if end == End::Sender {
        for (id, zeros, what) in [
            (
                "no-zeros-appended",
                0,
                "You divided the data as it stands. The sender appends zeros first.",
            ),
            ("too-many-zeros", degree + 1, "You appended one zero too many."),
            ("too-few-zeros", degree - 1, "You appended one zero too few."),
        ] {
            add(id, &format!("{what} {zeros_rule}"), Way { zeros, ..right });
        }
    } else {
        let feedback = "You appended zeros, which only the sender does. The word that arrived \
                        already ends in its CRC, so divide it as it stands.";
        add("zeros-appended-at-receiver", feedback, Way { zeros: degree, ..right });
    }
    let length_rule =
        format!("A remainder always has {}, the generator's degree.", count(degree, "bit"));
    let feedback =
        format!("Your division is right, but the remainder lost leading zeros. {length_rule}");
    for width in code.crc(input, right).remainder.trimmed().len()..degree {
        add("remainder-not-padded", &feedback, Way { width: Some(width), ..right });
    }
    let feedback = format!(
        "Your division is right, but you kept the last row's cancelled first bit. {length_rule}"
    );
    add("remainder-too-long", &feedback, Way { width: Some(degree + 1), ..right });
    for taken in [Taken::Quotient, Taken::QuotientWithoutZeros] {
        let feedback = "That uses the quotient, from the top of the division. A CRC is the \
                        remainder, which is left at the bottom.";
        add("quotient-for-remainder", feedback, Way { taken, ..right });
    }
    // What is left may then be too long, and people either cut it or give it whole.
    for (id, feedback, rules) in by_size() {
        add(id, feedback, Way { rules, width: Some(degree), ..right });
        add(id, feedback, Way { rules, ..right });
    }
    if divisor[degree] {
        let feedback = format!(
            "You divided by the generator written backwards. The highest power goes at the left: {}.",
            abridge(divisor)
        );
        add("generator-reversed", &feedback, Way { reverses_generator: true, ..right });
    }
    let [with_rest, alone] = [true, false].map(|with_rest| Taken::BeforeLastXor { with_rest });
    for taken in [Taken::BeforeLastBit, with_rest, Taken::AfterLastXor, alone] {
        let feedback = "You stopped before the end. Keep going until the last bit has been \
                        brought down and no full window starts with 1.";
        add("stopped-early", feedback, Way { taken, ..right });
    }
    if end == End::Sender {
        let feedback = "The appended zeros are still in your codeword. They only held the CRC's \
                        place: the remainder replaces them.";
        add("zeros-left-in", feedback, Way { placing: Placing::AfterZeros, ..right });
        let feedback =
            "You put the remainder before the data. It goes after it, where the zeros were.";
        add("remainder-in-front", feedback, Way { placing: Placing::BeforeData, ..right });
    }
    mistakes
}

/// The divisions that go by which number is larger. After a skipped XOR the window grows, and
/// people either lose its leading 1 or carry it along.
fn by_size() -> [(&'static str, &'static str, Rules); 4] {
    const CARRIED: usize = 32;
    let borrowed = "You subtracted with borrows, as in ordinary binary division. A CRC subtracts \
                    by XOR: 0 - 1 is 1, and nothing is borrowed.";
    let compared = "You skipped an XOR because the window was a smaller number than the \
                    generator. Size does not matter: the generator goes in whenever the window \
                    starts with 1.";
    let rules =
        |subtraction: Subtraction, carried: usize| Rules { test: Test::Size, subtraction, carried };
    [
        ("borrowing-subtraction", borrowed, rules(Subtraction::Borrowing, 1)),
        ("compared-magnitudes", compared, rules(Subtraction::Xor, 0)),
        ("compared-magnitudes", compared, rules(Subtraction::Xor, CARRIED)),
        ("compared-magnitudes", compared, rules(Subtraction::XorAtLeadingOne, CARRIED)),
    ]
}

pub(super) fn modelled(code: &Modelled, message: &Bits) -> Vec<Mistake> {
    let (model, crc) = (&code.model, code.crc(message));
    let mut swapped =
        Modelled { low_byte_first: !code.low_byte_first, ..code.clone() }.answers(crc);
    swapped[0] = Answer::number("crc", model.swap_bytes(crc), Base::Hex, model.width());
    let feedback = "The bytes are right but in the other order. A CRC is written as a number \
                    with its high byte first; the order on the wire is a separate convention, \
                    shown with the problem.";
    let mut mistakes = vec![Mistake::new("bytes-swapped", feedback, swapped)];
    let mut add = |id: &'static str, feedback: &str, model: Model| {
        let crc = Modelled { model, ..code.clone() }.crc(message);
        mistakes.push(Mistake::new(id, feedback, code.answers(crc)));
    };
    let feedback =
        format!("One step is left: this model XORs the result with {}.", model.hex(model.xor_out));
    add("final-xor-missed", &feedback, Model { xor_out: 0, ..model.clone() });
    let feedback = format!(
        "You started from zero. This model starts from {}, which is XORed onto the first bits.",
        model.hex(model.init)
    );
    add("initial-value-missed", &feedback, Model { init: 0, ..model.clone() });
    let feedback = "That is the textbook remainder. This model also has an initial value, \
                    reflection or a final XOR, shown with the problem.";
    add("plain-division", feedback, model.plain());
    let (id, feedback) = match model.reflect_out {
        true => (
            "not-reflected",
            "A reflection is missing. A reflected model takes each byte low bit first, and also \
             reverses the remainder.",
        ),
        false => (
            "reflected-by-mistake",
            "You reversed bits, but this model is not reflected: bytes go in high bit first.",
        ),
    };
    for (reflect_in, reflect_out) in [(false, false), (true, false), (false, true), (true, true)] {
        add(id, feedback, Model { reflect_in, reflect_out, ..model.clone() });
    }
    mistakes
}

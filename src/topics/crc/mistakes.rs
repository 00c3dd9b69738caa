//! The ways in which people get a CRC division wrong.

use super::textbook::Textbook;
use crate::engine::{End, Mistake};
use crate::maths::division::{Division, divide, divide_showing};
use crate::notation::{Bits, Generator, abridge, count};
use crate::trace::Answer;

pub(super) fn textbook(generator: &Generator, input: &Bits, end: End) -> Vec<Mistake> {
    let (divisor, degree) = (generator.bits(), generator.degree());
    let with_zeros = |zeros: usize| input.then(&Bits::zeros(zeros));
    let dividend = with_zeros(if end == End::Sender { degree } else { 0 });
    let right = divide(&dividend, divisor);
    let mut mistakes = Vec::new();
    let mut add = |id: &'static str, feedback: &str, Division { quotient, remainder }: Division| {
        let answers = match end {
            End::Sender => Textbook::sender_answers(input, &quotient, &remainder),
            End::Receiver => vec![Answer::bits("remainder", &remainder)],
        };
        mistakes.push(Mistake::new(id, feedback, answers));
    };
    let ending_in = |remainder: Bits| Division { remainder, ..right.clone() };

    let zeros_rule = format!(
        "The generator has {} bits, and the zeros appended are one fewer: its degree.",
        degree + 1
    );
    if end == End::Sender {
        add(
            "no-zeros-appended",
            &format!(
                "You divided the data as it stands. The sender appends zeros first. {zeros_rule}"
            ),
            divide(input, divisor),
        );
        add(
            "too-many-zeros",
            &format!("You appended one zero too many. {zeros_rule}"),
            divide(&with_zeros(degree + 1), divisor),
        );
        add(
            "too-few-zeros",
            &format!("You appended one zero too few. {zeros_rule}"),
            divide(&with_zeros(degree - 1), divisor),
        );
    } else {
        let feedback = "You appended zeros, which only the sender does. The word that arrived \
                        already ends in its CRC, so divide it as it stands.";
        add("zeros-appended-at-receiver", feedback, divide(&with_zeros(degree), divisor));
    }

    let length_rule =
        format!("A remainder always has {}, the generator's degree.", count(degree, "bit"));
    for width in right.remainder.trimmed().len()..degree {
        add(
            "remainder-not-padded",
            &format!("Your division is right, but the remainder lost leading zeros. {length_rule}"),
            ending_in(right.remainder.fitted(width)),
        );
    }
    add(
        "remainder-too-long",
        &format!(
            "Your division is right, but you kept the last row's cancelled first bit. \
             {length_rule}"
        ),
        ending_in(right.remainder.fitted(degree + 1)),
    );
    for quotient in [right.quotient.clone(), right.quotient.trimmed()] {
        add(
            "quotient-for-remainder",
            "That uses the quotient, from the top of the division. A CRC is the remainder, which \
             is left at the bottom.",
            ending_in(quotient),
        );
    }
    for division in borrowing(&dividend, divisor) {
        add(
            "borrowing-subtraction",
            "You subtracted with borrows, as in ordinary binary division. A CRC subtracts by XOR: \
             0 - 1 is 1, and nothing is borrowed.",
            division,
        );
    }
    for division in comparing(&dividend, divisor) {
        add(
            "compared-magnitudes",
            "You skipped an XOR because the window was a smaller number than the generator. Size \
             does not matter: the generator goes in whenever the window starts with 1.",
            division,
        );
    }
    let reversed = divisor.reversed();
    if reversed[0] {
        let feedback = format!(
            "You divided by the generator written backwards. The highest power goes at the left: \
             {}.",
            abridge(divisor)
        );
        add("generator-reversed", &feedback, divide(&dividend, &reversed));
    }
    for remainder in unfinished(&dividend, divisor) {
        add(
            "stopped-early",
            "You stopped before the end. Keep going until the last bit has been brought down and \
             no full window starts with 1.",
            ending_in(remainder),
        );
    }
    if end == End::Sender {
        let wrong_codeword = |bits: Bits| vec![Answer::bits("codeword", &bits)];
        mistakes.push(Mistake::new(
            "zeros-left-in",
            "The appended zeros are still in your codeword. They only held the CRC's place: the \
             remainder replaces them.",
            wrong_codeword(dividend.then(&right.remainder)),
        ));
        mistakes.push(Mistake::new(
            "remainder-in-front",
            "You put the remainder before the data. It goes after it, where the zeros were.",
            wrong_codeword(right.remainder.then(input)),
        ));
    }
    mistakes
}

/// Long division that takes the divisor off, by `subtract`, only from a window at least as large.
/// Returns the quotient and the last window, which may be one bit too long for a remainder.
fn divide_by_size(
    dividend: &Bits,
    divisor: &Bits,
    subtract: fn(&Bits, &Bits) -> Bits,
    width: usize,
) -> Division {
    let (mut quotient, mut window) = (Bits::default(), Bits::zeros(width));
    let padded = divisor.fitted(width);
    for (index, &bit) in dividend.iter().enumerate() {
        window = window.then(&[bit]).fitted(width);
        let goes_in = window >= padded;
        if goes_in {
            window = subtract(&window, &padded);
        }
        if index + 1 >= divisor.len() {
            quotient.push(goes_in);
        }
    }
    Division { quotient, remainder: window }
}

/// A window as its owner might report it: whole, or cut to a remainder's length.
fn spellings(division: &Division, degree: usize) -> [Division; 2] {
    [degree, degree.max(division.remainder.trimmed().len())].map(|width| Division {
        quotient: division.quotient.clone(),
        remainder: division.remainder.fitted(width),
    })
}

fn borrowing(dividend: &Bits, divisor: &Bits) -> [Division; 2] {
    let subtract = |upper: &Bits, lower: &Bits| {
        let mut borrow = false;
        let column = |(&a, &b): (&bool, &bool)| {
            let difference = a ^ b ^ borrow;
            borrow = u8::from(a) < u8::from(b) + u8::from(borrow);
            difference
        };
        upper.iter().zip(lower.iter()).rev().map(column).collect::<Bits>().reversed()
    };
    spellings(&divide_by_size(dividend, divisor, subtract, divisor.len() + 1), divisor.len() - 1)
}

/// After a skipped XOR the window grows; people either lose its leading 1 or carry it along.
fn comparing(dividend: &Bits, divisor: &Bits) -> Vec<Division> {
    const CARRIED: usize = 32;
    let xor_at_leading_one = |window: &Bits, divisor: &Bits| {
        let shift = window.trimmed().len() - divisor.trimmed().len();
        window.xor(&divisor.trimmed().then(&Bits::zeros(shift)))
    };
    [
        divide_by_size(dividend, divisor, Bits::xor, divisor.len()),
        divide_by_size(dividend, divisor, Bits::xor, divisor.len() + CARRIED),
        divide_by_size(dividend, divisor, xor_at_leading_one, divisor.len() + CARRIED),
    ]
    .iter()
    .flat_map(|division| spellings(division, divisor.len() - 1))
    .collect()
}

/// What stands at the bottom before the last bit comes down, and before the last XOR.
fn unfinished(dividend: &Bits, divisor: &Bits) -> Vec<Bits> {
    let degree = divisor.len() - 1;
    let (mut last_window, mut last_xor) = (None, None);
    divide_showing(dividend, divisor, |stage| {
        last_window = Some(stage.window.clone());
        if stage.goes_in() {
            last_xor = Some(stage.clone());
        }
    });
    let mut rows: Vec<Bits> = last_window.iter().map(|window| window[..degree].into()).collect();
    if let Some(stage) = last_xor {
        let rest = &dividend[stage.start + degree + 1..];
        rows.extend([stage.window.then(rest), stage.result[1..].into(), stage.window]);
    }
    rows
}

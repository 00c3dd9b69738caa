//! The ways in which people get a checksum wrong.

use super::{Checksum, Scheme};
use crate::engine::{End, Mistake};
use crate::maths::addition::Wrap;
use crate::notation::{Base, Bits, Choice, all_ones, count};
use crate::trace::Answer;

pub(super) fn of_xor(code: &Checksum, words: &[u128], end: End) -> Vec<Mistake> {
    let under =
        |scheme: Scheme, words: &[u128]| code.sum_and_checksum(scheme.sum(words, code.bits));
    let complement = !Scheme::Xor.sum(words, code.bits) & all_ones(code.bits);
    let added =
        "You added the words, with carries. This scheme XORs them: each column stands alone.";
    let mut mistakes = vec![
        Mistake::new("sum-for-xor", added, under(Scheme::Simple, words)),
        Mistake::new("sum-for-xor", added, under(Scheme::Internet, words)),
        Mistake::new(
            "complemented",
            "You flipped the bits, but this scheme sends the XOR as it is.",
            vec![code.answer("checksum", complement)],
        ),
    ];
    if let (End::Receiver, [data @ .., _]) = (end, words) {
        let feedback = "You left out the last word. The receiver XORs everything that arrived, \
                        the checksum too.";
        mistakes.push(Mistake::new("checksum-left-out", feedback, under(Scheme::Xor, data)));
    }
    mistakes
}

pub(super) fn of_sum(code: &Checksum, words: &[u128], end: End) -> Vec<Mistake> {
    let (bits, wrap) = (code.bits, code.scheme.wrap());
    let addends = code.addends(words, end);
    let total: u128 = addends.iter().sum();
    let sum = wrap.reduce(total, bits);
    let plain_total = |total: u128| Answer::number("total", total, code.base, 0);
    let from_total = |total: u128| {
        let mut answers = code.sum_and_checksum(wrap.reduce(total, bits));
        answers.push(plain_total(total));
        answers
    };
    let checksum = |value: u128| vec![code.answer("checksum", value)];
    let word = count(bits, "bit");
    let mut mistakes = Vec::new();
    let mut add = |id: &'static str, feedback: &str, answers: Vec<Answer>| {
        mistakes.push(Mistake::new(id, feedback, answers))
    };

    if wrap == Wrap::EndAround {
        let dropped = Wrap::Drop.once(total, bits);
        add(
            "carry-dropped",
            &format!(
                "You dropped the carry{}. Whatever does not fit in {word} travels round and is \
                 added at the right.",
                first_carry(addends, bits)
            ),
            code.sum_and_checksum(dropped),
        );
        let folded_once = wrap.once(total, bits) & all_ones(bits);
        add(
            "second-carry-missed",
            "You folded the carry once, but adding it made another carry, and that one was lost. \
             Fold until the sum fits.",
            code.sum_and_checksum(folded_once),
        );
        let feedback = format!(
            "You folded the carry once, but the result still does not fit in {word}. Fold again."
        );
        add("second-carry-missed", &feedback, vec![code.answer("sum", wrap.once(total, bits))]);
        if total >> bits > 1 {
            let feedback = "You added back a carry of 1, but more than that overflowed. Add back \
                            everything that stands to the left of the word.";
            add("one-carry-only", feedback, code.sum_and_checksum(wrap.reduce(dropped + 1, bits)));
        }
    } else {
        add(
            "carry-wrapped",
            "You added the carry back in, as the Internet checksum does. This scheme drops it.",
            code.sum_and_checksum(Wrap::EndAround.reduce(total, bits)),
        );
    }
    if total > all_ones(bits) {
        let feedback = "The plain total keeps its carries, standing at its left. Only the sum \
                        must fit in a word.";
        add("carry-dropped", feedback, vec![plain_total(total & all_ones(bits)), plain_total(sum)]);
        let feedback = format!(
            "The carry is still standing at the left of your sum. A sum must fit in {word} before \
             you go on."
        );
        let length = Bits::from_value(total, 128).trimmed().len();
        for width in
            [length, if code.base == Base::Hex { length.next_multiple_of(4) } else { length }]
        {
            let mut answers = checksum(Checksum { bits: width, ..*code }.checksum_of(total));
            answers.push(code.answer("sum", total));
            add("carry-kept", &feedback, answers);
        }
    }
    match code.scheme {
        Scheme::Internet => {
            add(
                "not-complemented",
                "That is the sum, and one step is left: the checksum is its complement, with \
                 every bit flipped.",
                checksum(sum),
            );
            add(
                "twos-complement",
                "You flipped the bits and added 1, which is the two's complement. This checksum \
                 only flips the bits.",
                checksum(sum.wrapping_neg() & all_ones(bits)),
            );
        }
        Scheme::Twos => {
            add(
                "not-complemented",
                "That is the sum, and one step is left: the checksum is its negation.",
                checksum(sum),
            );
            add(
                "ones-complement",
                "You flipped the bits but did not add 1, which the two's complement needs.",
                checksum(!sum & all_ones(bits)),
            );
        }
        Scheme::Simple | Scheme::Xor => add(
            "complemented",
            "You flipped the bits, but this scheme sends the sum as it is.",
            checksum(!sum & all_ones(bits)),
        ),
    }
    add(
        "complemented-sum",
        "That is the complement of the sum. This part asks for the sum itself, before any bits \
         are flipped.",
        vec![code.answer("sum", !sum & all_ones(bits))],
    );
    // An XOR has a mistake of its own, below.
    for &scheme in Scheme::ALL.iter().filter(|scheme| ![code.scheme, Scheme::Xor].contains(scheme))
    {
        let other = Checksum { scheme, ..*code };
        let feedback = format!(
            "That would be right for the {} checksum, but this exercise uses the {} one.",
            scheme.title(),
            code.scheme.title()
        );
        let answers = other.sum_and_checksum(scheme.sum(other.addends(words, end), bits));
        add("other-scheme", &feedback, answers.clone());
        if (code.scheme, scheme) == (Scheme::Internet, Scheme::Twos) {
            add("twos-complement", &feedback, answers);
        }
    }
    add(
        "xor-for-sum",
        "You XORed the words, as a CRC would. A checksum really adds them: 1 + 1 carries into the \
         next column.",
        from_total(Scheme::Xor.sum(addends, bits)),
    );
    if let [.., last] = addends {
        if code.padding > 0 {
            add(
                "padded-on-left",
                "You padded the last, short word on the left. Its zeros go on the right, after \
                 the last byte.",
                from_total(total - last + (last >> code.padding)),
            );
        }
        if end == End::Receiver && code.scheme != Scheme::Simple {
            add(
                "checksum-left-out",
                "You left out the last word. The receiver adds up everything that arrived, the \
                 checksum too.",
                from_total(total - last),
            );
        }
    }
    if bits > 8 && bits.is_multiple_of(8) {
        let swap = |word: &u128| word.swap_bytes() >> (128 - bits);
        let feedback = "The bytes of each word are the wrong way round. In a network the first \
                        byte of a word is its high byte.";
        add("bytes-swapped", feedback, from_total(addends.iter().map(swap).sum()));
        add(
            "bytes-swapped",
            feedback,
            vec![
                code.answer("sum", swap(&sum)),
                code.answer("checksum", swap(&code.checksum_of(sum))),
            ],
        );
    }
    mistakes
}

/// Where the running total first overflows, as words to follow "the carry".
fn first_carry(words: &[u128], bits: usize) -> String {
    let mut totals = words.iter().scan(0, |total, word| {
        *total += word;
        Some(*total)
    });
    let overflow = totals.position(|total: u128| total > all_ones(bits));
    overflow
        .map(|index| format!(", which first appears when word {} is added", index + 1))
        .unwrap_or_default()
}

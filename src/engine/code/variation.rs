//! Other data for a code, with the same sort of damage.

use super::{End, TaughtCode, damage};
use crate::engine::{Difficulty, Field, Fields};
use crate::maths::rng::SeededRng;
use crate::maths::verdict::{Outcome, Verdict};
use crate::notation::{Bits, read_bytes, spaced_hex};

/// Returns the fields of a like problem with other data. `error` is the channel's pattern, if the
/// problem goes from end to end.
pub(super) fn vary(
    code: &impl TaughtCode,
    (input, end, error): (&Bits, End, Option<&Bits>),
    mut fields: Fields,
    rng: &mut SeededRng,
) -> Option<Fields> {
    let hex_bytes = fields.get(Field::HEX.name).and_then(|typed| read_bytes(typed).ok());
    match (end, fields.get(Field::TEXT.name)) {
        (End::Sender, Some(text)) => fields.set(Field::TEXT.name, other_text(text, rng)),
        (End::Receiver, Some(_)) => return None,
        (_, None) => {
            let word = match end {
                End::Sender => rng.bits(input.len()),
                End::Receiver => other_arrival(code, input, rng),
            };
            match hex_bytes {
                Some(own) => {
                    fields.set(Field::HEX.name, spaced_hex(word.to_bytes().get(..own.len())?))
                }
                None => code.replace_input(&mut fields, &word, end),
            }
        }
    }
    if let Some(error) = error.filter(|error| !error.is_zero()) {
        damage::replace(code, &mut fields, &moved(error, rng));
    }
    Some(fields)
}

/// Returns a random text with letters where this one has letters, and digits where it has digits.
fn other_text(text: &str, rng: &mut SeededRng) -> String {
    let other = |character: char| match character {
        'a'..='z' => char::from(b'a' + rng.below(26) as u8),
        'A'..='Z' => char::from(b'A' + rng.below(26) as u8),
        '0'..='9' => char::from(b'0' + rng.below(10) as u8),
        _ => character,
    };
    text.chars().map(other).collect()
}

/// Another codeword, with the fewest flips that can give this word's verdict.
fn other_arrival(code: &impl TaughtCode, word: &Bits, rng: &mut SeededRng) -> Bits {
    let reception = code.decode(word);
    let mut other = code.encode(&rng.bits(reception.data.len()));
    let size = code.symbol_bits();
    for _ in 0..code.errors_like(word, &reception) {
        let first = rng.below(other.len() / size) * size;
        let error = if size == 1 { 1 } else { rng.within(1..=(1 << size) - 1) };
        (0..size).filter(|bit| error >> bit & 1 == 1).for_each(|bit| other.flip(first + bit));
    }
    other
}

/// Returns the same burst of errors at a random place in the word.
fn moved(error: &Bits, rng: &mut SeededRng) -> Bits {
    let burst = error.trimmed().reversed().trimmed().reversed();
    let after = rng.within(0..=error.len() - burst.len());
    burst.then(&Bits::zeros(after)).fitted(error.len())
}

pub(super) fn difficulty(
    code: &impl TaughtCode,
    (input, end, error): (&Bits, End, Option<&Bits>),
) -> Difficulty {
    let mut difficulty = Difficulty { size: input.len(), ..code.difficulty(input, end) };
    difficulty.sort.push(input.is_zero().into());
    let arrived = match (end, error) {
        (End::Receiver, _) => input.clone(),
        (End::Sender, Some(error)) => code.encode(input).xor(error),
        (End::Sender, None) => return difficulty,
    };
    let reception = code.decode(&arrived);
    difficulty.sort.push(reception.verdict as usize);
    if error.is_some() {
        difficulty.sort.push(Outcome::of(reception.verdict, reception.data == *input) as usize);
    }
    if reception.verdict == Verdict::Corrected {
        let repair = code.encode(&reception.data).xor(&arrived);
        let index = repair.iter().position(|&bit| bit).unwrap_or(0);
        difficulty.sort.push(code.is_check_bit(index, arrived.len()).into());
        difficulty.sort.push((code.bit_number(index, arrived.len()) == 0).into());
    }
    difficulty
}

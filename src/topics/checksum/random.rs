//! Random checksum problems.

use super::problem::Checksum;
use crate::engine::{Code, RandomProblem, RandomRequest};
use crate::maths::addition::{Carry, Wrap};
use crate::maths::checksum::ChecksumScheme;
use crate::notation::{Base, Bits, Keyword, ParseResult, all_ones};

/// Makes a random problem. Its teaching cases are: a carry, a carry that needs a second fold, a
/// damaged frame, a clean frame.
pub(super) fn random_problem(request: &mut RandomRequest<'_>) -> ParseResult<RandomProblem> {
    let (bits, base) = request.by_level([(4, Base::Binary), (8, Base::Hex), (16, Base::Hex)]);
    let scheme = request.conventions.choice("scheme")?;
    let code = Checksum { scheme, carry: Carry::End, bits, base, shown: base, padding: 0 };
    let length = request.size([3..=3, 3..=4, 4..=5]);
    let data = loop {
        let mut data = request.rng.bits(bits * length);
        if request.case == 1 {
            // A total that ends in all ones overflows again when its carry is added.
            let head = Bits::from(&data[bits..]);
            let last = !code.words(&head).iter().sum::<u128>() & all_ones(bits);
            data = head.then(&Bits::from_value(last, bits));
        }
        let total: u128 = code.words(&data).iter().sum();
        if total > all_ones(bits)
            && (request.case != 1 || Wrap::OnceThenKeep.reduce(total, bits) > all_ones(bits))
        {
            break data;
        }
    };
    let mut words = if request.case < 2 { data } else { code.encode(&data) };
    if request.case == 2 {
        words.flip(request.rng.below(words.len()));
    }
    let fields = [("words", code.write_words(&words)), ("base", base.radix().to_string())];
    let mut draft = match request.case {
        0 | 1 => request.draft(fields, &["sum", "checksum"]),
        _ => request.draft(fields, &["sum", "verdict"]).received(),
    };
    // Folding after each addition would hide the second fold.
    if request.case == 1 && scheme != ChecksumScheme::Xor && draft.fields.get("carry").is_none() {
        draft.fields.set("carry", Carry::End.name());
    }
    Ok(draft)
}

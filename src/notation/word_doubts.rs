//! The second readings that a list of typed words may have.

use super::{Base, FIELD, Literal, Words, all_ones, count, quote};

/// Another likely base, where the digits alone decided on hex.
pub(super) fn other_base(literals: &[Literal], words: &Words) -> Option<String> {
    let fits_in = |base: Base| {
        let fits =
            |word: &Literal| word.value(base).is_ok_and(|value| value <= all_ones(words.bits));
        literals.iter().all(fits) && words.values.iter().any(|&value| value >= base.radix().into())
    };
    let is_padded = |word: &Literal| word.digits.len() > 1 && word.digits.starts_with('0');
    let other = if words.base != Base::Hex || literals.iter().any(|word| word.base.is_some()) {
        return None;
    } else if fits_in(Base::Binary) {
        Base::Binary
    } else if fits_in(Base::Decimal) && !literals.iter().any(is_padded) {
        Base::Decimal
    } else {
        return None;
    };
    Some(format!(
        "these are read as hex. For {}, add {FIELD}base {}; {FIELD}base 16 keeps them hex.",
        other.name(),
        other.radix()
    ))
}

/// Another likely way to cut the digits into words.
pub(super) fn other_cut(
    literals: &[Literal],
    words: &Words,
    size_was_given: bool,
) -> Option<String> {
    let sizes: Option<Vec<usize>> = literals.iter().map(|word| word.bits(words.base)).collect();
    let bits = words.bits;
    let last = literals.last()?;
    match *sizes?.as_slice() {
        [_] if !size_was_given && bits > 16 => Some(format!(
            "this is read as one word of {bits} bits. To cut it into words, add {FIELD}bits, or give \
             bytes with {FIELD}hex."
        )),
        [size @ (4..), ref rest @ ..]
            if !rest.is_empty() && rest.iter().all(|&own| own == size) && bits >= 2 * size =>
        {
            let (group, join) = match size {
                8 => ("byte".into(), "pair the bytes"),
                _ => (format!("group of {size} bits"), "join them"),
            };
            Some(format!(
                "each {group} is read as a word of {bits} bits, with zeros in front. To {join} \
                 into words, run their digits together."
            ))
        }
        [ref whole @ .., short] if short < bits && !whole.is_empty() => {
            let digits = words.base.write(0, bits).len();
            whole.iter().all(|&size| size == bits).then(|| {
                format!(
                    "{} is {} short, and is padded on the left: {:0>digits$}. The odd end of a \
                     message is padded on the right: for that, type {:0<digits$}.",
                    quote(&last.digits),
                    count(bits - short, "bit"),
                    last.digits,
                    last.digits
                )
            })
        }
        _ => None,
    }
}

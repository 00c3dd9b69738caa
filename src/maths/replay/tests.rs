//! The textbook functions are held to their documented examples, and the right methods to them.

use proptest::prelude::*;

use super::crc::CrcMethod;
use super::hamming::WorkedHamming;
use crate::maths::addition::{Adder, Carry};
use crate::maths::checksum::{ChecksumScheme, internet_checksum};
use crate::maths::hamming::{Hamming, Secded, Side};
use crate::maths::parity::Sense;
use crate::maths::{crc, division};
use crate::notation::{Bits, Keyword, all_ones, read_bits};
use crate::topics::testing::bits;

#[test]
fn the_examples_in_the_comments_are_right() {
    let read = |text| read_bits(text).unwrap();
    let division = division::divide(&read("1001000"), &read("1011"));
    assert_eq!((division.quotient, division.remainder), (read("1010"), read("110")));
    assert_eq!(crc::encode(&read("1001"), &read("1011")).codeword, read("1001110"));
    assert_eq!(internet_checksum(&[0x0001, 0xF203, 0xF4F5, 0xF6F7], 16), 0x220D);
    let code = Hamming { from: Side::Left, sense: Sense::Even, secded: Secded::None };
    assert_eq!(code.encode_showing(&read("1011"), |_, _| {}), read("0110011"));
    let decoded = code.correct(&read("0110111"));
    assert_eq!((decoded.position, decoded.codeword), (5, read("0110011")));
}

proptest! {
    #[test]
    fn the_right_crc_method_is_the_textbooks(data in bits(1..40), taps in bits(1..10)) {
        let generator = Bits::from_value(1, 1).then(&taps);
        let worked = CrcMethod::appending(taps.len()).work(&data, &generator);
        prop_assert_eq!(worked, crc::encode(&data, &generator));
    }

    #[test]
    fn the_right_checksum_method_is_the_textbooks(
        words in prop::collection::vec(prop_oneof![any::<u128>(), Just(u128::MAX)], 2..8),
        size in 2..=64_usize,
        scheme in prop::sample::select(ChecksumScheme::ALL),
        carry in prop::sample::select(Carry::ALL),
    ) {
        let words: Vec<u128> = words.iter().map(|word| word & all_ones(size)).collect();
        let mut method = scheme.method(size, false);
        method.adder = Adder { carry, ..method.adder };
        prop_assert_eq!(method.work(&words, |_| {}), scheme.sums(&words, size));
    }

    #[test]
    fn the_right_hamming_method_is_the_textbooks(
        word in bits(4..40),
        from in prop::sample::select(Side::ALL),
        sense in prop::sample::select(Sense::ALL),
        secded in prop::sample::select(Secded::ALL),
    ) {
        let code = Hamming { from, sense, secded };
        let worked = WorkedHamming::rightly(code);
        prop_assert_eq!(worked.encode_showing(&word, |_, _| {}), code.encode_showing(&word, |_, _| {}));
        prop_assert_eq!(worked.correct(&word), code.correct(&word));
    }
}

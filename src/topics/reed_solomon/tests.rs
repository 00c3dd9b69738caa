use proptest::prelude::*;

use crate::maths::galois::GaloisField;
use crate::maths::reed_solomon::ReedSolomon;
use crate::maths::verdict::Verdict;
use crate::topics::testing::*;

const SMALL: &str = "reed-solomon check=4 bits=3 first_root=1";

fn code(polynomial: u16, check: usize, first_root: usize) -> ReedSolomon {
    ReedSolomon { field: GaloisField::new(polynomial).unwrap(), check, first_root }
}

#[test]
fn worked_examples() {
    assert_answers(
        &format!("{SMALL} symbols='2 1 5'"),
        "generator='1 3 1 2 3' codeword='2 1 5 7 6 3 4'",
    );
    assert_answers(
        &format!("{SMALL} symbols='0 1 5 7 6 1 4' receiver"),
        "positions='1 6' verdict=corrected data='2 1 5'",
    );
    assert_answers(
        "reed-solomon symbols='32 91 11 120 209 114 220 77 67 64 236 17 236 17 236 17' check=10",
        "check_symbols='196 35 39 119 235 215 231 226 93 23'",
    );
    assert_answers(
        "reed-solomon symbols='1 9 15 1 11 5 14 12 6 5 9 15 2 2 5' check=6 field=19 first_root=1 receiver",
        "positions='2 4 6'",
    );
    assert_answers(
        "reed-solomon symbols='1 2' check=1 bits=3 receiver",
        "verdict=uncorrectable data=1",
    );
}

#[test]
fn a_burst_costs_only_the_symbols_that_it_touches() {
    assert_answers(
        &format!("{SMALL} symbols='2 1 5' flip=4-9"),
        "receiver_positions='2 3' outcome=corrected",
    );
    let damaged = problem(&format!("{SMALL} symbols='2 1 5'")).tampered(Some(1)).unwrap();
    assert!(captions(&damaged.solve()).contains("3 bits in 1 symbol"));
    assert_eq!(value(&damaged.tampered(Some(1)).unwrap().solve(), "outcome"), "clean");
}

#[test]
fn the_largest_word_is_worked() {
    let (data, damage) = (format!("hex={}", "A7".repeat(127)), "flip=1-512");
    assert_answers(&format!("reed-solomon {data} check=128 {damage}"), "outcome=corrected");
}

/// Every word of a short code, against a search through all of its codewords.
#[test]
fn a_correction_is_always_the_one_codeword_within_reach() {
    for (check, first_root) in [(2, 0), (3, 1), (4, 0), (4, 1)] {
        let code = code(0b1011, check, first_root);
        let words = |length: usize| {
            (0..1_u32 << (3 * length))
                .map(move |it| Vec::from_iter((0..length).map(|at| (it >> (3 * at) & 7) as u8)))
        };
        let codewords: Vec<Vec<u8>> = words(5 - check).map(|data| code.codeword(&data)).collect();
        for word in words(5).step_by(if check == 2 { 7 } else { 1 }) {
            let near = codewords
                .iter()
                .find(|it| it.iter().zip(&word).filter(|(a, b)| a != b).count() <= check / 2);
            let decoding = code.correct(&word);
            assert_eq!(
                Some(&decoding.word).filter(|_| decoding.verdict != Verdict::Uncorrectable),
                near
            );
        }
    }
}

#[test]
fn only_a_primitive_polynomial_makes_a_field() {
    let primitive = |degree: u16| {
        (1 << degree..2 << degree).filter(|&it| GaloisField::new(it).is_some()).count()
    };
    assert_eq!([3, 4, 5, 6, 7, 8].map(primitive), [2, 2, 6, 6, 18, 16]);
    assert!(refusal("reed-solomon symbols=1 check=2 field=0x11B").contains("not primitive"));
    assert!(refusal("reed-solomon symbols='1 2 3 4' check=4 bits=3").contains("at most 7"));
    assert!(refusal("reed-solomon symbols=8 check=2 bits=3").contains("from 0 to 7"));
}

#[test]
fn symbols_may_be_powers_of_a_or_marked_bits() {
    assert_answers("reed-solomon symbols='α 0b001 a^6' check=4 bits=3", "codeword='2 1 5 7 6 3 4'");
    assert!(
        refusal("reed-solomon symbols='001 010 011' check=2 bits=4").contains("looks like bits")
    );
}

#[test]
fn mistakes_are_named() {
    let (sender, receiver) =
        (format!("{SMALL} symbols='2 1 5'"), format!("{SMALL} symbols='0 1 5 7 6 1 4' receiver"));
    assert_eq!(mistakes(&sender, "check_symbols", "4 3 6 7"), ["lowest-power-first"]);
    assert_eq!(mistakes(&sender, "generator", "1 4 7 7 5"), ["other-convention"]);
    assert_eq!(mistakes(&receiver, "positions", "0, 5"), ["counted-from-zero"]);
    assert_eq!(mistakes(&receiver, "data", "0 1 5"), ["data-not-corrected"]);
}

proptest! {
    #[test]
    fn it_agrees_with_an_independent_crate(
        data in prop::collection::vec(any::<u8>(), 1..60),
        check in 2_usize..20,
        errors in prop::collection::vec((any::<prop::sample::Index>(), 1..=255_u8), 0..10),
    ) {
        let code = code(0x11D, check, 0);
        let sent = reed_solomon::Encoder::new(check).encode(&data).to_vec();
        prop_assert_eq!(code.codeword(&data), &sent[..]);
        let mut word = sent.clone();
        errors.iter().take(check / 2).for_each(|(at, error)| word[at.index(sent.len())] ^= error);
        let theirs = reed_solomon::Decoder::new(check).correct(&word, None).unwrap();
        prop_assert_eq!(code.correct(&word).word, theirs.to_vec());
    }
}

#[test]
fn symbols_may_be_a_polynomial_or_in_another_base() {
    let generator = solve("reed-solomon symbols='2 1 5' check=4 bits=3");
    let generator = generator.answer("generator").unwrap();
    for typed in [
        "x^4 + 4x^3 + 7x^2 + 7x + 5",
        "g(x) = x⁴ + α²x³ + α⁵x² + α⁵x + α⁶",
        "5 + 7*x + 7*x^2 + 4*x^3 + x^4",
        "1 a^2 a^5 a^5 a^6",
        "001 100 111 111 101",
        "14775",
    ] {
        assert_eq!(generator.accepts(typed), Ok(true), "{typed}");
    }
    assert_eq!(generator.accepts("x^4 + 4x^3 + 7x + 5"), Ok(false));
    let bytes = solve("reed-solomon symbols='0x12 0x34 0x56' check=4");
    assert_eq!(bytes.answer("check_symbols").unwrap().accepts("37 E6 78 D9"), Ok(true));
    let data = solve("reed-solomon symbols='2x^2 + x + 5' check=4 bits=3");
    assert!(value(&data, "codeword").starts_with("2 1 5 "));
}

#[test]
fn bits_that_are_too_large_as_decimal_are_recognised() {
    assert!(
        refusal("reed-solomon symbols='111 011' check=4 bits=3")
            .contains("\"111\" looks like bits")
    );
}

//! A checksum problem: its scheme and its words, as they were read.

use crate::answer::Answer;
use crate::engine::{End, Fields, MainInput, Reception, Task, Transmission, Warning, Warnings};
use crate::limits;
use crate::maths::addition::{Adder, Carry};
use crate::maths::checksum::{ChecksumScheme, Sums};
use crate::maths::replay::checksum::ChecksumMethod;
use crate::maths::verdict::Verdict;
use crate::notation::{Base, Bits, FIELD, ParseResult, Words, choice};

choice! {
    /// The base in which the working is shown.
    pub(super) enum Show { Input = "input", Binary = "binary", Decimal = "decimal", Hex = "hex" }
}

/// A checksum scheme with its word size, and how its words are written.
#[derive(Debug, Clone, Copy)]
pub(super) struct Checksum {
    pub(super) scheme: ChecksumScheme,
    pub(super) carry: Carry,
    pub(super) bits: usize,
    /// The base of the input and of the answers.
    pub(super) base: Base,
    /// The base of the working.
    pub(super) shown: Base,
    /// Zero bits that filled the last word.
    pub(super) padding: usize,
}

pub(super) fn read(fields: &Fields, warnings: &mut Warnings) -> ParseResult<Box<dyn Task>> {
    let base = fields.base()?;
    let bits = fields.count("bits", 2..=limits::WORD_BITS)?;
    let words = match fields.message("words", "words, such as F81A B301 2A2A")? {
        MainInput::Typed(typed) => Words::read(typed, base, bits),
        MainInput::Bytes(bytes) => Words::from_bytes(&bytes, base, bits),
    };
    let words = words.map_err(|error| error.in_field("words"))?;
    let shown = match fields.choice("show")? {
        Show::Input => words.base,
        Show::Binary => Base::Binary,
        Show::Hex => Base::Hex,
        Show::Decimal => Base::Decimal,
    };
    let scheme = fields.choice("scheme")?;
    let carry = fields.choice("carry")?;
    if scheme == ChecksumScheme::Xor {
        warnings.unused("carry", "an XOR has no carries");
        if fields.has_bytes() && bits.is_none() {
            let doubt = format!(
                "the bytes are paired into 16-bit words. For the XOR of the bytes, add {FIELD}bits 8."
            );
            warnings.doubt("scheme", doubt).or(&[("bits", "8")]);
        }
    }
    for doubt in &words.doubts {
        offer_readings(warnings.doubt("words", doubt), fields, &words);
    }
    // A few bytes are a classroom sum; more, or a program's array, are likely to be a real header.
    let is_real = words.values.len() > 4 || fields.get("words").is_some_and(|it| it.contains('{'));
    let are_bytes = words.bits == 8 && words.base == Base::Hex && is_real;
    if are_bytes && scheme == ChecksumScheme::Internet && bits.is_none() && base.is_none() {
        let doubt = format!(
            "these are read as 8-bit words. To pair the bytes into 16-bit words, as IP \
                     does, give them with {FIELD}hex; {FIELD}bits 8 keeps them apart."
        );
        offer_readings(warnings.doubt("words", doubt), fields, &words);
    }
    let code = Checksum {
        scheme,
        carry,
        bits: words.bits,
        base: words.base,
        shown,
        padding: words.padding,
    };
    Transmission::read(code, words.to_bits(), fields)
}

/// The other bases, and the digits run together and cut afresh.
fn offer_readings(warning: &mut Warning, fields: &Fields, words: &Words) {
    let typed = fields.get("words").unwrap_or_default();
    let digits: String = typed.replace("0x", "").chars().filter(char::is_ascii_hexdigit).collect();
    let own = words.bits.to_string();
    let radix = words.base.radix().to_string();
    warning.or(&[("base", "2")]).or(&[("base", "10"), ("bits", &own)]);
    for (base, radix) in [(words.base, radix.as_str()), (Base::Binary, "2")] {
        for bits in [words.bits, 16, 8] {
            let length = digits.len().next_multiple_of(base.write(0, bits).len());
            let padded = digits.chars().chain(std::iter::repeat('0')).take(length);
            warning.or(&[
                ("words", &String::from_iter(padded)),
                ("base", radix),
                ("bits", &bits.to_string()),
            ]);
        }
    }
}

impl Checksum {
    pub(super) fn words(&self, bits: &Bits) -> Vec<u128> {
        bits.chunks(self.bits).map(|word| Bits::from(word).value()).collect()
    }

    pub(super) fn write_words(&self, bits: &Bits) -> String {
        self.words(bits)
            .iter()
            .map(|&word| self.base.write(word, self.bits))
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub(super) fn method(&self, end: End) -> ChecksumMethod {
        let method = self.scheme.method(self.bits, end == End::Receiver);
        ChecksumMethod { adder: Adder { carry: self.carry, ..method.adder }, ..method }
    }

    pub(super) fn sums(&self, input: &Bits, end: End) -> Sums {
        let mut words = self.words(input);
        // This receiver keeps the checksum apart, to compare its sum with.
        if end == End::Receiver && self.scheme == ChecksumScheme::Simple {
            words.pop();
        }
        self.scheme.sums(&words, self.bits)
    }

    /// The sum that an undamaged frame gives.
    pub(super) fn expected(&self, word: &Bits) -> u128 {
        self.scheme.expected(word.fitted(self.bits).value(), self.bits)
    }

    pub(super) fn answers(&self, Sums { total, sum, checksum }: Sums) -> Vec<Answer> {
        let total = (self.scheme != ChecksumScheme::Xor)
            .then(|| Answer::number("total", total, self.base, 0));
        total
            .into_iter()
            .chain([self.answer("sum", sum), self.answer("checksum", checksum)])
            .collect()
    }

    pub(super) fn reception(&self, word: &Bits, sum: u128) -> Reception {
        let verdict = Verdict::of_test(sum == self.expected(word));
        let data = word[..word.len() - self.bits].into();
        Reception { verdict, data, answers: vec![self.answer("sum", sum), verdict.detecting()] }
    }

    fn answer(&self, name: &str, value: u128) -> Answer {
        Answer::number(name, value, self.base, self.bits)
    }
}

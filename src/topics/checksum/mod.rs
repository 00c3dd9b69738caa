//! Checksums: add the words, and send something that makes the sum come out right.

mod mistakes;
mod random;
mod working;

use crate::engine::{
    Brief, Code, ERROR, End, FLIP, Fact, Field, Fields, Group, Kind, Message, Mistake, Reception,
    Shape, Task, Transmission, Warnings,
};
use crate::figures::column::Adder;
use crate::limits;
use crate::maths::addition::{Carry, Wrap};
use crate::maths::verdict::Verdict;
use crate::notation::{Base, Bits, Choice, Reading, Words, all_ones, choice, count, hex, refuse};
use crate::trace::{Answer, Board, Form};

pub(super) static KIND: Kind = Kind {
    name: "checksum",
    aliases: &[],
    title: "Checksum",
    summary: "Add the words and carry round the end",
    group: Group::Detecting,
    is_done_by_hand: true,
    fields: &[
        Field::new("words", Shape::Arguments, "The words, in binary, hex or decimal"),
        Field::choice::<Scheme>(
            "scheme",
            "internet: one's complement; simple: the sum; twos: its negation; xor: no carries",
        )
        .convention(),
        Field::CARRY,
        Field::new("bits", Shape::Value("N"), "Bits in a word, where the digits do not show it"),
        Field::new(
            "base",
            Shape::Value("2|10|16"),
            "The base of the words, where the digits do not show it",
        ),
        Field::RECEIVER,
        ERROR,
        FLIP,
        Field::choice::<Show>("show", "The base in which the working is drawn").view(),
        Field::HEX,
        Field::TEXT,
    ],
    example: &[("words", "0001 F203 F4F5 F6F7")],
    file_format: None,
    read,
    random: random::problem,
};

choice! {
    enum Scheme { Internet = "internet", Simple = "simple", Twos = "twos", Xor = "xor" }
}

choice! {
    enum Show { Input = "input", Binary = "binary", Decimal = "decimal", Hex = "hex" }
}

#[derive(Debug, Clone, Copy)]
struct Checksum {
    scheme: Scheme,
    carry: Carry,
    bits: usize,
    /// The base of the input and of the answers.
    base: Base,
    /// The base of the working.
    shown: Base,
    /// Zero bits that filled the last word.
    padding: usize,
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let (base, bits) = (fields.base()?, fields.count("bits", 2..=limits::WORD_BITS)?);
    let words = match fields.message("words", "words, such as F81A B301 2A2A")? {
        Message::Typed(typed) => Words::read(typed, base, bits),
        Message::Bytes(bytes) => Words::from_bytes(&bytes, base, bits),
    };
    let words = words.map_err(|error| error.in_field("words"))?;
    let shown = match fields.choice("show")? {
        Show::Input => words.base,
        Show::Binary => Base::Binary,
        Show::Hex => Base::Hex,
        Show::Decimal => Base::Decimal,
    };
    let (scheme, carry) = (fields.choice("scheme")?, fields.choice("carry")?);
    if scheme == Scheme::Xor {
        warnings.unused("carry", "an XOR has no carries");
    }
    words.doubts.iter().for_each(|doubt| warnings.doubt("words", doubt));
    // A few bytes are a classroom sum; more are likely to be a real header.
    let are_bytes = words.bits == 8 && words.base == Base::Hex && words.values.len() > 4;
    if are_bytes && scheme == Scheme::Internet && bits.is_none() && base.is_none() {
        let doubt = "these are read as 8-bit words. To pair the bytes into 16-bit words, as IP \
                     does, give them with --hex; --bits 8 keeps them apart.";
        warnings.doubt("words", doubt);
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

/// The wrong methods for the Internet checksum of some bytes, with their results called `name`.
pub(super) fn internet_mistakes(bytes: &[u8], name: &str) -> Vec<Mistake> {
    let padding = 8 * (bytes.len() % 2);
    let code = Checksum {
        scheme: Scheme::Internet,
        carry: Carry::End,
        bits: 16,
        base: Base::Hex,
        shown: Base::Hex,
        padding,
    };
    let mut mistakes =
        code.mistakes(&Bits::from_bytes(bytes).then(&Bits::zeros(padding)), End::Sender);
    for mistake in &mut mistakes {
        mistake.answers.retain(|answer| answer.name() == "checksum");
        mistake.answers.iter_mut().for_each(|answer| answer.name = name.into());
    }
    mistakes
}

impl Scheme {
    fn title(self) -> &'static str {
        match self {
            Self::Internet => "Internet (one's complement)",
            Self::Simple => "simple (sum modulo 2^n)",
            Self::Twos => "two's complement",
            Self::Xor => "XOR",
        }
    }

    /// What the words come to, in the working's words.
    fn noun(self) -> &'static str {
        if self == Self::Xor { "XOR" } else { "sum" }
    }

    fn wrap(self) -> Wrap {
        if self == Self::Internet { Wrap::EndAround } else { Wrap::Drop }
    }

    /// What some words come to, in `bits` bits.
    fn sum(self, words: &[u128], bits: usize) -> u128 {
        match self {
            Self::Xor => words.iter().fold(0, |all, word| all ^ word),
            _ => self.wrap().reduce(words.iter().sum(), bits),
        }
    }
}

impl Checksum {
    fn words(&self, bits: &Bits) -> Vec<u128> {
        bits.chunks(self.bits).map(|word| Bits::from(word).value()).collect()
    }

    fn write_words(&self, bits: &Bits) -> String {
        self.words(bits)
            .iter()
            .map(|&word| self.base.write(word, self.bits))
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The words that go into the sum. The simple scheme's receiver keeps the checksum apart.
    fn addends<'a>(&self, words: &'a [u128], end: End) -> &'a [u128] {
        match (self.scheme, end, words) {
            (Scheme::Simple, End::Receiver, [data @ .., _]) => data,
            _ => words,
        }
    }

    fn adder(&self) -> Adder {
        Adder {
            bits: self.bits,
            base: self.shown,
            wrap: self.scheme.wrap(),
            wraps_each_time: self.carry == Carry::Each,
        }
    }

    fn checksum_of(&self, sum: u128) -> u128 {
        match self.scheme {
            Scheme::Internet => !sum & all_ones(self.bits),
            Scheme::Simple | Scheme::Xor => sum,
            Scheme::Twos => sum.wrapping_neg() & all_ones(self.bits),
        }
    }

    /// The sum that an undamaged frame gives, where `last` is its checksum word.
    fn expected(&self, last: u128) -> u128 {
        match self.scheme {
            Scheme::Internet => all_ones(self.bits),
            Scheme::Simple => last,
            Scheme::Twos | Scheme::Xor => 0,
        }
    }

    fn answer(&self, name: &str, value: u128) -> Answer {
        Answer::number(name, value, self.base, self.bits)
    }

    fn sum_and_checksum(&self, sum: u128) -> Vec<Answer> {
        vec![self.answer("sum", sum), self.answer("checksum", self.checksum_of(sum))]
    }
}

impl Code for Checksum {
    const TITLE: &'static str = "Checksum";

    fn brief(&self, end: End) -> Brief {
        match end {
            End::Sender if self.scheme == Scheme::Xor => Brief {
                instruction: "Work out the checksum that the sender adds to these words.",
                main: "checksum",
                questions: &[
                    ("sum", "What is the XOR of all the words?"),
                    ("checksum", "What is the checksum?"),
                ],
            },
            End::Sender => Brief {
                instruction: "Work out the checksum that the sender adds to these words.",
                main: "checksum",
                questions: &[
                    ("total", "What is the plain total, carries and all?"),
                    ("sum", "What is the sum, once it fits in one word?"),
                    ("checksum", "What is the checksum?"),
                ],
            },
            End::Receiver => Brief {
                instruction: "These words have arrived, their checksum among them. Check them.",
                main: "sum",
                questions: &[
                    ("sum", "What sum does the receiver get?"),
                    ("verdict", "What is the verdict?"),
                ],
            },
        }
    }

    fn givens(&self, input: &Bits, end: End) -> Vec<Fact> {
        vec![Fact::new(
            if end == End::Sender { "words" } else { "received" },
            self.write_words(input),
        )]
    }

    fn conventions(&self) -> Vec<String> {
        let mut conventions = vec![
            self.scheme.title().into(),
            format!("{}-bit {} words", self.bits, self.base.name()),
        ];
        conventions.extend(
            (self.scheme != Scheme::Xor).then(|| self.carry.convention(self.scheme.wrap())),
        );
        conventions.extend((self.padding > 0).then(|| "last word padded on the right".into()));
        conventions
            .extend((self.shown != self.base).then(|| format!("drawn in {}", self.shown.name())));
        conventions
    }

    fn check_received(&self, word: &Bits) -> Reading<()> {
        if word.len() < 2 * self.bits {
            refuse!(
                field = "words",
                "one word of {} is too short. A receiver gets at least one word of data and the \
                 checksum.",
                count(self.bits, "bit")
            );
        }
        Ok(())
    }

    fn encode(&self, data: &Bits) -> Bits {
        let sum = self.scheme.sum(&self.words(data), self.bits);
        data.then(&Bits::from_value(self.checksum_of(sum), self.bits))
    }

    fn is_check_bit(&self, index: usize, length: usize) -> bool {
        index + self.bits >= length
    }

    fn group(&self) -> usize {
        self.bits
    }

    fn retype(&self, fields: &mut Fields, word: &Bits) {
        fields.set_message("words", self.write_words(word));
        fields.set("base", self.base.radix());
        fields.set("bits", self.bits);
    }

    fn spell(&self, name: &str, word: &Bits) -> Answer {
        match self.base {
            Base::Hex if self.bits.is_multiple_of(8) => {
                Answer::new(name, hex(&word.to_bytes()), Form::Bytes)
            }
            _ => Answer::bits(name, word),
        }
    }

    fn send(&self, data: &Bits, board: &mut Board) -> Vec<Answer> {
        let words = self.words(data);
        let sum = working::send(self, &words, board);
        let total = Answer::number("total", words.iter().sum(), self.base, 0);
        let total = (self.scheme != Scheme::Xor).then_some(total);
        total.into_iter().chain(self.sum_and_checksum(sum)).collect()
    }

    fn receive(&self, word: &Bits, flips: &Bits, board: &mut Board) -> Reception {
        let (sum, verdict) = working::receive(self, &self.words(word), &self.words(flips), board);
        let data = word[..word.len() - self.bits].into();
        Reception { verdict, data, answers: vec![self.answer("sum", sum), verdict.detecting()] }
    }

    fn explain_miss(&self, _: &Bits, _: &mut Board, _: usize) -> (String, usize) {
        let why = match self.scheme {
            Scheme::Internet => {
                "The changes cancel in the sum: what one word gains, another loses, or the sum \
                 moves by a whole word of 1s, which counts as zero. The test sees only the sum, \
                 not the words."
            }
            Scheme::Simple => {
                "The changes cancel in the sum, or move the sum and the checksum alike, or end in \
                 a carry that is dropped. The test sees only the sum, not the words."
            }
            Scheme::Xor => {
                "Each column of bits has an even number of flips, and those cancel in the XOR. \
                 The test sees only the XOR, not the words."
            }
            Scheme::Twos => {
                "The changes cancel in the sum, or end in a carry that is dropped. The test sees \
                 only the sum, not the words."
            }
        };
        (why.into(), 0)
    }

    fn mistakes(&self, input: &Bits, end: End) -> Vec<Mistake> {
        match self.scheme {
            Scheme::Xor => mistakes::of_xor(self, &self.words(input), end),
            _ => mistakes::of_sum(self, &self.words(input), end),
        }
    }

    fn follow(&self, input: &Bits, end: End, name: &str, value: &str) -> Vec<Answer> {
        let last = self.words(input).pop().unwrap_or(0);
        match (name, u128::from_str_radix(value, self.base.radix()), end) {
            ("total", Ok(total), _) => {
                self.sum_and_checksum(self.scheme.wrap().reduce(total, self.bits))
            }
            ("sum", Ok(sum), End::Sender) if sum <= all_ones(self.bits) => {
                self.sum_and_checksum(sum)
            }
            ("sum", Ok(sum), End::Receiver) => {
                vec![Verdict::of_test(sum == self.expected(last)).detecting()]
            }
            _ => Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests;

//! A single parity bit.

use crate::engine::{
    Brief, Code, Draft, Draw, ERROR, End, FLIP, Field, Fields, Group, Kind, Mistake, Reception,
    Shape, Task, Transmission, Warnings,
};
use crate::maths::parity::Sense;
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, Choice, Reading, abridge, choice, digit, refuse};
use crate::trace::{Answer, Board, Heading, Method, Region, Role, Stroke};

pub(super) static KIND: Kind = Kind {
    name: "parity",
    aliases: &[],
    title: "Parity",
    summary: "One extra bit makes the count of 1s even or odd",
    group: Group::Detecting,
    is_done_by_hand: true,
    fields: &[
        Field::new(
            "data",
            Shape::Argument,
            "The data bits, or with receiver the word that arrived",
        ),
        Field::PARITY,
        Field::choice::<Place>("bit_at", "The end at which the parity bit stands").convention(),
        Field::RECEIVER,
        ERROR,
        FLIP,
        Field::HEX,
        Field::TEXT,
    ],
    example: &[("data", "1011101")],
    file_format: None,
    read,
    random,
};

choice! {
    enum Place { Right = "right", Left = "left" }
}

#[derive(Debug, Clone, Copy)]
struct Parity {
    sense: Sense,
    place: Place,
}

fn read(fields: &Fields, _: &mut Warnings) -> Reading<Box<dyn Task>> {
    Transmission::read(Parity::read(fields)?, fields.data_bits()?, fields)
}

/// The cases: a sender, a clean word, one flip, and two flips that slip through.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let length = draw.size([5..=7, 8..=11, 12..=16]);
    let data = draw.dice.bits(length);
    let word = Parity::read(draw.conventions)?.encode(&data);
    let first = draw.dice.below(length);
    Ok(match draw.case {
        0 => draw.draft([("data", data.to_string())], &["codeword"]),
        1 => draw.draft([("data", word.to_string())], &["verdict"]).received(),
        2 => draw.draft([("data", word.flipped(first).to_string())], &["verdict"]).received(),
        _ => {
            let error = Bits::zeros(word.len())
                .flipped(first)
                .flipped(draw.dice.within(first + 1..=length));
            draw.draft(
                [("data", data.to_string()), ("error", error.to_string())],
                &["received", "outcome"],
            )
        }
    })
}

impl Parity {
    fn read(fields: &Fields) -> Reading<Self> {
        Ok(Self { sense: fields.choice("parity")?, place: fields.choice("bit_at")? })
    }

    fn sender_answers(self, data: &Bits) -> Vec<Answer> {
        let bit = Bits::from_iter([self.sense.bit_for(data.ones())]);
        vec![Answer::bits("bit", &bit), Answer::bits("codeword", &self.encode(data))]
    }

    fn verdict(self, word: &Bits) -> Verdict {
        Verdict::of_test(!self.sense.bit_for(word.ones()))
    }

    fn write_word(self, board: &mut Board, row: usize, word: &Bits, flips: &Bits) -> Region {
        let role = |index: usize| {
            if self.is_check_bit(index, word.len()) { Role::Check } else { Role::Data }
        };
        board.write_each(
            row,
            0,
            word.iter()
                .enumerate()
                .map(|(index, &bit)| (digit(bit), role(index).unless_flipped(flips[index]))),
        )
    }
}

/// Asks for the number of 1s in the row above, and marks each of them.
fn count_ones(board: &mut Board, bits: &Bits, column: usize) -> Region {
    board.label(2, "1s");
    let place = board.ask(
        "How many 1s are there?",
        "Count the 1s and ignore the 0s.",
        Method::COUNT,
        |board| board.write(2, column, bits.ones(), Role::Result),
    );
    let mut start = column;
    for run in bits.chunk_by(bool::eq) {
        if run[0] {
            board.draw(1, start..start + run.len(), Stroke::Arrow(Heading::Up), Role::Carry);
        }
        start += run.len();
    }
    place
}

impl Code for Parity {
    const TITLE: &'static str = "Parity";

    fn brief(&self, end: End) -> Brief {
        match end {
            End::Sender => Brief {
                instruction: "Add a parity bit to this data.",
                main: "codeword",
                questions: &[
                    ("bit", "What is the parity bit?"),
                    ("codeword", "What is the codeword?"),
                ],
            },
            End::Receiver => Brief {
                instruction: "This word has arrived with its parity bit. Check it.",
                main: "verdict",
                questions: &[("verdict", "What is the verdict?")],
            },
        }
    }

    fn conventions(&self) -> Vec<String> {
        vec![self.sense.convention(), format!("parity bit at the {}", self.place.name())]
    }

    fn check_received(&self, word: &Bits) -> Reading<()> {
        if word.len() < 2 {
            refuse!(
                field = "data",
                "one bit is too short: a received word has at least one data bit and the parity \
                 bit."
            );
        }
        Ok(())
    }

    fn encode(&self, data: &Bits) -> Bits {
        let bit = Bits::from_iter([self.sense.bit_for(data.ones())]);
        if self.place == Place::Right { data.then(&bit) } else { bit.then(data) }
    }

    fn is_check_bit(&self, index: usize, length: usize) -> bool {
        index == if self.place == Place::Right { length - 1 } else { 0 }
    }

    fn send(&self, data: &Bits, board: &mut Board) -> Vec<Answer> {
        let (word, sense) = (self.encode(data), self.sense.name());
        let (column, bit_column) =
            if self.place == Place::Right { (0, data.len()) } else { (1, 0) };
        board.sheet("Sender", 0);
        board.label(0, "data");
        let place = board.write(0, column, data, Role::Data);
        board.say(
            place,
            [],
            format!(
                "The sender adds one bit, chosen so that the whole word has an {sense} number of \
                 1s."
            ),
        );
        let place = count_ones(board, data, column);
        board.say(place, 0..2, format!("The data has {}.", Sense::describe(data.ones())));
        board.label(3, "parity bit");
        let bit = digit(word[bit_column]);
        let place =
            board.ask("What is the parity bit?", self.sense.sender_rule(), Method::BITS, |board| {
                board.write(3, bit_column, bit, Role::Check)
            });
        let why = if word[bit_column] {
            format!("The count must be {sense}, so one more 1 is needed")
        } else {
            format!("The count is {sense} already, and must stay so")
        };
        board.say(place, [0, 2], format!("{why}: the parity bit is {bit}."));
        board.label(4, "codeword");
        let place = self.write_word(board, 4, &word, &Bits::zeros(word.len()));
        board.say(
            place,
            [0],
            format!(
                "With the bit at the {}, {} is sent. Flipping any one bit would spoil its count.",
                self.place.name(),
                abridge(&word)
            ),
        );
        self.sender_answers(data)
    }

    fn receive(&self, word: &Bits, flips: &Bits, board: &mut Board) -> Reception {
        let (verdict, sense) = (self.verdict(word), self.sense.name());
        board.sheet("Receiver", 0);
        board.label(0, "received");
        self.write_word(board, 0, word, flips);
        let place = count_ones(board, word, 0);
        board.say(
            place,
            0..2,
            format!(
                "The receiver counts the whole word, parity bit included. It has {}.",
                Sense::describe(word.ones())
            ),
        );
        let place = verdict.ask(board, 3, 0, self.sense.receiver_rule());
        let caption = match verdict {
            Verdict::Ok => format!(
                "The count is {sense}, as agreed, so the word is accepted. Two flipped bits would \
                 give such a count too."
            ),
            _ => format!(
                "The count should be {sense}, so an odd number of bits has flipped. The word is \
                 rejected; nothing says which bit is wrong."
            ),
        };
        board.say(place, [0, 2], caption);
        let data = (0..word.len())
            .filter(|&index| !self.is_check_bit(index, word.len()))
            .map(|index| word[index])
            .collect();
        Reception { verdict, data, answers: vec![verdict.detecting()] }
    }

    fn explain_miss(&self, error: &Bits, _: &mut Board, _: usize) -> (String, usize) {
        let why = format!(
            "Each flip turns an even count of 1s odd, or an odd one even. {} flips turn it back \
             to what it was, so parity misses every even number of errors.",
            error.ones()
        );
        (why, 0)
    }

    fn mistakes(&self, input: &Bits, end: End) -> Vec<Mistake> {
        let other = Self { sense: self.sense.other(), ..*self };
        if end == End::Receiver {
            return vec![Mistake::other_parity(self.sense, vec![other.verdict(input).detecting()])];
        }
        let place = if self.place == Place::Right { Place::Left } else { Place::Right };
        let feedback = format!(
            "Your parity bit is right, but this exercise puts it at the {} end.",
            self.place.name()
        );
        vec![
            Mistake::other_parity(self.sense, other.sender_answers(input)),
            Mistake::new("other-end", feedback, Self { place, ..*self }.sender_answers(input)),
        ]
    }

    fn follow(&self, input: &Bits, _: End, name: &str, _: &str) -> Vec<Answer> {
        // A wrong bit can only be the other one.
        if name == "bit" {
            Self { sense: self.sense.other(), ..*self }.sender_answers(input)
        } else {
            Vec::new()
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::topics::testing::{assert_answers, bits, mistakes, solve, value};

    #[test]
    fn course_problems() {
        assert_answers("parity data=01011101", "bit=1 codeword=010111011");
        assert_answers("parity data=01011101 parity=odd bit_at=left", "codeword=001011101");
        assert_eq!(mistakes("parity data=1101", "codeword", "11010"), ["other-parity"]);
    }

    proptest! {
        #[test]
        fn exactly_the_odd_numbers_of_flips_are_detected(
            data in bits(8),
            error in bits(9),
            parity in "even|odd",
            end in "left|right",
        ) {
            let outcome = value(
                &solve(&format!("parity data={data} error={error} parity={parity} bit_at={end}")),
                "outcome",
            );
            prop_assert_eq!(
                outcome,
                match error.ones() {
                    0 => "clean",
                    ones if ones % 2 == 1 => "detected",
                    _ => "undetected",
                }
            );
        }
    }
}

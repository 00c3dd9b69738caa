//! Hamming distance, and what it says about a block code given as a list of codewords.

mod decoding;
mod pairs;

use crate::engine::{
    Draft, Draw, Fact, Field, Fields, Group, Kind, Mistake, Question, Shape, Statement, Strip,
    Task, Warnings, Watch,
};
use crate::limits;
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, Reading, count, quote, read_bit_strings, read_bits, refuse};
use crate::trace::{Answer, Board, Form, Role};

pub(super) static KIND: Kind = Kind {
    name: "distance",
    aliases: &[],
    title: "Distance",
    summary: "How far apart codewords are decides what a code can do",
    group: Group::Correcting,
    is_done_by_hand: true,
    fields: &[
        Field::new("codewords", Shape::Arguments, "Two words, or all the codewords of a code"),
        Field::new(
            "decode",
            Shape::Value("WORD"),
            "A received word to decode to its nearest codeword",
        ),
    ],
    example: &[("codewords", "00000 00111 11001 11110")],
    file_format: None,
    read,
    random,
};

#[derive(Debug)]
struct BlockCode {
    words: Vec<Bits>,
    received: Option<Bits>,
}

fn distance(a: &Bits, b: &Bits) -> usize {
    a.iter().zip(b.iter()).filter(|(a, b)| a != b).count()
}

fn read(fields: &Fields, _: &mut Warnings) -> Reading<Box<dyn Task>> {
    let words =
        fields.required("codewords", "two or more words, such as 000 011 101", read_bit_strings)?;
    if !(2..=limits::CODEWORDS).contains(&words.len()) {
        refuse!(
            field = "codewords",
            "this is {}, and the limits are 2 to {}. Put spaces or commas between the words.",
            count(words.len(), "word"),
            limits::CODEWORDS
        );
    }
    let (length, received) = (words[0].len(), fields.optional("decode", read_bits)?);
    if let Some(odd) = words.iter().find(|word| word.len() != length) {
        refuse!(
            field = "codewords",
            "{} has {} and the first word has {length}. Give every word the same length.",
            quote(odd),
            count(odd.len(), "bit")
        );
    }
    if let Some(word) = received.as_ref().filter(|word| word.len() != length) {
        refuse!(
            field = "decode",
            "{} has {}, and the codewords have {length}.",
            quote(word),
            count(word.len(), "bit")
        );
    }
    let code = BlockCode { words, received };
    match code.pairs().find(|&(a, b)| code.words[a] == code.words[b]) {
        Some((a, _)) if code.words.len() > 2 || code.received.is_some() => {
            refuse!(
                field = "codewords",
                "{} is listed twice, and a code's words all differ. Remove one.",
                quote(&code.words[a])
            )
        }
        _ => Ok(Box::new(code)),
    }
}

/// The cases: two words, a code's strength, its rate, a word to decode.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let length = draw.size([5..=5, 6..=7, 8..=9]);
    let mut words: Vec<Bits> = Vec::new();
    while words.len() < if draw.case == 0 { 2 } else { 4 } {
        let word = draw.dice.bits(length);
        if words.iter().all(|other| distance(other, &word) >= 2) {
            words.push(word);
        }
    }
    let received = words[draw.dice.below(words.len())].flipped(draw.dice.below(length));
    let codewords = ("codewords", words.iter().map(Bits::to_string).collect::<Vec<_>>().join(" "));
    Ok(match draw.case {
        0 => draw.draft([codewords], &["distance"]),
        1 => draw.draft([codewords], &["distance", "detects", "corrects"]),
        2 => draw.draft([codewords], &["distance", "rate"]),
        _ => draw.draft([codewords, ("decode", received.to_string())], &["nearest", "verdict"]),
    })
}

impl BlockCode {
    fn length(&self) -> usize {
        self.words[0].len()
    }

    /// The k of a code with 2^k words.
    fn data_bits(&self) -> Option<usize> {
        (self.words.len().is_power_of_two() && self.words[0] != self.words[1])
            .then(|| self.words.len().ilog2() as usize)
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        (1..self.words.len()).flat_map(|b| (0..b).map(move |a| (a, b)))
    }

    fn between(&self, (a, b): (usize, usize)) -> usize {
        distance(&self.words[a], &self.words[b])
    }

    fn closest_pair(&self) -> (usize, usize) {
        self.pairs().min_by_key(|&pair| self.between(pair)).unwrap_or((0, 1))
    }

    /// The indexes of the codewords nearest to a word.
    fn nearest(&self, word: &Bits) -> Vec<usize> {
        let distances: Vec<usize> =
            self.words.iter().map(|codeword| distance(codeword, word)).collect();
        let least = distances.iter().min();
        (0..distances.len()).filter(|&index| Some(&distances[index]) == least).collect()
    }

    fn verdict(&self, word: &Bits) -> Verdict {
        match self.nearest(word).as_slice() {
            &[only] if self.words[only] == *word => Verdict::Ok,
            [_] => Verdict::Corrected,
            _ => Verdict::Uncorrectable,
        }
    }

    fn nearest_answer(&self, indexes: &[usize]) -> Answer {
        Answer::list(
            "nearest",
            indexes.iter().map(|&index| &self.words[index]),
            Form::Set(&Form::Bits(0)),
        )
    }
}

fn strength(distance: usize) -> Vec<Answer> {
    let detects = distance.saturating_sub(1);
    vec![
        Answer::count("distance", distance),
        Answer::count("detects", detects),
        Answer::count("corrects", detects / 2),
    ]
}

fn fraction(name: &str, top: usize, bottom: usize) -> Answer {
    Answer::new(name, format!("{top}/{bottom}"), Form::Fraction)
}

impl Task for BlockCode {
    fn statement(&self) -> Statement {
        let is_pair = self.words.len() == 2;
        let mut questions = Question::list(&[
            (
                "distance",
                if is_pair {
                    "What is the Hamming distance?"
                } else {
                    "What is the minimum distance?"
                },
            ),
            ("detects", "How many errors are always detected?"),
            ("corrects", "How many errors are always corrected?"),
        ]);
        if self.data_bits().is_some() {
            questions.extend(Question::list(&[
                ("rate", "What is the rate, k/n?"),
                ("redundancy", "What is the redundancy, (n-k)/k?"),
            ]));
        }
        let mut givens = vec![Fact::new(
            "codewords",
            self.words.iter().map(Bits::to_string).collect::<Vec<_>>().join(" "),
        )];
        if let Some(word) = &self.received {
            questions.extend(Question::list(&[
                ("nearest", "Which codewords are nearest to the received word?"),
                ("verdict", "What is the verdict?"),
            ]));
            givens.push(Fact::new("received", word));
        }
        let (instruction, main) = match self.received {
            Some(_) => ("Decode the received word to its nearest codeword.", "nearest"),
            None => ("Find how far apart these words are.", "distance"),
        };
        let conventions = Vec::from_iter(
            self.received.is_some().then(|| "nearest codeword wins, a tie is rejected".into()),
        );
        Statement {
            title: "Distance".into(),
            instruction: instruction.into(),
            givens,
            conventions,
            questions,
            main: main.into(),
        }
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        let least = pairs::measure(self, board);
        let mut answers = strength(least);
        pairs::explain_strength(self, least, board);
        if let Some(data_bits) = self.data_bits() {
            answers.extend([
                fraction("rate", data_bits, self.length()),
                fraction("redundancy", self.length() - data_bits, data_bits),
            ]);
            pairs::explain_rate(self, data_bits, board);
        }
        match &self.received {
            Some(word) => {
                board.reception(|board| decoding::decode(self, word, least, board));
                answers.extend([
                    self.nearest_answer(&self.nearest(word)),
                    self.verdict(word).correcting(),
                ]);
            }
            None if least > 0 => decoding::survey(self, board),
            None => {}
        }
        answers
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let (least, length) = (self.between(self.closest_pair()), self.length());
        let distances = || self.pairs().map(|pair| self.between(pair));
        let neighbours =
            self.words.windows(2).map(|pair| distance(&pair[0], &pair[1])).min().unwrap_or(0);
        let from_first =
            self.words[1..].iter().map(|word| distance(&self.words[0], word)).min().unwrap_or(0);
        let mut mistakes = vec![
            Mistake::new(
                "largest-distance",
                "That comes from the pair furthest apart. A code is only as strong as its closest \
                 pair.",
                strength(distances().max().unwrap_or(0)),
            ),
            Mistake::new(
                "pairs-left-out",
                "You compared only some of the pairs. Every codeword must be compared with every \
                 other.",
                [strength(neighbours), strength(from_first)].concat(),
            ),
            Mistake::new(
                "matches-counted",
                "You counted the places where the words agree. The distance counts where they \
                 differ: the 1s of their XOR.",
                vec![Answer::count("distance", length - least)],
            ),
            Mistake::new(
                "one-not-subtracted",
                "As many flips as the distance can turn one codeword into another, and half as \
                 many can leave a tie. Both limits start from one less than the distance.",
                vec![Answer::count("detects", least), Answer::count("corrects", least / 2)],
            ),
            Mistake::new(
                "detects-for-corrects",
                "You swapped detecting and correcting. To be corrected, a word must stay nearer \
                 to its own codeword than to any other, which is harder.",
                vec![
                    Answer::count("detects", least.saturating_sub(1) / 2),
                    Answer::count("corrects", least.saturating_sub(1)),
                ],
            ),
        ];
        if let Some(data_bits) = self.data_bits() {
            mistakes.push(Mistake::new(
                "codewords-for-data-bits",
                "You used the number of codewords as k. It is the number of data bits: k bits \
                 give 2^k codewords.",
                vec![fraction("rate", self.words.len(), length)],
            ));
            mistakes.push(Mistake::new(
                "redundancy-over-n",
                "You divided by the whole length. Here redundancy is check bits for each data \
                 bit, so divide by k.",
                vec![fraction("redundancy", length - data_bits, length)],
            ));
        }
        for index in self.received.iter().flat_map(|word| self.nearest(word)) {
            mistakes.push(Mistake::new(
                "tie-missed",
                "That is one of the nearest, but another codeword is just as near. List them all.",
                vec![self.nearest_answer(&[index])],
            ));
        }
        mistakes
    }

    fn follow(&self, name: &str, value: &str) -> Vec<Answer> {
        value.parse().ok().filter(|_| name == "distance").map(strength).unwrap_or_default()
    }

    fn strip(&self) -> Option<Strip> {
        let word = self.received.as_ref().unwrap_or(&self.words[0]);
        (self.words[0] != self.words[1]).then(|| Strip::of_bits(word, usize::MAX, |_| Role::Data))
    }

    fn tamper(&self, fields: &mut Fields, cell: Option<usize>) {
        let word = self.received.as_ref().unwrap_or(&self.words[0]);
        if self.words[0] != self.words[1] {
            fields.set("decode", cell.map_or_else(|| word.clone(), |index| word.flipped(index)));
        }
    }
}

#[cfg(test)]
mod tests;

//! How many check bits a code needs, with no data at hand.

use super::working::count_checks;
use crate::engine::{Code, Fact, Mistake, Question, Statement, Task, Watch};
use crate::maths::hamming::{Hamming, checks_needed};
use crate::notation::count;
use crate::trace::{Answer, Board, Method, Role};

#[derive(Debug)]
pub(super) struct Sizing {
    pub(super) code: Hamming,
    pub(super) data_bits: usize,
}

impl Sizing {
    fn length(&self, checks: usize) -> usize {
        self.data_bits + checks + self.code.secded.bits()
    }

    fn answers_for(&self, checks: usize) -> Vec<Answer> {
        vec![Answer::count("check_count", checks), Answer::count("length", self.length(checks))]
    }
}

impl Task for Sizing {
    fn statement(&self) -> Statement {
        Statement {
            title: "Hamming: the size of a code".into(),
            instruction: "Size a Hamming code for this many data bits.".into(),
            givens: vec![Fact::new("data", count(self.data_bits, "bit"))],
            conventions: self.code.conventions(),
            questions: Question::list(&[
                ("check_count", "How many numbered check bits are needed?"),
                ("length", "How many bits does a codeword have in all?"),
            ]),
            main: "check_count".into(),
        }
    }

    fn answers(&self, _: &Watch) -> Vec<Answer> {
        self.answers_for(checks_needed(self.data_bits))
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        let checks = count_checks(self.data_bits, board);
        let length = self.length(checks);
        board.label(6, "length");
        let place = board.ask(
            "How long is a codeword?",
            "Add up every bit that is sent.",
            Method::COUNT,
            |board| board.write(6, 0, length, Role::Result),
        );
        let overall = if self.code.secded.bits() == 1 { ", the overall parity bit" } else { "" };
        let data = count(self.data_bits, "data bit");
        board.say(
            place,
            [0, 5],
            format!(
                "With {data}{overall} and {checks} check bits, it is a ({length},{}) code.",
                self.data_bits
            ),
        );
        self.answers_for(checks)
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let feedback = "That many checks could point at the data bits only. A check bit can be the wrong \
                        one too, and one more case means no error.";
        let too_few = |more: usize| {
            let checks = (self.data_bits + more).next_power_of_two().ilog2() as usize;
            Mistake::new("check-bits-not-counted", feedback, self.answers_for(checks))
        };
        let checks = checks_needed(self.data_bits);
        let without = vec![Answer::count("length", self.data_bits + checks)];
        let overall =
            Mistake::new("overall-bit-missed", "The overall parity bit is sent too.", without);
        let with = vec![Answer::count("check_count", checks + self.code.secded.bits())];
        let feedback =
            "You counted the overall parity bit, which has no number. Leave it out here.";
        vec![too_few(0), too_few(1), overall, Mistake::new("overall-bit-counted", feedback, with)]
    }

    fn follow(&self, _: &str, value: &str) -> Vec<Answer> {
        value.parse::<u16>().map(|checks| self.answers_for(checks.into())).unwrap_or_default()
    }
}

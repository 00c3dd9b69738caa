//! What all error-control codes share: a sender, a channel and a receiver.

mod channel;
mod damage;
mod transmission;

use std::fmt::Debug;

pub(super) use damage::{ERROR, FLIP, set_error};
pub(super) use transmission::Transmission;

use super::field::choice;
use super::{Choice, Fact, Field, Fields, Mistake};
use crate::notation::{Bits, Reading, spell_ones};
use crate::trace::{Answer, Board, Form, Method, Region, Role};

/// The name under which an exercise asks for an error that the code misses.
pub(crate) const UNDETECTED_ERROR: &str = "undetected_error";

/// One end of the link.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Sender,
    Receiver,
}

/// What a code asks and says at one end of the link.
pub(super) struct Brief {
    pub(super) instruction: &'static str,
    pub(super) main: &'static str,
    pub(super) questions: &'static [(&'static str, &'static str)],
}

/// A code with its parameters chosen. [`Transmission`] turns one into a whole kind of problem.
pub(super) trait Code: Debug + Send + Sync + 'static {
    const TITLE: &'static str;
    /// What [`Code::bit_number`] counts.
    const NUMBERED: &'static str = "bit";

    fn brief(&self, end: End) -> Brief;

    fn givens(&self, input: &Bits, end: End) -> Vec<Fact> {
        vec![Fact::new(if end == End::Sender { "data" } else { "received" }, input)]
    }

    fn conventions(&self) -> Vec<String>;

    /// Refuses a word that no sender could have sent, because of its length.
    fn check_received(&self, word: &Bits) -> Reading<()>;

    fn encode(&self, data: &Bits) -> Bits;

    /// Whether the bit at `index` of a codeword of `length` bits is redundancy.
    fn is_check_bit(&self, index: usize, length: usize) -> bool;

    /// The number by which a user names the bit at `index`. The numbers run on from 0 or 1.
    fn bit_number(&self, index: usize, _length: usize) -> usize {
        index + 1
    }

    /// Bits between two gaps when a codeword is written out.
    fn group(&self) -> usize {
        usize::MAX
    }

    /// The same for data without its check bits.
    fn data_group(&self) -> usize {
        self.group()
    }

    /// Puts a received word into the fields, as a user would type it.
    fn retype(&self, fields: &mut Fields, word: &Bits) {
        fields.set_message("data", word);
    }

    /// A word as an answer.
    fn spell(&self, name: &str, word: &Bits) -> Answer {
        Answer::bits(name, word)
    }

    fn send(&self, data: &Bits, board: &mut Board) -> Vec<Answer>;

    /// `flips` marks the bits that the channel is known to have changed.
    fn receive(&self, word: &Bits, flips: &Bits, board: &mut Board) -> Reception;

    /// Why the receiver accepted wrong data, in a sentence or two. Working may be written on
    /// the board from row `free_row` down; the rows used are returned with the sentence.
    fn explain_miss(&self, error: &Bits, board: &mut Board, free_row: usize) -> (String, usize);

    fn mistakes(&self, input: &Bits, end: End) -> Vec<Mistake>;

    fn follow(&self, input: &Bits, end: End, name: &str, value: &str) -> Vec<Answer>;
}

/// What a receiver makes of a word.
pub(super) struct Reception {
    pub(super) verdict: Verdict,
    pub(super) data: Bits,
    pub(super) answers: Vec<Answer>,
}

choice! {
    /// What a receiver concludes.
    pub(super) enum Verdict {
        Ok = "ok",
        Error = "error",
        Corrected = "corrected",
        Uncorrectable = "uncorrectable",
    }
}

#[rustfmt::skip]
const ACCEPTED: &[&str] = &[
    "ok", "okay", "accept", "accepted", "valid", "intact", "clean", "good", "pass", "passes",
    "correct", "none", "no-error", "error-free", "no-error-detected", "no-error-found",
];

impl Verdict {
    #[rustfmt::skip]
    const DETECTING: Form = Form::Keyword(&[
        ACCEPTED,
        &[
            "error", "reject", "rejected", "discard", "discarded", "invalid", "incorrect",
            "damaged", "corrupt", "corrupted", "bad", "fail", "fails", "not-ok", "detected",
            "error-detected", "error-found",
        ],
    ]);
    #[rustfmt::skip]
    const CORRECTING: Form = Form::Keyword(&[
        ACCEPTED,
        &[
            "corrected", "correctable", "fixed", "repaired", "error-corrected", "single-error",
            "single-bit-error", "single-error-corrected", "error-detected-and-corrected",
        ],
        &[
            "uncorrectable", "not-correctable", "cannot-corrected", "double-error", "detected",
            "double-bit-error", "error-detected", "double-error-detected", "uncorrectable-error",
            "reject", "rejected",
        ],
    ]);

    pub(super) fn of_test(passed: bool) -> Self {
        if passed { Self::Ok } else { Self::Error }
    }

    /// The answer of a code that only detects.
    pub(super) fn detecting(self) -> Answer {
        Answer::new("verdict", self.name(), Self::DETECTING)
    }

    /// The answer of a code that corrects.
    pub(super) fn correcting(self) -> Answer {
        Answer::new("verdict", self.name(), Self::CORRECTING)
    }

    pub(super) fn accepts(self) -> bool {
        matches!(self, Self::Ok | Self::Corrected)
    }

    /// Asks for the verdict of a detecting code, on a row of its own.
    pub(super) fn ask(
        self,
        board: &mut Board,
        row: usize,
        column: usize,
        rule: &'static str,
    ) -> Region {
        board.label(row, "verdict");
        self.ask_unlabelled(board, row, column, rule)
    }

    /// Like [`Verdict::ask`], on a sheet that names its rows in another way.
    pub(super) fn ask_unlabelled(
        self,
        board: &mut Board,
        row: usize,
        column: usize,
        rule: &'static str,
    ) -> Region {
        board.ask(
            "What is the verdict: ok or error?",
            rule,
            Method::Whole(Self::DETECTING),
            |board| self.write(board, row, column),
        )
    }

    /// Asks for the verdict of a correcting code, on a row of its own.
    pub(super) fn ask_correcting(
        self,
        board: &mut Board,
        row: usize,
        column: usize,
        rule: &'static str,
    ) -> Region {
        board.label(row, "verdict");
        board.ask(
            "What is the verdict: ok, corrected or uncorrectable?",
            rule,
            Method::Whole(Self::CORRECTING),
            |board| self.write(board, row, column),
        )
    }

    fn write(self, board: &mut Board, row: usize, column: usize) -> Region {
        board.write(row, column, self.name(), Role::of_test(self.accepts()))
    }
}

choice! {
    /// What became of a frame, as seen by someone who knows what was sent.
    pub(super) enum Outcome {
        Clean = "clean",
        Corrected = "corrected",
        Detected = "detected",
        Undetected = "undetected",
    }
}

impl Outcome {
    #[rustfmt::skip]
    const FORM: Form = Form::Keyword(&[
        &["clean", "ok", "none", "no-error", "error-free", "intact"],
        &["corrected", "error-corrected", "fixed", "repaired", "error-detected-and-corrected"],
        &["detected", "error-detected", "error-found", "caught", "rejected", "discarded"],
        &[
            "undetected", "missed", "not-detected", "undetected-error", "error-undetected",
            "error-not-detected", "error-missed", "miscorrected",
        ],
    ]);

    pub(super) fn of(verdict: Verdict, data_is_right: bool) -> Self {
        match (verdict, data_is_right) {
            (Verdict::Error | Verdict::Uncorrectable, _) => Self::Detected,
            (_, false) => Self::Undetected,
            (Verdict::Corrected, true) => Self::Corrected,
            (Verdict::Ok, true) => Self::Clean,
        }
    }

    fn answer(self) -> Answer {
        Answer::new("outcome", self.name(), Self::FORM)
    }
}

choice! {
    /// Whether a parity bit makes the count of ones even or odd.
    pub(super) enum Sense { Even = "even", Odd = "odd" }
}

impl Sense {
    pub(super) const FIELD: Field =
        Field::choice::<Self>("parity", "Whether each check makes its count of 1s even or odd")
            .convention();

    /// The parity bit for bits with this many ones. For a whole group, true means that it fails.
    pub(super) fn bit_for(self, ones: usize) -> bool {
        (ones % 2 == 1) != (self == Self::Odd)
    }

    pub(super) fn other(self) -> Self {
        if self == Self::Even { Self::Odd } else { Self::Even }
    }

    /// How a sender finds a parity bit.
    pub(super) fn sender_rule(self) -> &'static str {
        match self {
            Self::Even => "Count the 1s that it covers. The parity bit makes that count even.",
            Self::Odd => "Count the 1s that it covers. The parity bit makes that count odd.",
        }
    }

    /// How a receiver tests a group.
    pub(super) fn receiver_rule(self) -> &'static str {
        match self {
            Self::Even => {
                "Count the 1s, the parity bit among them. An even count passes, and an odd one \
                 fails."
            }
            Self::Odd => {
                "Count the 1s, the parity bit among them. An odd count passes, and an even one \
                 fails."
            }
        }
    }

    /// `three 1s, an odd number`.
    pub(super) fn describe(ones: usize) -> String {
        let sense = if ones % 2 == 1 { Self::Odd } else { Self::Even };
        format!("{}, an {} number", spell_ones(ones), sense.name())
    }

    pub(super) fn convention(self) -> String {
        format!("{} parity", self.name())
    }

    /// The mistake of working under the other sense.
    pub(super) fn mistake(self, answers: Vec<Answer>) -> Mistake {
        let (own, other) = (self.name(), self.other().name());
        let feedback = format!(
            "That would be right under {other} parity, but this exercise uses {own} parity: each \
             group, with its parity bit, must hold an {own} number of 1s."
        );
        Mistake::new("other-parity", feedback, answers)
    }
}

//! What the ways of framing share.

use crate::answer::Answer;
use crate::engine::{Fact, Fields, Mistake, Question, Statement};
use crate::notation::{Bits, spaced_hex};

pub(crate) fn stuffing_statement(
    title: &str,
    is_receiver: bool,
    input: String,
    conventions: Vec<String>,
) -> Statement {
    let (side, instruction, name, questions) = if is_receiver {
        (
            "receiver",
            "This has arrived. Remove the stuffing.",
            "received",
            [("data", "What is the data?"), ("verdict", "What is the verdict?")],
        )
    } else {
        (
            "sender",
            "Stuff this data.",
            "data",
            [
                ("stuffed", "What is the stuffed data, without flags?"),
                ("frame", "What is the frame, with both flags?"),
            ],
        )
    };
    Statement {
        title: format!("{title}: {side}"),
        instruction: instruction.into(),
        givens: vec![Fact::new(name, input).input(" ")],
        conventions,
        questions: Question::list(&questions),
        main: questions[0].0.into(),
    }
}

/// Makes the fields those of a receiver that gets `stream`, with one bit flipped, if any.
pub(crate) fn arrive(fields: &mut Fields, name: &'static str, stream: &[u8], bit: Option<usize>) {
    fields.set_message(
        name,
        spaced_hex(&Bits::from_bytes(stream).flipped(bit.unwrap_or(usize::MAX)).to_bytes()),
    );
    fields.set("receiver", true);
}

pub(crate) fn flags_left_in(data: Answer) -> Mistake {
    let feedback = "The flags at the ends only mark the frame. They are not data.";
    Mistake::new("flags-left-in", feedback, vec![data])
}

pub(crate) fn flags_included(stuffed: Answer) -> Mistake {
    let feedback = "Your stuffing is right, but this part asks for it without the flags.";
    Mistake::new("flags-included", feedback, vec![stuffed])
}

/// The warning where a flag stands between the two at the ends.
pub(crate) const SEVERAL_FRAMES: &str = "this is read as one frame, with a flag inside it. If it is several frames, give one at a time.";

/// How a receiver of any framing comes to its verdict.
pub(crate) fn framing_rule(name: &str) -> Vec<String> {
    let rule = "It is an error if the sender's rule could not have made this stream as one frame.";
    Vec::from_iter((name == "verdict").then(|| rule.into()))
}

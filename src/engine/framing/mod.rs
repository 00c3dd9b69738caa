//! Three ways to mark where a frame ends. Each works through its input a piece at a time, and
//! they share the sheet that shows it.

pub(super) mod bit_stuffing;
pub(super) mod byte_count;
pub(super) mod byte_stuffing;

use std::ops::Range;

use super::code::Verdict;
use super::{Fact, Fields, Question, Statement};
use crate::notation::{Bits, spaced_hex};
use crate::trace::{Board, Form, Heading, Method, Region, Role, Stroke};

/// A bit, a byte or a symbol as it is written.
type Token = (String, Role);

/// Some of the input, and what it becomes.
struct Piece {
    input: Range<usize>,
    output: Vec<Token>,
    caption: String,
}

/// The input on a pinned row, and under it a staircase with one row for each piece.
struct Staircase<'a> {
    board: &'a mut Board,
    /// What stands between two tokens.
    gap: &'static str,
    /// The column of each input token, and lastly the end of the row.
    columns: Vec<usize>,
    row: usize,
}

impl<'a> Staircase<'a> {
    fn start(
        board: &'a mut Board,
        is_receiver: bool,
        input: &[Token],
        gap: &'static str,
        caption: String,
    ) -> Self {
        board.sheet(if is_receiver { "Receiver" } else { "Sender" }, 2);
        board.label(0, if is_receiver { "received" } else { "data" });
        let ends = input.iter().scan(0, |column, (text, _)| {
            *column += text.len() + gap.len();
            Some(*column)
        });
        let stairs = Self { board, gap, columns: [0].into_iter().chain(ends).collect(), row: 2 };
        let place = write(stairs.board, 0, 0, input, gap);
        stairs.board.say(place, [], caption);
        stairs
    }

    /// Asks what each piece becomes. A piece that becomes nothing is only pointed at.
    fn descend(
        &mut self,
        pieces: Vec<Piece>,
        form: Form,
        question: &'static str,
        rule: &'static str,
    ) {
        for Piece { input, output, caption } in pieces {
            let (start, row, gap) = (self.columns[input.start], self.row, self.gap);
            let width = (self.columns[input.end] - start).saturating_sub(gap.len()).max(1);
            let marks = self.board.briefly(|board| {
                board.draw(1, start..start + width, Stroke::Arrow(Heading::Up), Role::Carry)
            });
            let place = match output.is_empty() {
                true => Region { row: 0, ..marks },
                false => self.board.ask(question, rule, Method::Sequence(form), |board| {
                    write(board, row, start, &output, gap)
                }),
            };
            self.row += usize::from(!output.is_empty());
            self.board.within(start..place.end().max(marks.end()));
            self.board.say(place, [0], caption);
        }
    }

    /// Writes a named row under the staircase.
    fn line(&mut self, name: &str, tokens: &[Token]) -> Region {
        self.row += 1;
        self.board.label(self.row, name);
        let nothing = [("(nothing)".into(), Role::Label)];
        write(self.board, self.row, 0, if tokens.is_empty() { &nothing } else { tokens }, self.gap)
    }

    /// Ends a sender's sheet with the stuffed data and the frame around it.
    fn frame(mut self, stuffed: &[Token], [opening, closing]: [&[Token]; 2], why: &str) {
        let place = self.line("stuffed", stuffed);
        self.board.say(place, [], format!("Joined up, that is the stuffed data. {why}"));
        let place = self.line("frame", &[opening, stuffed, closing].concat());
        self.board.say(
            place,
            [place.row - 1],
            "The marks that open and close the frame go on last. They are not stuffed, which is how \
 the receiver tells them from the data.",
        );
    }

    /// Ends a receiver's sheet.
    fn conclude(mut self, name: &str, result: &[Token], verdict: Verdict) {
        self.line(name, result);
        let place = verdict.ask(
            self.board,
            self.row + 1,
            0,
            "It is an error if the sender's rule could not have made this stream.",
        );
        let caption = match verdict {
            Verdict::Ok => {
                "The stream obeys the rule from end to end. Framing only finds the edges: whether \
                 the contents are right is for a checksum or CRC to say."
            }
            _ => {
                "No sender that follows the rule makes this stream. The receiver throws away what \
                 it has of this frame."
            }
        };
        self.board.say(place, [self.row], caption);
    }
}

fn write(board: &mut Board, row: usize, column: usize, tokens: &[Token], gap: &str) -> Region {
    let characters = tokens.iter().enumerate().flat_map(|(index, (text, role))| {
        gap.chars()
            .filter(move |_| index > 0)
            .chain(text.chars())
            .map(move |character| (character, *role))
    });
    board.write_each(row, column, characters)
}

fn output(pieces: &[Piece]) -> Vec<Token> {
    pieces.iter().flat_map(|piece| piece.output.clone()).collect()
}

fn stuffing_statement(
    title: &str,
    is_receiver: bool,
    input: String,
    conventions: Vec<String>,
) -> Statement {
    let (side, instruction, name, questions) = match is_receiver {
        false => (
            "sender",
            "Stuff this data.",
            "data",
            [
                ("stuffed", "What is the stuffed data, without flags?"),
                ("frame", "What is the frame, with both flags?"),
            ],
        ),
        true => (
            "receiver",
            "This has arrived. Remove the stuffing.",
            "received",
            [("data", "What is the data?"), ("verdict", "What is the verdict?")],
        ),
    };
    Statement {
        title: format!("{title}: {side}"),
        instruction: instruction.into(),
        givens: vec![Fact::new(name, input)],
        conventions,
        questions: Question::list(&questions),
        main: questions[0].0.into(),
    }
}

/// Makes the fields those of a receiver that gets `stream`, with one bit flipped, if any.
fn arrive(fields: &mut Fields, name: &'static str, stream: &[u8], bit: Option<usize>) {
    fields.set_message(
        name,
        spaced_hex(&Bits::from_bytes(stream).flipped(bit.unwrap_or(usize::MAX)).to_bytes()),
    );
    fields.set("receiver", true);
}

#[cfg(test)]
mod tests;

//! Some input that is worked through a piece at a time, as each way of framing does.

use std::ops::Range;

use compact_str::CompactString;

use crate::answer::AnswerType;
use crate::limits;
use crate::maths::verdict::Verdict;
use crate::trace::{BlankRule, LayoutKind, Region, Role, Stroke, TraceBuilder};

/// A bit, a byte or a symbol as it is written.
pub(crate) type StairToken = (CompactString, Role);

/// Some of the input, and what it becomes.
pub(crate) struct Stair {
    pub(crate) input: Range<usize>,
    pub(crate) output: Vec<StairToken>,
    pub(crate) caption: String,
}

/// The input on a pinned row, and under it a staircase with one row for each piece.
pub(crate) struct Staircase<'a> {
    pub(crate) builder: &'a mut TraceBuilder,
    /// What stands between two tokens.
    pub(crate) gap: &'static str,
    /// The column of each input token, and lastly the end of the row.
    pub(crate) columns: Vec<usize>,
    pub(crate) row: usize,
}

impl<'a> Staircase<'a> {
    pub(crate) fn start(
        builder: &'a mut TraceBuilder,
        is_receiver: bool,
        input: &[StairToken],
        gap: &'static str,
        caption: String,
    ) -> Self {
        builder.sheet(if is_receiver { "Receiver" } else { "Sender" }, 2);
        builder.label(0, if is_receiver { "received" } else { "data" });
        if gap.is_empty() {
            // No frame is twice as long as its data and two flags of the longest sort.
            builder.arrange(LayoutKind::Digits(
                (0..2 * (input.len() + limits::STUFFING_RUN + 2)).into(),
            ));
        }
        let ends = input.iter().scan(0, |column, (text, _)| {
            *column += text.len() + gap.len();
            Some(*column)
        });
        let stairs = Self { builder, gap, columns: [0].into_iter().chain(ends).collect(), row: 2 };
        let place = write(stairs.builder, 0, 0, input, gap);
        stairs.builder.say(place, [], caption);
        stairs
    }

    /// Asks what each piece becomes. A piece that becomes nothing is only pointed at.
    pub(crate) fn descend(
        &mut self,
        pieces: impl IntoIterator<Item = Stair>,
        answer_type: AnswerType,
        question: &'static str,
        rule: &'static str,
    ) {
        for Stair { input, output, caption } in pieces {
            let start = self.columns[input.start];
            let row = self.row;
            let gap = self.gap;
            let width = (self.columns[input.end] - start).saturating_sub(gap.len()).max(1);
            let mark = |builder: &mut TraceBuilder, width: usize| {
                builder.briefly(|builder| {
                    builder.draw(1, start..start + width, Stroke::Brace, Role::Carry)
                })
            };
            // Among bits, where a piece ends is the very thing to decide.
            mark(self.builder, if gap.is_empty() { 1 } else { width });
            let written = (!output.is_empty()).then(|| {
                self.builder.ask(question, rule, BlankRule::Sequence(answer_type), |builder| {
                    write(builder, row, start, &output, gap)
                })
            });
            let marks = mark(self.builder, width);
            let place = written.unwrap_or(Region { row: 0, ..marks });
            self.row += usize::from(!output.is_empty());
            self.builder.within(start..place.end().max(marks.end()));
            self.builder.say(place, [0], caption);
        }
    }

    /// Writes a named row under the staircase.
    pub(crate) fn line(&mut self, name: &str, tokens: &[StairToken]) -> Region {
        self.row += 1;
        self.builder.label(self.row, name);
        let nothing = [("(nothing)".into(), Role::Label)];
        write(
            self.builder,
            self.row,
            0,
            if tokens.is_empty() { &nothing } else { tokens },
            self.gap,
        )
    }

    /// Ends a sender's sheet with the stuffed data and the frame around it.
    pub(crate) fn frame(
        mut self,
        stuffed: &[StairToken],
        [opening, closing]: [&[StairToken]; 2],
        why: &str,
    ) {
        let place = self.line("stuffed", stuffed);
        self.builder.say(place, [], format!("Joined up, that is the stuffed data. {why}"));
        let place = self.line("frame", &[opening, stuffed, closing].concat());
        self.builder.say(
            place,
            [place.row - 1],
            "The marks that open and close the frame go on last. They are not stuffed, which is how \
             the receiver tells them from the data.",
        );
    }

    /// Ends a receiver's sheet.
    pub(crate) fn conclude(mut self, name: &str, result: &[StairToken], verdict: Verdict) {
        self.line(name, result);
        let place = verdict.ask(
            self.builder,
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
                "No sender that follows the rule makes this frame. The receiver throws away what \
                 it has of this frame."
            }
        };
        self.builder.say(place, [self.row], caption);
    }
}

pub(crate) fn write(
    builder: &mut TraceBuilder,
    row: usize,
    column: usize,
    tokens: &[StairToken],
    gap: &str,
) -> Region {
    let characters = tokens.iter().enumerate().flat_map(|(index, (text, role))| {
        gap.chars()
            .filter(move |_| index > 0)
            .chain(text.chars())
            .map(move |character| (character, *role))
    });
    builder.write_each(row, column, characters)
}

pub(crate) fn output(pieces: &[Stair]) -> Vec<StairToken> {
    pieces.iter().flat_map(|piece| piece.output.clone()).collect()
}

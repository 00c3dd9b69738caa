//! Bit stuffing: a 0 after every run of 1s, so that the data never looks like the flag.

use std::ops::Range;

use crate::engine::{
    Draft, Draw, Field, Fields, Group, Kind, Mistake, Shape, Statement, Strip, Task, Warnings,
    Watch, stuffing_statement,
};
use crate::figures::staircase::{Piece, Staircase, Token, output};
use crate::limits;
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, Reading, count, digit, quote, read_bits, refuse, spell_ones};
use crate::trace::{Answer, Board, Form, Role};

pub(super) static KIND: Kind = Kind {
    name: "bit-stuffing",
    aliases: &[],
    title: "Bit stuffing",
    summary: "A 0 after five 1s keeps the flag out of the data",
    group: Group::Link,
    is_done_by_hand: true,
    fields: &[
        Field::new(
            "data",
            Shape::Argument,
            "The bits, or with receiver what arrived, with or without flags",
        ),
        Field::new(
            "run",
            Shape::Value("N"),
            "How many 1s are followed by a stuffed 0; 5 unless given",
        )
        .convention(),
        Field::new(
            "flag",
            Shape::Value("BITS"),
            "The flag, such as 0111 or 011110: a 0 is stuffed after one fewer 1s than it has",
        )
        .convention(),
        Field::RECEIVER,
        Field::HEX,
        Field::TEXT,
    ],
    example: &[("data", "011011111111111110010")],
    file_format: None,
    read,
    random,
};

#[derive(Debug)]
struct BitStuffing {
    bits: Bits,
    flag: Bits,
    /// How many 1s are followed by a stuffed 0.
    run: usize,
    is_receiver: bool,
}

/// The flag, from the `flag` field or else the `run` field.
fn read_flag(fields: &Fields) -> Reading<Bits> {
    let run = fields.count("run", 1..=limits::STUFFING_RUN)?;
    let read = |typed: &str| {
        let flag =
            read_bits(typed).or_else(|error| read_bits(&format!("0x{typed}")).or(Err(error)))?;
        let usual = usual_flag(flag.ones().clamp(2, limits::STUFFING_RUN + 1) - 1);
        if flag != usual && *flag != usual[..usual.len() - 1] {
            refuse!(
                "a stuffed 0 cannot hide the flag {}. Type a 0, then 2 to {} 1s, and perhaps a 0, \
                 such as 0111 or 01111110.",
                quote(flag),
                limits::STUFFING_RUN + 1
            );
        }
        Ok(flag)
    };
    match (fields.optional("flag", read)?, run) {
        (Some(flag), Some(run)) if flag.ones() != run + 1 => refuse!(
            field = "run",
            "the flag {flag} needs a run of {}, not {run}. Keep one of them.",
            flag.ones() - 1
        ),
        (flag, run) => Ok(flag.unwrap_or_else(|| usual_flag(run.unwrap_or(5)))),
    }
}

fn usual_flag(run: usize) -> Bits {
    Bits::zeros(1).then(&vec![true; run + 1]).then(&[false])
}

fn read(fields: &Fields, _: &mut Warnings) -> Reading<Box<dyn Task>> {
    let (bits, flag) = (fields.data_bits()?, read_flag(fields)?);
    let (run, is_receiver) = (flag.ones() - 1, fields.flag("receiver")?);
    Ok(Box::new(BitStuffing { bits, flag, run, is_receiver }))
}

/// The cases: a run that ends just in time, a double run, a receiver, a malformed stream.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let run = read_flag(draw.conventions)?.ones() - 1;
    let (before, after) = (draw.size([2..=4, 4..=8, 8..=14]), draw.size([2..=4, 4..=8, 8..=14]));
    let ones = "1".repeat(if draw.case == 0 { run } else { 2 * run + draw.dice.below(2) });
    let bits = read_bits(&format!("{}0{ones}0{}", draw.dice.bits(before), draw.dice.bits(after)))?;
    Ok(match draw.case {
        0 | 1 => draw.draft([("data", bits.to_string())], &["stuffed"]),
        2 => draw
            .draft(
                [("data", stuff(&bits, |ones| ones % run == 0).to_string())],
                &["verdict", "data"],
            )
            .received(),
        _ => draw.draft([("data", bits.to_string())], &["verdict"]).received(),
    })
}

/// Inserts a 0 after each 1 at which `is_due` holds for the length of the run so far.
fn stuff(bits: &Bits, is_due: impl Fn(usize) -> bool) -> Bits {
    let (mut stuffed, mut ones) = (Bits::default(), 0);
    for &bit in bits.iter() {
        ones = if bit { ones + 1 } else { 0 };
        stuffed.push(bit);
        if bit && is_due(ones) {
            stuffed.push(false);
        }
    }
    stuffed
}

fn tokens(bits: &[bool], role: Role) -> Vec<Token> {
    bits.iter().map(|&bit| (digit(bit).into(), role)).collect()
}

fn bits_of(tokens: &[Token]) -> Bits {
    tokens.iter().map(|(text, _)| text == "1").collect()
}

impl BitStuffing {
    /// What arrived, without the 1s of an idle line before and after a whole frame.
    fn without_idling(&self) -> Range<usize> {
        let first = self.bits.iter().position(|&bit| !bit).unwrap_or(0);
        let last = self.bits.iter().rposition(|&bit| !bit).map_or(0, |last| last + 1);
        let inner = &self.bits[first..last];
        let is_framed = inner.len() >= 2 * self.flag.len()
            && inner.starts_with(&self.flag)
            && inner.ends_with(&self.flag);
        if is_framed { first..last } else { 0..self.bits.len() }
    }

    /// The end of the first whole run of 1s in `start..end`.
    fn next_run(&self, start: usize, end: usize) -> Option<usize> {
        self.bits[start..end]
            .windows(self.run)
            .position(|window| !window.contains(&false))
            .map(|at| start + at + self.run)
    }

    fn sender_answers(&self, stuffed: &Bits) -> Vec<Answer> {
        vec![
            Answer::bits("stuffed", stuffed),
            Answer::bits("frame", &self.flag.then(stuffed).then(&self.flag)),
        ]
    }

    /// What is on the wire.
    fn stream(&self) -> Bits {
        if self.is_receiver {
            self.bits.clone()
        } else {
            self.flag.then(&stuff(&self.bits, |ones| ones % self.run == 0)).then(&self.flag)
        }
    }

    fn stuffing_pieces(&self) -> Vec<Piece> {
        let (mut pieces, mut start, run) = (Vec::new(), 0, spell_ones(self.run));
        while let Some(end) = self.next_run(start, self.bits.len()) {
            let output =
                [tokens(&self.bits[start..end], Role::Data), tokens(&[false], Role::Check)]
                    .concat();
            let even_so = if self.bits.get(end) == Some(&true) {
                ""
            } else {
                " No 1 comes next, but the 0 still goes in: the receiver always takes it out."
            };
            pieces.push(Piece {
                input: start..end,
                output,
                caption: format!(
                    "Bit {end} completes a run of {run}. Stuff a 0 after it, and start counting \
                     afresh.{even_so}"
                ),
            });
            start = end;
        }
        pieces.extend(self.plain_piece(start, self.bits.len()));
        pieces
    }

    fn plain_piece(&self, start: usize, end: usize) -> Option<Piece> {
        let caption =
            format!("There is no run of {} in the rest, so copy it.", spell_ones(self.run));
        (start < end).then(|| Piece {
            input: start..end,
            output: tokens(&self.bits[start..end], Role::Data),
            caption,
        })
    }

    fn unstuffing_pieces(&self) -> (Vec<Piece>, Verdict) {
        let (flag, run) = (&self.flag, spell_ones(self.run));
        let bare =
            |input: Range<usize>, caption: String| Piece { input, output: Vec::new(), caption };
        let busy = self.without_idling();
        let Range { mut start, mut end } = busy;
        // An idle line may also repeat the flag.
        while self.bits[start..end].ends_with(flag)
            && self.bits[start..].starts_with(flag)
            && end - start >= 2 * flag.len()
        {
            end -= flag.len();
        }
        while self.bits[start..end].starts_with(flag) {
            start += flag.len();
        }
        let idle = |input: Range<usize>| {
            let caption = "These 1s are the idle line, outside the frame.";
            (!input.is_empty()).then(|| bare(input, caption.into()))
        };
        let mut pieces = Vec::from_iter(idle(0..busy.start));
        pieces.extend((start > 0).then(|| {
            bare(busy.start..start, "The flag opens the frame, and is no part of the data.".into())
        }));
        let is_unclosed = start > 0 && end == self.bits.len();
        while let Some(stop) = self.next_run(start, end) {
            let output = tokens(&self.bits[start..stop], Role::Data);
            let fault = match self.bits[stop..end] {
                [false, ..] => None,
                [] => Some(format!(
                    "The data ends in a run of {run}, but the 0 that a sender stuffs after it is \
                     missing."
                )),
                [true, false, ..] => Some(format!(
                    "After {run} comes a 1 and then a 0. That is a flag's pattern, so the frame would end \
 here, too early."
                )),
                [true, ..] => Some(format!(
                    "After {run} comes another 1. A sender always stuffs a 0 there, so this is \
                     damage, or a signal to abort the frame."
                )),
            };
            let is_fault = fault.is_some();
            let caption = fault.unwrap_or_else(|| {
                format!(
                    "Bit {stop} completes a run of {run}, so the 0 after it was stuffed. Drop it, \
                     and start counting afresh."
                )
            });
            pieces.push(Piece { input: start..(stop + 1).min(end), output, caption });
            if is_fault {
                return (pieces, Verdict::Error);
            }
            start = stop + 1;
        }
        pieces.extend(self.plain_piece(start, end));
        if is_unclosed {
            pieces.push(bare(
                end - 1..end,
                "The stream ends with no closing flag, so the frame was cut off.".into(),
            ));
        } else if end < self.bits.len() {
            pieces.push(bare(end..busy.end, "The flag closes the frame.".into()));
            pieces.extend(idle(busy.end..self.bits.len()));
        }
        (pieces, Verdict::of_test(!is_unclosed))
    }
}

impl Task for BitStuffing {
    fn statement(&self) -> Statement {
        let conventions =
            vec![format!("a 0 after {}", spell_ones(self.run)), format!("flag {}", self.flag)];
        stuffing_statement(KIND.title, self.is_receiver, self.bits.to_string(), conventions)
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        let (input, run) = (tokens(&self.bits, Role::Data), spell_ones(self.run));
        if self.is_receiver {
            let (pieces, verdict) = self.unstuffing_pieces();
            let data = output(&pieces);
            let mut stairs = Staircase::start(
                board,
                true,
                &input,
                "",
                format!(
                    "The receiver counts 1s, just as the sender did. The bit after {run} tells it \
                     what it is looking at."
                ),
            );
            stairs.descend(
                pieces,
                Form::Bits(0),
                "Which data bits do the marked bits hold?",
                "Copy the bits, but leave out the one that follows a whole run of 1s.",
            );
            stairs.conclude("data", &data, verdict);
            return vec![Answer::bits("data", &bits_of(&data)), verdict.detecting()];
        }
        let pieces = self.stuffing_pieces();
        let stuffed = output(&pieces);
        let caption = format!(
            "The flag {} marks each end of a frame, so it must never appear inside. The sender \
             reads from the left, counting 1s.",
            self.flag
        );
        let mut stairs = Staircase::start(board, false, &input, "", caption);
        stairs.descend(
            pieces,
            Form::Bits(0),
            "What is sent for the marked bits?",
            "Copy the bits, and add a 0 if they end in a whole run of 1s.",
        );
        let why = format!(
            "It has gained {}, and never has more than {run} in a row.",
            count(stuffed.len() - input.len(), "bit")
        );
        stairs.frame(&stuffed, [&tokens(&self.flag, Role::Generator); 2].map(Vec::as_slice), &why);
        self.sender_answers(&bits_of(&stuffed))
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let (run, words) = (self.run, spell_ones(self.run));
        if self.is_receiver {
            let (pieces, _) = self.unstuffing_pieces();
            let kept: Bits = pieces
                .iter()
                .filter(|piece| !piece.output.is_empty())
                .flat_map(|piece| self.bits[piece.input.clone()].to_vec())
                .collect();
            let with_flags = self.flag.then(&bits_of(&output(&pieces))).then(&self.flag);
            return vec![
                Mistake::new(
                    "stuffing-left-in",
                    format!("The stuffed bits are still there. Drop each 0 that follows {words}."),
                    vec![Answer::bits("data", &kept)],
                ),
                Mistake::new(
                    "flags-left-in",
                    "The flags at the ends only mark the frame. They are not data.",
                    vec![Answer::bits("data", &with_flags)],
                ),
            ];
        }
        let mistake = |id: &'static str, feedback: String, stuffed: Bits| {
            Mistake::new(id, feedback, self.sender_answers(&stuffed))
        };
        let only_before_ones = self.stuffing_pieces().into_iter().flat_map(|piece| {
            let is_needed = self.bits.get(piece.input.end) == Some(&true);
            bits_of(&piece.output[..if is_needed { piece.output.len() } else { piece.input.len() }])
                .to_vec()
        });
        vec![
            mistake(
                "run-not-restarted",
                format!(
                    "You stuffed once in a long run of 1s. After a stuffed 0 the count starts \
                     again, and the next {words} need another."
                ),
                stuff(&self.bits, |ones| ones == run),
            ),
            mistake(
                "stuffed-after-six",
                format!(
                    "You stuffed one place too late. The 0 goes after {words}; one more would \
                     already be the flag."
                ),
                stuff(&self.bits, |ones| ones % (run + 1) == 0),
            ),
            mistake(
                "stuffed-only-before-a-one",
                format!(
                    "You left out the 0 where no 1 came next. It goes in after every run of \
                     {words}, because the receiver always removes it."
                ),
                only_before_ones.collect(),
            ),
            Mistake::new(
                "flags-included",
                "Your stuffing is right, but this part asks for it without the flags.",
                vec![Answer::bits("stuffed", &self.stream())],
            ),
        ]
    }

    fn follow(&self, name: &str, value: &str) -> Vec<Answer> {
        read_bits(value)
            .ok()
            .filter(|_| name == "stuffed")
            .map(|stuffed| self.sender_answers(&stuffed))
            .unwrap_or_default()
    }

    fn strip(&self) -> Option<Strip> {
        Some(Strip::of_bits(&self.stream(), usize::MAX, |_| Role::Data))
    }

    fn tamper(&self, fields: &mut Fields, cell: Option<usize>) {
        fields.set_message("data", self.stream().flipped(cell.unwrap_or(usize::MAX)));
        fields.set("receiver", true);
    }
}

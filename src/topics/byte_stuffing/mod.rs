//! Byte stuffing: an escape before any byte that could be mistaken for the flag.

mod reading;
mod receiver;
mod scheme;
mod unit;

use receiver::{Unstuffed, unstuff};
use scheme::{Scheme, Style};
use unit::Unit;

use crate::engine::{
    Draft, Draw, Field, Fields, Group, Kind, Mistake, Shape, Statement, Strip, Task, Warnings,
    Watch, arrive, stuffing_statement,
};
use crate::figures::staircase::{Staircase, output};
use crate::notation::{Bits, Reading, count, hex, read_bytes, spaced_hex};
use crate::trace::{Answer, Board, Form, Role};

pub(super) static KIND: Kind = Kind {
    name: "byte-stuffing",
    aliases: &[],
    title: "Byte stuffing",
    summary: "An escape byte marks a flag that is only data",
    group: Group::Link,
    is_done_by_hand: true,
    fields: &[
        Field::new("data", Shape::Arguments, "Hex bytes, or symbols such as A B ESC FLAG"),
        Field::choice::<Style>(
            "style",
            "escape: put the escape in front; ppp: also XOR the byte with 20; dle: double each DLE",
        )
        .convention(),
        Field::RECEIVER,
        Field::new(
            "flag",
            Shape::Value("BYTE"),
            "The flag, as a byte or a symbol; 7E or FLAG unless given",
        )
        .convention(),
        Field::new("escape", Shape::Value("BYTE"), "The escape, likewise; 7D or ESC unless given")
            .convention(),
        Field::new(
            "accm",
            Shape::Value("HEX"),
            "PPP's map of control bytes to escape; FFFFFFFF unless given",
        )
        .convention(),
        Field::HEX,
        Field::TEXT,
    ],
    example: &[("data", "A FLAG B ESC C")],
    file_format: None,
    read,
    random,
};

#[derive(Debug)]
struct ByteStuffing {
    scheme: Scheme,
    input: Vec<Unit>,
    is_receiver: bool,
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let ((scheme, input), is_receiver) =
        (reading::read(fields, warnings)?, fields.flag("receiver")?);
    if is_receiver && unstuff(&scheme, &input).has_more {
        warnings.doubt("receiver", "this holds several frames, and only the first is read.");
    }
    Ok(Box::new(ByteStuffing { scheme, input, is_receiver }))
}

/// The cases: a flag in the data, an escape and then a flag, a receiver, a malformed stream.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let scheme = reading::scheme_for_bytes(draw.conventions, &mut Warnings::default())?;
    let length = draw.size([2..=3, 3..=5, 6..=8]);
    let mut units: Vec<Unit> =
        (0..length).map(|_| Unit::Byte(0x41 + draw.dice.below(26) as u8)).collect();
    let (_, mut special) = scheme.delimiters();
    if !draw.case.is_multiple_of(3) {
        special.insert(0, scheme.escape.clone());
    }
    let at = draw.dice.within(1..=length - 1);
    units.splice(at..at, special);
    let bytes = bytes_of(&if draw.case == 2 { scheme.stuff(&units) } else { units });
    let fields = [("data", spaced_hex(&bytes))];
    Ok(match draw.case {
        0 | 1 => draw.draft(fields, &["stuffed"]),
        2 => draw.draft(fields, &["verdict", "data"]).received(),
        _ => draw.draft(fields, &["verdict"]).received(),
    })
}

fn bytes_of(units: &[Unit]) -> Vec<u8> {
    units.iter().filter_map(Unit::byte).collect()
}

fn spell(units: &[Unit]) -> String {
    units.iter().map(Unit::to_string).collect::<Vec<_>>().join(" ")
}

impl ByteStuffing {
    fn answer(&self, name: &str, units: &[Unit]) -> Answer {
        if self.scheme.is_symbolic() {
            Answer::new(name, spell(units), Form::Symbols)
        } else {
            Answer::new(name, hex(&bytes_of(units)), Form::Bytes)
        }
    }

    fn framed(&self, stuffed: &[Unit]) -> Vec<Unit> {
        let (opening, closing) = self.scheme.delimiters();
        [&opening, stuffed, &closing].concat()
    }

    fn sender_answers(&self, stuffed: &[Unit]) -> Vec<Answer> {
        vec![self.answer("stuffed", stuffed), self.answer("frame", &self.framed(stuffed))]
    }

    fn stream(&self) -> Vec<Unit> {
        if self.is_receiver {
            self.input.clone()
        } else {
            self.framed(&self.scheme.stuff(&self.input))
        }
    }
}

impl Task for ByteStuffing {
    fn statement(&self) -> Statement {
        stuffing_statement(
            KIND.title,
            self.is_receiver,
            spell(&self.input),
            self.scheme.conventions(),
        )
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        let scheme = &self.scheme;
        let (input, flag, escape) = (scheme.tokens(&self.input), &scheme.flag, &scheme.escape);
        if self.is_receiver {
            let Unstuffed { pieces, data, verdict, .. } = unstuff(scheme, &self.input);
            let caption = format!(
                "The receiver reads from the left. An escape, {escape}, means that the next byte \
                 is {}.",
                match scheme.style {
                    Style::Dle => "a delimiter, unless it is a second escape",
                    _ => "data, whatever it looks like",
                }
            );
            let mut stairs = Staircase::start(board, true, &input, " ", caption);
            stairs.descend(
                pieces,
                self.answer("", &[]).form,
                "What data do the marked bytes hold?",
                scheme.receiver_rule(),
            );
            stairs.conclude("data", &scheme.tokens(&data), verdict);
            return vec![self.answer("data", &data), verdict.detecting()];
        }
        let (pieces, stuffed) = (scheme.stuffing_pieces(&self.input), scheme.stuff(&self.input));
        let written = output(&pieces);
        let (opening, closing) = scheme.delimiters();
        let caption = match scheme.style {
            Style::Dle => format!(
                "{} opens a frame, and {} closes it. Where the data happens to hold {escape}, the \
                 sender must show that it is only data.",
                spell(&opening),
                spell(&closing)
            ),
            _ => format!(
                "The flag, {flag}, marks each end of a frame. Where the data happens to hold it, \
                 the sender must show that it is only data."
            ),
        };
        let edge = |units: &[Unit]| vec![(spell(units), Role::Generator)];
        let mut stairs = Staircase::start(board, false, &input, " ", caption);
        stairs.descend(
            pieces,
            self.answer("", &[]).form,
            "What is sent for the marked bytes?",
            scheme.sender_rule(),
        );
        stairs.frame(
            &written,
            [&edge(&opening), &edge(&closing)],
            &format!("It has gained {}.", count(stuffed.len() - input.len(), "byte")),
        );
        self.sender_answers(&stuffed)
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let (scheme, escape) = (&self.scheme, &self.scheme.escape);
        if self.is_receiver {
            let (opening, closing) = scheme.delimiters();
            let inner = self
                .input
                .strip_prefix(&opening[..])
                .and_then(|rest| rest.strip_suffix(&closing[..]));
            let without: Vec<Unit> = inner
                .unwrap_or(&self.input)
                .iter()
                .filter(|&unit| unit != escape)
                .cloned()
                .collect();
            let (id, feedback) = match scheme.style {
                Style::Escape | Style::Dle => (
                    "all-escapes-removed",
                    "You removed every escape. Of two in a row, the second is data and stays.",
                ),
                Style::Ppp => (
                    "xor-missed",
                    "You removed the escapes, but PPP also XORs the byte after each with 20 to \
                     get it back.",
                ),
            };
            let with_flags = self.answer("data", &self.framed(&unstuff(scheme, &self.input).data));
            return vec![
                Mistake::new(id, feedback, vec![self.answer("data", &without)]),
                Mistake::new(
                    "flags-left-in",
                    "The flags at the ends only mark the frame. They are not data.",
                    vec![with_flags],
                ),
            ];
        }
        let keep_escapes = |unit: &Unit| {
            if unit == escape {
                vec![unit.clone()]
            } else {
                scheme.stuff(std::slice::from_ref(unit))
            }
        };
        let mistake = |id: &'static str, feedback: &str, stuffed: Vec<Unit>| {
            Mistake::new(id, feedback, self.sender_answers(&stuffed))
        };
        let mut mistakes = vec![
            mistake(
                "escape-not-escaped",
                "You left the escapes as they are. An escape in the data needs one too, \
                 or the receiver would remove it.",
                self.input.iter().flat_map(keep_escapes).collect(),
            ),
            Mistake::new(
                "flags-included",
                "Your stuffing is right, but this part asks for it without the flags.",
                vec![self.answer("stuffed", &self.stream())],
            ),
        ];
        if scheme.style == Style::Ppp {
            mistakes.push(mistake(
                "xor-missed",
                "You put the escapes in, but PPP also XORs each escaped byte with 20.",
                Scheme { style: Style::Escape, ..scheme.clone() }.stuff(&self.input),
            ));
            mistakes.push(mistake(
                "controls-not-escaped",
                "Some bytes below 20 are left as they are. PPP escapes those too, wherever the \
                 ACCM has a 1.",
                Scheme { accm: 0, ..scheme.clone() }.stuff(&self.input),
            ));
        }
        mistakes
    }

    fn follow(&self, name: &str, value: &str) -> Vec<Answer> {
        let units: Option<Vec<Unit>> = match self.scheme.is_symbolic() {
            true => Some(value.split_whitespace().map(|name| Unit::Symbol(name.into())).collect()),
            false => {
                read_bytes(value).ok().map(|bytes| bytes.into_iter().map(Unit::Byte).collect())
            }
        };
        units
            .filter(|_| name == "stuffed")
            .map(|stuffed| self.sender_answers(&stuffed))
            .unwrap_or_default()
    }

    fn strip(&self) -> Option<Strip> {
        (!self.scheme.is_symbolic()).then(|| {
            Strip::of_bits(&Bits::from_bytes(&bytes_of(&self.stream())), 8, |_| Role::Data)
        })
    }

    fn tamper(&self, fields: &mut Fields, cell: Option<usize>) {
        if !self.scheme.is_symbolic() {
            arrive(fields, "data", &bytes_of(&self.stream()), cell);
        }
    }
}

#[cfg(test)]
mod tests;

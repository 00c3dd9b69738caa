//! Byte stuffing: an escape before any byte that could be mistaken for the flag.

mod scheme;

use scheme::{Scheme, Style, Symbol, Unit};

use super::Staircase;
use crate::engine::field::Message;
use crate::engine::task::Task;
use crate::engine::{
    Draft, Draw, Field, Fields, Group, Kind, Shape, Slip, Statement, Strip, Warnings, Watch,
};
use crate::limits;
use crate::notation::{
    Bits, Reading, count, hex, list_items, quote, read_bytes_or_octets, refuse, spaced_hex,
};
use crate::trace::{Answer, Board, Form, Role};

pub(in crate::engine) static KIND: Kind = Kind {
    name: "byte-stuffing",
    aliases: &[],
    title: "Byte stuffing",
    summary: "An escape byte marks a flag that is only data",
    group: Group::Link,
    fields: &[
        Field::new("data", Shape::Arguments, "Hex bytes, or symbols such as A B ESC FLAG"),
        Field::choice::<Style>(
            "style",
            "escape: put the escape in front; ppp: also XOR the byte with 20",
        )
        .convention(),
        Field::RECEIVER,
        Field::new("flag", Shape::Value("BYTE"), "The flag byte; 7E unless given").convention(),
        Field::new("escape", Shape::Value("BYTE"), "The escape byte; 7D unless given").convention(),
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
    read,
    random,
};

#[derive(Debug)]
struct ByteStuffing {
    scheme: Scheme,
    input: Vec<Unit>,
    is_receiver: bool,
}

fn read(fields: &Fields, _: &mut Warnings) -> Reading<Box<dyn Task>> {
    let scheme = Scheme::read(fields)?;
    let input = match fields.message("data", "hex bytes, or symbols such as A FLAG B")? {
        Message::Typed(typed) => {
            read_units(typed, scheme).map_err(|error| error.in_field("data"))?
        }
        Message::Bytes(bytes) => bytes.into_iter().map(Unit::Byte).collect(),
    };
    let scheme = Scheme { is_symbolic: matches!(input.first(), Some(Unit::Symbol(_))), ..scheme };
    Ok(Box::new(ByteStuffing { scheme, input, is_receiver: fields.flag("receiver")? }))
}

/// Symbols if FLAG or ESC occurs, or if each word is one letter; otherwise hex.
fn read_units(typed: &str, scheme: Scheme) -> Reading<Vec<Unit>> {
    let text = list_items(typed).join(" ").to_ascii_uppercase();
    let words: Vec<&str> = text.split_whitespace().collect();
    let is_letter =
        |word: &&str| word.len() == 1 && word.starts_with(|c: char| c.is_ascii_alphabetic());
    if words.is_empty()
        || !(words.iter().any(|word| Symbol::special(word).is_some())
            || words.iter().all(is_letter))
    {
        return Ok(read_bytes_or_octets(typed)?.into_iter().map(Unit::Byte).collect());
    }
    if scheme.style == Style::Ppp {
        refuse!(
            "PPP changes a byte's value, so it needs hex bytes rather than symbols. Type them as \
             in 41 7E 42."
        );
    }
    if words.len() > limits::MESSAGE_BYTES {
        refuse!("{} symbols are over the limit of {}.", words.len(), limits::MESSAGE_BYTES);
    }
    let unit = |word: &&str| match Symbol::special(word) {
        Some(symbol) => Ok(Unit::Symbol(symbol)),
        None if [hex(&[scheme.flag]), hex(&[scheme.escape])].contains(&(*word).into()) => {
            refuse!(
                "{} stands among symbols, but is the value of the flag or the escape. Type all \
                 bytes in hex, or write FLAG and ESC.",
                quote(word)
            )
        }
        None if word.len() <= 8 && word.chars().all(|c| c.is_ascii_alphanumeric()) => {
            Ok(Unit::Symbol(Symbol::Other((*word).into())))
        }
        None => refuse!(
            "{} is not a symbol. Type short names with spaces between, such as A FLAG B.",
            quote(word)
        ),
    };
    words.iter().map(unit).collect()
}

/// The cases: a flag in the data, an escape and then a flag, a receiver, a malformed stream.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let scheme = Scheme::read(draw.conventions)?;
    let length = draw.size([2..=3, 3..=5, 6..=8]);
    let mut bytes: Vec<u8> = (0..length).map(|_| 0x41 + draw.dice.below(26) as u8).collect();
    let special = if draw.case.is_multiple_of(3) {
        vec![scheme.flag]
    } else {
        vec![scheme.escape, scheme.flag]
    };
    let at = draw.dice.within(1..=length - 1);
    bytes.splice(at..at, special);
    if draw.case == 2 {
        bytes = bytes_of(&scheme.stuff(&bytes.into_iter().map(Unit::Byte).collect::<Vec<_>>()));
    }
    let fields = [("data", spaced_hex(&bytes))];
    Ok(match draw.case {
        0 | 1 => draw.draft(fields, &["stuffed"]),
        2 => draw.draft(fields, &["verdict", "data"]).received(),
        _ => draw.draft(fields, &["verdict"]).received(),
    })
}

fn bytes_of(units: &[Unit]) -> Vec<u8> {
    units
        .iter()
        .filter_map(|unit| if let Unit::Byte(byte) = unit { Some(*byte) } else { None })
        .collect()
}

fn spell(units: &[Unit]) -> String {
    units.iter().map(Unit::to_string).collect::<Vec<_>>().join(" ")
}

impl ByteStuffing {
    fn answer(&self, name: &str, units: &[Unit]) -> Answer {
        if self.scheme.is_symbolic {
            Answer::new(name, spell(units), Form::Symbols)
        } else {
            Answer::new(name, hex(&bytes_of(units)), Form::Bytes)
        }
    }

    fn framed(&self, stuffed: &[Unit]) -> Vec<Unit> {
        [&[self.scheme.flag_unit()], stuffed, &[self.scheme.flag_unit()]].concat()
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
        super::stuffing_statement(
            KIND.title,
            self.is_receiver,
            spell(&self.input),
            self.scheme.conventions(),
        )
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        let scheme = self.scheme;
        let (input, flag, escape) =
            (scheme.tokens(&self.input), scheme.flag_unit(), scheme.escape_unit());
        if self.is_receiver {
            let (pieces, data, verdict) = scheme.unstuff(&self.input);
            let caption = format!(
                "The receiver reads from the left. An escape, {escape}, means that the next byte \
                 is data, whatever it looks like."
            );
            let mut stairs = Staircase::start(board, true, &input, " ", caption);
            stairs.descend(pieces, "What data do the marked bytes hold?", scheme.receiver_rule());
            stairs.conclude("data", &scheme.tokens(&data), verdict);
            return vec![self.answer("data", &data), verdict.detecting()];
        }
        let (pieces, stuffed) = (scheme.stuffing_pieces(&self.input), scheme.stuff(&self.input));
        let written = super::output(&pieces);
        let caption = format!(
            "The flag, {flag}, marks each end of a frame. Where the data happens to hold it, the \
             sender must show that it is only data."
        );
        let mut stairs = Staircase::start(board, false, &input, " ", caption);
        stairs.descend(pieces, "What is sent for the marked bytes?", scheme.sender_rule());
        stairs.frame(
            &written,
            &[(flag.to_string(), Role::Generator)],
            &format!("It has gained {}.", count(stuffed.len() - input.len(), "byte")),
        );
        self.sender_answers(&stuffed)
    }

    fn slips(&self) -> Vec<Slip> {
        let (scheme, escape) = (self.scheme, self.scheme.escape_unit());
        if self.is_receiver {
            let inner = self
                .input
                .strip_prefix(&[scheme.flag_unit()])
                .and_then(|rest| rest.strip_suffix(&[scheme.flag_unit()]))
                .unwrap_or(&self.input);
            let without: Vec<Unit> =
                inner.iter().filter(|&unit| *unit != escape).cloned().collect();
            let (id, feedback) = match scheme.style {
                Style::Escape => (
                    "all-escapes-removed",
                    "You removed every escape. Of two in a row, the second is data and stays.",
                ),
                Style::Ppp => (
                    "xor-missed",
                    "You removed the escapes, but PPP also XORs the byte after each with 20 to \
                     get it back.",
                ),
            };
            let with_flags = self.answer("data", &self.framed(&scheme.unstuff(&self.input).1));
            return vec![
                Slip::new(id, feedback, vec![self.answer("data", &without)]),
                Slip::new(
                    "flags-left-in",
                    "The flags at the ends only mark the frame. They are not data.",
                    vec![with_flags],
                ),
            ];
        }
        let keep_escapes = |unit: &Unit| {
            if *unit == escape {
                vec![unit.clone()]
            } else {
                scheme.stuff(std::slice::from_ref(unit))
            }
        };
        let slip = |id: &'static str, feedback: &str, stuffed: Vec<Unit>| {
            Slip::new(id, feedback, self.sender_answers(&stuffed))
        };
        let mut slips = vec![
            slip(
                "escape-not-escaped",
                "You escaped the flags but not the escapes. An escape in the data needs one too, \
                 or the receiver would remove it.",
                self.input.iter().flat_map(keep_escapes).collect(),
            ),
            Slip::new(
                "flags-included",
                "Your stuffing is right, but this part asks for it without the flags.",
                vec![self.answer("stuffed", &self.stream())],
            ),
        ];
        if scheme.style == Style::Ppp {
            slips.push(slip(
                "xor-missed",
                "You put the escapes in, but PPP also XORs each escaped byte with 20.",
                Scheme { style: Style::Escape, ..scheme }.stuff(&self.input),
            ));
            slips.push(slip(
                "controls-not-escaped",
                "Some bytes below 20 are left as they are. PPP escapes those too, wherever the \
                 ACCM has a 1.",
                Scheme { accm: 0, ..scheme }.stuff(&self.input),
            ));
        }
        slips
    }

    fn follow(&self, name: &str, value: &str) -> Vec<Answer> {
        read_units(value, self.scheme)
            .ok()
            .filter(|_| name == "stuffed")
            .map(|stuffed| self.sender_answers(&stuffed))
            .unwrap_or_default()
    }

    fn strip(&self) -> Option<Strip> {
        (!self.scheme.is_symbolic).then(|| {
            Strip::of_bits(&Bits::from_bytes(&bytes_of(&self.stream())), 8, |_| Role::Data)
        })
    }

    fn tamper(&self, fields: &mut Fields, cell: Option<usize>) {
        if !self.scheme.is_symbolic {
            super::arrive(fields, "data", &bytes_of(&self.stream()), cell);
        }
    }
}

//! A model at work on a message: its check field, its receiver and its mistakes.

use super::model_working;
use super::reading::ByteOrder;
use super::textbook::Textbook;
use crate::engine::{Brief, Code, End, Fact, Fields, Message, Mistake, Reception, Warnings};
use crate::figures::long_division::Style;
use crate::maths::verdict::Verdict;
use crate::notation::{
    Base, Bits, Choice, Literal, Model, Reading, abridge, count, hex, read_bits, read_bytes,
    refuse, spaced_hex, tidy,
};
use crate::trace::{Answer, Board, Form};

/// A model applied to a message.
#[derive(Debug, Clone)]
pub(super) struct Modelled {
    pub(super) model: Model,
    pub(super) style: Style,
    pub(super) low_byte_first: bool,
    /// The input is bytes as they are written, rather than bits in sending order.
    pub(super) in_bytes: bool,
}

impl Modelled {
    pub(super) fn read(
        model: Model,
        style: Style,
        fields: &Fields,
        warnings: &mut Warnings,
    ) -> Reading<(Self, Bits)> {
        let (input, in_bytes) =
            match fields.message("data", "hex bytes, or bits in sending order")? {
                Message::Bytes(bytes) => (Bits::from_bytes(&bytes), true),
                Message::Typed(typed) => {
                    read_message(typed, &model, warnings).map_err(|error| error.in_field("data"))?
                }
            };
        let low_byte_first = match fields.choice("byte_order")? {
            ByteOrder::Usual => model.low_byte_first,
            order => order == ByteOrder::Little,
        };
        Ok((Self { model, style, low_byte_first, in_bytes }, input))
    }

    pub(super) fn textbook(&self) -> Textbook {
        Textbook { generator: self.model.generator.clone(), style: self.style }
    }

    pub(super) fn in_sending_order(&self, message: &Bits) -> Bits {
        if self.in_bytes { self.model.sending_order(message) } else { message.clone() }
    }

    /// The check bits in bytes, with any spare bits after them.
    pub(super) fn wire(&self, crc: u128) -> Vec<u8> {
        let model = &self.model;
        let padded = model.check_bits(crc).then(&Bits::zeros(model.spare_bits()));
        let mut bytes = model.sending_order(&padded).to_bytes();
        if self.low_byte_first != model.reflect_out {
            bytes.reverse();
        }
        bytes
    }

    /// The check bits in the order in which they are sent.
    pub(super) fn sent_bits(&self, crc: u128) -> Bits {
        match self.model.spare_bits() {
            0 => self.model.sending_order(&Bits::from_bytes(&self.wire(crc))),
            _ => self.model.check_bits(crc),
        }
    }

    /// Whether a check field holds this CRC. Its spare bits may hold anything.
    pub(super) fn holds(&self, field: &Bits, crc: u128) -> bool {
        let (differences, in_use) =
            (field.xor(&self.check_field(crc)), self.check_field(u128::MAX));
        !differences.iter().zip(in_use.iter()).any(|(&differs, &is_used)| differs && is_used)
    }

    /// The check field as it follows the message, in the input's own notation.
    pub(super) fn check_field(&self, crc: u128) -> Bits {
        if self.in_bytes { Bits::from_bytes(&self.wire(crc)) } else { self.sent_bits(crc) }
    }

    /// A received word's message and check field.
    pub(super) fn split(&self, word: &Bits) -> (Bits, Bits) {
        let (message, check) = word.split_at(word.len().saturating_sub(self.check_field(0).len()));
        (message.into(), check.into())
    }

    pub(super) fn show(&self, bits: &Bits) -> String {
        if self.in_bytes { spaced_hex(&bits.to_bytes()) } else { bits.to_string() }
    }

    fn crc_answer(&self, crc: u128) -> Answer {
        Answer::number("crc", crc, Base::Hex, self.model.width())
    }

    fn answers(&self, crc: u128) -> Vec<Answer> {
        vec![
            self.crc_answer(crc),
            Answer::bits("remainder", &self.sent_bits(crc)),
            Answer::new("wire", hex(&self.wire(crc)), Form::Bytes),
        ]
    }
}

/// Bits in sending order if it can be, and otherwise bytes; pairs of digits are always bytes.
/// Returns the bits, and whether they are bytes.
fn read_message(typed: &str, model: &Model, warnings: &mut Warnings) -> Reading<(Bits, bool)> {
    let text = tidy(typed);
    let has_prefix = Literal::new(&text, false).base == Some(Base::Hex);
    let is_in_pairs = text.len() > 2 && text.split([' ', ':', ',']).all(|group| group.len() == 2);
    match (read_bits(typed), read_bytes(typed)) {
        (Ok(bits), bytes) if !has_prefix && !is_in_pairs => {
            if bytes.is_ok() && !text.starts_with("0b") {
                warnings.doubt("data", doubt_bits(&bits, model));
            }
            Ok((bits, false))
        }
        (bits, Ok(bytes)) => {
            if bits.is_ok() && !has_prefix {
                let doubt = "this is read as hex bytes. For bits, leave out the spaces and put 0b \
                             in front; --hex keeps it bytes.";
                warnings.doubt("data", doubt);
            }
            Ok((Bits::from_bytes(&bytes), true))
        }
        (_, Err(error)) if has_prefix => Err(error),
        (_, Err(error)) => refuse!("{} For characters use --text.", error.message()),
    }
}

fn doubt_bits(bits: &Bits, model: &Model) -> String {
    let as_values = match model.reflect_in && bits.len().is_multiple_of(8) {
        true => format!(
            " For bytes written high bit first, use --hex {}.",
            abridge(hex(&bits.to_bytes()))
        ),
        false => String::new(),
    };
    format!(
        "this is read as {} in sending order; 0b in front confirms that. For hex digits, use \
         --hex.{as_values}",
        count(bits.len(), "bit")
    )
}

impl Code for Modelled {
    const TITLE: &'static str = "CRC";

    fn brief(&self, end: End) -> Brief {
        match end {
            End::Sender => Brief {
                instruction: "Work out this model's CRC of the message.",
                main: "crc",
                questions: &[
                    ("crc", "What is the CRC, as a calculator would show it?"),
                    ("remainder", "What are the check bits, in the order they are sent?"),
                    ("wire", "What are the check bytes, in the order they are sent?"),
                ],
            },
            End::Receiver => Brief {
                instruction: "This frame has arrived, with its CRC at the end. Check it.",
                main: "verdict",
                questions: &[
                    ("crc", "What CRC does the message give?"),
                    ("verdict", "What is the verdict?"),
                ],
            },
        }
    }

    fn givens(&self, input: &Bits, end: End) -> Vec<Fact> {
        let name = if end == End::Sender { "message" } else { "received" };
        let model = &self.model;
        vec![
            Fact::new(name, self.show(input)),
            Fact::new(
                "model",
                format!("{}, generator 0x{}", model.title(), model.hex(model.generator.normal())),
            ),
        ]
    }

    fn conventions(&self) -> Vec<String> {
        let model = &self.model;
        let order = format!("{} byte first", if self.low_byte_first { "low" } else { "high" });
        let packing = match (model.spare_bits(), self.low_byte_first == model.reflect_out) {
            (0, _) => order,
            (spare, true) => format!("{} at the end", count(spare, "spare bit")),
            (spare, false) => format!("{}, {order}", count(spare, "spare bit")),
        };
        vec![
            format!("init {}", model.hex(model.init)),
            model.reflection().into(),
            format!("final XOR {}", model.hex(model.xor_out)),
            packing,
            format!("{} layout", self.style.name()),
        ]
    }

    fn check_received(&self, word: &Bits) -> Reading<()> {
        let check = self.check_field(0).len();
        if word.len() <= check {
            refuse!(
                field = "data",
                "{} are too short: a frame has at least one bit of message before its {check} \
                 check bits.",
                count(word.len(), "bit")
            );
        }
        Ok(())
    }

    fn encode(&self, data: &Bits) -> Bits {
        data.then(&self.check_field(self.model.crc(&self.in_sending_order(data))))
    }

    fn is_check_bit(&self, index: usize, length: usize) -> bool {
        index + self.model.width().next_multiple_of(if self.in_bytes { 8 } else { 1 }) >= length
    }

    fn group(&self) -> usize {
        if self.in_bytes { 8 } else { usize::MAX }
    }

    fn retype(&self, fields: &mut Fields, word: &Bits) {
        fields.set_message("data", "");
        fields.set(if self.in_bytes { "hex" } else { "data" }, self.show(word));
    }

    fn spell(&self, name: &str, word: &Bits) -> Answer {
        if self.in_bytes {
            Answer::new(name, hex(&word.to_bytes()), Form::Bytes)
        } else {
            Answer::bits(name, word)
        }
    }

    fn send(&self, data: &Bits, board: &mut Board) -> Vec<Answer> {
        model_working::introduce(&self.model, board);
        let (crc, row) = model_working::compute(self, data, "Sender", board);
        model_working::dispatch(self, data, crc, row, board);
        self.answers(crc)
    }

    fn receive(&self, word: &Bits, _: &Bits, board: &mut Board) -> Reception {
        let (data, check) = self.split(word);
        model_working::separate(self, &data, &check, board);
        let (crc, row) = model_working::compute(self, &data, "Receiver", board);
        let verdict = Verdict::of_test(self.holds(&check, crc));
        model_working::compare(self, crc, &check, verdict, row, board);
        Reception { verdict, data, answers: vec![self.crc_answer(crc), verdict.detecting()] }
    }

    fn explain_miss(&self, _: &Bits, _: &mut Board, _: usize) -> (String, usize) {
        let why = "Taken in the order of the division, the error is a multiple of the generator, \
                   so it changes the message's CRC and the check field alike. No initial value or \
                   final XOR can catch that.";
        (why.into(), 0)
    }

    fn mistakes(&self, input: &Bits, end: End) -> Vec<Mistake> {
        let message = if end == End::Sender { input.clone() } else { self.split(input).0 };
        let model = &self.model;
        let under = |model: Model| {
            let changed = Self { model, ..self.clone() };
            self.answers(changed.model.crc(&changed.in_sending_order(&message)))
        };
        let crc = model.crc(&self.in_sending_order(&message));
        let other_order = Self { low_byte_first: !self.low_byte_first, ..self.clone() };
        let mut swapped = other_order.answers(crc);
        swapped[0] = Answer::number("crc", model.swap_bytes(crc), Base::Hex, model.width());
        let mut mistakes = vec![
            Mistake::new(
                "bytes-swapped",
                "The bytes are right but in the other order. A CRC is written as a number with \
                 its high byte first; the order on the wire is a separate convention, shown with \
                 the problem.",
                swapped,
            ),
            Mistake::new(
                "final-xor-missed",
                format!(
                    "One step is left: this model XORs the result with {}.",
                    model.hex(model.xor_out)
                ),
                under(Model { xor_out: 0, ..model.clone() }),
            ),
            Mistake::new(
                "initial-value-missed",
                format!(
                    "You started from zero. This model starts from {}, which is XORed onto the \
                     first bits.",
                    model.hex(model.init)
                ),
                under(Model { init: 0, ..model.clone() }),
            ),
            Mistake::new(
                "plain-division",
                "That is the textbook remainder. This model also has an initial value, reflection \
                 or a final XOR, shown with the problem.",
                under(Model {
                    init: 0,
                    xor_out: 0,
                    reflect_in: false,
                    reflect_out: false,
                    ..model.clone()
                }),
            ),
        ];
        for (reflect_in, reflect_out) in
            [(false, false), (true, false), (false, true), (true, true)]
        {
            let (id, feedback) = match model.reflect_out {
                true => (
                    "not-reflected",
                    "A reflection is missing. A reflected model takes each byte low bit first, \
                     and also reverses the remainder.",
                ),
                false => (
                    "reflected-by-mistake",
                    "You reversed bits, but this model is not reflected: bytes go in high bit \
                     first.",
                ),
            };
            mistakes.push(Mistake::new(
                id,
                feedback,
                under(Model { reflect_in, reflect_out, ..model.clone() }),
            ));
        }
        mistakes
    }

    fn follow(&self, _: &Bits, end: End, name: &str, value: &str) -> Vec<Answer> {
        match u128::from_str_radix(value, 16) {
            Ok(crc) if name == "crc" && end == End::Sender => self.answers(crc),
            _ => Vec::new(),
        }
    }
}

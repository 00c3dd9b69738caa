//! Finds the catalogue models that give a known CRC.

use crate::engine::{
    Draft, Draw, Fact, Field, Fields, Group, Kind, Question, Shape, Statement, Task, Warnings,
    Watch,
};
use crate::notation::{Base, Bits, Literal, Model, Reading, count, find_model, spaced_hex, tidy};
use crate::trace::{Answer, Board, Form, Role};

pub(super) static KIND: Kind = Kind {
    name: "identify",
    aliases: &[],
    title: "Which CRC?",
    summary: "Find the real CRC that gives a value",
    group: Group::Detecting,
    is_done_by_hand: false,
    fields: &[
        Field::new("data", Shape::Argument, "The message, as hex bytes"),
        Field::new("crc", Shape::Argument, "The CRC that you have, in hex"),
        Field::HEX,
        Field::TEXT,
    ],
    example: &[("data", "01 03 7D 68 00 02"), ("crc", "5DBB")],
    file_format: None,
    read,
    random,
};

#[derive(Debug)]
struct Identify {
    message: Vec<u8>,
    crc: u128,
    digits: usize,
}

fn read(fields: &Fields, _: &mut Warnings) -> Reading<Box<dyn Task>> {
    let message = fields.bytes("data", "hex bytes, such as 01 03 7D")?;
    let (crc, digits) = fields.required("crc", "the CRC in hex, such as 4B37", |typed| {
        let literal = Literal::new(&tidy(typed).replace([':', '-'], "").replace(" 0x", ""), true);
        let digits =
            if literal.base.unwrap_or(Base::Hex) == Base::Hex { literal.digits.len() } else { 0 };
        Ok((literal.value(Base::Hex)?, digits))
    })?;
    Ok(Box::new(Identify { message, crc, digits }))
}

fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let model = find_model(draw.dice.pick(&["modbus", "xmodem", "x-25", "crc-32"]))?;
    let length = 8 * draw.size([2..=2, 3..=4, 5..=8]);
    let message = draw.dice.bits(length);
    let crc = model.crc(&model.sending_order(&message));
    let crc = if draw.case == 0 { model.swap_bytes(crc) } else { crc };
    Ok(draw
        .draft([("data", spaced_hex(&message.to_bytes())), ("crc", model.hex(crc))], &["models"]))
}

impl Identify {
    fn written(&self) -> String {
        Base::Hex.write(self.crc, self.digits * 4)
    }

    /// Each matching model with its CRC, those that match as written first.
    fn matches(&self, models: Vec<Model>) -> Vec<(Model, u128)> {
        let message = Bits::from_bytes(&self.message);
        // Leading zeros show the width: 0004 is no CRC-3.
        let wide_enough =
            models.into_iter().filter(|model| self.digits <= 2 * model.bytes(0).len());
        let computed = wide_enough.map(|model| (model.crc(&model.sending_order(&message)), model));
        let matching =
            computed.filter(|(crc, model)| *crc == self.crc || model.swap_bytes(*crc) == self.crc);
        let mut found: Vec<(Model, u128)> = matching.map(|(crc, model)| (model, crc)).collect();
        found.sort_by_key(|(_, crc)| *crc != self.crc);
        found
    }
}

impl Task for Identify {
    fn statement(&self) -> Statement {
        Statement {
            title: "Which CRC?".into(),
            instruction: "Find the catalogue models that give this CRC for this message.".into(),
            givens: vec![
                Fact::new("message", spaced_hex(&self.message)),
                Fact::new("CRC", self.written()),
            ],
            conventions: vec!["either byte order".into()],
            questions: Question::list(&[
                ("models", "Which models match, in either byte order?"),
                ("swapped", "Which match only with the bytes swapped?"),
            ]),
            main: "models".into(),
        }
    }

    fn work(&self, board: &mut Board, _: &Watch) -> Vec<Answer> {
        let models: Vec<Model> = crate::notation::catalogue::models();
        let tried = models.len();
        let found = self.matches(models);
        board.sheet("Search", 1);
        board.label(0, "wanted");
        let place = board.write(0, 0, self.written(), Role::Data);
        let result = match found.len() {
            0 => "None matches. Check which bytes the CRC covers: an address, a length or the CRC \
                  itself may have slipped in or out."
                .into(),
            1 => "One matches.".into(),
            several => format!("{several} match; a second message may tell them apart."),
        };
        board.say(
            place,
            [],
            format!(
                "Try all {tried} catalogue models on these {}, in both byte orders. {result}",
                count(self.message.len(), "byte")
            ),
        );
        for (row, (model, crc)) in (2..).zip(&found) {
            board.label(row, model.title());
            let place = board.write(row, 0, model.hex(*crc), Role::Check);
            let how = if *crc == self.crc {
                "exactly the value wanted"
            } else {
                "the value wanted with its bytes swapped, as when it is copied from a frame that \
                 sends the low byte first"
            };
            board.note(row, if *crc == self.crc { "matches" } else { "bytes swapped" }, Role::Good);
            board.link(
                "crc",
                vec![("hex", spaced_hex(&self.message)), ("model", model.title().into())],
            );
            board.say(place, [0], format!("{} gives {}: {how}.", model.title(), model.hex(*crc)));
        }
        let names = |swapped_only: bool| {
            found
                .iter()
                .filter(move |(_, crc)| !swapped_only || *crc != self.crc)
                .map(|(model, _)| model.title())
        };
        const NAMES: Form = Form::Set(&Form::Symbols);
        vec![
            Answer::list("models", names(false), NAMES),
            Answer::list("swapped", names(true), NAMES),
        ]
    }
}

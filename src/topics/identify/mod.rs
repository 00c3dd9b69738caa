//! Finds the catalogue models that give a known CRC.

mod mistakes;
mod problem;
mod random;
mod working;

use problem::Identify;

use crate::answer::Answer;
use crate::engine::{
    Fact, Field, FieldShape, Group, Kind, Mistake, ProgressHandle, Question, Statement, Task,
};
use crate::notation::spaced_hex;
use crate::trace::TraceBuilder;

pub(super) static KIND: Kind = Kind {
    name: "identify",
    aliases: &[],
    title: "Which CRC?",
    summary: "Find the real CRC that gives a value",
    group: Group::Detecting,
    is_done_by_hand: false,
    fields: &[
        Field::new("data", FieldShape::Argument, "The message, as hex bytes"),
        Field::new("crc", FieldShape::Argument, "The CRC that you have, in hex").called("CRC"),
        Field::HEX,
        Field::TEXT,
    ],
    example: &[("data", "01 03 7D 68 00 02"), ("crc", "5DBB")],
    file_format: None,
    read: problem::read,
    mistakes: &[mistakes::NAMES],
    random: random::random_problem,
};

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

    fn answers(&self, _: &ProgressHandle) -> Vec<Answer> {
        self.answers_of(&self.matches())
    }

    fn work(&self, builder: &mut TraceBuilder, _: &ProgressHandle) -> Vec<Answer> {
        let found = self.matches();
        working::draw(self, &found, builder);
        self.answers_of(&found)
    }

    fn mistakes(&self) -> Vec<Mistake> {
        mistakes::all(self)
    }
}

#[cfg(test)]
mod tests;

//! What a picture is made of.

use super::{Rectangle, Spot};
use crate::trace::{Pen, Role, Sign, Tip, Zone};

#[derive(Debug, Clone)]
pub(crate) struct Mark {
    pub(crate) shape: Shape,
    pub(crate) role: Role,
    /// Whether it belongs to working that the step is not about.
    pub(crate) recedes: bool,
}

#[derive(Debug, Clone)]
pub(crate) enum Shape {
    Text(Text),
    Line(Line),
    Sign(Sign, Spot),
    /// Round some text. An open one has no right side.
    Ring {
        area: Rectangle,
        is_open: bool,
    },
    /// Behind the one thing that a step highlights.
    Highlight(Rectangle),
}

#[derive(Debug, Clone)]
pub(crate) struct Line {
    pub(crate) spots: Vec<Spot>,
    pub(crate) pen: Pen,
    pub(crate) tip: Tip,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Face {
    /// At the size of the scale's digits.
    Digit,
    /// At normal size, each character as wide as the next.
    Fixed,
    /// A row's name or its note, with which nothing lines up.
    Prose,
}

/// Evenly spaced characters.
#[derive(Debug, Clone)]
pub(crate) struct Text {
    pub(crate) characters: String,
    pub(crate) face: Face,
    /// The centre of the first character.
    pub(crate) at: Spot,
    pub(crate) pitch: f64,
    /// Where the first character stands on the sheet.
    pub(crate) zone: Zone,
    pub(crate) row: usize,
    pub(crate) column: usize,
}

impl Text {
    /// Each character with its centre.
    pub(crate) fn placed(&self) -> impl Iterator<Item = (char, Spot)> {
        let spot = |index: u32| Spot { x: self.at.x + f64::from(index) * self.pitch, ..self.at };
        self.characters.chars().zip((0..).map(spot))
    }
}

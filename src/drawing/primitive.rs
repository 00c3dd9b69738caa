//! What a picture is made of.

use super::{Rectangle, Spot};
use crate::trace::{Pen, Role, Sign, Tip};

/// One thing to draw, with the role that decides its colour. Every output format draws these.
#[derive(Debug, Clone)]
pub(crate) struct Primitive {
    pub(crate) shape: Shape,
    pub(crate) role: Role,
    /// Whether it belongs to working that the step is not about.
    pub(crate) recedes: bool,
}

impl Primitive {
    /// How far to the right it reaches.
    pub(crate) fn right(&self) -> f64 {
        match &self.shape {
            Shape::Text(text) => {
                text.at.x
                    + text.characters.chars().count().saturating_sub(1) as f64 * text.pitch
                    + 0.5
            }
            Shape::Line(line) => line.spots.iter().map(|spot| spot.x + 0.5).fold(0.0, f64::max),
            Shape::Sign(_, spot) => spot.x + 0.5,
            Shape::Ring { area, .. } | Shape::Highlight(area) => area.x.end + 0.5,
        }
    }
}

/// The geometry of a primitive.
#[derive(Debug, Clone)]
pub(crate) enum Shape {
    Text(TextRun),
    Line(Polyline),
    Sign(Sign, Spot),
    /// Round some text. An open one has no right side.
    Ring {
        area: Rectangle,
        is_open: bool,
    },
    /// Behind the one thing that a step highlights.
    Highlight(Rectangle),
}

impl Shape {
    /// What is drawn later lies on top: the circle round a digit hides the line behind it.
    pub(crate) fn layer(&self) -> u8 {
        match self {
            Self::Line(_) => 0,
            Self::Sign(..) | Self::Ring { .. } => 1,
            Self::Highlight(_) => 2,
            Self::Text(_) => 3,
        }
    }
}

/// A line through several points.
#[derive(Debug, Clone)]
pub(crate) struct Polyline {
    pub(crate) spots: Vec<Spot>,
    pub(crate) pen: Pen,
    pub(crate) tip: Tip,
}

/// The sort of type in which a run of text is set.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TypeFace {
    /// At the size of the scale's digits.
    Digit,
    /// At normal size, each character as wide as the next.
    Fixed,
    /// A row's name or its note, with which nothing lines up.
    Prose,
}

/// Evenly spaced characters.
#[derive(Debug, Clone)]
pub(crate) struct TextRun {
    pub(crate) characters: String,
    pub(crate) face: TypeFace,
    /// The centre of the first character.
    pub(crate) at: Spot,
    pub(crate) pitch: f64,
}

impl TextRun {
    /// Each character with its centre.
    pub(crate) fn placed(&self) -> impl Iterator<Item = (char, Spot)> {
        let spot = |index: u32| Spot { x: self.at.x + f64::from(index) * self.pitch, ..self.at };
        self.characters.chars().zip((0..).map(spot))
    }
}

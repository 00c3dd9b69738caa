//! Lines, arrows, boxes and bars. A topic says which it wants; how one looks is for the output.

use super::Role;
use super::layer::Ink;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Heading {
    Left,
    Right,
    Up,
    Down,
}

/// What tells bars and plotted lines apart where there is no colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pattern {
    Solid,
    Dots,
    Pluses,
    Rings,
    Crosses,
}

/// What is drawn across some columns of a row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stroke {
    /// The line under a sum, or a wire.
    Rule,
    /// A vertical line through each column.
    Upright,
    /// A long division's: over the row below, and down its left.
    Bracket,
    /// One arrow along the row, or one up or down in each column.
    Arrow(Heading),
    /// An arrow that never arrives.
    Lost(Heading),
    /// An arrow to the right, whose load is damaged.
    Garbled,
    /// Down from the first column, and along the row below to the last.
    Elbow,
    /// Where lines meet.
    Junction,
    /// An XOR gate.
    Gate,
    /// Round the columns between the first and the last.
    Box,
    /// A box that goes on beyond its right edge.
    OpenBox,
    /// A shared medium, and a frame on its way along one.
    Cable,
    Traffic(Heading),
    Bar(Pattern),
    /// A point of a plotted line, which a letter names.
    Plot(u8),
}

/// A stroke as it is stored.
#[derive(Debug, Clone, Copy)]
pub(super) struct Drawn {
    pub(super) stroke: Stroke,
    pub(super) width: u32,
    pub(super) role: Role,
}

impl Ink for Drawn {
    fn width(&self) -> usize {
        self.width as usize
    }

    fn depth(&self) -> usize {
        usize::from(self.stroke == Stroke::Elbow)
    }
}

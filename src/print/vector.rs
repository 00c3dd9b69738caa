//! The shapes that SVG and LaTeX share, in units of one cell's width.

use crate::drawing::{Polyline, Primitive, Spot, View};
use crate::trace::{Pen, Tip};

/// A cell's height.
pub(super) const ROW: f64 = 2.0;
const CORNER: f64 = 0.9;
const HEAD_LENGTH: f64 = 1.0;
/// The radius of the circle round a digit.
pub(super) const BEAD: f64 = 1.25;
pub(super) const BAR: f64 = 1.3;

/// A point of a drawing with real lines.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct VectorPoint {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl From<Spot> for VectorPoint {
    fn from(Spot { x, y }: Spot) -> Self {
        Self { x, y: y * ROW }
    }
}

impl VectorPoint {
    pub(super) fn distance(self, other: Self) -> f64 {
        libm::hypot(other.x - self.x, other.y - self.y)
    }

    /// So far on the way to another place, and so far to the side.
    fn toward(self, other: Self, ahead: f64, aside: f64) -> Self {
        let length = self.distance(other).max(f64::EPSILON);
        let x = (other.x - self.x) / length;
        let y = (other.y - self.y) / length;
        Self { x: self.x + x * ahead - y * aside, y: self.y + y * ahead + x * aside }
    }
}

/// A straight piece of a line, or one that bends toward a corner.
#[derive(Debug, Clone, Copy)]
pub(super) struct Segment {
    pub(super) from: VectorPoint,
    pub(super) corner: Option<VectorPoint>,
    pub(super) to: VectorPoint,
}

pub(super) fn segments(line: &Polyline) -> Vec<Segment> {
    let places: Vec<VectorPoint> = line.spots.iter().map(|&spot| spot.into()).collect();
    let [mut from, .., last] = places[..] else { return Vec::new() };
    let mut segments = Vec::new();
    for three in places.windows(3) {
        let [before, corner, after] = [three[0], three[1], three[2]];
        let room = from.distance(corner).min(corner.distance(after) / 2.0);
        let radius = if line.pen == Pen::Wire { CORNER.min(room) } else { 0.0 };
        let [start, end] = [before, after].map(|other| corner.toward(other, radius, 0.0));
        segments.push(Segment { from, corner: None, to: start });
        segments.extend((radius > 0.0).then_some(Segment {
            from: start,
            corner: Some(corner),
            to: end,
        }));
        from = end;
    }
    segments.push(Segment { from, corner: None, to: last });
    segments
}

/// What stands at the end of a line.
pub(super) enum Head {
    /// The tip, and the two barbs.
    Triangle([VectorPoint; 3]),
    Cross([[VectorPoint; 2]; 2]),
}

pub(super) fn head(line: &Polyline) -> Option<Head> {
    let [.., before, end] = line.spots[..] else { return None };
    let before = VectorPoint::from(before);
    let end = VectorPoint::from(end);
    let back =
        |ahead: f64, aside: f64| end.toward(before, ahead * HEAD_LENGTH, aside * HEAD_LENGTH);
    let off = |x: f64, y: f64| VectorPoint { x: end.x + x, y: end.y + y };
    match line.tip {
        Tip::Plain => None,
        Tip::Arrow => Some(Head::Triangle([back(-0.5, 0.0), back(0.5, 0.42), back(0.5, -0.42)])),
        Tip::Cross => Some(Head::Cross([0.6, -0.6].map(|y| [off(-0.6, -y), off(0.6, y)]))),
    }
}

/// Some rows, drawn. Its size is in cells.
pub(super) struct VectorRows {
    pub(super) primitives: Vec<Primitive>,
    pub(super) height: f64,
}

impl VectorRows {
    /// With `lead` empty above the rows, through which only passing lines are drawn.
    pub(super) fn of(view: &View<'_>, rows: std::ops::Range<usize>, lead: f64) -> Self {
        Self {
            primitives: view.primitives(rows.clone(), lead),
            height: lead + view.scale.height_of(rows),
        }
    }

    pub(super) fn width(&self) -> f64 {
        self.primitives.iter().map(Primitive::right).fold(0.0, f64::max)
    }
}

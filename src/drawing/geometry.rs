//! Places and lines in a picture, counted in character cells from its top left corner.

use std::ops::Range;

/// A point in a picture, measured in cells.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Spot {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Spot {
    /// Returns the distance to another spot in cell widths. A cell is twice as high as it is wide.
    pub(crate) fn distance(self, other: Self) -> f64 {
        let across = other.x - self.x;
        let down = 2.0 * (other.y - self.y);
        (across * across + down * down).sqrt()
    }

    /// The spot that lies this share of the way to another.
    pub(crate) fn toward(self, other: Self, share: f64) -> Self {
        match share {
            1.0 => other,
            _ => Self {
                x: self.x + (other.x - self.x) * share,
                y: self.y + (other.y - self.y) * share,
            },
        }
    }
}

/// An upright rectangle in a picture, measured in cells.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Rectangle {
    pub(crate) x: Range<f64>,
    pub(crate) y: Range<f64>,
}

impl Rectangle {
    pub(super) fn contains(&self, spot: Spot) -> bool {
        self.x.contains(&spot.x) && self.y.contains(&spot.y)
    }

    /// The pieces of a line that lie inside.
    pub(super) fn clip(&self, spots: &[Spot]) -> Vec<Vec<Spot>> {
        let mut pieces: Vec<Vec<Spot>> = Vec::new();
        for [from, to] in spots.windows(2).filter_map(|pair| self.clip_segment(pair[0], pair[1])) {
            match pieces.last_mut().filter(|piece| piece.last() == Some(&from)) {
                Some(piece) => piece.push(to),
                None => pieces.push(vec![from, to]),
            }
        }
        pieces
    }

    fn clip_segment(&self, from: Spot, to: Spot) -> Option<[Spot; 2]> {
        let mut enters = 0.0_f64;
        let mut leaves = 1.0_f64;
        for (start, end, bounds) in [(from.x, to.x, &self.x), (from.y, to.y, &self.y)] {
            if start == end {
                bounds.contains(&start).then_some(())?;
            } else {
                let [a, b] = [bounds.start, bounds.end].map(|edge| (edge - start) / (end - start));
                enters = enters.max(a.min(b));
                leaves = leaves.min(a.max(b));
            }
        }
        (enters < leaves).then(|| [enters, leaves].map(|share| from.toward(to, share)))
    }
}

pub(super) fn length(spots: &[Spot]) -> f64 {
    spots.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

/// The start of a line, as far as this length.
pub(super) fn shortened(spots: &[Spot], mut length: f64) -> Vec<Spot> {
    let mut kept = Vec::from_iter(spots.first().copied());
    for pair in spots.windows(2) {
        let whole = pair[0].distance(pair[1]);
        if length < whole {
            kept.push(pair[0].toward(pair[1], length / whole));
            break;
        }
        kept.push(pair[1]);
        length -= whole;
    }
    kept
}

//! The paths and signs that each sort of stroke is made of.

use std::ops::Range;

use crate::trace::{Figure, Path, Pen, Point, Region, Sign, Stroke};

/// One of the simple shapes that a stroke is made of.
pub(super) enum OutlinePiece {
    Path(Path),
    Sign(Sign, Point),
    /// Between the centres of two cells.
    Ring {
        ends: [Point; 2],
        is_open: bool,
    },
}

/// Cuts a stroke into simple shapes. What is repeated in each column is made only for the columns
/// `in_view`.
pub(super) fn pieces(figure: &Figure<'_>, in_view: &Range<usize>) -> Vec<OutlinePiece> {
    let top = figure.rows.start;
    let bottom = figure.rows.end - 1;
    let left = figure.columns.start;
    let right = figure.columns.end - 1;
    let columns = left.max(in_view.start)..figure.columns.end.min(in_view.end);
    let at = Point::centre;
    let ruled = |points: &[Point]| OutlinePiece::Path(Path::new(Pen::Rule, points));
    let down = |column: usize| [at(top, column).top(), at(bottom, column)];
    let rule_from = |left: usize| ruled(&[at(bottom, left).left(), at(bottom, right).right()]);
    let signs =
        |sign: Sign| columns.clone().map(|it| OutlinePiece::Sign(sign, at(top, it))).collect();
    match figure.stroke {
        Stroke::Rule => vec![rule_from(left)],
        Stroke::XorRule => vec![OutlinePiece::Sign(Sign::Xor, at(top, left)), rule_from(left + 1)],
        Stroke::Upright => {
            columns.map(down).map(|[start, end]| ruled(&[start, end.bottom()])).collect()
        }
        Stroke::Bracket => {
            vec![ruled(&[at(bottom, left).bottom(), at(top, left), at(top, right).right()])]
        }
        Stroke::Descent => {
            let arrow = |it: usize| Path::arrow(down(it)).carrying(Region::new(bottom + 1, it, 1));
            columns.map(arrow).map(OutlinePiece::Path).collect()
        }
        Stroke::Brace if left == right => signs(Sign::Pointer),
        Stroke::Brace => {
            let start = at(top, left);
            let end = at(top, right);
            vec![OutlinePiece::Path(Path::new(Pen::Wire, [start.top(), start, end, end.top()]))]
        }
        Stroke::Boxes(pitch) => {
            let corners = [(top, left), (top, right), (bottom, right), (bottom, left), (top, left)];
            let is_wall = |&column: &usize| {
                left < column && column < right && (column - left).is_multiple_of(pitch.into())
            };
            let walls = columns.filter(is_wall).map(|it| ruled(&[at(top, it), at(bottom, it)]));
            walls.chain([ruled(&corners.map(|(row, column)| at(row, column)))]).collect()
        }
        Stroke::Ring | Stroke::OpenRing => {
            let is_open = matches!(figure.stroke, Stroke::OpenRing);
            vec![OutlinePiece::Ring { ends: [at(top, left), at(top, right)], is_open }]
        }
        Stroke::Sign(sign) => signs(sign),
        Stroke::Path(_) => Vec::from_iter(figure.path().cloned().map(OutlinePiece::Path)),
    }
}

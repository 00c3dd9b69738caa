//! Strokes in ASCII characters, for every output that draws on a grid of them.

use super::Pattern;
use super::stroke::{Drawn, Heading, Stroke};

/// A division's bracket, where it comes down between the divisor and the dividend.
pub(super) const BRACKET_SIDE: char = ')';

/// The character in a stroke's column `across` and row `down`, unless it leaves that cell free.
pub(super) fn character(drawn: &Drawn, across: usize, down: usize) -> Option<char> {
    let (is_first, is_last) = (across == 0, across + 1 == drawn.width as usize);
    let is_tip = |heading: Heading| match heading {
        Heading::Left => is_first,
        Heading::Right => is_last,
        Heading::Up | Heading::Down => true,
    };
    Some(match drawn.stroke {
        Stroke::Arrow(heading) if is_tip(heading) => head(heading),
        Stroke::Traffic(heading) => head(heading),
        Stroke::Lost(heading) if is_tip(heading) => 'X',
        Stroke::Elbow if down == 0 => return is_first.then_some('|'),
        Stroke::Elbow if is_first => '+',
        Stroke::Elbow | Stroke::Garbled | Stroke::OpenBox if is_last => '>',
        Stroke::Rule | Stroke::Arrow(_) | Stroke::Lost(_) | Stroke::Elbow => '-',
        Stroke::Garbled => '~',
        Stroke::Upright => '|',
        Stroke::Bracket => '_',
        Stroke::Gate if is_first != is_last => {
            if is_first {
                '('
            } else {
                ')'
            }
        }
        Stroke::Junction | Stroke::Gate => '+',
        Stroke::Box | Stroke::OpenBox if is_first => '[',
        Stroke::Box | Stroke::OpenBox => return is_last.then_some(']'),
        Stroke::Cable => '=',
        Stroke::Bar(pattern) => fill(pattern),
        Stroke::Plot(letter) => letter.into(),
        _ => return None,
    })
}

fn head(heading: Heading) -> char {
    match heading {
        Heading::Left => '<',
        Heading::Right => '>',
        Heading::Up => '^',
        Heading::Down => 'v',
    }
}

fn fill(pattern: Pattern) -> char {
    match pattern {
        Pattern::Solid => '#',
        Pattern::Sparse => '.',
        Pattern::Medium => '+',
        Pattern::Dense => 'o',
    }
}

//! The two windows, sliding over the sequence numbers at the top of the diagram.

use std::ops::Range;

use crate::maths::arq::setup::{ArqProtocol, Setup};
use crate::trace::{Region, Role, Stroke, TraceBuilder};

/// The width of the strips that show the windows.
const STRIP: usize = 64;

pub(super) fn window(setup: &Setup, first: usize, size: usize) -> Range<usize> {
    first..(first + size).min(setup.frames + 1)
}

pub(super) fn window_text(setup: &Setup, first: usize, size: usize) -> String {
    let frames: Vec<String> = window(setup, first, size).map(|frame| frame.to_string()).collect();
    match frames.as_slice() {
        _ if setup.protocol == ArqProtocol::None => String::new(),
        [first, _, _, _, .., last] => format!("[{first}..{last}]"),
        _ => format!("[{}]", frames.join(" ")),
    }
}

/// Shows both windows during this step, and returns the place of the sender's.
pub(super) fn show_windows(
    setup: &Setup,
    base: usize,
    expected: usize,
    held: &[usize],
    builder: &mut TraceBuilder,
) -> Region {
    let pitch =
        setup.frames.max(setup.sequence_numbers().next_power_of_two()).to_string().len() + 2;
    let shown = STRIP / pitch;
    let half = STRIP / pitch / 2;
    let first = ((base - 1) / half * half).min(setup.frames.saturating_sub(shown)) + 1;
    let frames = first..(first + shown).min(setup.frames + 1);
    builder.flash(
        0,
        0,
        frames
            .clone()
            .map(|frame| format!("{frame:>0$} ", pitch - 1))
            .collect::<String>()
            .trim_end(),
        Role::Label,
    );
    let mut place = Region::default();
    for (row, window) in [
        (2, window(setup, expected, setup.receiver_window())),
        (1, window(setup, base, setup.window)),
    ] {
        let mut cells = vec![(' ', Role::Plain); frames.len() * pitch];
        let column = |frame: usize| (frame.clamp(frames.start, frames.end) - first) * pitch;
        for frame in frames.clone() {
            let role = match frame {
                _ if frame < window.start || (row == 2 && held.contains(&frame)) => Role::Good,
                _ if window.contains(&frame) => Role::Data,
                _ => Role::Cancelled,
            };
            let is_held = row == 2 && held.contains(&frame);
            let sequence = (frame - 1) % setup.sequence_numbers().next_power_of_two();
            let text = if setup.protocol == ArqProtocol::None {
                "-".into()
            } else {
                format!("{}{sequence}", if is_held { "*" } else { "" })
            };
            let end = column(frame) + pitch - 1;
            cells.splice(end - text.len()..end, text.chars().map(|character| (character, role)));
        }
        let span = column(window.start)..column(window.end);
        let frame = if window.end > frames.end { Stroke::OpenRing } else { Stroke::Ring };
        place = Region::new(row, span.start, span.len());
        builder.briefly(|builder| {
            builder.write_each(row, 0, cells);
            if setup.protocol != ArqProtocol::None {
                builder.draw(row, span, frame, Role::Check);
            }
        });
    }
    place
}

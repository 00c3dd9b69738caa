//! Finds a frame in a stream, and takes the stuffing out.

use super::scheme::{StuffingScheme, StuffingStyle};
use super::unit::{Unit, spell};
use crate::figures::staircase::Stair;
use crate::maths::verdict::Verdict;
use crate::notation::{FIELD, count};
use crate::shared::SEVERAL_FRAMES;

/// What a receiver makes of a stream.
pub(super) struct Unstuffed {
    pub(super) pieces: Vec<Stair>,
    /// The data up to any fault.
    pub(super) data: Vec<Unit>,
    pub(super) verdict: Verdict,
    /// How the stream may have been meant otherwise.
    pub(super) doubt: Option<String>,
}

/// Reads a stuffed stream from left to right, as a receiver does.
struct Unstuffer<'a> {
    scheme: &'a StuffingScheme,
    stream: &'a [Unit],
    at: usize,
    result: Unstuffed,
}

/// Why a stream cannot have come from a sender that follows the rules.
type StreamFault = String;

pub(super) fn unstuff(scheme: &StuffingScheme, stream: &[Unit]) -> Unstuffed {
    let result =
        Unstuffed { pieces: Vec::new(), data: Vec::new(), verdict: Verdict::Ok, doubt: None };
    let mut receiver = Unstuffer { scheme, stream, at: 0, result };
    let start = spell(&stream[..stream.len().min(2)]);
    if scheme.style == StuffingStyle::Escape && ["DLE STX", "10 02"].contains(&start.as_str()) {
        receiver.result.doubt = Some(format!(
            "DLE STX is read as plain data. If it opens the frame, add {FIELD}style dle."
        ));
    }
    if let Err(fault) = receiver.read_frame() {
        receiver.at = receiver.at.min(stream.len() - 1);
        receiver.take(1, &[], fault);
        receiver.result.verdict = Verdict::Error;
    }
    receiver.result
}

/// Where a frame opens, if the stream has its delimiters. PPP and DLE hunt for that place.
fn opening(scheme: &StuffingScheme, stream: &[Unit]) -> Option<usize> {
    let (opening, _) = scheme.delimiters();
    let is_flag = |unit: &Unit| *unit == scheme.flag;
    match scheme.style {
        _ if stream.starts_with(&opening) => Some(0),
        StuffingStyle::Escape => None,
        // A flag with none after it is a stray one in stuffed data that was given without flags.
        StuffingStyle::Ppp => stream
            .iter()
            .position(is_flag)
            .filter(|&first| stream[first..].iter().skip_while(|unit| is_flag(unit)).any(is_flag)),
        StuffingStyle::Dle => {
            let mut at = 0;
            while !stream.get(at..)?.starts_with(&opening) {
                at += 1 + usize::from(stream.get(at) == Some(&scheme.escape));
            }
            Some(at)
        }
    }
}

impl<'a> Unstuffer<'a> {
    fn rest(&self) -> &'a [Unit] {
        &self.stream[self.at..]
    }

    /// Moves over `length` units, which hold this data.
    fn take(&mut self, length: usize, data: &[Unit], caption: impl Into<String>) {
        if length > 0 {
            let input = self.at..self.at + length;
            let output = self.scheme.tokens(data);
            self.result.pieces.push(Stair { input, output, caption: caption.into() });
            self.result.data.extend_from_slice(data);
            self.at += length;
        }
    }

    /// The length of the delimiter that stands here. An idle line repeats a flag.
    fn delimiter(&self) -> usize {
        match self.scheme.style {
            StuffingStyle::Dle => 2,
            _ => self.rest().iter().take_while(|&unit| *unit == self.scheme.flag).count(),
        }
    }

    fn read_frame(&mut self) -> Result<(), StreamFault> {
        let scheme = self.scheme;
        let start = opening(self.scheme, self.stream);
        if let Some(start) = start {
            self.take(start, &[], "No frame has opened yet, so the receiver skips this.");
            let length = self.delimiter();
            let name = scheme.opening_name();
            self.take(length, &[], format!("{name} opens the frame, and is no part of the data."));
            if self.rest().is_empty() && length > scheme.delimiters().0.len() {
                return Ok(());
            }
        }
        loop {
            let plain = self.rest().iter().take_while(|unit| !scheme.needs_escape(unit)).count();
            let caption = format!("Copy {}: nothing there is special.", count(plain, "byte"));
            self.take(plain, &self.rest()[..plain], caption);
            match self.rest() {
                [] if start.is_none() => return Ok(()),
                [] => return Err(scheme.cut_off().into()),
                _ if start.is_some() && self.close() => return Ok(()),
                [first, after @ ..] if *first == scheme.escape => self.undo_escape(after)?,
                [first, after @ ..] if *first == scheme.flag => {
                    if start.is_some() && after.last() == Some(first) {
                        self.result.doubt = Some(SEVERAL_FRAMES.into());
                    }
                    return Err("This flag has no escape before it, so the receiver takes it for \
                                the edge of a frame, where none should be."
                        .into());
                }
                [first, ..] => {
                    let caption = format!(
                        "{first} is a control byte that the sender would have escaped. Something \
                         on the line added it, so PPP drops it."
                    );
                    self.take(1, &[], caption);
                    self.result.doubt = Some(format!(
                        "control bytes that have no escape are dropped. If the link has agreed to \
                         send them as they are, add {FIELD}accm 0."
                    ));
                }
            }
        }
    }

    /// Ends the frame, if it ends here. A plain escape's frame is the whole stream.
    fn close(&mut self) -> bool {
        let scheme = self.scheme;
        let length = self.delimiter();
        let is_early = scheme.style == StuffingStyle::Escape && length < self.rest().len();
        if is_early || !self.rest().starts_with(&scheme.delimiters().1) {
            return false;
        }
        // Two PPP frames may share the flag between them.
        let next = &self.rest()[length - usize::from(scheme.style == StuffingStyle::Ppp)..];
        let has_more = match scheme.style {
            StuffingStyle::Dle => opening(scheme, next).is_some(),
            _ => next[1.min(next.len())..].contains(&scheme.flag),
        };
        if has_more {
            self.result.doubt =
                Some("this holds several frames, and only the first is read.".into());
        }
        let caption = match scheme.style {
            StuffingStyle::Dle => {
                format!("This {} is not doubled, and with ETX it closes the frame.", scheme.escape)
            }
            _ => "This flag has no escape before it, so it closes the frame.".into(),
        };
        self.take(length, &[], caption);
        self.take(self.rest().len(), &[], "This comes after the frame, and is no part of it.");
        true
    }

    fn undo_escape(&mut self, after: &[Unit]) -> Result<(), StreamFault> {
        let scheme = self.scheme;
        let is_ppp = scheme.style == StuffingStyle::Ppp;
        // Control bytes that the line added are dropped before the escape is undone.
        let added = after.iter().take_while(|unit| scheme.is_mapped_control(unit)).count();
        let next = match after.get(added) {
            None => return Err("The stream ends in an escape, with no byte after it.".into()),
            Some(next) if is_ppp && *next == scheme.flag => {
                return Err("In PPP an escape before a flag aborts the frame.".into());
            }
            Some(next) if !is_ppp && !scheme.needs_escape(next) => {
                return Err(format!(
                    "This escape stands before {next}, which a sender never escapes."
                ));
            }
            Some(next) => next,
        };
        let byte = scheme.disguise(next);
        let others = if added > 0 { " and the control bytes that the line added" } else { "" };
        let caption = if is_ppp {
            format!("Drop the escape{others}, and XOR {next} with 20 to get {byte}.")
        } else {
            format!("Drop the escape, and keep {next} as data.")
        };
        self.take(added + 2, &[byte], caption);
        Ok(())
    }
}

//! Framing by a count at the start of each frame.

use crate::notation::choice;

choice! {
    /// Whether a frame's count includes the count byte itself.
    pub(crate) enum Counting { Inclusive = "inclusive", Exclusive = "exclusive" }
}

impl Counting {
    /// What the count byte adds to the count.
    pub(crate) fn own(self) -> usize {
        usize::from(self == Self::Inclusive)
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::Inclusive { Self::Exclusive } else { Self::Inclusive }
    }

    /// Puts a count before each frame. The count of a frame that is too long wraps round, which
    /// only a wrong method can meet.
    pub(crate) fn stream(self, frames: &[Vec<u8>]) -> Vec<u8> {
        frames
            .iter()
            .flat_map(|frame| [&[(frame.len() + self.own()) as u8], frame.as_slice()].concat())
            .collect()
    }

    /// The whole frames, and where the stream stops making sense, if it does.
    pub(crate) fn split(self, stream: &[u8]) -> (Vec<Vec<u8>>, Option<usize>) {
        let mut frames = Vec::new();
        let mut at = 0;
        while let Some(&count) = stream.get(at) {
            let Some(frame) = usize::from(count)
                .checked_sub(self.own())
                .and_then(|length| stream.get(at + 1..=at + length))
            else {
                return (frames, Some(at));
            };
            frames.push(frame.to_vec());
            at += frame.len() + 1;
        }
        (frames, None)
    }
}

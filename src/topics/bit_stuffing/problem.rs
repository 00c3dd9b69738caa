//! Some bits and their flag, and the answers about them.

use crate::answer::Answer;
use crate::engine::{Fields, Task, Warnings};
use crate::limits;
use crate::maths::bit_stuffing::{StreamPart, StreamSpan, StuffingMethod, unstuff};
use crate::maths::verdict::Verdict;
use crate::notation::{Bits, ParseResult, quote, read_bits, refuse, spell_ones};
use crate::shared::SEVERAL_FRAMES;

/// A problem about bit stuffing, at the sender or the receiver.
#[derive(Debug)]
pub(super) struct BitStuffing {
    pub(super) bits: Bits,
    pub(super) flag: Bits,
    pub(super) is_receiver: bool,
}

/// The flag, from the `flag` field or else the `run` field.
pub(super) fn read_flag(fields: &Fields) -> ParseResult<Bits> {
    let run = fields.count("run", 1..=limits::STUFFING_RUN)?;
    let read = |typed: &str| {
        let flag =
            read_bits(typed).or_else(|error| read_bits(&format!("0x{typed}")).or(Err(error)))?;
        let usual = usual_flag(flag.ones().clamp(2, limits::STUFFING_RUN + 1) - 1);
        if flag != usual && *flag != usual[..usual.len() - 1] {
            refuse!(
                "a stuffed 0 cannot hide the flag {}. Type a 0, then 2 to {} 1s, and perhaps a 0, \
                 such as 0111 or 01111110.",
                quote(flag),
                limits::STUFFING_RUN + 1
            );
        }
        Ok(flag)
    };
    match (fields.optional("flag", read)?, run) {
        (Some(flag), Some(run)) if flag.ones() != run + 1 => refuse!(
            field = "run",
            "the flag {flag} needs a run of {}, not {run}. Keep one of them.",
            flag.ones() - 1
        ),
        (flag, run) => Ok(flag.unwrap_or_else(|| usual_flag(run.unwrap_or(5)))),
    }
}

fn usual_flag(run: usize) -> Bits {
    Bits::zeros(1).then(&vec![true; run + 1]).then(&[false])
}

pub(super) fn read(fields: &Fields, warnings: &mut Warnings) -> ParseResult<Box<dyn Task>> {
    let bits = fields.data_bits()?;
    let flag = read_flag(fields)?;
    let is_receiver = fields.flag("receiver")?;
    let has = |part: StreamPart| unstuff(&bits, &flag).iter().any(|stretch| stretch.part == part);
    if is_receiver && has(StreamPart::Opening) && has(StreamPart::EarlyFlag) {
        warnings.doubt("receiver", SEVERAL_FRAMES);
    }
    Ok(Box::new(BitStuffing { bits, flag, is_receiver }))
}

impl BitStuffing {
    pub(super) fn method(&self) -> StuffingMethod {
        StuffingMethod::hiding(&self.flag)
    }

    /// Spells out the run after which a 0 is stuffed, as in `five 1s`.
    pub(super) fn run(&self) -> String {
        spell_ones(self.method().run)
    }

    pub(super) fn framed(&self, bits: &Bits) -> Bits {
        self.flag.then(bits).then(&self.flag)
    }

    pub(super) fn sender_answers(&self, stuffed: &Bits) -> Vec<Answer> {
        vec![Answer::bits("stuffed", stuffed), Answer::bits("frame", &self.framed(stuffed))]
    }

    /// The data that arrived, and the verdict on the stream.
    pub(super) fn received(&self, stretches: &[StreamSpan]) -> (Bits, Verdict) {
        let data = stretches.iter().flat_map(|stretch| &self.bits[stretch.data.clone()]);
        (data.copied().collect(), Verdict::of_test(!stretches.iter().any(StreamSpan::is_fault)))
    }

    /// What is on the wire.
    pub(super) fn stream(&self) -> Bits {
        if self.is_receiver {
            self.bits.clone()
        } else {
            self.framed(&self.method().stuff(&self.bits))
        }
    }
}

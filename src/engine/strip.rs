//! What crosses the channel, as cells that a user can damage.

use crate::notation::Bits;
use crate::trace::Role;

/// What crosses the channel, as cells that can each be damaged.
#[derive(Debug, Clone)]
pub(crate) struct ChannelStrip {
    /// What toggling a cell does, such as "Flip bit".
    pub(crate) verb: String,
    pub(crate) cells: Vec<StripCell>,
    /// The answers that sum up what the damage does, of which a problem has some.
    pub(crate) results: &'static [&'static str],
    /// Cells between two gaps.
    pub(crate) group: usize,
}

/// One bit, symbol or frame that a user can damage.
#[derive(Debug, Clone)]
pub(crate) struct StripCell {
    pub(crate) text: compact_str::CompactString,
    pub(crate) role: Role,
    /// The number by which the problem calls it.
    pub(crate) number: usize,
    /// The step that shows this cell, where each has its own.
    pub(crate) step: Option<usize>,
}

impl ChannelStrip {
    pub(crate) fn of_bits(bits: &Bits, group: usize, role_of: impl Fn(usize) -> Role) -> Self {
        let cell = |(index, &bit): (usize, &bool)| StripCell {
            text: if bit { "1" } else { "0" }.into(),
            role: role_of(index),
            number: index + 1,
            step: None,
        };
        Self {
            verb: "Flip bit".into(),
            results: &["outcome", "verdict"],
            cells: bits.iter().enumerate().map(cell).collect(),
            group,
        }
    }
}

//! How the words of a sum are written.

use crate::notation::{Base, Bits, all_ones};

/// Words of one size in one base.
#[derive(Debug, Clone, Copy)]
pub(super) struct Digits {
    pub(super) bits: usize,
    pub(super) base: Base,
}

impl Digits {
    pub(super) fn write(self, value: u128) -> String {
        self.base.write(value, self.bits)
    }

    /// Whether a carry out of the word is whole digits, which can stand apart from the rest.
    pub(super) fn splits(self) -> bool {
        self.base == Base::Binary || (self.base == Base::Hex && self.bits.is_multiple_of(4))
    }

    /// A value with a space between any carry and the word.
    pub(super) fn spell(self, value: u128) -> String {
        match value >> self.bits {
            carry if carry > 0 && self.splits() => {
                format!("{} {}", self.base.write(carry, 0), self.write(value & all_ones(self.bits)))
            }
            _ => self.write(value),
        }
    }

    /// Binary in groups of four, with any carry apart.
    pub(super) fn nibbles(self, value: u128) -> String {
        let word = Bits::from_value(value, self.bits);
        let mut groups: Vec<String> =
            word.rchunks(4).map(|group| Bits::from(group).to_string()).collect();
        groups.extend((value >> self.bits > 0).then(|| format!("{:b}", value >> self.bits)));
        groups.reverse();
        groups.join(" ")
    }

    /// The carry into each column of `a + b`, spaced like the sum.
    pub(super) fn carries(self, a: u128, b: u128) -> String {
        let radix = u128::from(self.base.radix());
        let mut place = 1;
        let mut marks = Vec::new();
        for character in self.spell(a + b).chars().rev() {
            let is_digit = character != ' ';
            marks.push(if is_digit && a % place + b % place >= place && place > 1 {
                '1'
            } else {
                ' '
            });
            place *= if is_digit { radix } else { 1 };
        }
        marks.iter().rev().collect()
    }
}

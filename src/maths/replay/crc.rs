//! A CRC worked with the mistakes that people make around the division.

use super::division::DivisionRules;
use crate::maths::crc::Crc;
use crate::maths::division::Division;
use crate::notation::Bits;

/// What is taken for the remainder.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RemainderSource {
    Remainder,
    Quotient,
    QuotientWithoutZeros,
    /// What stands at the bottom before the last bit comes down.
    BeforeLastBit,
    /// The last window that the generator goes into, with the bits still to come or without.
    BeforeLastXor {
        with_rest: bool,
    },
    AfterLastXor,
}

/// Where the remainder is put in the codeword.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RemainderPlace {
    AfterData,
    AfterZeros,
    BeforeData,
}

/// Every choice that a person makes in working a CRC. Each known mistake changes one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct CrcMethod {
    pub(crate) zeros: usize,
    pub(crate) reverses_generator: bool,
    pub(crate) rules: DivisionRules,
    pub(crate) taken: RemainderSource,
    /// The bits to which the remainder is cut or padded.
    pub(crate) width: Option<usize>,
    pub(crate) placing: RemainderPlace,
}

impl CrcMethod {
    /// The right way: a sender appends as many zeros as the degree, and a receiver none.
    pub(crate) fn appending(zeros: usize) -> Self {
        Self {
            zeros,
            reverses_generator: false,
            rules: DivisionRules::default(),
            taken: RemainderSource::Remainder,
            width: None,
            placing: RemainderPlace::AfterData,
        }
    }

    /// The dividend and the divisor.
    pub(crate) fn operands(self, data: &Bits, generator: &Bits) -> (Bits, Bits) {
        let divisor =
            if self.reverses_generator { generator.reversed() } else { generator.clone() };
        (data.then(&Bits::zeros(self.zeros)), divisor)
    }

    pub(crate) fn work(self, data: &Bits, generator: &Bits) -> Crc {
        let (dividend, divisor) = self.operands(data, generator);
        let mut last_window = Vec::new();
        let mut last_xor = Vec::new();
        let Division { quotient, remainder } =
            self.rules.divide(&dividend, &divisor, |window, goes_in| match self.taken {
                RemainderSource::BeforeLastBit => window.clone_into(&mut last_window),
                RemainderSource::BeforeLastXor { .. } | RemainderSource::AfterLastXor
                    if goes_in =>
                {
                    window.clone_into(&mut last_xor)
                }
                _ => {}
            });
        let last_xor = Bits::from(&last_xor[..]);
        let to_come = quotient.iter().rev().take_while(|&&bit| !bit).count();
        let taken = match self.taken {
            RemainderSource::Quotient => quotient.clone(),
            RemainderSource::QuotientWithoutZeros => quotient.trimmed(),
            RemainderSource::BeforeLastBit if !last_window.is_empty() => {
                last_window[..last_window.len() - 1].into()
            }
            _ if last_xor.is_empty() => remainder,
            RemainderSource::BeforeLastXor { with_rest: true } => {
                last_xor.then(&dividend[dividend.len() - to_come..])
            }
            RemainderSource::BeforeLastXor { with_rest: false } => last_xor,
            _ => last_xor.xor(&divisor)[1..].into(),
        };
        let remainder = taken.fitted(self.width.unwrap_or(taken.len()));
        let codeword = match self.placing {
            RemainderPlace::AfterData => data.then(&remainder),
            RemainderPlace::AfterZeros => dividend.then(&remainder),
            RemainderPlace::BeforeData => remainder.then(data),
        };
        Crc { quotient, remainder, codeword }
    }
}

//! Each simulated code in words, and as a problem that can be opened.

use crate::maths::codec::{Codec, Protection, Rule};
use crate::notation::{Bits, Generator, count};

impl Codec {
    pub(super) fn describe(&self) -> String {
        let name = match self.rule {
            Rule::Detecting { checks: 0, .. } => "no code".into(),
            Rule::Detecting { .. } if self.scheme == Protection::Parity => "even parity".into(),
            Rule::Detecting { checks, .. } => format!("CRC of degree {checks}"),
            Rule::Block { width } => format!("2-D parity on rows of {}", count(width - 1, "bit")),
            Rule::Sum { bits } => format!("Internet checksum on {bits}-bit words"),
            Rule::Hamming { .. } if self.scheme == Protection::Secded => {
                "Hamming with SECDED".into()
            }
            Rule::Hamming { .. } => "Hamming".into(),
        };
        format!("{name}, {} sent", count(self.length, "bit"))
    }

    /// The traced problem for one frame, as a kind and its fields. No code means no working.
    pub(super) fn problem(
        &self,
        data: &Bits,
        flips: &[usize],
        generator: &Generator,
    ) -> Option<(&'static str, Vec<(&'static str, String)>)> {
        let grouped = |size: usize| {
            data.chunks(size)
                .map(|group| Bits::from(group).to_string())
                .collect::<Vec<_>>()
                .join(" ")
        };
        let (kind, mut fields) = match (self.scheme, &self.rule) {
            (_, Rule::Block { width }) => ("parity2d", vec![("rows", grouped(width - 1))]),
            (_, Rule::Sum { bits }) => {
                ("checksum", vec![("words", grouped(*bits)), ("base", "2".into())])
            }
            (Protection::Parity, _) => ("parity", vec![("data", data.to_string())]),
            (Protection::Crc, _) => (
                "crc",
                vec![("data", data.to_string()), ("generator", generator.bits().to_string())],
            ),
            (Protection::Hamming, _) => ("hamming", vec![("data", data.to_string())]),
            (Protection::Secded, _) => {
                ("hamming", vec![("data", data.to_string()), ("secded", "right".into())])
            }
            _ => return None,
        };
        let mut error = Bits::zeros(self.length);
        flips.iter().for_each(|&flip| error.flip(flip));
        fields.push(("error", error.to_string()));
        Some((kind, fields))
    }
}

/// A probability as people write it.
pub(super) fn rate(value: f64) -> String {
    if value == 0.0 || value >= 1e-3 { value.to_string() } else { format!("{value:e}") }
}

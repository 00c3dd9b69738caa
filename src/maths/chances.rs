//! What the counts should be, and how sure a count can make us.

use super::codec::{Codec, Protection};
use super::noise::Noise;
use crate::maths::analysis::weights::{dual_weights, walsh_hadamard};
use crate::notation::Generator;

/// The chance of each outcome, where it is known.
pub(crate) type Chances = [Option<f64>; 4];

/// Codes with more checks have too many syndromes to go through.
const MOST_CHECKS: usize = 16;
/// Below this, a difference of chances is lost in rounding.
const RESOLUTION: f64 = 1e-11;

/// The chance that none of some bits flips.
pub(crate) fn intact(rate: f64, bits: usize) -> f64 {
    if bits == 0 { 1.0 } else { libm::exp(bits as f64 * libm::log1p(-rate)) }
}

/// The chance that exactly one flips.
pub(crate) fn single(rate: f64, bits: usize) -> f64 {
    bits as f64 * rate * intact(rate, bits - 1)
}

pub(crate) fn chances(codec: &Codec, noise: Noise, generator: &Generator) -> Chances {
    let Some(burst) = noise.burst else { return independent(codec, noise.rate) };
    let clean = intact(noise.rate, noise.slot);
    let degree = generator.degree() as i32;
    let missed = match codec.scheme {
        _ if burst > codec.length => None,
        Protection::None => Some(1.0),
        Protection::Parity => Some([0.0, 1.0].get(burst - 1).copied().unwrap_or(0.5)),
        Protection::Crc if generator.bits().last() == Some(&true) => {
            Some(match burst as i32 - degree {
                ..=0 => 0.0,
                1 => 0.5_f64.powi(degree - 1),
                _ => 0.5_f64.powi(degree),
            })
        }
        _ => None,
    };
    let of_hit = |share: f64| share * (1.0 - clean);
    [
        Some(clean),
        (!codec.corrects()).then_some(0.0),
        missed.map(|missed| of_hit(1.0 - missed)),
        missed.map(of_hit),
    ]
}

fn independent(codec: &Codec, rate: f64) -> Chances {
    let clean = intact(rate, codec.length);
    let corrected = if codec.corrects() { single(rate, codec.length) } else { 0.0 };
    let resolved = |chance: f64| (chance >= RESOLUTION).then_some(chance);
    let detected = codec.checks().filter(|&checks| checks <= MOST_CHECKS).and_then(|checks| {
        // The chance of each syndrome is the transform of each set of checks' bias.
        let weights = dual_weights((0..codec.length).map(|index| codec.column(index)), checks);
        let mut table: Vec<f64> = weights
            .map(|weight| libm::pow(1.0 - 2.0 * rate, weight as f64) / (1 << checks) as f64)
            .collect();
        walsh_hadamard(&mut table);
        let rejected: Vec<f64> = (0..)
            .zip(table)
            .filter(|(syndrome, _)| !codec.verdict_on(*syndrome).accepts())
            .map(|(_, chance)| chance)
            .collect();
        if rejected.is_empty() { Some(0.0) } else { resolved(rejected.iter().sum()) }
    });
    [
        Some(clean),
        Some(corrected),
        detected,
        detected.and_then(|detected| resolved(1.0 - clean - corrected - detected)),
    ]
}

/// Wilson's 95% interval for a share, which holds even when the count is 0.
pub(crate) fn interval(count: u64, frames: u64) -> (f64, f64) {
    const Z: f64 = 1.96;
    let successes = count as f64;
    let trials = frames.max(1) as f64;
    let spread = Z * (successes * (trials - successes) / trials + Z * Z / 4.0).sqrt();
    let bound =
        |offset: f64| ((successes + Z * Z / 2.0 + offset) / (trials + Z * Z)).clamp(0.0, 1.0);
    (
        if count == 0 { 0.0 } else { bound(-spread) },
        if count == frames { 1.0 } else { bound(spread) },
    )
}

//! How many errors of each weight a generator misses at one length.

use std::collections::BTreeMap;
use std::ops::{Add, Sub};

use super::SearchCallback;
use super::factors::syndromes;
use super::meeting::{Budget, MeetInTheMiddle, binomial};
use super::profile::for_each_codeword;
use crate::notation::Bits;

const HEAVIEST: usize = 6;
/// Up to this many check bits or data bits, all 2^n values of them are gone through.
const MOST_BITS_ENUMERATED: usize = 24;
const BUDGET: Budget = Budget { table: 1_800_000, look_ups: 1_200_000_000 };

/// The missed errors of 1, 2, 3... flips: up to six, or as far as the count can be exact.
pub(crate) fn count_missed(
    generator: &Bits,
    data_bits: usize,
    progress: SearchCallback<'_>,
) -> Vec<u128> {
    let degree = generator.len() - 1;
    progress(Some((1, 0.0)));
    if degree <= MOST_BITS_ENUMERATED {
        from_dual_code(generator, data_bits + degree)
    } else if data_bits <= MOST_BITS_ENUMERATED {
        from_codewords(generator, data_bits)
    } else {
        by_meeting(generator, data_bits + degree, progress)
    }
}

/// For each subset of the checks, how many bits are covered by an odd number of them. Given how
/// each bit feeds the checks, this is a Walsh-Hadamard transform.
pub(crate) fn dual_weights(
    columns: impl Iterator<Item = u128>,
    checks: usize,
) -> impl Iterator<Item = usize> {
    let mut table = vec![0_i32; 1 << checks];
    let mut length = 0;
    for column in columns {
        table[column as usize] += 1;
        length += 1;
    }
    walsh_hadamard(&mut table);
    table.into_iter().map(move |balance| ((length - balance) / 2) as usize)
}

pub(crate) fn walsh_hadamard<T: Copy + Add<Output = T> + Sub<Output = T>>(table: &mut [T]) {
    for half in (0..table.len().ilog2()).map(|power| 1 << power) {
        for block in table.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
}

/// MacWilliams' identity, whose cost hardly depends on the length.
pub(crate) fn from_dual_code(generator: &Bits, length: usize) -> Vec<u128> {
    let degree = generator.len() - 1;
    let mut tally = vec![0_i128; length + 1];
    dual_weights(syndromes(generator).take(length), degree).for_each(|weight| tally[weight] += 1);
    let mut sums = [Some(0_i128); HEAVIEST];
    for (dual_weight, &words) in tally.iter().enumerate().filter(|(_, words)| **words > 0) {
        let n = length as i128;
        let balance = length as i128 - 2 * dual_weight as i128;
        // Krawtchouk polynomials, by their recurrence.
        let mut before = 1;
        let mut current = balance;
        for (weight, sum) in (1..).zip(&mut sums) {
            *sum = sum.and_then(|sum| sum.checked_add(current.checked_mul(words)?));
            (before, current) =
                (current, (balance * current - (n - weight + 1) * before) / (weight + 1));
        }
    }
    sums.into_iter().map_while(|sum| u128::try_from(sum? >> degree).ok()).collect()
}

pub(crate) fn from_codewords(generator: &Bits, data_bits: usize) -> Vec<u128> {
    let data_syndromes: Vec<u128> =
        syndromes(generator).skip(generator.len() - 1).take(data_bits).collect();
    let mut counts = vec![0; HEAVIEST];
    for length in 1..=data_bits {
        for_each_codeword(&data_syndromes, length, |_, weight| {
            counts.get_mut(weight - 1).into_iter().for_each(|count| *count += 1)
        });
    }
    counts
}

/// Counts the multiples 1 + ... + x^d for each d. Each can be shifted to `length - d` places.
pub(crate) fn by_meeting(
    generator: &Bits,
    length: usize,
    progress: SearchCallback<'_>,
) -> Vec<u128> {
    let mut counts = vec![0];
    // By weight and degree, where there are any.
    let mut found: BTreeMap<(usize, usize), u128> = BTreeMap::new();
    for weight in 2..=HEAVIEST {
        if weight % 2 == 1 && generator.ones().is_multiple_of(2) {
            counts.push(0);
            continue;
        }
        if !BUDGET.allows(weight, length) {
            break;
        }
        let mut meeting = MeetInTheMiddle::new(weight);
        let mut total = 0;
        for (degree, syndrome) in
            syndromes(generator).enumerate().take(length).skip(1).take_while(|_| progress(None))
        {
            if degree % 256 == 0 {
                progress(Some((weight, (degree as f64 / length as f64).powi(2))));
            }
            meeting.advance(syndrome);
            // Where the two halves share terms, those cancel and leave a lighter multiple.
            let overlapping = (1..=meeting.enumerated).map(|shared| {
                let inner = weight - 2 - 2 * shared;
                let ways = binomial(inner, meeting.tabled - shared)
                    * binomial((degree - 1).saturating_sub(inner), shared);
                found.get(&(inner + 2, degree)).map_or(0, |lighter| lighter * ways)
            });
            let multiples =
                (meeting.hits() - overlapping.sum::<u128>()) / binomial(weight - 2, meeting.tabled);
            if multiples > 0 {
                found.insert((weight, degree), multiples);
                total += multiples * (length - degree) as u128;
            }
        }
        counts.push(total);
    }
    counts
}

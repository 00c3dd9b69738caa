//! For each number of flips, the shortest frame in which so few can be missed.

use std::fmt;

use rustc_hash::FxHashSet;

use serde::{Deserialize, Serialize};

use super::factors::{Factor, syndromes};
use super::meeting::{Budget, MeetInTheMiddle};
use super::{SearchCallback, factors};
use crate::notation::Bits;

/// A number that is exact, or else only known to be at least this large.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Bound {
    pub(crate) value: u128,
    pub(crate) is_exact: bool,
}

impl fmt::Display for Bound {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", if self.is_exact { "" } else { ">=" }, self.value)
    }
}

/// A generator's Hamming distance at each length of data.
#[derive(Debug)]
pub(crate) struct Profile {
    degree: usize,
    /// For 2, 3, 4... terms, the least degree of a multiple with at most that many.
    least_degrees: Vec<Bound>,
    /// The exponents of each multiple that was found.
    multiples: Vec<Vec<usize>>,
}

/// Calls `visit` with the data bits and the weight of every codeword whose data has exactly
/// `length` bits. A Gray code makes each a single XOR away from the last.
pub(crate) fn for_each_codeword(
    data_syndromes: &[u128],
    length: usize,
    mut visit: impl FnMut(u64, usize),
) {
    let mut data = 1_u64 << (length - 1);
    let mut check = data_syndromes[length - 1];
    for count in 1..=1_u64 << (length - 1) {
        visit(data, (data.count_ones() + check.count_ones()) as usize);
        let place = count.trailing_zeros() as usize;
        data ^= 1 << place;
        check ^= data_syndromes[place];
    }
}

impl Profile {
    pub(crate) fn find(
        generator: &Bits,
        factors: &[Factor],
        period: u128,
        progress: SearchCallback<'_>,
    ) -> Self {
        let degree = generator.len() - 1;
        let enumerated = (degree * 2 / 3 + 1).min(22);
        let mut profile = Self {
            degree,
            least_degrees: vec![Bound { value: period, is_exact: true }],
            multiples: short_multiples(generator, enumerated),
        };
        profile.multiples.extend(usize::try_from(period).ok().map(|period| vec![0, period]));
        for weight in 3..generator.ones() {
            progress(Some((weight, (weight - 2) as f64 / generator.ones().min(14) as f64)));
            let lighter = profile.least_degrees[weight - 3];
            let short = profile
                .multiples
                .iter()
                .filter(|multiple| multiple.len() <= weight)
                .map(|multiple| top(multiple))
                .min();
            let least = match short.filter(|&top| top < degree + enumerated) {
                Some(top) => Bound { value: top as u128, is_exact: true },
                None if is_impossible(weight, generator, factors) => lighter,
                None => profile.search(generator, weight, lighter, degree + enumerated, progress),
            };
            profile.least_degrees.push(least);
        }
        // With as many flips as the generator has terms, even one data bit is too long.
        profile.least_degrees.truncate(generator.ones() - 2);
        profile
    }

    /// The longest data for Hamming distance 3, 4, 5 and so on.
    pub(crate) fn longest_lengths(&self) -> Vec<Bound> {
        self.least_degrees
            .iter()
            .map(|bound| Bound { value: bound.value - self.degree as u128, ..*bound })
            .collect()
    }

    /// The distance for some data bits, and the exponents of the lightest missed error known.
    pub(crate) fn distance_at(&self, length: usize) -> (Bound, &[usize]) {
        let fitting = self.multiples.iter().filter(|multiple| top(multiple) < length + self.degree);
        let lightest = fitting
            .min_by_key(|multiple| (multiple.len(), top(multiple)))
            .map_or(&[][..], Vec::as_slice);
        let assured = 2 + self
            .longest_lengths()
            .iter()
            .take_while(|longest| longest.value >= length as u128)
            .count();
        (Bound { value: assured as u128, is_exact: assured == lightest.len() }, lightest)
    }

    /// Searches the degrees from `known` up to where lighter multiples begin.
    fn search(
        &mut self,
        generator: &Bits,
        weight: usize,
        lighter: Bound,
        known: usize,
        progress: SearchCallback<'_>,
    ) -> Bound {
        let budget = match self.degree {
            ..=32 => Budget { table: 1_800_000, look_ups: 1_200_000_000 },
            _ => Budget {
                table: 400_000,
                look_ups: if weight == 4 { 200_000_000 } else { 8_000_000 },
            },
        };
        let mut meeting = MeetInTheMiddle::new(weight);
        for (degree, syndrome) in syndromes(generator).enumerate().skip(1) {
            if degree as u128 >= lighter.value {
                break;
            }
            if !budget.allows(weight, degree.max(known)) || !progress(None) {
                return Bound { value: degree.max(known) as u128, is_exact: false };
            }
            meeting.advance(syndrome);
            if let Some(multiple) =
                (degree >= known && meeting.hits() > 0).then(|| meeting.witness()).flatten()
            {
                self.multiples.push(multiple);
                return Bound { value: degree as u128, is_exact: true };
            }
        }
        lighter
    }
}

fn top(exponents: &[usize]) -> usize {
    exponents.iter().copied().max().unwrap_or(0)
}

/// The lightest codeword of each data length up to `longest`.
fn short_multiples(generator: &Bits, longest: usize) -> Vec<Vec<usize>> {
    let degree = generator.len() - 1;
    let data_syndromes: Vec<u128> = syndromes(generator).skip(degree).take(longest).collect();
    let lightest = |length: usize| {
        let mut best = (usize::MAX, 0);
        for_each_codeword(&data_syndromes, length, |data, weight| {
            if weight < best.0 {
                best = (weight, data);
            }
        });
        let places = (0..length).filter(|place| best.1 >> place & 1 == 1);
        let check = places.clone().fold(0, |check, place| check ^ data_syndromes[place]);
        (0..degree)
            .filter(|place| check >> place & 1 == 1)
            .chain(places.map(|place| place + degree))
            .collect()
    };
    (1..=longest).map(lightest).collect()
}

/// Whether a factor rules this weight out at every length: x + 1 has only even multiples, and
/// some other small factors divide no trinomial.
fn is_impossible(weight: usize, generator: &Bits, factors: &[Factor]) -> bool {
    let divides_no_trinomial = |factor: &Bits| {
        let powers: FxHashSet<u128> =
            syndromes(factor).take(factors::order(factor) as usize).collect();
        powers.iter().all(|power| !powers.contains(&(power ^ 1)))
    };
    (weight % 2 == 1 && generator.ones().is_multiple_of(2))
        || (weight == 3
            && factors.iter().any(|(factor, _)| factor.len() <= 17 && divides_no_trinomial(factor)))
}

//! Meet-in-the-middle over the multiples of a generator that have a given number of terms.
//!
//! Every such multiple is a shift of one that is 1 + ... + x^d, whose inner terms must add up to
//! the remainder of 1 + x^d. Half of them are looked up in a table, and the other half are
//! enumerated. Both grow as d does.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

/// A bit for each value of a sum's low bits rules out most look-ups without leaving the cache.
const FILTER_BITS: usize = 1 << 22;

/// Searches for missed errors of one weight, by tabling half of their terms and enumerating the
/// rest.
pub(super) struct MeetInTheMiddle {
    /// The remainders of x^0 up to x^d.
    syndromes: Vec<u128>,
    /// How many sets of `tabled` inner terms give each sum.
    table: FxHashMap<u128, u32>,
    filter: Box<[u64]>,
    pub(super) tabled: usize,
    pub(super) enumerated: usize,
}

/// Calls `visit` with `start` plus the sum of each set of `size` of the terms.
fn for_each_sum(terms: &[u128], size: usize, start: u128, visit: &mut impl FnMut(u128)) {
    match size {
        0 => visit(start),
        1 => terms.iter().for_each(|term| visit(start ^ term)),
        _ => (size - 1..terms.len())
            .for_each(|last| for_each_sum(&terms[..last], size - 1, start ^ terms[last], visit)),
    }
}

/// The indexes of a set of `size` terms for whose sum, plus `start`, `is_wanted` holds.
fn find_set(
    terms: &[u128],
    size: usize,
    start: u128,
    is_wanted: &impl Fn(u128) -> bool,
) -> ControlFlow<Vec<usize>> {
    if size == 0 {
        return if is_wanted(start) {
            ControlFlow::Break(Vec::new())
        } else {
            ControlFlow::Continue(())
        };
    }
    (0..terms.len()).try_for_each(|last| {
        find_set(&terms[..last], size - 1, start ^ terms[last], is_wanted)
            .map_break(|set| [set, vec![last]].concat())
    })
}

/// The number of ways to choose `size` from `total`, saturating.
pub(crate) fn binomial(total: usize, size: usize) -> u128 {
    let step = |ways: u128, taken: usize| {
        Some(ways.checked_mul(total.saturating_sub(taken) as u128)? / (taken as u128 + 1))
    };
    (0..size).try_fold(1, step).unwrap_or(u128::MAX)
}

/// A bound on the work for one weight. It counts operations, so every machine agrees.
#[derive(Debug, Clone, Copy)]
pub(super) struct Budget {
    pub(super) table: u128,
    pub(super) look_ups: u128,
}

impl Budget {
    /// Whether all multiples of this weight up to this degree can be searched.
    pub(super) fn allows(self, weight: usize, degree: usize) -> bool {
        let (tabled, enumerated) = halves(weight);
        binomial(degree, tabled) <= self.table && binomial(degree, enumerated + 1) <= self.look_ups
    }
}

fn halves(weight: usize) -> (usize, usize) {
    ((weight - 2).div_ceil(2), (weight - 2) / 2)
}

impl MeetInTheMiddle {
    /// Prepares a search for errors of this weight, which must be 2 or more.
    pub(super) fn new(weight: usize) -> Self {
        let (tabled, enumerated) = halves(weight);
        let mut meeting = Self {
            syndromes: vec![1],
            table: FxHashMap::default(),
            filter: vec![0; FILTER_BITS / 64].into(),
            tabled,
            enumerated,
        };
        if tabled == 0 {
            meeting.table.insert(0, 1);
            meeting.filter[0] = 1;
        }
        meeting
    }

    /// Moves on to the next degree, whose remainder this is. The old top term is now inner.
    pub(super) fn advance(&mut self, syndrome: u128) {
        if let ([_, earlier @ .., newest], Some(others)) =
            (self.syndromes.as_slice(), self.tabled.checked_sub(1))
        {
            for_each_sum(earlier, others, *newest, &mut |sum| {
                *self.table.entry(sum).or_default() += 1;
                self.filter[sum as usize % FILTER_BITS / 64] |= 1 << (sum % 64);
            });
        }
        self.syndromes.push(syndrome);
    }

    /// How many pairs of a tabled and an enumerated set add up right. The two may overlap.
    pub(super) fn hits(&self) -> u128 {
        let mut hits = 0;
        let (inner, target) = self.problem();
        for_each_sum(inner, self.enumerated, target, &mut |sum| {
            if self.filter[sum as usize % FILTER_BITS / 64] >> (sum % 64) & 1 == 1 {
                hits += u128::from(self.table.get(&sum).copied().unwrap_or(0));
            }
        });
        hits
    }

    /// The exponents of one multiple of this degree, if there are hits and no lighter multiple.
    pub(super) fn witness(&self) -> Option<Vec<usize>> {
        let (inner, target) = self.problem();
        let first = find_set(inner, self.enumerated, target, &|sum| self.table.contains_key(&sum))
            .break_value()?;
        let rest = first.iter().fold(target, |sum, &index| sum ^ inner[index]);
        let second = find_set(inner, self.tabled, rest, &|sum| sum == 0).break_value()?;
        Some(
            first
                .iter()
                .chain(&second)
                .map(|index| index + 1)
                .chain([0, inner.len() + 1])
                .collect(),
        )
    }

    /// The inner terms, and what some of them must add up to.
    fn problem(&self) -> (&[u128], u128) {
        match self.syndromes.as_slice() {
            [one, inner @ .., top] => (inner, one ^ top),
            _ => (&[], 1),
        }
    }
}

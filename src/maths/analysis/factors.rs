//! The factors and the period of a polynomial over GF(2).

use num_prime::nt_funcs::factorize128;

use crate::maths::division::divide;
use crate::notation::{Bits, all_ones, greatest_common_divisor};

/// An irreducible polynomial, and how often it divides.
pub(crate) type Factor = (Bits, usize);

fn monomial(exponent: usize) -> Bits {
    Bits::from_value(1, 1).then(&Bits::zeros(exponent))
}

fn reduce(value: &Bits, modulus: &Bits) -> Bits {
    divide(value, modulus).remainder.trimmed()
}

fn common_factor(a: &Bits, b: &Bits) -> Bits {
    if b.is_zero() { a.trimmed() } else { common_factor(b, &reduce(a, &b.trimmed())) }
}

/// The remainders of x^0, x^1, x^2 and so on.
pub(crate) fn syndromes(generator: &Bits) -> impl Iterator<Item = u128> + use<> {
    let degree = generator.len() - 1;
    let taps = generator.fitted(degree).value();
    std::iter::successors(Some(1), move |&last: &u128| {
        Some((last << 1 & all_ones(degree)) ^ if last >> (degree - 1) == 1 { taps } else { 0 })
    })
}

/// The factors of a polynomial that ends in 1, lowest degree first.
pub(crate) fn factors(polynomial: &Bits) -> Vec<Factor> {
    let mut rest = polynomial.clone();
    let mut found = Vec::new();
    // x^(2^d) + x is the product of all the irreducible polynomials whose degree divides d.
    let mut power = monomial(1);
    for degree in 1.. {
        if rest.len() == 1 {
            break;
        }
        power = reduce(&power.times(&power), &rest);
        let mut of_this_degree = separate(common_factor(&rest, &power.xor(&monomial(1))), degree);
        of_this_degree.sort();
        for factor in of_this_degree {
            let mut times = 0;
            while rest.len() >= factor.len() && reduce(&rest, &factor).is_zero() {
                rest = divide(&rest, &factor).quotient.trimmed();
                times += 1;
            }
            found.push((factor, times));
        }
    }
    found
}

/// Splits a product of distinct irreducible polynomials of one degree. The trace of an element
/// is 0 or 1 modulo each of them, and for some power of x it differs between them.
fn separate(product: Bits, degree: usize) -> Vec<Bits> {
    if product.len() <= degree + 1 {
        return Vec::from_iter((product.len() > 1).then_some(product));
    }
    let trace = |exponent: usize| {
        let squares = std::iter::successors(Some(monomial(exponent)), |last| {
            Some(reduce(&last.times(last), &product))
        });
        squares.take(degree).fold(Bits::zeros(1), |sum, square| sum.xor(&square))
    };
    let parts = (1..product.len()).map(|exponent| common_factor(&product, &trace(exponent)));
    match parts.into_iter().find(|part| 1 < part.len() && part.len() < product.len()) {
        Some(part) => {
            [separate(divide(&product, &part).quotient.trimmed(), degree), separate(part, degree)]
                .concat()
        }
        None => vec![product],
    }
}

/// The least k for which the product of these factors divides x^k + 1.
pub(crate) fn period(factors: &[Factor]) -> u128 {
    let multiple = |a: u128, b: u128| a / greatest_common_divisor(a, b) * b;
    let most_repeats = factors.iter().map(|(_, times)| *times).max().unwrap_or(1);
    factors.iter().map(|(factor, _)| order(factor)).fold(1, multiple)
        * most_repeats.next_power_of_two() as u128
}

/// The period of an irreducible polynomial of degree d, which divides 2^d - 1.
pub(crate) fn order(factor: &Bits) -> u128 {
    let degree = factor.len() - 1;
    let is_one = |exponent: u128| {
        let step = |power: Bits, &bit: &bool| {
            reduce(&power.times(&power).then(&Bits::zeros(bit.into())), factor)
        };
        Bits::from_value(exponent, 128).trimmed().iter().fold(monomial(0), step) == monomial(0)
    };
    let mut order = all_ones(degree);
    for prime in mersenne_factors(degree) {
        while order.is_multiple_of(prime) && is_one(order / prime) {
            order /= prime;
        }
    }
    order
}

/// The primes of 2^d - 1. Taking out 2^k - 1 for each k that divides d leaves easier numbers.
fn mersenne_factors(degree: usize) -> Vec<u128> {
    let mut primes: Vec<u128> = Vec::new();
    for divisor in (2..=degree).filter(|&divisor| degree.is_multiple_of(divisor)) {
        let mut rest = all_ones(divisor);
        for &prime in &primes {
            while rest.is_multiple_of(prime) {
                rest /= prime;
            }
        }
        if rest > 1 {
            primes.extend(factorize128(rest).into_keys());
        }
    }
    primes
}

//! One module for each kind of problem. A kind reads its fields, works the problem as a person
//! would on paper, and knows the ways in which people get it wrong. Nothing here does I/O.

mod analyze;
mod arp;
mod arq;
mod checksum;
mod crc;
mod distance;
mod framing;
mod hamming;
mod mod2;
mod modulo;
mod packet;
mod parity;
mod parity2d;
mod simulate;

mod code;
mod dice;
mod field;
mod kind;
mod problem;
mod task;
mod warning;
mod watch;

pub(crate) use code::UNDETECTED_ERROR;
pub(crate) use dice::{Dice, Draft, Draw, Level};
pub(crate) use field::{Choice, Field, Fields, Shape, choice, choose};
pub(crate) use kind::{FileFormat, Group, Kind};
pub use problem::Problem;
pub(crate) use task::{Fact, Mistake, Question, Statement, Strip};
pub(crate) use warning::Warning;
use warning::Warnings;
pub(crate) use watch::Watch;

/// Every kind, in the order of the home screen.
pub(crate) static KINDS: &[&Kind] = &[
    &crc::KIND,
    &checksum::KIND,
    &parity::KIND,
    &packet::KIND,
    &crc::identify::KIND,
    &hamming::KIND,
    &parity2d::KIND,
    &distance::KIND,
    &mod2::KIND,
    &modulo::KIND,
    &analyze::KIND,
    &simulate::KIND,
    &framing::byte_count::KIND,
    &framing::byte_stuffing::KIND,
    &framing::bit_stuffing::KIND,
    &arq::KIND,
    &arp::KIND,
];

/// The three topics at the heart of a course, which a mixed drill starts with.
pub(crate) static CORE: &[&Kind] = &[&crc::KIND, &checksum::KIND, &hamming::KIND];

#[cfg(test)]
mod field_tests;
#[cfg(test)]
pub(crate) mod testing;

//! The drawings that topics share.

pub(crate) mod chart;
pub(crate) mod checksum;
pub(crate) mod column;
mod digits;
pub(crate) mod formula;
pub(crate) mod generator;
pub(crate) mod ladder;
pub(crate) mod long_division;
pub(crate) mod paper;
pub(crate) mod parity;
pub(crate) mod staircase;
pub(crate) mod verdict;

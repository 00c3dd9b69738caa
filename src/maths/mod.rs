//! The arithmetic, as plain values and steps. It has no words and no drawing.

pub(crate) mod access;
pub(crate) mod addition;
pub(crate) mod address;
pub(crate) mod analysis;
pub(crate) mod arq;
pub(crate) mod bit_stuffing;
pub(crate) mod block_code;
pub(crate) mod byte_count;
pub(crate) mod chances;
pub(crate) mod checksum;
pub(crate) mod codec;
pub(crate) mod crc;
pub(crate) mod division;
pub(crate) mod galois;
pub(crate) mod hamming;
pub(crate) mod lan;
pub(crate) mod link;
pub(crate) mod noise;
pub(crate) mod parity;
pub(crate) mod parity2d;
pub(crate) mod reed_solomon;
pub(crate) mod replay;
pub(crate) mod rng;
pub(crate) mod throughput;
pub(crate) mod verdict;

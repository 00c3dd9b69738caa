//! The share of a link that carries useful data, with resending or with correction.

use super::chances::{intact, single};
use super::hamming::checks_needed;

/// Both ways send a frame with a CRC, and send it again if that fails. Forward correction
/// first cuts the frame into Hamming blocks, each of which survives one error.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Throughput {
    pub(crate) data: usize,
    pub(crate) crc: usize,
    pub(crate) block: usize,
}

impl Throughput {
    pub(crate) fn new(data_bits: usize, crc: usize) -> Self {
        Self { data: data_bits.max(1024), crc, block: data_bits.min(64) }
    }

    pub(crate) fn resending(self, ber: f64) -> f64 {
        self.data as f64 / (self.data + self.crc) as f64 * intact(ber, self.data + self.crc)
    }

    pub(crate) fn correcting(self, ber: f64) -> f64 {
        let blocks = (self.data + self.crc).div_ceil(self.block);
        let length = self.block + checks_needed(self.block);
        self.data as f64 / (blocks * length) as f64
            * libm::pow(intact(ber, length) + single(ber, length), blocks as f64)
    }

    /// The error rate above which correcting does better.
    pub(crate) fn crossing(self) -> f64 {
        let halve = |(low, high): (f64, f64), _: usize| {
            let middle = (low * high).sqrt();
            if self.resending(middle) > self.correcting(middle) {
                (middle, high)
            } else {
                (low, middle)
            }
        };
        (0..60).fold((1e-12, 0.1), halve).0
    }
}

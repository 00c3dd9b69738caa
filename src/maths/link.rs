//! How well a sliding window uses a link. Each result needs some givens, and is `None` without
//! them.

use num_traits::{Signed, ToPrimitive};

use crate::notation::{Rational, choice, from_float, roughly, whole};

/// Past this many sends, a frame is as good as never delivered.
const MOST_SENDS: f64 = 1e15;

choice! {
    /// The protocol that decides how large a window the sequence numbers allow.
    pub(crate) enum WindowProtocol {
        GoBackN = "go-back-n",
        SelectiveRepeat = "selective-repeat",
        StopAndWait = "stop-and-wait",
    }
}

/// How an acknowledgement is sent: as a frame of so many bits, or inside a data frame.
#[derive(Debug, Clone)]
pub(crate) enum Ack {
    Bits(Rational),
    /// It rides on a frame of the same size, going the other way.
    Piggyback,
}

/// The choices that a person makes in working it out.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LinkMethod {
    /// How often a cycle counts the delay.
    pub(crate) crossings: u64,
    pub(crate) counts_frame: bool,
    /// Whether sequence numbers are kept for the receiver's window.
    pub(crate) spares_numbers: bool,
}

impl LinkMethod {
    pub(crate) const RIGHT: Self = Self { crossings: 2, counts_frame: true, spares_numbers: true };
}

/// A link and its protocol. Each figure is `None` if the problem gives too little to find it.
#[derive(Debug, Clone)]
pub(crate) struct Link {
    pub(crate) rate: Option<Rational>,
    pub(crate) frame: Option<Rational>,
    pub(crate) delay: Option<Rational>,
    pub(crate) ack: Ack,
    pub(crate) protocol: WindowProtocol,
    pub(crate) window: Option<u64>,
    pub(crate) sequence_bits: Option<u32>,
    pub(crate) target: Option<Rational>,
    pub(crate) ber: Option<f64>,
    pub(crate) method: LinkMethod,
}

impl Link {
    pub(crate) fn transmission_time(&self) -> Option<Rational> {
        Some(self.frame.as_ref()? / self.rate.as_ref()?)
    }

    pub(crate) fn ack_time(&self) -> Option<Rational> {
        match &self.ack {
            Ack::Bits(bits) => Some(bits / self.rate.as_ref()?),
            Ack::Piggyback => self.transmission_time(),
        }
    }

    pub(crate) fn round_trip(&self) -> Option<Rational> {
        Some(self.delay.as_ref()? * whole(self.method.crossings))
    }

    /// Returns the time from the first bit of a frame to the last bit of its acknowledgement.
    pub(crate) fn cycle(&self) -> Option<Rational> {
        let sending = self.transmission_time()? * whole(self.method.counts_frame.into());
        Some(sending + self.round_trip()? + self.ack_time()?).filter(Signed::is_positive)
    }

    /// Returns the largest window that the sequence bits allow.
    pub(crate) fn largest_window(&self) -> Option<u64> {
        let numbers = 1_u64 << self.sequence_bits?;
        Some(match self.protocol {
            _ if !self.method.spares_numbers => numbers,
            WindowProtocol::GoBackN => numbers - 1,
            WindowProtocol::SelectiveRepeat => numbers / 2,
            WindowProtocol::StopAndWait => 1,
        })
    }

    pub(crate) fn window(&self) -> u64 {
        self.given_window().unwrap_or(1)
    }

    pub(crate) fn frames_in_a_cycle(&self) -> Option<Rational> {
        Some(self.cycle()? / self.transmission_time()?)
    }

    pub(crate) fn utilisation(&self) -> Option<Rational> {
        Some((whole(self.window()) / self.frames_in_a_cycle()?).min(whole(1)))
    }

    pub(crate) fn throughput(&self) -> Option<Rational> {
        Some(self.utilisation()? * self.rate.as_ref()?)
    }

    pub(crate) fn full_window(&self) -> Option<u64> {
        self.frames_in_a_cycle()?.ceil().to_u64()
    }

    /// Returns the smallest window that reaches the target utilisation.
    pub(crate) fn target_window(&self) -> Option<u64> {
        (self.frames_in_a_cycle()? * self.target.as_ref()?).ceil().to_u64()
    }

    /// The window that was given, by itself or by its sequence bits.
    pub(crate) fn given_window(&self) -> Option<u64> {
        self.window.or(self.largest_window())
    }

    /// The window given, or else the one that keeps the link busy.
    pub(crate) fn numbered_window(&self) -> Option<u64> {
        self.given_window().or(self.full_window())
    }

    pub(crate) fn sequence_numbers(&self) -> Option<u128> {
        let window = u128::from(self.numbered_window()?);
        Some(match self.protocol {
            _ if !self.method.spares_numbers => window,
            WindowProtocol::SelectiveRepeat => 2 * window,
            WindowProtocol::GoBackN | WindowProtocol::StopAndWait => window + 1,
        })
    }

    pub(crate) fn bits_needed(&self) -> Option<u32> {
        Some(self.sequence_numbers()?.next_power_of_two().ilog2())
    }

    /// The frames of its own size that a cycle holds.
    pub(crate) fn own_frames(&self) -> u64 {
        u64::from(self.method.counts_frame) + u64::from(matches!(self.ack, Ack::Piggyback))
    }

    /// The bits that could be sent in the rest of a cycle.
    pub(crate) fn waiting_bits(&self) -> Option<Rational> {
        let ack = if let Ack::Bits(bits) = &self.ack { bits.clone() } else { whole(0) };
        Some(self.round_trip()? * self.rate.as_ref()? + ack)
    }

    /// Solves window x frame >= target x (own frames x frame + waiting bits).
    pub(crate) fn smallest_frame(&self) -> Option<Rational> {
        let target = self.target.as_ref()?;
        let spare = Some(whole(self.window()) - target * whole(self.own_frames()))
            .filter(Signed::is_positive)?;
        Some((target * self.waiting_bits()? / spare).ceil().max(whole(1)))
    }

    /// The logarithm of the chance that a frame is intact, which keeps its digits when that is near
    /// 1.
    fn log_intact(&self) -> Option<f64> {
        Some(roughly(self.frame.as_ref()?) * libm::log1p(-self.ber?))
    }

    pub(crate) fn frame_error(&self) -> Option<Rational> {
        Some(from_float(-libm::expm1(self.log_intact()?)))
    }

    pub(crate) fn expected_sends(&self) -> Option<Rational> {
        Some(libm::exp(-self.log_intact()?)).filter(|&sends| sends <= MOST_SENDS).map(from_float)
    }
}

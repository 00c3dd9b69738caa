//! Sliding windows: a sender, a receiver, and the transfer between them.

pub(crate) mod receiver;
pub(crate) mod sender;
pub(crate) mod setup;
pub(crate) mod transfer;

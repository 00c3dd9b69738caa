//! Each way of sharing a link has its own working.

use super::problem::{Access, AccessMethod};
use super::{aloha, csma, turns};
use crate::trace::TraceBuilder;

pub(super) fn draw(access: &Access, board: &mut TraceBuilder) {
    match access.method {
        AccessMethod::CsmaCd => csma::draw(access, board),
        AccessMethod::Aloha | AccessMethod::SlottedAloha => _ = aloha::draw(access, board),
        AccessMethod::EnqAck | AccessMethod::Poll | AccessMethod::Select => {
            turns::draw(access, board)
        }
    }
}

//! Each way of sharing a link has its own working.

use super::problem::{Access, Method};
use super::{aloha, csma, turns};
use crate::trace::TraceBuilder;

pub(super) fn draw(access: &Access, board: &mut TraceBuilder) {
    match access.method {
        Method::CsmaCd => csma::draw(access, board),
        Method::Aloha | Method::SlottedAloha => _ = aloha::draw(access, board),
        Method::EnqAck | Method::Poll | Method::Select => turns::draw(access, board),
    }
}

//! Each way of sharing a link has its own working.

use super::problem::{Access, AccessMethod};
use super::{aloha, csma, turns};
use crate::trace::TraceBuilder;

pub(super) fn draw(access: &Access, builder: &mut TraceBuilder) {
    match access.method {
        AccessMethod::CsmaCd => csma::draw(access, builder),
        AccessMethod::Aloha | AccessMethod::SlottedAloha => _ = aloha::draw(access, builder),
        AccessMethod::EnqAck | AccessMethod::Poll | AccessMethod::Select => {
            turns::draw(access, builder)
        }
    }
}

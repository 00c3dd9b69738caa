//! The search, and each model that it finds.

use super::problem::Identify;
use crate::notation::{Model, count, spaced_hex};
use crate::trace::{Role, TraceBuilder};

pub(super) fn draw(problem: &Identify, found: &[(Model, u128)], builder: &mut TraceBuilder) {
    let tried = crate::notation::catalogue::models().len();
    builder.sheet("Search", 1);
    builder.label(0, "wanted");
    let place = builder.write(0, 0, problem.written(), Role::Data);
    let result = match found.len() {
        0 => "None matches. Check which bytes the CRC covers: an address, a length or the CRC \
                  itself may have slipped in or out. A CRC that shares its byte with other bits, as \
              CRC-7 does, must be given alone."
            .into(),
        1 => "One matches.".into(),
        several => format!("{several} match; a second message may tell them apart."),
    };
    builder.say(
        place,
        [],
        format!(
            "Try all {tried} catalogue models on these {}, in both byte orders. {result}",
            count(problem.message.len(), "byte")
        ),
    );
    for (row, (model, crc)) in (2..).zip(found) {
        builder.label(row, model.title());
        let place = builder.write(row, 0, model.hex(*crc), Role::Check);
        let how = if *crc == problem.crc {
            "exactly the value wanted"
        } else {
            "the value wanted with its bytes swapped, as when it is copied from a frame that \
                 sends the low byte first"
        };
        builder.note(
            row,
            if *crc == problem.crc { "matches" } else { "bytes swapped" },
            Role::Good,
        );
        builder.link(
            "crc",
            vec![("hex", spaced_hex(&problem.message)), ("model", model.title().into())],
        );
        builder.say(place, [0], format!("{} gives {}: {how}.", model.title(), model.hex(*crc)));
    }
}

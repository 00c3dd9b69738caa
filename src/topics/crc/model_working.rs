//! The steps that a real CRC adds before and after the textbook division.

use super::modelled::Modelled;
use super::problem::Textbook;
use crate::answer::AnswerType;
use crate::maths::verdict::Verdict;
use crate::notation::{Base, Bits, Model, abridge, count, spaced_hex};
use crate::trace::{BlankRule, Role, TraceBuilder};

const XOR_RULE: &str = "XOR each column by itself: equal bits give 0, different bits give 1.";

/// Bits with a space after each byte.
fn in_bytes(bits: &Bits) -> String {
    bits.chunks(8).map(|byte| Bits::from(byte).to_string()).collect::<Vec<_>>().join(" ")
}

pub(super) fn introduce(model: &Model, builder: &mut TraceBuilder) {
    let yes_or_no = |yes: bool| if yes { "yes" } else { "no" }.to_owned();
    let notations = model.generator.notations().map(|(name, hex)| (name, hex, Role::Generator));
    let parameters = [
        ("init", format!("0x{}", model.hex(model.init))),
        ("reflect in", yes_or_no(model.reflect_in)),
        ("reflect out", yes_or_no(model.reflect_out)),
        ("final XOR", format!("0x{}", model.hex(model.xor_out))),
    ];
    builder.sheet("Model", 0);
    builder.label(0, "generator");
    let place = builder.write(0, 0, model.generator.bits(), Role::Generator);
    let rows =
        notations.into_iter().chain(parameters.map(|(name, value)| (name, value, Role::Plain)));
    for (row, (name, value, role)) in (1..).zip(rows) {
        builder.label(row, if role == Role::Generator { format!("  {name}") } else { name.into() });
        builder.write(row, 0, value, role);
    }
    let caption = format!(
        "A real CRC is a generator and four more choices; these are those of {}. Any of the four \
         can make a calculator differ from a division by hand. The three hex values all spell the \
         same generator.",
        model.title()
    );
    builder.say(place, 0..8, caption);
}

/// Works out the CRC of a message. Returns it, and the last row used on the last sheet.
pub(super) fn compute(
    code: &Modelled,
    message: &Bits,
    end: &str,
    builder: &mut TraceBuilder,
) -> (u128, usize) {
    builder.sheet(format!("{end}: prepare"), 0);
    let dividend = prepare(code, message, builder);

    builder.sheet(format!("{end}: divide"), 0);
    let textbook = Textbook { generator: code.model.generator.clone(), style: code.style };
    let role_of = |index: usize| if index < message.len() { Role::Data } else { Role::Padding };
    let layout = textbook.layout(&dividend, &role_of);
    let place = layout.set_up(builder);
    builder.say(place, [], "From here it is the textbook division, by the model's generator.");
    textbook.divide(&layout, builder);

    builder.sheet(format!("{end}: finish"), 0);
    finish(code, message, &layout.worked.division.remainder, builder)
}

fn prepare(code: &Modelled, message: &Bits, builder: &mut TraceBuilder) -> Bits {
    let model = &code.model;
    let width = code.model.width();
    let ordered = code.in_sending_order(message);
    let mut row = 0;
    if code.in_bytes {
        builder.label(0, "bytes");
        builder.write(0, 3, spaced_hex(&message.to_bytes()).replace(' ', "       "), Role::Label);
        builder.label(1, "bits");
        let place = builder.write(1, 0, in_bytes(message), Role::Data);
        builder.say(
            place,
            [0],
            format!("The message is {}. Write each as 8 bits.", count(message.len() / 8, "byte")),
        );
        row = 3;
    }
    if code.in_bytes && model.reflect_in {
        builder.label(2, "reflected");
        let place = builder.ask(
            "What are the bytes, each reflected, so low bit first?",
            "Write each byte backwards, and keep the bytes in their order.",
            BlankRule::BITS,
            |builder| builder.write(2, 0, in_bytes(&ordered), Role::Data),
        );
        let before = Bits::from(&message[..8]);
        let after = Bits::from(&ordered[..8]);
        builder.say(
            place,
            [1],
            format!(
                "This model sends each byte low bit first, and the division takes bits as they \
                 are sent. So reverse each byte: {before} becomes {after}."
            ),
        );
        row = 4;
    }
    builder.label(row, "with zeros");
    builder.write(row, 0, &ordered, Role::Data);
    let zeros = builder.write(row, ordered.len(), Bits::zeros(width), Role::Padding);
    let opening = if code.in_bytes { "" } else { "The bits are already in sending order. " };
    let ending =
        if model.init == 0 { " The initial value is zero, so it changes nothing." } else { "" };
    builder.say(
        zeros,
        [],
        format!("{opening}Append {}, as in the textbook.{ending}", count(width, "zero")),
    );
    let init = Bits::from_value(model.init, width);
    let dividend = model.dividend(&ordered);
    if model.init != 0 {
        builder.label(row + 1, "init");
        builder.write(row + 1, 0, &init, Role::Generator);
        builder.rule(row + 2, 0..width);
        builder.label(row + 3, "dividend");
        builder.write(row + 3, width, Bits::from(&dividend[width..]), Role::Plain);
        let place =
            builder.ask("What do the first bits become?", XOR_RULE, BlankRule::Xor, |builder| {
                builder.write(row + 3, 0, Bits::from(&dividend[..width]), Role::Plain)
            });
        let caption = format!(
            "The register starts at {}, not zero, which is the same as XORing that onto the first \
             {}. Without it, zeros added in front of a message would go unnoticed.",
            model.hex(model.init),
            count(width, "bit")
        );
        builder.within(0..width);
        builder.say(place, row..row + 4, caption);
    }
    dividend
}

fn finish(
    code: &Modelled,
    message: &Bits,
    remainder: &Bits,
    builder: &mut TraceBuilder,
) -> (u128, usize) {
    let model = &code.model;
    let width = code.model.width();
    let (mut row, (reflected, crc)) = (0, model.finish(remainder));
    builder.label(0, "remainder");
    builder.write(0, 0, remainder, Role::Plain);
    if model.reflect_out {
        row = 1;
        builder.label(row, "reflected");
        let place = builder.ask(
            "What is the remainder, reflected?",
            "Write all of its bits backwards.",
            BlankRule::BITS,
            |builder| builder.write(row, 0, &reflected, Role::Plain),
        );
        builder.say(
            place,
            [0],
            "The first bit sent counts as the lowest, so the whole remainder is written backwards.",
        );
    }
    if model.xor_out != 0 {
        let mask = Bits::from_value(model.xor_out, width);
        builder.label(row + 1, "final XOR");
        builder.write(row + 1, 0, &mask, Role::Generator);
        builder.rule(row + 2, 0..width);
        let place =
            builder.ask("What does the final XOR give?", XOR_RULE, BlankRule::Xor, |builder| {
                builder.write(row + 3, 0, Bits::from_value(crc, width), Role::Plain)
            });
        builder.say(
            place,
            row..row + 4,
            format!(
                "XOR with {}. Without it, zeros added after a frame would go unnoticed.",
                model.hex(model.xor_out)
            ),
        );
        row += 3;
    }
    builder.label(row + 2, "CRC");
    let place = builder.ask(
        "What is the CRC in hex?",
        "Group the bits in fours from the right, and write a hex digit for each group.",
        BlankRule::number(Base::Hex),
        |builder| builder.write(row + 2, 0, model.hex(crc), Role::Check),
    );
    let by_hand = model.plain().crc(message);
    let comparison = if by_hand == crc {
        "A plain division by hand gives the same.".into()
    } else {
        format!(
            "A plain division by hand, without the model's extra steps, gives {}.",
            model.hex(by_hand)
        )
    };
    builder.say(
        place,
        [row],
        format!(
            "In hex that is {}, which is what a calculator shows. {comparison}",
            model.hex(crc)
        ),
    );
    (crc, row + 2)
}

pub(super) fn dispatch(
    code: &Modelled,
    message: &Bits,
    crc: u128,
    row: usize,
    builder: &mut TraceBuilder,
) {
    let wire = spaced_hex(&code.wire(crc));
    builder.label(row + 1, "bytes sent");
    let place = builder.ask(
        "Which check bytes are sent, in order?",
        match code.model.spare_bits() {
            0 => "Split the CRC into bytes, and put them in the byte order shown with the problem.",
            _ => "Pack the check bits into bytes in sending order, and fill the last with zeros.",
        },
        BlankRule::Digits(AnswerType::Bytes),
        |builder| builder.write(row + 1, 0, &wire, Role::Check),
    );
    builder.label(row + 2, "bits sent");
    builder.write(row + 2, 0, code.sent_bits(crc), Role::Check);
    let order = |low_first: bool| if low_first { "low" } else { "high" };
    let bits = order(code.model.reflect_out);
    let message = abridge(code.show(message));
    let caption = match code.model.spare_bits() {
        0 => format!(
            "The check bytes go {} byte first, as {wire}, and the bits {bits} bit first. They \
             follow the message {message}.",
            order(code.low_byte_first)
        ),
        spare => format!(
            "The check bits follow the message {message}, {bits} bit first. In whole bytes, with \
             {} of zero after them, they are {wire}.",
            count(spare, "spare bit")
        ),
    };
    builder.say(place, row..row + 3, caption);
}

pub(super) fn separate(code: &Modelled, message: &Bits, check: &Bits, builder: &mut TraceBuilder) {
    builder.sheet("Receiver", 0);
    builder.label(0, "message");
    builder.write(0, 0, code.show(message), Role::Data);
    builder.label(1, "check field");
    let place = builder.write(1, 0, code.show(check), Role::Check);
    let caption = format!(
        "The last {} are the check field. The receiver works out the CRC of the rest, just as the \
         sender did, and compares.",
        count(check.len(), "bit")
    );
    builder.say(place, [0], caption);
}

pub(super) fn compare(
    code: &Modelled,
    crc: u128,
    check: &Bits,
    verdict: Verdict,
    row: usize,
    builder: &mut TraceBuilder,
) {
    builder.label(row + 2, "expected");
    builder.write(row + 2, 0, code.show(&code.check_field(crc)), Role::Check);
    builder.label(row + 3, "arrived");
    builder.write(row + 3, 0, code.show(check), Role::Check);
    let place = verdict.ask(
        builder,
        row + 4,
        0,
        "The frame is accepted only if the two check fields are equal, apart from any spare bits.",
    );
    let other_order = Modelled { low_byte_first: !code.low_byte_first, ..code.clone() };
    let caption = match verdict {
        Verdict::Ok if code.check_field(crc) != *check => {
            "The two differ only in the spare bits of the last byte, which are no part of the CRC. \
             The frame is accepted."
        }
        Verdict::Ok => {
            "In sending order, that CRC is exactly the check field that arrived. The frame is \
             accepted."
        }
        _ if other_order.holds(check, crc) => {
            "The check field differs, so the frame is rejected. It would match with its bytes the \
             other way round: check the byte order."
        }
        _ => {
            "In sending order, that CRC is not the check field that arrived. The frame is rejected."
        }
    };
    builder.say(place, row + 2..row + 4, caption);
}

//! CSMA/CD: the worst collision in space and time, the smallest frame, and backoff.

use super::problem::{Access, longest_cable, slot_time, smallest_frame};
use crate::figures::formula::{Formula, Formulas, used};
use crate::figures::ladder::{Delivery, Rung, lifeline, message, stretch};
use crate::maths::access::{LAST_DOUBLING, MOST_COLLISIONS, backoff_slots};
use crate::notation::{Dimension, count};
use crate::shared::LinkParams;
use crate::trace::{BlankRule, LayoutKind, Role, TraceBuilder};

/// The rows that a signal takes from end to end.
const CROSSING: usize = 5;
const LAST_ROW: usize = 1 + 2 * CROSSING;
const NEAR: usize = 16;
const FAR: usize = NEAR + 30;

pub(super) fn draw(access: &Access, builder: &mut TraceBuilder) {
    let params = &access.params;
    params.write_delay(&mut Formulas::start("The cable", builder));
    if params.delay.is_some() || longest_cable(params).is_some() {
        collision(params, builder);
    }
    sizes(params, &mut Formulas::start("The smallest frame", builder));
    cable(params, &mut Formulas::start("The longest cable", builder));
    access.collisions.into_iter().for_each(|collisions| backoff(collisions, builder));
}

fn collision(params: &LinkParams, builder: &mut TraceBuilder) {
    let rows = 0..LAST_ROW + 1;
    let middle = 1 + CROSSING;
    builder.diagram("The worst collision", 0);
    builder.arrange(LayoutKind::Diagram((NEAR..FAR).into()));
    for (column, name) in [(NEAR, "A"), (FAR, "B")] {
        builder.write(0, column, name, Role::Data);
        lifeline(builder, column, 1..rows.end);
    }
    builder.write(0, NEAR + 10, "the cable", Role::Label);
    builder.label(1, "0");
    builder.label(middle, "delay");
    message(builder, Rung::new(NEAR, 1), Rung::new(FAR, middle), Delivery::Intact, Role::Generator);
    let place = builder.write_right(1, NEAR - 2, "A starts", Role::Generator);
    let delay = params.delay.as_ref().map(|it| format!(", {},", used(it, Dimension::Time)));
    let caption = format!(
        "Across is the cable, and down is time. A hears nothing and starts to send. Its first bit \
         takes one delay{} to reach B.",
        delay.unwrap_or_default()
    );
    builder.say(place, rows.clone(), caption);

    let place = builder.write(middle - 1, FAR + 2, "B starts", Role::Check);
    builder.write(middle, FAR + 2, "collision", Role::Bad);
    let caption = "Just before that, B also hears nothing, and starts. The signals meet beside B, which hears the collision at once and stops.";
    builder.say(place, rows.clone(), caption);

    let start = Rung { column: FAR, row: middle as f64 - 0.3 };
    message(
        builder,
        start,
        Rung { column: NEAR, row: start.row + CROSSING as f64 },
        Delivery::Intact,
        Role::Check,
    );
    builder.label(LAST_ROW, "2 delays");
    let place = builder.write_right(LAST_ROW, NEAR - 2, "A hears it", Role::Bad);
    builder.say(place, rows.clone(), "B's signal must now travel all the way back. A learns of the collision two delays after it started.");

    stretch(builder, NEAR, [1.0, LAST_ROW as f64], Role::Good);
    builder.write_right(middle - 1, NEAR - 2, "A must still", Role::Good);
    let place = builder.write_right(middle, NEAR - 2, "be sending", Role::Good);
    let caption = "A listens only while it sends. A shorter frame would be over by then, and A would take it to have arrived. So a frame has a smallest size.";
    builder.say(place, rows, caption);
}

fn sizes(params: &LinkParams, sheet: &mut Formulas<'_>) -> Option<()> {
    let slot = slot_time(params)?;
    let numbers = format!("2 x {}", used(params.delay.as_ref()?, Dimension::Time));
    let formula = Formula {
        name: "slot time",
        question: "What is the slot time?",
        formula: "2 x propagation",
        numbers,
    };
    let why = "The slot time is that round trip. A station that has sent for so long with no collision has the cable to itself.";
    sheet.quantity(formula, &slot, Dimension::Time, why);
    let numbers = format!(
        "{} x {}",
        used(&slot, Dimension::Time),
        used(params.rate.as_ref()?, Dimension::Rate)
    );
    let formula = Formula {
        name: "frame",
        question: "What is the smallest frame?",
        formula: "slot time x rate, rounded up",
        numbers,
    };
    let why =
        "A frame must last for a slot time. A faster link needs longer frames, or a shorter cable.";
    sheet.quantity(formula, &smallest_frame(params)?, Dimension::BITS, why);
    Some(())
}

fn cable(params: &LinkParams, sheet: &mut Formulas<'_>) -> Option<()> {
    let length = longest_cable(params)?;
    params.write_transmission_time(sheet);
    let formula = Formula {
        name: "cable",
        question: "How long may the cable be?",
        formula: "speed x transmission / 2",
        numbers: format!(
            "{} x {} / 2",
            used(params.speed.as_ref()?, Dimension::Speed),
            used(&params.transmission_time()?, Dimension::Time)
        ),
    };
    let why = "The signal must get there and back while the frame is being sent, so it has half of that time for one way.";
    sheet.quantity(formula, &length, Dimension::Length, why);
    Some(())
}

fn backoff(collisions: u32, builder: &mut TraceBuilder) {
    const MOST_ROWS: u32 = 4;
    builder.diagram("Backoff", 1);
    builder.write(0, 0, "collision   choices   slots to wait", Role::Label);
    let mut shown: Vec<u32> = (1..collisions.min(MOST_ROWS)).collect();
    shown.extend((collisions > LAST_DOUBLING).then_some(LAST_DOUBLING));
    shown.push(collisions);
    for (row, number) in (1..).zip(shown) {
        let slots = backoff_slots(number);
        builder.write_right(row, 9, number, Role::Data);
        let rule = "After collision n there are 2^n, but n counts only up to 10.";
        let place = builder.ask(
            "How many different waits are there to choose from?",
            rule,
            BlankRule::COUNT,
            |builder| builder.write_right(row, 19, slots, Role::Result),
        );
        builder.write(row, 22, format!("0 to {}", slots - 1), Role::Plain);
        let caption = match number {
            1 => "Each station waits a random number of slot times, so that the two are unlikely to start together again.".into(),
            MOST_COLLISIONS => format!("That would be the range, but at collision {MOST_COLLISIONS} Ethernet gives the frame up."),
            _ if number > LAST_DOUBLING => format!("The range stopped doubling at collision {LAST_DOUBLING}."),
            _ => format!("{} suggest a busy cable, so the range doubles with each.", count(number, "collision")),
        };
        builder.say(place, [0], caption);
    }
}

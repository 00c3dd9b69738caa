//! One cycle as a ladder, and utilisation against the window as a chart.

use crate::answer::AnswerType;
use crate::figures::chart::Axes;
use crate::figures::ladder::{Delivery, Rung, lifeline, message, stretch};
use crate::maths::link::Link;
use crate::notation::{Dimension, Rational, count, roughly, whole};
use crate::trace::{LayoutKind, Path, Pattern, Pen, Role, TraceBuilder};

/// The rows of a cycle, under the row of names.
const ROWS: usize = 10;
const SENDER: usize = 20;
const RECEIVER: usize = SENDER + 26;
/// More arrows would only fill the picture.
const MOST_FRAMES: usize = 4;
const AXES: Axes = Axes { top: 1, left: 5, rows: 10, columns: 50 };

fn time(value: &Rational) -> String {
    Dimension::Time.write(value, AnswerType::DIGITS_SHOWN)
}

pub(super) fn one_cycle(link: &Link, builder: &mut TraceBuilder) -> Option<()> {
    let cycle = link.cycle()?;
    let frame = link.transmission_time()?;
    let delay = link.delay.clone()?;
    let row = |time: &Rational| 1.0 + ROWS as f64 * roughly(&(time / &cycle));
    let at = |column: usize, time: &Rational| Rung { column, row: row(time) };
    builder.diagram("One cycle", 0);
    builder.arrange(LayoutKind::Diagram((SENDER..RECEIVER).into()));
    for (column, name) in [(SENDER, "sender"), (RECEIVER, "receiver")] {
        builder.write(0, column - name.len() / 2, name, Role::Label);
        lifeline(builder, column, 1..ROWS + 2);
    }
    let start = whole(0);
    let arrival = &frame + &delay;
    message(builder, at(SENDER, &start), at(RECEIVER, &delay), Delivery::Intact, Role::Generator);
    message(builder, at(SENDER, &frame), at(RECEIVER, &arrival), Delivery::Intact, Role::Generator);
    builder.label(1, "0");
    let place = builder.write(
        row(&arrival).round() as usize,
        RECEIVER + 2,
        format!("in at {}", time(&arrival)),
        Role::Plain,
    );
    let caption = format!(
        "Time runs down, to scale. The two arrows are the first and the last bit of a frame, {} apart. \
         Each takes {} to cross.",
        time(&frame),
        time(&delay)
    );
    builder.say(place, 0..ROWS + 2, caption);

    message(
        builder,
        at(RECEIVER, &(&cycle - &delay)),
        at(SENDER, &cycle),
        Delivery::Intact,
        Role::Result,
    );
    builder.label(ROWS + 1, time(&cycle));
    let place = builder.write(ROWS + 1, RECEIVER + 2, "ack is back", Role::Result);
    builder.say(
        place,
        0..ROWS + 2,
        "The acknowledgement leaves once the frame is in, and its arrival ends the cycle.",
    );

    // A later frame is drawn only as far as the cycle goes. Arrows that are less than a row apart
    // would be a tangle, so then the last stands for them all.
    let window = link.window();
    let is_roomy = row(&frame) - row(&start) >= 1.0;
    for number in (if is_roomy { 2..=window } else { window.max(2)..=window }).take(MOST_FRAMES) {
        let sent = &frame * whole(number);
        if &sent + &delay <= cycle {
            message(
                builder,
                at(SENDER, &sent),
                at(RECEIVER, &(&sent + &delay)),
                Delivery::Intact,
                Role::Data,
            );
        }
    }
    let busy = &cycle * link.utilisation()?;
    let idle = &cycle - &busy;
    stretch(builder, SENDER, [row(&start), row(&busy)], Role::Good);
    let busy_row = (row(&start).midpoint(row(&busy)) as usize).min(ROWS);
    let mut place =
        builder.write_right(busy_row, SENDER - 2, format!("sends {}", time(&busy)), Role::Good);
    let mut caption =
        "The window lasts until the first acknowledgement is in, so the sender is never idle."
            .into();
    if busy < cycle {
        stretch(builder, SENDER, [row(&busy), row(&cycle)], Role::Bad);
        let idle_row = (row(&busy).midpoint(row(&cycle)).round() as usize).max(busy_row + 1);
        place =
            builder.write_right(idle_row, SENDER - 2, format!("idle {}", time(&idle)), Role::Bad);
        caption = format!(
            "After {} the window is used up, and the sender is idle until that acknowledgement comes.",
            count(link.window(), "frame")
        );
    }
    builder.say(place, 0..ROWS + 2, caption);
    Some(())
}

pub(super) fn chart(link: &Link, builder: &mut TraceBuilder) -> Option<()> {
    const TICKS: u64 = 5;
    let full = link.full_window()?;
    let frames = roughly(&link.frames_in_a_cycle()?);
    let window = link.window();
    let least_step = (full + 1).max(window.min(2 * full)).div_ceil(TICKS);
    let step = least_step.next_multiple_of(10_u64.pow(least_step.ilog10()));
    let widest = (step * TICKS) as f64;
    builder.diagram("Utilisation and the window", 0);
    let axes = AXES.draw(builder);
    builder.write(0, 0, "utilisation", Role::Label);
    for tick in 0..=TICKS {
        let share = tick as f64 / TICKS as f64;
        axes.tick_beside(builder, share, &format!("{}%", 100 * tick / TICKS));
        let label =
            if step < 1_000_000 { (tick * step).to_string() } else { format!("{:e}", tick * step) };
        axes.tick_below(builder, share, &label);
    }
    axes.title_below(builder, "window");
    axes.curve(builder, Pattern::Solid, Role::Generator, |across| {
        (across * widest / frames).min(1.0)
    });
    let across = (window as f64 / widest).min(1.0);
    let up = roughly(&link.utilisation()?);
    if window as f64 <= widest {
        builder.path(
            Path::new(Pen::Dashed, [axes.point(across, 0.0), axes.point(across, up)]),
            Role::Result,
        );
    }
    let place =
        builder.write(0, axes.left + 24, format!("this link: window {window}"), Role::Result);
    let caption = format!(
        "Each frame more in the window adds the same share, until at {full} the link is full. A larger window gains nothing."
    );
    builder.say(place, 0..axes.bottom() + 3, caption);
    Some(())
}

//! ALOHA: the time in which a frame can be hit, the share that gets through, and its curve.

use super::problem::{Access, AccessMethod};
use crate::figures::chart::{Axes, swatch};
use crate::figures::formula::{Formula, Formulas, used};
use crate::maths::access::survival;
use crate::notation::Dimension::{Frequency, Number, Share, Time};
use crate::notation::{Rational, from_float, roughly};
use crate::trace::{Path, Pattern, Pen, Point, Role, Stroke, TraceBuilder};

/// The columns of one frame time.
const FRAME: usize = 16;
const AXES: Axes = Axes { top: 1, left: 5, rows: 12, columns: 50 };
/// The top of the chart.
const HIGHEST: f64 = 0.4;

pub(super) fn draw(access: &Access, builder: &mut TraceBuilder) -> Option<()> {
    let params = &access.params;
    let is_pure = access.method == AccessMethod::Aloha;
    let load = access.load(params)?;
    let time = params.transmission_time();
    let sheet = &mut Formulas::start("The load", builder);
    params.write_transmission_time(sheet);
    if let Some((arrivals, time)) = access.arrivals.as_ref().zip(time.as_ref()) {
        let numbers = format!("{} x {}", used(arrivals, Frequency), used(time, Time));
        let formula = Formula {
            name: "load G",
            question: "What is the load?",
            formula: "arrivals x transmission",
            numbers,
        };
        sheet.quantity(
            formula,
            &load,
            Number,
            "The load G is how many frames all the stations offer in the time that one takes.",
        );
    }
    vulnerable_time(is_pure, builder);
    let sheet = &mut Formulas::start("What gets through", builder);
    let first_try = survival(&load, access.vulnerable_for());
    let given = used(&load, Number);
    let (formula, numbers) = if is_pure {
        ("exp(-2 x G)", format!("exp(-2 x {given})"))
    } else {
        ("exp(-G)", format!("exp(-{given})"))
    };
    let question = "What is the chance that a frame gets through?";
    let why = "Frames start at random. Where k are expected in some time, the chance that none comes is exp(-k): e to the power -k.";
    sheet.quantity(
        Formula { name: "first try", question, formula, numbers },
        &first_try,
        Share,
        why,
    );
    let efficiency = &load * &first_try;
    let numbers = format!("{given} x {}", used(&first_try, Share));
    let formula = Formula {
        name: "efficiency",
        question: "What is the efficiency?",
        formula: "G x first try",
        numbers,
    };
    sheet.quantity(
        formula,
        &efficiency,
        Share,
        "Of the G frames that are offered in each frame time, only that share is of any use.",
    );
    if let Some(time) = time {
        let numbers = format!("{} / {}", used(&efficiency, Share), used(&time, Time));
        let question = "How many frames get through each second?";
        let formula =
            Formula { name: "delivered", question, formula: "efficiency / transmission", numbers };
        sheet.quantity(
            formula,
            &(&efficiency / time),
            Frequency,
            "A full link would carry one frame in each transmission time.",
        );
    }
    chart(&load, &efficiency, builder);
    Some(())
}

fn vulnerable_time(is_pure: bool, builder: &mut TraceBuilder) {
    builder.diagram("When a frame is hit", 0);
    let mut frame = |row: usize, name: &str, start: usize, role: Role| {
        builder.label(row, name);
        let ends =
            [Point::centre(row, start).left(), Point::centre(row, start + FRAME - 1).right()];
        builder.path(
            Path::new(
                Pen::Bar(if role == Role::Data { Pattern::Solid } else { Pattern::Medium }),
                ends,
            ),
            role,
        );
    };
    frame(2, "our frame", FRAME, Role::Data);
    let (first, caption) = if is_pure {
        frame(0, "an earlier one", 2, Role::Bad);
        frame(4, "a later one", 2 * FRAME - 2, Role::Bad);
        (
            0,
            "Any overlap ruins both frames. Ours is hit by one that starts up to a frame time before it, or at any time during it.",
        )
    } else {
        frame(0, "the slot before", 0, Role::Good);
        frame(4, "the same slot", FRAME, Role::Bad);
        (
            FRAME,
            "Frames start only at the start of a slot, so they overlap wholly or not at all. Ours is hit only by those for its own slot.",
        )
    };
    builder.draw(5, first..2 * FRAME, Stroke::Brace, Role::Rule);
    let words = if is_pure { "two frame times" } else { "one frame time" };
    let place = builder.write(6, first.midpoint(2 * FRAME) - words.len() / 2, words, Role::Result);
    builder.say(place, 0..7, caption);
}

fn chart(load: &Rational, efficiency: &Rational, builder: &mut TraceBuilder) {
    const TICKS: usize = 5;
    let widest = (roughly(load) / TICKS as f64).ceil() * TICKS as f64;
    builder.diagram("Efficiency and the load", 0);
    let axes = AXES.draw(builder);
    builder.write(0, 0, "efficiency", Role::Label);
    (0..=4).for_each(|tick| {
        axes.tick_beside(builder, f64::from(tick) / 4.0, &format!("{}%", 10 * tick))
    });
    (0..=TICKS).for_each(|tick| {
        let share = tick as f64 / TICKS as f64;
        axes.tick_below(builder, share, &(share * widest).round().to_string());
    });
    axes.title_below(builder, "load G");
    for (row, name, times, pattern, role) in [
        (1, "slotted", 1, Pattern::Solid, Role::Generator),
        (2, "pure", 2, Pattern::Sparse, Role::Check),
    ] {
        let height = |load: f64| load * roughly(&survival(&from_float(load), times)) / HIGHEST;
        axes.curve(builder, pattern, role, |across| height(across * widest));
        swatch(builder, row, axes.left + 38, Pen::Curve(pattern), role);
        builder.write(row, axes.left + 41, name, role);
    }
    let ends =
        [0.0, roughly(efficiency) / HIGHEST].map(|up| axes.point(roughly(load) / widest, up));
    builder.path(Path::new(Pen::Dashed, ends), Role::Result);
    let place = builder.write(
        0,
        axes.left + 24,
        format!("this link: G = {}", used(load, Number)),
        Role::Result,
    );
    let caption = "Pure ALOHA is best at G = 0.5, with 18.4%. Slots double that to 36.8%, at G = 1. Past the peak, offering more delivers less.";
    builder.say(place, 0..axes.bottom() + 3, caption);
}

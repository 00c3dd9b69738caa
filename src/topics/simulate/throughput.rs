//! When does correcting beat resending? The share of the link that carries useful data, in theory.

use super::codes::rate;
use super::problem::{PRESETS, Simulation};
use crate::figures::chart::{Axes, swatch};
use crate::maths::throughput::Throughput;
use crate::trace::{BlankRule, Path, Pattern, Pen, Role, Tip, TraceBuilder};

/// The chart spans the error rates from 10^-7 to 10^-1.
const DECADES: usize = 6;
const AXES: Axes = Axes { top: 1, left: 5, rows: 10, columns: 9 * DECADES };

fn ber_at(across: f64) -> f64 {
    libm::pow(10.0, across * DECADES as f64 - 7.0)
}

/// Returns the error rate at which the two curves cross.
fn chart(link: Throughput, builder: &mut TraceBuilder) -> f64 {
    builder.diagram("Resend or correct?", 0);
    let axes = AXES.draw(builder);
    let rows = 0..AXES.bottom() + 3;
    builder.write(0, 0, "useful share", Role::Label);
    for percent in (0..=100).step_by(20) {
        axes.tick_beside(builder, f64::from(percent) / 100.0, &format!("{percent}%"));
    }
    for decade in 0..=DECADES {
        axes.tick_below(builder, decade as f64 / DECADES as f64, &format!("1e-{}", 7 - decade));
    }
    axes.title_below(builder, "bit error rate");
    let plot = |row: usize,
                name: &str,
                pattern: Pattern,
                role: Role,
                share: fn(Throughput, f64) -> f64,
                builder: &mut TraceBuilder| {
        axes.curve(builder, pattern, role, |across| share(link, ber_at(across)));
        swatch(builder, row, axes.left + 3, Pen::Curve(pattern), role);
        builder.write(row, axes.left + 6, name, role)
    };
    let place = plot(7, "resend", Pattern::Solid, Role::Generator, Throughput::resending, builder);
    let caption = format!(
        "Detect and resend, for frames of {} data bits. On a quiet link it wastes only the CRC. On \
         a noisy one nearly every frame is hit, and little gets through.",
        link.data
    );
    builder.say(place, rows.clone(), caption);

    let place = plot(8, "correct", Pattern::Sparse, Role::Check, Throughput::correcting, builder);
    let crossing = link.crossing();
    let across = (libm::log10(crossing) + 7.0) / DECADES as f64;
    let is_in_view = (0.0..=1.0).contains(&across);
    if is_in_view {
        let ends = [0.0, link.correcting(crossing)].map(|up| axes.point(across, up));
        builder.path(Path { tip: Tip::Cross, ..Path::new(Pen::Dashed, ends) }, Role::Bad);
    }
    let caption = format!(
        "Correct first, with a Hamming code on every {} bits. It always pays for its check bits, \
         but survives more noise. The curves cross at {}an error rate of about {crossing:.1e}: \
         correction pays only above that.",
        link.block,
        if is_in_view { "X, " } else { "" }
    );
    builder.say(place, rows, caption);
    crossing
}

pub(super) fn compare(simulation: &Simulation, builder: &mut TraceBuilder) {
    let link = Throughput::new(simulation.data_bits, simulation.generator.degree());
    let crossing = chart(link, builder);
    builder.diagram("On real links", 0);
    builder.write(0, 0, "error rate   resend  correct   better", Role::Label);
    for (row, (name, ber)) in (1..).zip(PRESETS) {
        let resending = 100.0 * link.resending(ber);
        let correcting = 100.0 * link.correcting(ber);
        builder.label(row, name);
        builder.write(
            row,
            0,
            format!("{:>10}{resending:8.1}%{correcting:8.1}%", rate(ber)),
            Role::Plain,
        );
        let better = if ber > crossing { "correct" } else { "resend" };
        let place = builder.ask(
            "Which is better on this link: resend or correct?",
            "Take the way with the larger useful share.",
            BlankRule::WORD,
            |builder| builder.write(row, 31, better, Role::Result),
        );
        builder.say(
            place,
            [0],
            format!(
                "A typical {name} link has an error rate of {}, so it is better to {better}.",
                rate(ber)
            ),
        );
    }
}

//! The sheets of an analysis: each guarantee, with its reason.

use super::problem::Analysis;
use crate::answer::AnswerType;
use crate::figures::chart::Axes;
use crate::figures::generator::{write_polynomial, write_spellings};
use crate::maths::analysis::factors::{Factor, syndromes};
use crate::maths::analysis::meeting::binomial;
use crate::maths::analysis::profile::Bound;
use crate::notation::{Bits, abridge, count, digit, polynomial, power};
use crate::trace::{BlankRule, Pattern, Region, Role, TraceBuilder};

/// Powers of x are listed one by one for a period up to this.
const LONGEST_PERIOD_LISTED: u128 = 15;

/// What the captions call the part of the generator that does the checking.
fn noun(analysis: &Analysis) -> &'static str {
    if analysis.idle_bits() > 0 { "G" } else { "the generator" }
}

pub(super) fn basics(analysis: &Analysis, factors: &[Factor], builder: &mut TraceBuilder) {
    let generator = &analysis.generator;
    let terms = analysis.core.ones();
    builder.diagram("Single and odd errors", 0);
    let mut row = write_spellings(generator, builder);
    let idle = analysis.idle_bits();
    let g = noun(analysis);
    let mut caption = "An error is missed only if its pattern is a multiple of the generator. One \
                       flipped bit is a single power of x, and a polynomial with several terms \
                       divides none: every single error is caught."
        .to_owned();
    if idle > 0 {
        caption += &format!(
            " This generator has the factor {}, which only adds check bits that are always 0; \
             what follows is about the rest, G, and errors clear of those bits.",
            power(idle)
        );
    }
    builder.say(Region::new(0, 0, polynomial(generator.bits()).len().min(60)), 0..row, caption);

    builder.diagram("Factors", 0);
    row = 0;
    for (factor, times) in factors {
        builder.label(
            row,
            if *times == 1 { "factor".into() } else { format!("factor, {times} times") },
        );
        row = write_polynomial(builder, row, factor);
    }
    builder.label(row + 1, "all odd caught");
    let is_even = terms.is_multiple_of(2);
    let rule = "x + 1 is a factor exactly when the generator has an even number of terms.";
    let place = builder.ask(
        "Is every odd number of errors caught: yes or no?",
        rule,
        BlankRule::WORD,
        |builder| {
            builder.write(row + 1, 0, if is_even { "yes" } else { "no" }, Role::of_test(is_even))
        },
    );
    let caption = if is_even {
        format!(
            "There are {terms} terms in {g}, an even number, so x + 1 is a factor. Then every \
             multiple has an even number of terms too, and every odd number of errors is caught, \
             as with a parity bit."
        )
    } else {
        format!(
            "There are {terms} terms in {g}, an odd number, so x + 1 is not a factor. Some odd \
             numbers of errors are missed: the generator's own pattern is one."
        )
    };
    builder.say(place, 0..row, caption);
}

pub(super) fn double_errors(analysis: &Analysis, period: u128, builder: &mut TraceBuilder) {
    let degree = analysis.degree();
    let g = noun(analysis);
    builder.sheet("Double errors", 0);
    let mut row = 0;
    if period <= LONGEST_PERIOD_LISTED {
        for (exponent, syndrome) in syndromes(&analysis.core).enumerate().take(period as usize + 1)
        {
            builder.label(exponent, format!("x^{exponent}"));
            let write = |builder: &mut TraceBuilder| {
                builder.write(
                    exponent,
                    0,
                    Bits::from_value(syndrome, degree),
                    if syndrome == 1 { Role::Check } else { Role::Plain },
                )
            };
            if exponent < degree {
                write(builder);
                continue;
            }
            let rule = "Shift the last remainder left. If a 1 falls off, XOR in the generator \
                        without its first bit.";
            let place = builder.ask(
                "What remainder does the next power of x leave?",
                rule,
                BlankRule::BITS,
                write,
            );
            builder.say(
                place,
                [exponent - 1],
                format!(
                    "Multiplying by x shifts left. Divided by {g}, x^{exponent} leaves {}.",
                    Bits::from_value(syndrome, degree)
                ),
            );
        }
        row = period as usize + 2;
    }
    builder.label(row, "period");
    let rule = "It is the first exponent above 0 whose power of x leaves remainder 1.";
    let place = builder.ask("What is the period?", rule, BlankRule::COUNT, |builder| {
        builder.write(row, 0, period, Role::Result)
    });
    builder.label(row + 1, "safe data");
    builder.write(row + 1, 0, count(period - degree as u128, "bit"), Role::Good);
    let caption = format!(
        "Two flips k places apart are a shift of x^k + 1, which is first a multiple at k = \
         {period}. So every double error is caught while the data is no longer than {period} - \
         {degree} = {}.",
        count(period - degree as u128, "bit")
    );
    builder.say(place, [row + 1], caption);
}

pub(super) fn bursts(analysis: &Analysis, builder: &mut TraceBuilder) {
    let degree = analysis.degree();
    let g = noun(analysis);
    builder.diagram("Bursts", 0);
    builder.label(0, "burst");
    builder.write(0, 0, "missed", Role::Label);
    let caught = |power: usize| match power {
        ..=20 => format!(
            "{:.1$}% caught",
            100.0 - 100.0 / 2_f64.powi(power as i32),
            (power * 3 / 10).saturating_sub(1).max(1)
        ),
        _ => "nearly all caught".into(),
    };
    let cases = [
        (
            degree,
            format!("up to {degree}"),
            "all caught".into(),
            format!(
                "Every multiple of {g} spans at least {} bits from its first 1 to its last. So \
                 every burst of up to {} is caught.",
                degree + 1,
                count(degree, "bit")
            ),
        ),
        (
            degree + 1,
            (degree + 1).to_string(),
            caught(degree - 1),
            format!(
                "A burst of {} bits has 2^{} patterns between its two end flips. Just one of them \
                 is a multiple: {g} itself.",
                degree + 1,
                degree - 1
            ),
        ),
        (
            degree + 2,
            format!("{} or more", degree + 2),
            caught(degree),
            format!(
                "A longer burst is missed if it is {g} times some shorter burst. That one is \
                 shorter by {degree}, so 1 in 2^{degree} is missed."
            ),
        ),
    ];
    for (row, (bits, name, note, caption)) in (1..).zip(cases) {
        builder.label(row, name);
        let rule = "Count the bursts of this length that are multiples of the generator, over all \
                    the bursts of this length.";
        let place = builder.ask(
            "What share of these bursts is missed? Give 0 or a fraction.",
            rule,
            BlankRule::Whole(AnswerType::Fraction),
            |builder| builder.write(row, 0, analysis.burst_missed(bits), Role::Result),
        );
        builder.note(row, note, Role::Label);
        let asked = analysis
            .burst
            .filter(|&burst| burst.clamp(degree, degree + 2) == bits)
            .map(|burst| format!(" That answers it for {}.", count(burst, "bit")));
        builder.say(place, [0], caption + &asked.unwrap_or_default());
    }
}

pub(super) fn at_length(
    analysis: &Analysis,
    data_bits: usize,
    distance: Bound,
    example: &Bits,
    counts: &[u128],
    builder: &mut TraceBuilder,
) {
    let generator = &analysis.generator;
    let flips = example.ones();
    builder.diagram(format!("At {}", count(data_bits, "data bit")), 0);
    builder.label(0, "missed error");
    let row = write_polynomial(builder, 0, example);
    if example.len() <= 60 {
        builder.write_each(
            row,
            0,
            example.iter().map(|&bit| (digit(bit), Role::Cancelled.unless_flipped(bit))),
        );
    }
    builder.label(row + 2, "distance");
    let write = |builder: &mut TraceBuilder| builder.write(row + 2, 0, distance, Role::Result);
    let (place, caption) = if distance.is_exact {
        (
            builder.ask(
                "What is the Hamming distance?",
                "It is the number of flips in the lightest error that is missed.",
                BlankRule::COUNT,
                write,
            ),
            format!(
                "This error of {flips} flips is a multiple of the generator, and no lighter one \
                 fits in the frame. So the distance is {flips}: every error of up to {} is caught.",
                count(flips - 1, "flip")
            ),
        )
    } else {
        (
            write(builder),
            format!(
                "Every error of up to {} flips is caught, and this one of {flips} is missed. The \
                 distance is from {} to {flips}; finding it exactly would take too long.",
                distance.value - 1,
                distance.value
            ),
        )
    };
    let data: Bits = (0..example.len() - generator.degree()).map(|index| index % 3 == 0).collect();
    builder.link(
        "crc",
        vec![
            ("data", data.to_string()),
            ("generator", generator.bits().to_string()),
            ("error", example.to_string()),
        ],
    );
    builder.say(place, 0..=row, caption);

    let length = data_bits + generator.degree();
    let widest =
        counts.iter().map(|missed| missed.to_string().len()).fold("missed".len(), usize::max);
    builder.diagram("Missed errors", 0);
    builder.label(0, "flips");
    builder.write_right(0, widest, "missed", Role::Label);
    builder.write(0, widest + 3, "out of", Role::Label);
    for (weight, &missed) in (1..).zip(counts) {
        builder.label(weight, weight);
        builder.write_right(weight, widest, missed, Role::of_test(missed == 0));
        builder.write(weight, widest + 3, binomial(length, weight), Role::Plain);
    }
    let limit =
        if counts.len() < 6 { " Heavier errors would take too long to count exactly." } else { "" };
    let caption = format!(
        "These are exact counts of the error patterns that are missed in a frame of {length} \
         bits. On a good link the first row that is not zero matters most, since each further \
         flip is much rarer.{limit}"
    );
    let first =
        counts.iter().position(|&missed| missed > 0).unwrap_or(counts.len().saturating_sub(1));
    builder.say(Region::new(first + 1, 0, widest), 0..=counts.len(), caption);
}

pub(super) fn chart(lengths: &[Bound], builder: &mut TraceBuilder) {
    const COLUMNS: usize = 42;
    const MOST_TICKS: usize = 7;
    builder.diagram("Distance against length", 1);
    builder.label(0, "distance");
    let header = builder.write(0, 0, "longest data that keeps it", Role::Label);
    let Some(longest) = lengths.first() else {
        return builder.say(
            header,
            [],
            "This generator has only two terms, so two flips can be missed at every length: its \
             distance is always 2.",
        );
    };
    let decades = longest.value.max(10).ilog10() as usize + 1;
    let stride = decades.div_ceil(MOST_TICKS);
    let decades = decades.next_multiple_of(stride);
    let axes = Axes {
        top: 1,
        left: 0,
        rows: lengths.len(),
        columns: COLUMNS - COLUMNS % (decades / stride),
    };
    axes.draw(builder);
    for decade in (0..=decades).step_by(stride) {
        let label =
            if decade < 3 { 10_u32.pow(decade as u32).to_string() } else { format!("10^{decade}") };
        axes.tick_below(builder, decade as f64 / decades as f64, &label);
    }
    let title = axes.title_below(builder, "data bits (log scale)");
    for (row, bound) in (1..).zip(lengths) {
        builder.label(row, format!("{:>8}", row + 2));
        let share = libm::log10(bound.value.max(1) as f64) / decades as f64;
        let (pattern, role) = if bound.is_exact {
            (Pattern::Solid, Role::Check)
        } else {
            (Pattern::Medium, Role::Unknown)
        };
        let end = axes.bar(builder, row, [0.0, share], pattern, role);
        builder.write(row, end + 1, bound, Role::Plain);
    }
    let doubt = if lengths.iter().all(|bound| bound.is_exact) {
        ""
    } else {
        " A length after >= is only as far as the search went: the true one may be longer."
    };
    let caption = format!(
        "The distance is no fixed property of a generator: it falls as frames grow. It is {} for \
         the shortest, and 2 beyond {} data bits.{doubt}",
        lengths.len() + 2,
        abridge(longest)
    );
    builder.say(header, (0..=lengths.len().min(10)).chain(axes.bottom()..=title.row), caption);
}

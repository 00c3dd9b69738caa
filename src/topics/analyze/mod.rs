//! What a generator guarantees, found exactly. Where exactness would take too long, the result
//! says how far it is known.

mod working;

use crate::engine::{
    Draft, Draw, Fact, Field, Fields, Group, Kind, Mistake, Question, Shape, Statement, Task,
    Warnings, Watch,
};
use crate::limits;
use crate::maths::analysis::factors::{factors, period};
use crate::maths::analysis::profile::Profile;
use crate::maths::analysis::weights::count_missed;
use crate::maths::division::divide;
use crate::notation::{Bits, Choice, Generator, Reading, all_ones, count, read_bits, refuse};
use crate::trace::{Answer, Board, Form};

pub(super) static KIND: Kind = Kind {
    name: "analyze",
    aliases: &["analyse"],
    title: "How good is a CRC?",
    summary: "Exactly which errors a generator catches, and why",
    group: Group::Mathematics,
    is_done_by_hand: true,
    fields: &[
        Field::GENERATOR,
        Field::WIDTH,
        Field::new(
            "length",
            Shape::Value("DATA_BITS"),
            "Find the distance and count the missed errors at this data length",
        ),
        Field::new(
            "burst",
            Shape::Value("BITS"),
            "Find the share of bursts of this length that is missed",
        ),
    ],
    example: &[("generator", "CRC-CCITT"), ("length", "48"), ("burst", "17")],
    file_format: None,
    read,
    random,
};

#[derive(Debug)]
struct Analysis {
    generator: Generator,
    /// The generator without its trailing zeros, which check nothing.
    core: Bits,
    length: Option<usize>,
    burst: Option<usize>,
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let generator = fields.generator(warnings)?;
    let core = generator.bits().reversed().trimmed().reversed();
    if core.len() == 1 {
        refuse!(
            field = "generator",
            "a single power of x only appends zeros, and misses every error in the data. Type a \
             generator that ends in 1, such as 1011."
        );
    }
    let (length, burst) = (
        fields.count("length", 1..=limits::MESSAGE_BITS)?,
        fields.count("burst", 1..=limits::MESSAGE_BITS)?,
    );
    if let Some((length, burst)) =
        length.zip(burst).filter(|&(length, burst)| burst > length + generator.degree())
    {
        refuse!(
            field = "burst",
            "a burst of {burst} bits does not fit in a frame of {}. Leave the length out, or \
             raise it.",
            length + generator.degree()
        );
    }
    Ok(Box::new(Analysis { generator, core, length, burst }))
}

/// The cases: a burst that is caught, one a bit too long, a longer one, and the period.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let degree = draw.size([3..=4, 4..=5, 5..=6]).min(16);
    let generator = ("generator", format!("1{}1", draw.dice.bits(degree - 1)));
    let burst = match draw.case {
        0 => draw.dice.within(2..=degree),
        1 => degree + 1,
        2 => draw.dice.within(degree + 2..=2 * degree + 2),
        _ => return Ok(draw.draft([generator], &["period"])),
    };
    Ok(draw.draft([generator, ("burst", burst.to_string())], &["burst_missed"]))
}

/// `1/2^power` in decimal.
fn one_in(power: usize) -> String {
    match 1_u128.checked_shl(power as u32) {
        Some(1) => "1".into(),
        Some(whole) => format!("1/{whole}"),
        None => format!("1/{}{}", u128::MAX / 10, u128::MAX % 10 + 1),
    }
}

impl Analysis {
    fn degree(&self) -> usize {
        self.core.len() - 1
    }

    /// Check bits that are always 0, because the generator ends in zeros.
    fn idle_bits(&self) -> usize {
        self.generator.degree() - self.degree()
    }

    /// A burst starts and ends with a flip. It is missed if it is the generator times something.
    fn burst_missed(&self, bits: usize) -> String {
        match bits.saturating_sub(self.degree()) {
            0 => "0".into(),
            1 => one_in(self.degree() - 1),
            _ => one_in(self.degree()),
        }
    }

    /// A multiple of the core as an error pattern for the whole generator.
    fn pattern(&self, positions: &[usize]) -> Bits {
        let mut pattern = Bits::zeros(positions.iter().max().map_or(0, |highest| highest + 1));
        positions.iter().for_each(|&position| pattern.flip(position));
        pattern.reversed().then(&Bits::zeros(self.idle_bits()))
    }
}

impl Task for Analysis {
    fn statement(&self) -> Statement {
        let mut givens = vec![Fact::new("generator", self.generator.describe())];
        let mut questions = Question::list(&[(
            "period",
            "What is the period: the least k for which x^k leaves remainder 1?",
        )]);
        if let Some(burst) = self.burst {
            givens.push(Fact::new("burst", count(burst, "bit")));
            questions.extend(Question::list(&[(
                "burst_missed",
                "What share of the bursts of this length is missed?",
            )]));
        }
        if let Some(length) = self.length {
            givens.push(Fact::new("data", count(length, "bit")));
            questions.extend(Question::list(&[
                ("distance", "What is the Hamming distance at this data length?"),
                ("example", "Which error with the fewest flips is missed?"),
                ("weights", "How many errors of 1, 2, 3... flips are missed?"),
            ]));
        }
        questions.extend(Question::list(&[(
            "profile",
            "What is the longest data for distance 3, 4, 5...?",
        )]));
        let main = self
            .length
            .map(|_| "distance")
            .or(self.burst.map(|_| "burst_missed"))
            .unwrap_or("period");
        let mut conventions =
            vec!["lengths count data bits".into(), "a burst starts and ends with a flip".into()];
        if self.idle_bits() > 0 {
            conventions
                .push(format!("G is {}, the generator without its trailing zeros", self.core));
        }
        Statement {
            title: "Analysis".into(),
            instruction: "Find what this generator guarantees.".into(),
            givens,
            conventions,
            questions,
            main: main.into(),
        }
    }

    fn work(&self, board: &mut Board, watch: &Watch) -> Vec<Answer> {
        let factors = factors(&self.core);
        let period = period(&factors);
        let profile = Profile::find(&self.core, &factors, period, &progress(watch, "looking for"));
        working::basics(self, &factors, board);
        working::double_errors(self, period, board);
        working::bursts(self, board);
        let mut answers = vec![Answer::count("period", period)];
        answers.extend(
            self.burst
                .map(|bits| Answer::new("burst_missed", self.burst_missed(bits), Form::Fraction)),
        );
        if let Some(length) = self.length {
            let (distance, lightest) = profile.distance_at(length);
            let counts = count_missed(&self.core, length, &progress(watch, "counting"));
            let example = self.pattern(lightest);
            working::at_length(self, length, distance, &example, &counts, board);
            answers.extend([
                Answer::count("distance", distance),
                Answer::new(
                    "example",
                    if distance.is_exact { example.to_string() } else { "unknown".into() },
                    Form::Value,
                ),
                Answer::list("weights", counts, Form::Sequence(&Form::Count)),
            ]);
        }
        working::chart(&profile.longest_lengths(), board);
        answers.push(Answer::list(
            "profile",
            profile.longest_lengths(),
            Form::Sequence(&Form::Count),
        ));
        answers
    }

    /// Any missed error with as few flips is as good an example as ours.
    fn also_accepts(&self, answer: &Answer, typed: &str) -> bool {
        let (Ok(own), Ok(given), Some(length)) =
            (read_bits(&answer.typed()), read_bits(typed), self.length)
        else {
            return false;
        };
        answer.name() == "example"
            && given.ones() == own.ones()
            && given.trimmed().len() <= length + self.generator.degree()
            && divide(&given, self.generator.bits()).remainder.is_zero()
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let missed = |shares: &[String]| {
            shares.iter().map(|share| Answer::new("burst_missed", share, Form::Fraction)).collect()
        };
        let degree = self.degree();
        vec![
            Mistake::new(
                "other-burst-length",
                "That is the share for another burst length. Compare this burst with the \
                 generator: is it shorter, exactly as long, or longer?",
                missed(&["0".into(), one_in(degree - 1), one_in(degree)]),
            ),
            Mistake::new(
                "length-for-degree",
                "You used the generator's length where its degree belongs, which is one less.",
                missed(&[one_in((degree + 1).min(128))]),
            ),
            Mistake::new(
                "assumed-primitive",
                "That is the longest period that this degree allows, which only primitive \
                 generators reach. Work out the remainders of the powers of x.",
                vec![Answer::count("period", all_ones(degree))],
            ),
            Mistake::new(
                "terms-for-distance",
                "That is the number of terms of the generator. A multiple of it may have fewer.",
                vec![Answer::count("distance", self.core.ones())],
            ),
        ]
    }

    fn is_slow(&self) -> bool {
        self.degree() > 16 || self.length.is_some_and(|length| length > 20_000)
    }
}

fn progress(watch: &Watch, verb: &str) -> impl Fn(Option<(usize, f64)>) -> bool {
    move |news| {
        if let Some((flips, done)) = news {
            watch.report(format!("{verb} missed errors of {}", count(flips, "bit")), done);
        }
        !watch.is_cancelled()
    }
}

#[cfg(test)]
mod tests;

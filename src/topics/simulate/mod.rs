//! Random frames through a noisy channel, counted by outcome.

mod codec;
mod report;
mod run;
mod theory;
mod throughput;

use codec::{Codec, Scheme};

use crate::engine::{
    Draft, Draw, Fact, Field, Fields, Group, Kind, Mistake, Question, Shape, Statement, Task,
    Warnings, Watch,
};
use crate::limits;
use crate::maths::noise::Noise;
use crate::maths::verdict::Outcome;
use crate::notation::{
    Choice, Generator, Reading, count, keyword, read_count, read_probability, refuse,
};
use crate::trace::{Answer, Board};

pub(super) static KIND: Kind = Kind {
    name: "simulate",
    aliases: &[],
    title: "A noisy channel",
    summary: "Send random frames through each code, and count what happens",
    group: Group::Mathematics,
    is_done_by_hand: true,
    fields: &[
        Field::choice::<Scheme>("code", "One code, or all of them side by side on the same noise"),
        Field::new("data_bits", Shape::Value("N"), "Data bits in a frame; 32 unless given"),
        Field::new(
            "ber",
            Shape::Value("P"),
            "The bit error rate, or telephone, radio, ethernet or fibre; 0.01 unless given",
        ),
        Field::new("frames", Shape::Value("N"), "How many frames to send; 100000 unless given"),
        Field::new(
            "seed",
            Shape::Value("N"),
            "The same seed gives the same counts; 1 unless given",
        ),
        Field::new("generator", Shape::Value("G"), "The CRC's generator; CRC-8-ATM unless given"),
        Field::WIDTH,
        Field::new(
            "burst",
            Shape::Value("BITS"),
            "A frame that is hit gets one burst of this length",
        ),
        Field::new(
            "failure",
            Shape::Value("N"),
            "List the frames of each outcome from the Nth on, to open them",
        ),
        Field::new(
            "threads",
            Shape::Value("N"),
            "How many threads to use, which never changes the counts",
        ),
    ],
    example: &[("data_bits", "32"), ("ber", "0.01"), ("frames", "100000")],
    file_format: None,
    read,
    random,
};

/// Typical bit error rates.
const PRESETS: [(&str, f64); 4] =
    [("radio", 1e-3), ("telephone", 2e-4), ("ethernet", 1e-9), ("fibre", 1e-12)];

#[derive(Debug)]
struct Simulation {
    codecs: Vec<Codec>,
    generator: Generator,
    data_bits: usize,
    noise: Noise,
    frames: u64,
    /// The first of each outcome to list, from 1.
    first_listed: u64,
    threads: Option<usize>,
}

fn read_rate(typed: &str) -> Reading<f64> {
    let word = keyword(typed).replace("fiber", "fibre").replace("-line", "");
    PRESETS
        .iter()
        .find(|(name, _)| *name == word)
        .map_or_else(|| read_probability(typed), |(_, rate)| Ok(*rate))
}

fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Box<dyn Task>> {
    let simulation = Simulation::read(fields, warnings)?;
    if simulation.codecs.iter().all(|codec| codec.scheme != Scheme::Crc) {
        let message = "this code has none, so only its degree counts, in the chart of throughput. \
                       To send with it, add --code crc.";
        warnings.doubt("generator", message);
    }
    if simulation.codecs.iter().all(|codec| codec.scheme == Scheme::None) {
        warnings.unused("failure", "a frame with no code has no working to open");
    }
    Ok(Box::new(simulation))
}

/// What share of the frames arrives untouched, for one code.
fn random(draw: &mut Draw<'_>) -> Reading<Draft> {
    let code = ["none", "parity", "crc", "hamming"][draw.case];
    let data_bits = draw.size([4..=16, 17..=64, 65..=200]) + draw.stretch * draw.dice.below(10);
    let rate = format!("0.{:03}", draw.dice.within(1..=20));
    Ok(draw.draft(
        [
            ("code", code.into()),
            ("data_bits", data_bits.to_string()),
            ("ber", rate),
            ("frames", "1000".into()),
        ],
        &["intact_percent"],
    ))
}

impl Simulation {
    fn read(fields: &Fields, warnings: &mut Warnings) -> Reading<Self> {
        let number = |name: &'static str, least: u64, most: u64| {
            fields.optional(name, |typed| read_count(typed, least..=most))
        };
        let data_bits = fields.count("data_bits", 1..=limits::MESSAGE_BITS / 2)?.unwrap_or(32);
        let generator = match fields.get("generator") {
            Some(_) => fields.generator(warnings)?,
            None => {
                warnings.unused("width", "no generator is given");
                Fields::default().with("generator", "CRC-8-ATM").generator(warnings)?
            }
        };
        let codecs: Vec<Codec> = match fields.choice("code")? {
            Scheme::All => Scheme::ALL[1..]
                .iter()
                .map(|&scheme| Codec::new(scheme, data_bits, &generator))
                .collect(),
            scheme => vec![Codec::new(scheme, data_bits, &generator)],
        };
        let slot = codecs.iter().map(|codec| codec.length).max().unwrap_or(1);
        let noise = Noise {
            rate: fields.optional("ber", read_rate)?.unwrap_or(0.01),
            burst: fields.count("burst", 1..=slot)?,
            slot,
            seed: number("seed", 0, u64::MAX)?.unwrap_or(1),
        };
        let frames = number("frames", 1, limits::FRAMES)?.unwrap_or(100_000);
        let (first_listed, threads) = (
            number("failure", 1, limits::FRAMES)?.unwrap_or(1),
            fields.count("threads", 1..=limits::THREADS)?,
        );
        let simulation =
            Self { codecs, generator, data_bits, noise, frames, first_listed, threads };
        if simulation.effort() > limits::SIMULATED_FLIPS {
            refuse!(
                field = "frames",
                "at this error rate that is about {:.0e} flipped bits, and the limit is {:.0e}. \
                 Send fewer frames.",
                simulation.effort(),
                limits::SIMULATED_FLIPS
            );
        }
        Ok(simulation)
    }

    /// The flips that are expected. Untouched frames cost nothing.
    fn effort(&self) -> f64 {
        self.frames as f64 * self.noise.flips_per_frame()
    }

    /// Answers carry their code's name when there are several codes.
    fn answer_name(&self, codec: &Codec, outcome: Outcome) -> String {
        if self.codecs.len() == 1 {
            outcome.name().into()
        } else {
            format!("{}_{}", codec.scheme.name(), outcome.name())
        }
    }

    fn intact_percent(&self, bits: usize) -> Answer {
        Answer::count("intact_percent", (100.0 * theory::intact(self.noise.rate, bits)).round())
    }
}

impl Task for Simulation {
    fn statement(&self) -> Statement {
        let question = |codec: &Codec, outcome: Outcome| Question {
            name: self.answer_name(codec, outcome),
            text: format!("How many {} frames are {}?", codec.scheme.name(), outcome.name()),
        };
        let mut questions: Vec<Question> = self
            .codecs
            .iter()
            .flat_map(|codec| Outcome::ALL.iter().map(move |&outcome| question(codec, outcome)))
            .collect();
        let frames = if self.codecs.len() == 1 { "frames" } else { "the longest frames" };
        questions.push(Question {
            name: "intact_percent".into(),
            text: format!(
                "In theory, what percentage of {frames} arrives untouched, to the nearest whole \
                 one?"
            ),
        });
        let errors = self.noise.burst.map_or("independent errors".into(), |bits| {
            format!("one burst of {} in a frame that is hit", count(bits, "bit"))
        });
        let code = match self.codecs.as_slice() {
            [only] => only.describe(),
            _ => "all codes on the same noise".into(),
        };
        Statement {
            title: "Simulation".into(),
            instruction: "Random frames cross a channel that flips each bit with this probability."
                .into(),
            givens: vec![
                Fact::new("data", count(self.data_bits, "bit")),
                Fact::new("bit error rate", report::rate(self.noise.rate)),
                Fact::new("frames", self.frames),
                Fact::new("seed", self.noise.seed),
            ],
            conventions: vec![code, errors],
            questions,
            main: "intact_percent".into(),
        }
    }

    fn work(&self, board: &mut Board, watch: &Watch) -> Vec<Answer> {
        let results = run::run(self, watch, |so_far| {
            let mut board = Board::default();
            report::counts(self, so_far, &mut board);
            watch.preview(board.finish(Vec::new()));
        });
        report::counts(self, &results, board);
        report::details(self, &results, board);
        throughput::compare(self, board);
        let counts = self.codecs.iter().zip(&results.tallies).flat_map(|(codec, tally)| {
            Outcome::ALL.iter().map(move |&outcome| {
                Answer::count(&self.answer_name(codec, outcome), tally[outcome as usize])
            })
        });
        counts.chain([self.intact_percent(self.noise.slot)]).collect()
    }

    /// A percentage that is more exact than was asked for.
    fn also_accepts(&self, answer: &Answer, typed: &str) -> bool {
        let share = read_probability(&format!("{}%", typed.trim().trim_end_matches('%')));
        answer.name() == "intact_percent"
            && share.is_ok_and(|share| (100.0 * share).round().to_string() == answer.typed())
    }

    fn mistakes(&self) -> Vec<Mistake> {
        let (rate, bits) = (self.noise.rate, self.noise.slot);
        let percent =
            |share: f64| vec![Answer::count("intact_percent", (100.0 * share).round().max(0.0))];
        vec![
            Mistake::new(
                "check-bits-forgotten",
                "You counted only the data bits. The check bits cross the channel too.",
                vec![self.intact_percent(self.data_bits)],
            ),
            Mistake::new(
                "probabilities-added",
                "You added up the bits' chances of flipping, which counts a frame with two errors \
                 twice. Multiply their chances of surviving instead.",
                percent(1.0 - rate * bits as f64),
            ),
            Mistake::new(
                "damaged-for-intact",
                "That is the share of frames that are damaged. The question asks for the rest.",
                percent(1.0 - theory::intact(rate, bits)),
            ),
        ]
    }

    fn weight(&self) -> usize {
        self.codecs.iter().map(|codec| codec.length * size_of::<u128>()).sum()
    }

    fn is_slow(&self) -> bool {
        self.effort() > 20_000.0 || self.data_bits > 4096
    }
}

#[cfg(test)]
mod tests;

//! How time, memory and output grow from a message of 1,500 bytes to one of 15,000.

use std::fs;
use std::path::Path;
use std::process::Command;

use color_eyre::Result;

use crate::process::{Cost, checkbit, message, run};

const ROUNDS: usize = 7;
const FORMATS: [&str; 5] = ["text", "json", "markdown", "latex", "html"];
/// Every kind that takes a long message. The others are bounded well below 1,500 bytes.
const PROBLEMS: [&str; 15] = [
    "crc CRC-32",
    "crc CRC-32 --style full",
    "crc CRC-32 --style polynomial",
    "crc CRC-32 --style register",
    "crc --model crc-32",
    "checksum",
    "checksum --show binary --error 1",
    "hamming",
    "parity",
    "parity2d",
    "packet",
    "identify 1234",
    "bit-stuffing",
    "byte-stuffing --style ppp",
    "byte-count",
];

/// One large run between ten small ones. Both sides then last about as long, so a machine whose
/// speed drifts slows them alike. The small cost is the mean of the ten.
fn round(small: &mut Command, large: &mut Command) -> Result<(Cost, Cost)> {
    let mut five_small = || (0..5).map(|_| run(small)).collect::<Result<Vec<Cost>>>();
    let (before, large, after) = (five_small()?, run(large)?, five_small()?);
    let seconds = before.iter().chain(&after).map(|cost| cost.seconds).sum::<f64>() / 10.0;
    Ok((Cost { seconds, ..after[0] }, large))
}

/// The round with the median ratio of times.
fn median_round(small: &mut Command, large: &mut Command) -> Result<(Cost, Cost)> {
    let mut rounds = (0..ROUNDS).map(|_| round(small, large)).collect::<Result<Vec<_>>>()?;
    let ratio = |(small, large): &(Cost, Cost)| large.seconds / small.seconds;
    rounds.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    Ok(rounds[ROUNDS / 2])
}

pub(crate) fn measure() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (small, large) = (folder.path().join("small"), folder.path().join("large"));
    fs::write(&small, message(1_500))?;
    fs::write(&large, message(15_000))?;
    println!(
        "  {:34} {:>9} {:>6} {:>7} {:>7}   (the worst of the five formats)",
        "", "1,500 B", "time", "memory", "output"
    );
    for problem in PROBLEMS {
        let mut worst = [0.0_f64; 4];
        for format in FORMATS {
            let command = |file: &Path| {
                let mut command = checkbit(problem);
                command.args(["--format", format, "--file"]).arg(file);
                command
            };
            let (small, large) = median_round(&mut command(&small), &mut command(&large))?;
            let figures = [
                small.mebibytes,
                large.seconds / small.seconds,
                large.mebibytes / small.mebibytes,
                large.printed / small.printed,
            ];
            worst = std::array::from_fn(|index| worst[index].max(figures[index]));
        }
        println!(
            "  {problem:34} {:5.1} MiB {:5.1}x {:6.1}x {:6.1}x",
            worst[0], worst[1], worst[2], worst[3]
        );
    }
    Ok(())
}

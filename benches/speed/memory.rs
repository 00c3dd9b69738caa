//! Peak memory of the largest problems that the limits allow.

use std::fs;

use color_eyre::Result;

use crate::process::{checkbit, message, run};

const DEGREE_128: &str = "x^128+x^127+x^101+x^64+x^63+x^29+x^7+x^2+x+1";
const OF_A_MESSAGE: [&str; 15] = [
    "crc G --error 1",
    "crc G --error 1 --style full",
    "crc G --error 1 --style polynomial",
    "crc G --error 1 --style register",
    "crc --model crc-82/darc --error 1 --style register",
    "checksum --bits 4 --show binary --carry each --error 1",
    "hamming --secded left --error 1",
    "parity --error 1",
    "parity2d --columns 1 --error 1",
    "packet",
    "identify 1234",
    "bit-stuffing --run 1",
    "byte-stuffing --style ppp",
    "byte-count",
    "crc G --error 1 --style register --format json",
];
const OTHERS: [&str; 2] =
    ["arq --protocol go-back-n --frames 1000 --window 128 --lose-every 9", "analyze CRC-32"];

pub(crate) fn measure() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("largest");
    fs::write(&file, message(66_000))?;
    for problem in OF_A_MESSAGE.into_iter().chain(OTHERS) {
        let mut command = checkbit(&problem.replace(" G ", &format!(" {DEGREE_128} ")));
        if OF_A_MESSAGE.contains(&problem) {
            command.arg("--file").arg(&file);
        }
        let cost = run(&mut command)?;
        println!("  {problem:68} {:4.0} MiB {:5.1} s", cost.mebibytes, cost.seconds);
    }
    Ok(())
}

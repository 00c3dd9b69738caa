//! How marking grows from a class of 1,000 to one of 10,000, each with 20 exercises that vary.

use std::{fs, thread};

use color_eyre::Result;
use color_eyre::eyre::eyre;

use crate::process::{Cost, checkbit, message, run};

const EXERCISES: usize = 20;
/// An exercise's fields, the answer that it asks for, and that answer's length in bits.
type Sort = (&'static str, &'static str, usize);
const SORTS: [Sort; 3] = [
    ("kind = 'crc'\ndata = '110101101101'\ngenerator = '10011'", "remainder", 4),
    ("kind = 'checksum'\nwords = '2B1C 11CA EEFB FF01'", "checksum", 16),
    ("kind = 'hamming'\ndata = '10011010'", "codeword", 12),
];

/// The answers are guesses, so nearly each is searched for a cause: the slowest case.
pub(crate) fn measure() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let sorts = || (1..=EXERCISES).zip(SORTS.iter().cycle());
    let exercise = |(id, (fields, name, _)): (usize, &Sort)| {
        format!("[[exercise]]\nid = 'q{id}'\n{fields}\nask = '{name}'\nvary = true\n")
    };
    let pack = folder.path().join("pack.toml");
    fs::write(
        &pack,
        format!("format = 1\ntitle = 'T'\n{}", sorts().map(exercise).collect::<String>()),
    )?;
    let header: String = sorts().map(|(id, (_, name, _))| format!(",q{id}.{name}")).collect();
    let mean_cost = |students: usize, runs: u8| -> Result<Cost> {
        let random = message(students * EXERCISES * 2);
        let rows = random.chunks(EXERCISES * 2).enumerate().map(|(student, bytes)| {
            let guess = |((_, &(_, _, bits)), two): ((usize, &Sort), &[u8])| {
                format!(",0b{:01$b}", u16::from_be_bytes([two[0], two[1]]) >> (16 - bits), bits)
            };
            format!("s{student}{}\n", sorts().zip(bytes.chunks(2)).map(guess).collect::<String>())
        });
        let sheet = folder.path().join(format!("{students}.csv"));
        fs::write(&sheet, format!("student{header}\n{}", rows.collect::<String>()))?;
        let costs = (0..runs).map(|_| run(checkbit("mark").arg(&pack).arg(&sheet)));
        let costs = costs.collect::<Result<Vec<Cost>>>()?;
        let seconds = costs.iter().map(|cost| cost.seconds).sum::<f64>() / f64::from(runs);
        println!("  {students:6} students  {seconds:6.1} s  {:6.1} MiB", costs[0].mebibytes);
        Ok(Cost { seconds, ..costs[0] })
    };
    // Side by side, so that both meet the same load for minutes on end.
    let (small, large) = thread::scope(|scope| {
        let large = scope.spawn(|| mean_cost(10_000, 1));
        (mean_cost(1_000, 10), large.join())
    });
    let (small, large) = (small?, large.map_err(|_| eyre!("the large class failed"))??);
    let (time, memory) = (large.seconds / small.seconds, large.mebibytes / small.mebibytes);
    println!("  ten times the class: {time:.1} times the time, {memory:.1} times the memory");
    Ok(())
}

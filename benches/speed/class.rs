//! How marking grows from a class of 1,000 to one of 10,000, each with 20 exercises that vary.

use std::fs;

use color_eyre::Result;

use crate::process::{checkbit, message, run};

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
    let (pack, sheet) = (folder.path().join("pack.toml"), folder.path().join("sheet.csv"));
    fs::write(
        &pack,
        format!("format = 1\ntitle = 'T'\n{}", sorts().map(exercise).collect::<String>()),
    )?;
    let header: String = sorts().map(|(id, (_, name, _))| format!(",q{id}.{name}")).collect();
    let mut costs = Vec::new();
    for students in [1_000, 10_000] {
        let random = message(students * EXERCISES * 2);
        let rows = random.chunks(EXERCISES * 2).enumerate().map(|(student, bytes)| {
            let guess = |((_, &(_, _, bits)), two): ((usize, &Sort), &[u8])| {
                format!(",0b{:01$b}", u16::from_be_bytes([two[0], two[1]]) >> (16 - bits), bits)
            };
            format!("s{student}{}\n", sorts().zip(bytes.chunks(2)).map(guess).collect::<String>())
        });
        fs::write(&sheet, format!("student{header}\n{}", rows.collect::<String>()))?;
        let cost = run(checkbit("mark").arg(&pack).arg(&sheet))?;
        println!("  {students:6} students  {:6.1} s  {:6.1} MiB", cost.seconds, cost.mebibytes);
        costs.push(cost);
    }
    let (time, memory) =
        (costs[1].seconds / costs[0].seconds, costs[1].mebibytes / costs[0].mebibytes);
    println!("  ten times the class: {time:.1} times the time, {memory:.1} times the memory");
    Ok(())
}

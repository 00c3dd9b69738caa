//! Following the advice in a warning or an error must lead where it says.

use proptest::prelude::*;

use super::KINDS;
use super::testing::{near_input, read, refusal, warnings};
use crate::engine::Problem;

/// A problem, some words of the advice about it, the fields that follow that advice, and what the
/// header must then show. A comma stands where the shell splits arguments.
const ADVICE: &[(&str, &str, &str, &str)] = &[
    (
        "byte-count frames='01000111, 11100011'",
        "type \"0b01000111 11100011\"",
        "frames='0b01000111 11100011'",
        "frames 47 E3;",
    ),
    (
        "byte-count frames='01000111, 11100011'",
        "put 0b before each",
        "frames='0b01000111, 0b11100011'",
        "frames 47, E3;",
    ),
    (
        "byte-count frames='0100, 0111, 1110, 0011'",
        "type \"0b0100 0111 1110 0011\"",
        "frames='0b0100 0111 1110 0011'",
        "frames 47 E3;",
    ),
    ("byte-count frames=01000111", "put 0b in front", "frames=0b01000111", "frames 47;"),
    ("byte-count frames=01000111", "0x keeps it hex", "frames=0x01000111", "frames 01 00 01 11;"),
    (
        "byte-count frames='0000, 0010, 0100, 0111' receiver",
        "put 0b in front",
        "frames='0b0000, 0010, 0100, 0111'",
        "received 02 47;",
    ),
    ("byte-count frames='41, 42, 43'", "spaces between", "frames='41 42 43'", "frames 41 42 43;"),
    ("byte-count frames='41, 42, 43'", "semicolons", "frames='41; 42; 43'", "frames 41, 42, 43;"),
    ("byte-stuffing data='0100, 0111'", "put 0b in front", "data='0b0100, 0111'", "data 47;"),
    (
        "byte-stuffing data='0100, 0111'",
        "0x keeps it hex",
        "data='0x0100, 0111'",
        "data 01 00 01 11;",
    ),
    ("byte-stuffing data='41 42' flag=A", "For the letter, type 41", "flag=41", "flag 41"),
    ("byte-stuffing data='41 02' accm=0", "--style ppp", "style=ppp", "PPP"),
    ("byte-stuffing data='A FLAG he!!o'", "--text", "data= text=hi", "data 68 69;"),
    ("checksum words='25 36 12'", "--base 10 (with --bits)", "base=10 bits=8", "8-bit decimal"),
    ("checksum words='25 36 12'", "--base 16", "base=16", "8-bit hex"),
    ("checksum words='4845 4F'", "type 4F00", "words='4845 4F00'", "words 4845 4F00;"),
    ("checksum words='0110 1011' bits=16", "--base 16 keeps them hex", "base=16", "16-bit hex"),
    ("checksum words='10 11' bits=8", "For binary, add --base 2", "base=2", "8-bit binary"),
    ("checksum words='25 36' bits=8", "For decimal, add --base 10", "base=10", "8-bit decimal"),
    (
        "checksum words='45 00 00 1C AB'",
        "give them with --hex",
        "words= hex='45 00 00 1C AB'",
        "4500 001C AB00",
    ),
    ("checksum words='45 00 00 1C AB'", "--bits 8 keeps them apart", "bits=8", "8-bit hex"),
    ("checksum words='45 1C' bits=16", "For bytes use --hex", "words= hex='45 1C'", "words 451C;"),
    ("checksum words='45 1C' bits=16", "for words add --base 16", "base=16", "words 0045 001C;"),
    ("checksum words=4500001C", "add --bits", "bits=16", "words 4500 001C;"),
    ("checksum words='101B 110B'", "--base 2", "base=2", "words 101 110;"),
    ("checksum words='101B 110B'", "--base 16", "base=16", "words 101B 110B;"),
    ("checksum words='1001 1001\n1110 0010'", "Add --bits", "bits=8", "words 10011001 11100010;"),
    ("checksum words='1001 1001\n1110 0010'", "Add --bits", "bits=4", "words 1001 1001 1110 0010;"),
    ("checksum hex='01 02' scheme=xor", "--bits 8", "bits=8", "words 01 02;"),
    ("checksum hex='[69, 0, 28, 10]'", "type 45 00 1C 0A", "hex='45 00 1C 0A'", "words 4500 1C0A;"),
    (
        "checksum hex='[69, 10, 28, 10]'",
        "type 45 0A 1C 0A",
        "hex='45 0A 1C 0A'",
        "words 450A 1C0A;",
    ),
    ("crc data=1101 generator=0x1021", "--width 16", "width=16", "x^16 + x^12 + x^5 + 1"),
    ("crc data=1101 generator=0x1021", "--width 12", "width=12", "x^12 + x^5 + 1"),
    (
        "crc data=1101 generator=0xA001 width=16",
        "type 0x8005",
        "generator=0x8005",
        "x^16 + x^15 + x^2 + 1",
    ),
    ("crc data=1101 generator=0011", "type 10011", "generator=10011", "x^4 + x + 1"),
    ("crc data=F8 generator=1011", "put 0x before hex", "data=0xF8", "data 11111000;"),
    ("crc data=1101 generator=1011 error=3,4", "use --flip", "error= flip=3,4", "error 0011000;"),
    (
        "crc data=00000001 model=modbus",
        "0b in front confirms",
        "data=0b00000001",
        "message 00000001;",
    ),
    ("crc data=00000001 model=modbus", "use --hex 01", "data= hex=01", "message 01;"),
    ("crc data='01 10' model=modbus", "put 0b in front", "data=0b0110", "message 0110;"),
    (
        "crc data=ABC generator=100000111 init=FF",
        "put 0x in front",
        "data=0xABC",
        "message 101010111100;",
    ),
    ("crc data=0xABC model=modbus", "type 0x0ABC", "data=0x0ABC", "message 0A BC;"),
    ("crc data=hello model=modbus", "--text", "data= text=hello", "message 68 65 6C 6C 6F;"),
    (
        "hamming data=01001101 receiver",
        "--secded left or right",
        "secded=left",
        "SECDED bit at the left",
    ),
    (
        "hamming data=010011010 receiver secded=left",
        "leave --secded out",
        "secded=",
        "received 010011010;",
    ),
    ("parity text=Hi", "--block 7", "block=7", "data 1001000 1101001;"),
    ("parity text=é block=7", "--block 8", "block=8", "data 11000011 10101001;"),
    ("parity2d rows=110011", "add --columns", "columns=3", "rows 110 011;"),
    (
        "parity2d rows=110001101010 columns=3 receiver",
        "type 4",
        "columns=4",
        "rows 1100 0110 1010;",
    ),
    ("modulo operation=add operands='1010, 1100' modulus=1111", "--base 2", "base=2", "binary"),
    (
        "modulo operation=add operands='1010, 1100' modulus=1111",
        "--base 10 keeps",
        "base=10",
        "decimal",
    ),
    ("modulo operation=add operands='0xAC, 10' modulus=0xFF", "--base 16", "base=16", "AC + 10"),
    (
        "modulo operation=add operands='AC, 6E' modulus=255 base=16",
        "2^8-1",
        "modulus=2^8-1",
        "modulus FF",
    ),
    (
        "reed-solomon symbols='010, 001' check=2 bits=3",
        "put 0b before each",
        "symbols='0b010, 0b001'",
        "data 2 1;",
    ),
    ("link distance=2km", "--speed 2e8m/s", "speed=2e8m/s", "distance 2 km;"),
    (
        "link rate='1,544 Mbps' frame=1kb",
        "type \"1.544 Mbps\"",
        "rate='1.544 Mbps'",
        "rate 1.544 Mbps;",
    ),
    (
        "link rate=1Mbps frame='1.500 bytes'",
        "type \"1500 bytes\"",
        "frame='1500 bytes'",
        "12000 bits;",
    ),
    (
        "link distance='1,500 km' speed=2e8m/s",
        "type \"1.5 km\"",
        "distance='1.5 km'",
        "distance 1.5 km;",
    ),
    ("link delay=3e^-3s", "as in 2e-3", "delay=3e-3s", "3 ms;"),
    ("access method=aloha", "--load, such as 0.5", "load=0.5", "load 0.5;"),
    ("simulate code=parity generator=1011", "--code crc", "code=crc", "CRC"),
];

/// The givens and conventions, each ending in a semicolon.
fn header(problem: &Problem) -> String {
    let statement = problem.statement();
    let givens = statement.givens.iter().map(|fact| format!("{} {}", fact.name, fact.value));
    givens.chain(statement.conventions).map(|part| part + "; ").collect()
}

#[test]
fn following_advice_gives_what_it_promised_and_no_further_warning() {
    let mut faults = Vec::new();
    for (line, advice, change, expected) in ADVICE {
        let said = if read(line).is_ok() { warnings(line) } else { refusal(line) };
        let followed = format!("{line} {change}");
        let result = match read(&followed) {
            Ok(problem) => header(&problem) + &warnings(&followed).replace(':', " warns:"),
            Err(error) => error.to_string(),
        };
        if !said.contains(advice) || !result.contains(expected) || result.contains(" warns:") {
            faults.push(format!("{followed}\n  was told: {said}\n  then got: {result}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

proptest! {
    #[test]
    fn advice_names_only_options_that_the_kind_has(field: prop::sample::Index, text in near_input()) {
        for kind in KINDS {
            let fields = kind.example().with(field.get(kind.fields).name, &text);
            let said = match Problem::read(kind, fields) {
                Ok(problem) => problem.warnings.iter().map(|it| format!("{it} ")).collect(),
                Err(error) => error.to_string(),
            };
            // What stands in quotes is the user's own text.
            let ours: String = said.split('"').step_by(2).collect();
            for option in ours.split(" --").skip(1).filter(|_| !text.contains('"')) {
                let name = option.split(|c: char| !c.is_alphanumeric() && c != '-').next().unwrap();
                prop_assert!(kind.field(name).is_ok(), "{} has no --{name}: {said}", kind.name);
            }
        }
    }
}

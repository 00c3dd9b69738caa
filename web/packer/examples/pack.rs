//! Packs the program and its scripts into one page. `web/build` runs it with two arguments: the
//! WebAssembly file to read, and the HTML file to write.
//!
//! It is an example because `cargo install --git` needs a package name as soon as a second package
//! in the repository has a binary.

use std::io::Write;
use std::{env, fs};

use anyhow::{Result, bail, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

const MOST_BYTES: usize = 3_000_000;

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [program, destination] = arguments.as_slice() else {
        bail!("give the program's file and the page's.");
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(program).no_modules(true)?.remove_name_section(true);
    let mut bound = bindgen.remove_producers_section(true).generate_output()?;
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&bound.wasm_mut().emit_wasm())?;

    let parts = [
        ("{{page.css}}", include_str!("../../page.css")),
        ("{{platform.js}}", include_str!("../../platform.js")),
        ("{{page.js}}", include_str!("../../page.js")),
        ("{{bindings}}", bound.js()),
        ("{{program}}", &BASE64_STANDARD.encode(packed.finish()?)),
    ];
    let template = include_str!("../../page.html").to_owned();
    let page = parts.iter().fold(template, |page, (name, part)| page.replace(name, part));
    ensure!(page.len() <= MOST_BYTES, "the page has {} bytes, which is over 3 MB.", page.len());
    fs::write(destination, &page)?;
    println!("{destination}: {} kB", page.len() / 1000);
    Ok(())
}

//! Notices LaTeX that pdflatex cannot set properly, which is any that is not all ASCII.

use std::io::{self, Write};

use super::failure::warn;
use crate::notation::quote;

/// Remembers the first word of the output that pdflatex cannot set.
#[derive(Default)]
pub(super) struct UnsupportedText(Option<String>);

/// Passes output on, while it looks for a word that is not ASCII.
struct ScanningWriter<'a> {
    watch: &'a mut UnsupportedText,
    out: &'a mut dyn Write,
}

impl UnsupportedText {
    pub(super) fn over<'a>(&'a mut self, out: &'a mut dyn Write) -> impl Write + 'a {
        ScanningWriter { watch: self, out }
    }

    pub(super) fn report(self) {
        if let Some(word) = self.0 {
            warn(format!(
                "pdflatex cannot set words such as {}. Compile with lualatex or xelatex.",
                quote(word)
            ));
        }
    }
}

impl Write for ScanningWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.watch.0.is_none() && !bytes.is_ascii() {
            let text = String::from_utf8_lossy(bytes);
            self.watch.0 = text.split(['{', '}']).find(|word| !word.is_ascii()).map(String::from);
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

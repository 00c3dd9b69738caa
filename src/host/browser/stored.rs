//! A text in the browser's own storage.

use std::io;

use wasm_bindgen::JsValue;

use super::platform;
use crate::storage::Document;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Stored(&'static str);

impl Stored {
    pub(crate) const SETTINGS: Self = Self("checkbit/settings.toml");
    pub(crate) const PROGRESS: Self = Self("checkbit/progress.toml");
}

fn refused(_: JsValue) -> io::Error {
    io::Error::other("this browser refuses storage, so use Save progress before you leave")
}

impl Document for Stored {
    fn name(&self) -> String {
        "the browser's storage".into()
    }

    /// Storage that is refused holds nothing. It is writing that reports the refusal.
    fn read(&self) -> io::Result<Option<Vec<u8>>> {
        Ok(platform::stored(self.0).unwrap_or_default().map(String::into_bytes))
    }

    fn replace(&self, text: &str) -> io::Result<()> {
        platform::store(self.0, Some(text)).map_err(refused)
    }

    fn set_aside(&self) -> io::Result<String> {
        let mut names = (1..).map(|number: u32| format!("{}.damaged-{number}", self.0));
        let aside = names
            .find(|name| !platform::stored(name).is_ok_and(|it| it.is_some()))
            .unwrap_or_default();
        let text = platform::stored(self.0).map_err(refused)?;
        platform::store(&aside, text.as_deref()).map_err(refused)?;
        platform::store(self.0, None).map_err(refused).map(|()| aside)
    }
}

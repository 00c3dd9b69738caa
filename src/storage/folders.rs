//! Where settings, progress and the user's own packs and themes live.

use std::env;
use std::path::PathBuf;

use etcetera::BaseStrategy;

/// The folders that hold a user's settings and data.
#[derive(Debug, Clone)]
pub(crate) struct Folders {
    config: PathBuf,
    data: PathBuf,
}

impl Folders {
    /// All under `CHECKBIT_HOME`, or else in the platform's usual places.
    pub(crate) fn locate() -> Self {
        if let Some(home) = env::var_os("CHECKBIT_HOME").filter(|home| !home.is_empty()) {
            return Self::under(home.into());
        }
        match etcetera::choose_base_strategy() {
            Ok(base) => Self {
                config: base.config_dir().join("checkbit"),
                data: base.data_dir().join("checkbit"),
            },
            Err(_) => Self::under(".checkbit".into()),
        }
    }

    pub(crate) fn under(home: PathBuf) -> Self {
        Self { config: home.clone(), data: home }
    }

    pub(crate) fn settings(&self) -> PathBuf {
        let usual = self.config.join("settings.toml");
        let is_settings = |path: &PathBuf| super::stem(path).eq_ignore_ascii_case("settings");
        let respelled = || super::toml_files(&self.config).ok()?.into_iter().find(is_settings);
        if usual.exists() { usual } else { respelled().unwrap_or(usual) }
    }

    pub(crate) fn themes(&self) -> PathBuf {
        self.config.join("themes")
    }

    pub(crate) fn packs(&self) -> PathBuf {
        self.config.join("packs")
    }

    pub(crate) fn progress(&self) -> PathBuf {
        self.data.join("progress.toml")
    }
}

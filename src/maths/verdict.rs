//! What a receiver concludes, and what has really become of a frame.

use crate::notation::choice;

choice! {
    /// What a receiver concludes.
    pub(crate) enum Verdict {
        Ok = "ok",
        Error = "error",
        Corrected = "corrected",
        Uncorrectable = "uncorrectable",
    }
}

impl Verdict {
    pub(crate) fn of_test(passed: bool) -> Self {
        if passed { Self::Ok } else { Self::Error }
    }

    pub(crate) fn accepts(self) -> bool {
        matches!(self, Self::Ok | Self::Corrected)
    }
}

choice! {
    /// What became of a frame, as seen by someone who knows what was sent.
    #[derive(serde::Serialize, serde::Deserialize)]
    pub(crate) enum Outcome {
        Clean = "clean",
        Corrected = "corrected",
        Detected = "detected",
        Undetected = "undetected",
    }
}

impl Outcome {
    pub(crate) fn of(verdict: Verdict, data_is_right: bool) -> Self {
        match (verdict, data_is_right) {
            (Verdict::Error | Verdict::Uncorrectable, _) => Self::Detected,
            (_, false) => Self::Undetected,
            (Verdict::Corrected, true) => Self::Corrected,
            (Verdict::Ok, true) => Self::Clean,
        }
    }
}

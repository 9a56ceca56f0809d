//! The languages that Oculab speaks.

use serde::{Deserialize, Serialize};

/// The language of the interface, the keys and the word list. It is stored as its ISO 639-1 code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Language {
    /// With American spelling in its word list.
    #[default]
    #[serde(rename = "en")]
    English,
    /// Its keys include ñ.
    #[serde(rename = "es")]
    Spanish,
}

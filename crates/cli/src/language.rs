//! The flag that chooses a language, and the word lists that are built into the command.

use clap::ValueEnum;
use oculab_core::words::Language;

#[derive(Clone, Copy, ValueEnum)]
pub enum LanguageCode {
    En,
    Es,
}

impl LanguageCode {
    pub fn language(self) -> Language {
        match self {
            Self::En => Language::English,
            Self::Es => Language::Spanish,
        }
    }

    pub fn word_list(self) -> &'static str {
        match self {
            Self::En => include_str!("../../../www/words/en.txt"),
            Self::Es => include_str!("../../../www/words/es.txt"),
        }
    }
}

//! The kinds of line that are not rows.

/// One of a file's first lines.
pub(super) struct Line {
    /// Its place in the file, from 1.
    pub number: usize,
    pub text: String,
}

impl Line {
    pub fn new(number: usize, text: impl Into<String>) -> Self {
        Self {
            number,
            text: text.into(),
        }
    }
}

/// Words that a board or a terminal prints as it starts, and that nobody heads a column with.
const GREETINGS: [&str; 16] = [
    "found",
    "detected",
    "ready",
    "starting",
    "started",
    "initializing",
    "initialising",
    "initialized",
    "initialised",
    "connected",
    "booting",
    "hello",
    "welcome",
    "putty",
    "listo",
    "iniciando",
];
/// The same, when they are all of the line.
const LONE_GREETINGS: [&str; 7] = ["start", "begin", "ok", "go", "done", "setup done", "inicio"];

pub(super) fn is_comment(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '"']);
    let is_error = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"]
        .iter()
        .any(|error| line.starts_with(error));
    line.starts_with(['#', '%']) && !is_error || line.starts_with("//")
}

/// Whether the line has nothing but delimiters, as a spreadsheet saves an empty row.
pub(super) fn is_blank(line: &str) -> bool {
    line.chars()
        .all(|c| c.is_whitespace() || ",;|\"".contains(c))
}

/// Whether the line is a terminal's banner or a board's message, and so no header.
pub(super) fn is_message(line: &str) -> bool {
    let line = line.trim().to_lowercase();
    let mut words = line
        .split([' ', ','])
        .map(|word| word.trim_end_matches(['.', '!', ':']));
    line.ends_with(['!', '…'])
        || ["...", "0x", "===", "=~=", "---", "***"]
            .iter()
            .any(|mark| line.contains(mark))
        || LONE_GREETINGS.contains(&line.trim_end_matches('.'))
        || (line.matches([',', ';', '\t']).count() < 2
            && words.any(|word| GREETINGS.contains(&word)))
}

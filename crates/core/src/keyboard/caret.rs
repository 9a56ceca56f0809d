//! Places in a text. The keyboard counts bytes, a browser counts UTF-16 units, and a person counts graphemes.

use unicode_segmentation::UnicodeSegmentation;

/// The byte at which the grapheme before `at` begins, or 0.
pub(super) fn previous(text: &str, at: usize) -> usize {
    let last = text[..at].grapheme_indices(true).next_back();
    last.map_or(0, |(start, _)| start)
}

/// The byte at which the grapheme after `at` ends, or the text's length.
pub(super) fn next(text: &str, at: usize) -> usize {
    at + text[at..].graphemes(true).next().map_or(0, str::len)
}

/// The byte that is `units` into the text. A place inside a grapheme, or past the end, moves back to an edge.
pub(super) fn from_utf16(text: &str, units: usize) -> usize {
    let mut counted = 0;
    for (start, grapheme) in text.grapheme_indices(true) {
        counted += grapheme.encode_utf16().count();
        if counted > units {
            return start;
        }
    }
    text.len()
}

pub(super) fn to_utf16(text: &str, at: usize) -> usize {
    text[..at].encode_utf16().count()
}

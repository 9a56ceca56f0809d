//! Cuts bytes into lines of text, whatever ends them.

/// Longer than any board's line: beyond it the bytes are not text.
const LONGEST: usize = 4096;

#[derive(Default)]
pub(super) struct Lines {
    line: Vec<u8>,
}

impl Lines {
    /// Takes a byte, and returns the line that it ends unless that is blank.
    pub fn push(&mut self, byte: u8) -> Option<String> {
        if !matches!(byte, b'\r' | b'\n') {
            if self.line.len() < LONGEST {
                self.line.push(byte);
            }
            return None;
        }
        let line = String::from_utf8_lossy(&self.line).trim().to_owned();
        self.line.clear();
        (!line.is_empty()).then_some(line)
    }
}

/// Whether a byte can be part of a line of plain text.
pub(crate) fn is_text(byte: u8) -> bool {
    byte.is_ascii_graphic() || byte.is_ascii_whitespace()
}

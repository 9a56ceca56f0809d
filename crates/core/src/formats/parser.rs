//! What each format's reader must do.

use super::error::ReadError;
use crate::packed::PackedRecording;

pub(super) trait Parser {
    fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError>;
    fn finish(self: Box<Self>) -> Result<PackedRecording, ReadError>;
}

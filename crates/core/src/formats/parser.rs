//! What each format's reader must do.

use super::choices::Preview;
use super::error::ReadError;
use crate::packed::PackedRecording;

/// Its calls come in this order, and after an error only `preview` is called.
pub(super) trait Parser {
    fn push(&mut self, bytes: &[u8]) -> Result<(), ReadError>;

    /// The bytes have ended. A parser that was waiting for more of them settles how the file is laid out.
    fn end(&mut self) -> Result<(), ReadError> {
        Ok(())
    }

    /// `Some` for a table whose layout is settled.
    fn preview(&self) -> Option<Preview> {
        None
    }

    fn finish(self: Box<Self>) -> Result<PackedRecording, ReadError>;
}

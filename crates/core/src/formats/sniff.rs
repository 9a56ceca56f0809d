//! Tells a file's format from its first bytes, and hands the file to that format's parser.

use super::choices::Preview;
use super::error::ReadError;
use super::parser::Parser;
use crate::packed::PackedRecording;

/// Enough to tell any format, and to see past the noise that a board prints as it starts.
const SNIFF_BYTES: usize = 1 << 14;

/// Gives the parser for a file that starts with these bytes.
pub(super) type Choose = Box<dyn Fn(&[u8]) -> Result<Box<dyn Parser>, ReadError>>;

pub(super) struct Sniffer {
    choose: Choose,
    head: Vec<u8>,
    parser: Option<Box<dyn Parser>>,
}

impl Sniffer {
    pub fn new(choose: Choose) -> Self {
        Self {
            choose,
            head: Vec::new(),
            parser: None,
        }
    }

    /// The parser, which is chosen and given the head if that has not been done.
    fn parser(&mut self) -> Result<&mut Box<dyn Parser>, ReadError> {
        let parser = match self.parser.take() {
            Some(parser) => parser,
            None if self.head.is_empty() => return Err(ReadError::Empty),
            None => (self.choose)(&self.head)?,
        };
        let parser = self.parser.insert(parser);
        if !self.head.is_empty() {
            parser.push(&std::mem::take(&mut self.head))?;
        }
        Ok(parser)
    }
}

impl Parser for Sniffer {
    fn push(&mut self, mut bytes: &[u8]) -> Result<(), ReadError> {
        if self.parser.is_none() {
            let (head, rest) = bytes.split_at(bytes.len().min(SNIFF_BYTES - self.head.len()));
            self.head.extend_from_slice(head);
            bytes = rest;
        }
        if bytes.is_empty() {
            return Ok(());
        }
        self.parser()?.push(bytes)
    }

    fn end(&mut self) -> Result<(), ReadError> {
        self.parser()?.end()
    }

    fn preview(&self) -> Option<Preview> {
        self.parser.as_ref()?.preview()
    }

    fn finish(self: Box<Self>) -> Result<PackedRecording, ReadError> {
        self.parser.ok_or(ReadError::Empty)?.finish()
    }
}

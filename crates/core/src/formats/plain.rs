//! Which parser reads a file that is not packed.

use super::capture::Capture;
use super::choices::Choices;
use super::edf::Edf;
use super::error::ReadError;
use super::foreign::Foreign;
use super::options::ReadOptions;
use super::parser::Parser;
use super::table::Table;
use super::wav::Wav;

pub(super) fn parser(
    head: &[u8],
    options: ReadOptions,
    choices: &Choices,
) -> Result<Box<dyn Parser>, ReadError> {
    if Wav::claims(head) {
        Ok(Box::<Wav>::default())
    } else if Edf::claims(head) {
        Ok(Box::<Edf>::default())
    } else if let Some(foreign) = Foreign::of_head(head) {
        Err(foreign.into())
    } else if let Some(capture) = Capture::claim(head, options) {
        Ok(Box::new(capture))
    } else {
        Ok(Box::new(Table::new(head, options, choices.clone())?))
    }
}

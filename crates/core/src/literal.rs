//! Lets an error that holds a `&'static str` be sent from one thread to another.

use serde::{Deserialize, Deserializer};

/// Under this name, serde does not try to borrow it from the message.
pub(crate) type Literal = &'static str;

/// It leaks a word for each file that could not be read as it stood.
pub(crate) fn leaked<'de, D: Deserializer<'de>>(message: D) -> Result<Literal, D::Error> {
    Ok(String::deserialize(message)?.leak())
}

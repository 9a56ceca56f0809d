//! Stored things are JSON. Who reads and writes it is the caller's choice, so that the page can use the browser's own.

use serde::Serialize;
use serde::de::DeserializeOwned;

pub trait Json {
    /// The error is in the reader's own words.
    fn read<V: DeserializeOwned>(text: &str) -> Result<V, String>;
    fn write(value: &impl Serialize) -> String;
}

pub struct SerdeJson;

impl Json for SerdeJson {
    fn read<V: DeserializeOwned>(text: &str) -> Result<V, String> {
        serde_json::from_str(text).map_err(|error| error.to_string())
    }

    fn write(value: &impl Serialize) -> String {
        serde_json::to_string(value).expect("what is stored has only string keys")
    }
}

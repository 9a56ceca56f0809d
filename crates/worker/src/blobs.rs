//! Reading a part of a file, and putting a new one together.

use js_sys::{Array, Uint8Array};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag};

use crate::failure::Failure;

/// The bytes between two places in a file. It stops at the file's end.
pub async fn slice(file: &Blob, from: f64, to: f64) -> Result<Vec<u8>, Failure> {
    let buffer = JsFuture::from(file.slice_with_f64_and_f64(from, to)?.array_buffer()).await?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// A file being put together. Its parts are blobs, which the browser may keep on disk.
#[derive(Default)]
pub struct BlobWriter(Array);

impl BlobWriter {
    /// Adds bytes at the end.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        let part = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes)))?;
        self.0.push(&part);
        Ok(())
    }

    /// The whole file.
    pub fn finish(&self) -> Result<Blob, Failure> {
        // Without a type, some browsers add ".txt" to the name.
        let options = BlobPropertyBag::new();
        options.set_type("application/octet-stream");
        Ok(Blob::new_with_blob_sequence_and_options(&self.0, &options)?)
    }
}

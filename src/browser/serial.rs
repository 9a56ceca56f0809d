//! Web Serial.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::future::TimeoutFuture;
use js_sys::{Array, Reflect, Uint8Array};
use leptos::prelude::window;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    ReadableStreamDefaultReader, ReadableStreamReadResult, SerialOptions, SerialPort,
    WritableStreamDefaultWriter,
};

use oculab_core::board::{PortId, UsbId};
use oculab_worker::Failure;

/// The default of 255 bytes lasts 13 ms on a fast board, and drivers drop data silently when it fills.
const BUFFER_BYTES: u32 = 1 << 20;
/// Some drivers call bytes sent while they still hold them, and closing the port discards those.
const LEAVE_MS: u32 = 200;
const HELD_TRIES: u32 = 10;

thread_local! {
    /// The ports that have a CH9329, or are being asked whether they have.
    static KEYBOARD_CABLES: RefCell<Vec<SerialPort>> = RefCell::default();
}

#[derive(Clone)]
pub struct Port {
    port: SerialPort,
    /// `None` once the port is being closed.
    reader: Rc<RefCell<Option<ReadableStreamDefaultReader>>>,
}

impl PartialEq for Port {
    fn eq(&self, other: &Self) -> bool {
        self.port == other.port
    }
}

impl Port {
    fn new(port: SerialPort) -> Self {
        Self {
            port,
            reader: Rc::default(),
        }
    }

    /// Shows the browser's chooser. It must follow a click.
    pub async fn choose() -> Result<Option<Self>, Failure> {
        let chosen = JsFuture::from(window().navigator().serial().request_port()).await?;
        Ok(chosen
            .is_object()
            .then(|| Self::new(chosen.unchecked_into())))
    }

    /// The ports that are plugged in, that the user has allowed, and that may have a board.
    pub async fn granted() -> Vec<Self> {
        let mut ports = Self::plugged_in().await;
        ports.retain(|port| !port.is_keyboard_cable());
        ports
    }

    /// The others that are plugged in and allowed.
    pub async fn keyboard_cables() -> Vec<Self> {
        let mut ports = Self::plugged_in().await;
        ports.retain(Self::is_keyboard_cable);
        ports
    }

    /// Whether a CH9329 on this kind of port has been unplugged. It comes back as a new port, just as a board does.
    pub async fn is_keyboard_cable_away(id: PortId) -> bool {
        let is_back = Self::keyboard_cables()
            .await
            .iter()
            .any(|port| port.id() == id);
        let is_that_kind = |port: &SerialPort| Self::new(port.clone()).id() == id;
        !is_back && KEYBOARD_CABLES.with_borrow(|cables| cables.iter().any(is_that_kind))
    }

    pub fn is_keyboard_cable(&self) -> bool {
        KEYBOARD_CABLES.with_borrow(|cables| cables.contains(&self.port))
    }

    pub fn mark_as_keyboard_cable(&self, is_one: bool) {
        KEYBOARD_CABLES.with_borrow_mut(|cables| {
            cables.retain(|cable| *cable != self.port);
            cables.extend(is_one.then(|| self.port.clone()));
        });
    }

    async fn plugged_in() -> Vec<Self> {
        let ports = JsFuture::from(window().navigator().serial().get_ports()).await;
        ports.map_or_else(
            |_| Vec::new(),
            |ports| {
                Array::from(&ports)
                    .iter()
                    .map(|p| Self::new(p.unchecked_into()))
                    .collect()
            },
        )
    }

    /// All that tells one board from another.
    pub fn id(&self) -> PortId {
        let info = self.port.get_info();
        let service = Reflect::get(&info, &"bluetoothServiceClassId".into());
        match (info.get_usb_vendor_id(), info.get_usb_product_id()) {
            (Some(vendor), Some(product)) => PortId::Usb(UsbId { vendor, product }),
            _ if service.is_ok_and(|service| service.is_truthy()) => PortId::Bluetooth,
            _ => PortId::Other,
        }
    }

    pub async fn open(&mut self, baud: u32) -> Result<(), Failure> {
        let options = SerialOptions::new(baud);
        options.set_buffer_size(BUFFER_BYTES);
        JsFuture::from(self.port.open(&options)).await?;
        // A new cell, so that a read left over from the last opening cannot take this reader.
        self.reader = Rc::new(RefCell::new(self.new_reader()));
        Ok(())
    }

    /// `readable` is null once the device has gone, whatever its type says.
    fn new_reader(&self) -> Option<ReadableStreamDefaultReader> {
        let readable = self.port.readable();
        readable
            .is_object()
            .then(|| readable.get_reader().unchecked_into())
    }

    /// The next bytes; `None` once the port is closed; an error once it is unplugged.
    pub async fn read(&self) -> Result<Option<Vec<u8>>, Failure> {
        let Some(reader) = self.reader.borrow().clone() else {
            return Ok(None);
        };
        let result = JsFuture::from(reader.read())
            .await
            .map(JsCast::unchecked_into::<ReadableStreamReadResult>);
        if self.reader.borrow().is_none() {
            return Ok(None);
        }
        match result {
            Ok(chunk) if chunk.get_done() != Some(true) => {
                Ok(Some(Uint8Array::new(&chunk.get_value()).to_vec()))
            }
            // After a framing error or an overrun the port has a new stream; after unplugging it has none.
            ended => {
                reader.release_lock();
                let next = ended.as_ref().err().and_then(|_| self.new_reader());
                let alive = next.is_some();
                self.reader.replace(next);
                if alive {
                    Ok(Some(Vec::new()))
                } else {
                    Err(ended.err().unwrap_or_default().into())
                }
            }
        }
    }

    fn writer(&self) -> Option<WritableStreamDefaultWriter> {
        let writable = self.port.writable();
        writable.is_object().then(|| writable.get_writer().ok())?
    }

    /// Hands bytes to the port. A failure is not reported, because the reader meets the same one.
    pub async fn write(&self, bytes: &[u8]) {
        if let Some(writer) = self.writer() {
            let chunk = Uint8Array::from(bytes);
            JsFuture::from(writer.write_with_chunk(&chunk)).await.ok();
            writer.release_lock();
        }
    }

    /// Waits for what was written to leave, where closing the port would discard it.
    async fn drain(&self) {
        if let Some(writer) = self.writer() {
            JsFuture::from(writer.close()).await.ok();
            writer.release_lock();
        }
    }

    /// Sends the last bytes, and closes the port once they have had time to leave.
    pub async fn close_after(&self, bytes: &[u8]) {
        if !bytes.is_empty() {
            // An earlier write may still hold the port, and this one would be dropped.
            let is_held = || self.port.writable().is_object() && self.port.writable().locked();
            for _ in (0..HELD_TRIES).take_while(|_| is_held()) {
                TimeoutFuture::new(LEAVE_MS).await;
            }
            self.write(bytes).await;
            self.drain().await;
            TimeoutFuture::new(LEAVE_MS).await;
        }
        self.close().await;
    }

    pub async fn close(&self) {
        if let Some(reader) = self.reader.take() {
            JsFuture::from(reader.cancel()).await.ok();
            reader.release_lock();
        }
        JsFuture::from(self.port.close()).await.ok();
    }
}

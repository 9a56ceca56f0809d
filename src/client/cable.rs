//! Works a serial port for the live engine: carries out its requests, relays the bytes, and waits out an unplugging.
//!
//! The port stays on the page, so it outlives an engine that dies. Reading waits for no timer, and so keeps its pace
//! in a hidden tab.

use std::cell::RefCell;
use std::rc::Rc;

use futures::StreamExt;
use futures::channel::mpsc::{self, UnboundedReceiver, UnboundedSender};
use futures::lock::Mutex;
use gloo_timers::future::TimeoutFuture;
use leptos::task::spawn_local;
use oculab_engine::command::{Command, PortFault, PortNews};
use oculab_engine::event::PortRequest;

use super::engines::{Engines, Slot};
use crate::browser::serial::Port;

const REPLUG_MS: u32 = 700;

thread_local! {
    /// Held while a driver has its port. The next must wait, as it may want the same one.
    static PORT_IN_USE: Rc<Mutex<()>> = Rc::default();
}

enum Step {
    Request(PortRequest),
    Unplugged,
}

#[derive(Clone)]
struct Shared {
    engines: Engines,
    port: Rc<RefCell<Port>>,
    /// Closed once the driver is stopped.
    steps: UnboundedSender<Step>,
}

/// Serves one connection. When it is stopped or dropped, the board is stopped and the port closed.
pub struct CableDriver(Shared);

impl Drop for CableDriver {
    fn drop(&mut self) {
        self.stop();
    }
}

impl CableDriver {
    pub fn start(engines: Engines, port: Port) -> Self {
        let (steps, queue) = mpsc::unbounded();
        let shared = Shared {
            engines,
            port: Rc::new(RefCell::new(port)),
            steps,
        };
        spawn_local(shared.clone().serve(queue));
        Self(shared)
    }

    /// It is another after a replugging.
    pub fn port(&self) -> Port {
        self.0.port.borrow().clone()
    }

    pub fn request(&self, request: PortRequest) {
        self.0.steps.unbounded_send(Step::Request(request)).ok();
    }

    pub fn stop(&self) {
        self.0.steps.close_channel();
    }
}

/// The ports that are plugged in, apart from this one.
async fn others_than(port: &Port) -> Vec<Port> {
    Port::granted()
        .await
        .into_iter()
        .filter(|other| other != port)
        .collect()
}

impl Shared {
    fn tell(&self, news: PortNews) {
        if !self.steps.is_closed() {
            self.engines.send_to(Slot::Live, Command::Port(news));
        }
    }

    async fn serve(self, mut queue: UnboundedReceiver<Step>) {
        let in_use = PORT_IN_USE.with(Rc::clone);
        let _held = in_use.lock().await;
        let mut port = self.port.borrow().clone();
        let others = others_than(&port).await;
        let mut stop_command = Vec::new();
        let mut last_baud = 0;
        while let Some(step) = queue.next().await {
            match step {
                Step::Request(PortRequest::SendOnClosing(bytes)) => stop_command = bytes,
                _ if self.steps.is_closed() => {}
                Step::Request(PortRequest::Send(bytes)) => {
                    port.write(&bytes).await;
                    self.tell(PortNews::Written);
                }
                Step::Request(PortRequest::Open { baud }) => {
                    last_baud = baud;
                    self.reopen(&mut port, baud).await;
                }
                Step::Unplugged => {
                    stop_command.clear();
                    port.close().await;
                    let Some(replugged) = self.wait_for_replug(&port, &others, last_baud).await
                    else {
                        break;
                    };
                    port = replugged;
                    self.port.replace(port.clone());
                    // What was meant for the board before it went must not reach it as it starts.
                    while queue.try_recv().is_ok() {}
                    self.tell(PortNews::Replugged);
                }
            }
        }
        port.close_after(&stop_command).await;
    }

    async fn reopen(&self, port: &mut Port, baud: u32) {
        port.close().await;
        match port.open(baud).await {
            Ok(()) => {
                self.tell(PortNews::Opened);
                spawn_local(self.clone().relay(port.clone()));
            }
            Err(failure) => self.tell(PortNews::Down(PortFault::Refused(failure.message))),
        }
    }

    async fn relay(self, port: Port) {
        loop {
            match port.read().await {
                Ok(Some(bytes)) => self.tell(PortNews::Received(bytes)),
                Ok(None) => return,
                Err(_) => {
                    self.tell(PortNews::Down(PortFault::Unplugged));
                    self.steps.unbounded_send(Step::Unplugged).ok();
                    return;
                }
            }
        }
    }

    /// Waits for a board of the same model, other than those that were there all along. `None` once stopped.
    ///
    /// It asks and does not wait for `connect` events, which Bluetooth and virtual ports do not always fire.
    async fn wait_for_replug(&self, gone: &Port, others: &[Port], baud: u32) -> Option<Port> {
        while !self.steps.is_closed() {
            TimeoutFuture::new(REPLUG_MS).await;
            let is_it = |port: &Port| port.model() == gone.model() && !others.contains(port);
            if let Some(mut port) = Port::granted().await.into_iter().find(is_it)
                && port.open(baud).await.is_ok()
            {
                return Some(port);
            }
        }
        None
    }
}

//! Carries actions to a CH9329 on a serial port. Its answers drive the sending, so a hidden tab keeps its pace.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use futures::StreamExt;
use futures::channel::mpsc::{self, UnboundedReceiver, UnboundedSender};
use futures::lock::Mutex;
use leptos::task::spawn_local;
use oculab_core::output::{Action, CableSetup, Ch9329, RouteError, RouteState};

use crate::browser::screen;
use crate::browser::serial::Port;

thread_local! {
    /// Held while a route has its port. The next must wait, as it may want the same one.
    static PORT_IN_USE: Rc<Mutex<()>> = Rc::default();
}

struct Shared {
    chip: RefCell<Ch9329>,
    /// `Ready` while the port is open.
    port_state: RefCell<RouteState>,
    has_answered: Cell<bool>,
    on_news: Box<dyn Fn()>,
}

/// One opening of the port. When it is dropped, everything is let go and the port is closed.
pub struct CableRoute {
    shared: Rc<Shared>,
    port: Port,
    frames: UnboundedSender<Vec<u8>>,
}

impl CableRoute {
    /// `on_news` should poll.
    pub fn open(port: Port, setup: CableSetup, on_news: impl Fn() + 'static) -> Self {
        let shared = Rc::new(Shared {
            chip: RefCell::new(Ch9329::new(setup, screen::size_px())),
            port_state: RefCell::default(),
            has_answered: Cell::new(port.is_keyboard_cable()),
            on_news: Box::new(on_news),
        });
        port.mark_as_keyboard_cable(true);
        let (frames, unwritten) = mpsc::unbounded();
        spawn_local(shared.clone().serve(port.clone(), unwritten));
        Self {
            shared,
            port,
            frames,
        }
    }

    pub fn port(&self) -> &Port {
        &self.port
    }

    /// Whether the port is known to have a CH9329.
    pub fn has_answered(&self) -> bool {
        self.shared.has_answered.get()
    }

    /// Whether it is past mending: the port has gone, or has something else on it.
    pub fn is_over(&self) -> bool {
        let has_failed = |state: &RouteState| matches!(state, RouteState::Failed(_));
        let is_stranger = !self.has_answered() && has_failed(self.shared.chip.borrow().state());
        is_stranger || has_failed(&self.shared.port_state.borrow())
    }

    pub fn configure(&self, setup: CableSetup) {
        self.shared.chip.borrow_mut().configure(setup);
    }

    pub fn push(&self, actions: &[Action]) {
        self.shared.chip.borrow_mut().push(actions);
    }

    pub fn release(&self) {
        self.shared.chip.borrow_mut().release();
    }

    pub fn take_lacking(&self) -> Vec<char> {
        self.shared.chip.borrow_mut().take_lacking()
    }

    /// Sends what is due, and tells how the route stands.
    pub fn poll(&self, now_s: f64) -> RouteState {
        let port_state = self.shared.port_state.borrow().clone();
        if port_state != RouteState::Ready {
            return port_state;
        }
        let mut chip = self.shared.chip.borrow_mut();
        if let Some(frame) = chip.poll(now_s) {
            self.frames.unbounded_send(frame).ok();
        }
        if matches!(
            chip.state(),
            RouteState::Ready | RouteState::Failed(RouteError::NoUsb)
        ) {
            self.shared.has_answered.set(true);
        }
        chip.state().clone()
    }
}

impl Drop for CableRoute {
    fn drop(&mut self) {
        self.port.mark_as_keyboard_cable(self.has_answered());
    }
}

impl Shared {
    fn set_port_state(&self, state: RouteState) {
        self.port_state.replace(state);
        (self.on_news)();
    }

    async fn serve(self: Rc<Self>, mut port: Port, mut frames: UnboundedReceiver<Vec<u8>>) {
        let in_use = PORT_IN_USE.with(Rc::clone);
        let _held = in_use.lock().await;
        if let Err(failure) = port.open(Ch9329::BAUD).await {
            return self.set_port_state(RouteState::Failed(RouteError::Refused(failure.message)));
        }
        spawn_local(self.clone().relay(port.clone()));
        self.set_port_state(RouteState::Ready);
        while let Some(frame) = frames.next().await {
            port.write(&frame).await;
        }
        let parting = self.chip.borrow_mut().parting_bytes();
        port.close_after(&parting).await;
    }

    async fn relay(self: Rc<Self>, port: Port) {
        while let Ok(Some(bytes)) = port.read().await {
            self.chip.borrow_mut().receive(&bytes);
            (self.on_news)();
        }
        self.set_port_state(RouteState::Failed(RouteError::Closed));
    }
}

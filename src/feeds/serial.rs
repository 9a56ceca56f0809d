//! Drives the core's link over a real port: carries out its requests, and comes back after unplugging.

use std::cell::Cell;
use std::rc::{Rc, Weak};

use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::board::{Link, LinkConfig, Phase, Request};

use crate::app::App;
use crate::browser::serial::Port;
use crate::browser::time::now_s;
use crate::engine::Feed;
use crate::text::T;

const TICK_MS: u32 = 20;
const REPLUG_MS: u32 = 700;

thread_local! {
    /// Whether a connection still holds its port. The next must wait, as it may want the same one.
    static PORT_HELD: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cable {
    Linked(Phase),
    Unplugged,
    /// The port would not open, in the browser's words.
    Refused(String),
    /// The user disconnected.
    Closed,
}

pub struct Connection {
    pub link: Link,
    /// When the frames stopped, until they start again.
    pub broke_s: Option<f64>,
    port: Port,
    down: Option<Cable>,
    /// The port takes one write at a time.
    writing: bool,
    /// Dropping this tells the connection's tasks to end.
    alive: Option<Rc<()>>,
}

impl Connection {
    pub fn cable(&self) -> Cable {
        self.down
            .clone()
            .unwrap_or_else(|| Cable::Linked(self.link.phase().clone()))
    }

    pub fn open_port(&self) -> Option<Port> {
        self.down.is_none().then(|| self.port.clone())
    }

    fn request(&mut self) -> Option<Request> {
        let request = if self.writing {
            None
        } else {
            self.link.request()
        };
        self.writing |= matches!(request, Some(Request::Send(_)));
        request
    }

    fn break_off(&mut self, why: Cable) {
        self.link.end();
        self.down = Some(why);
    }
}

/// A running connection's handle on the engine. It does nothing once another feed has taken over.
#[derive(Clone)]
struct Handle {
    app: App,
    alive: Weak<()>,
}

impl Handle {
    fn with<R>(&self, change: impl FnOnce(&mut Connection) -> R) -> Option<R> {
        self.alive.upgrade()?;
        self.app.act(|engine, settings| {
            let connection = engine.connection()?;
            let result = change(connection);
            if connection.down.is_none() || connection.broke_s.is_none() {
                engine.collect(now_s(), settings);
            }
            let connection = engine.connection()?;
            if connection.down.is_some() {
                connection.broke_s.get_or_insert(now_s());
            }
            Some(result)
        })
    }
}

/// Asks the user for a port, and looks for a board on it.
pub fn connect(app: App) {
    spawn_local(async move {
        match Port::choose().await {
            Ok(Some(port)) => start(app, port),
            Err(failure) if failure.name != "NotFoundError" => {
                app.fail(T::ChooserFailed.fill(&[&failure.message]))
            }
            _ => app.tell(T::NoPortChosen.get()),
        }
    });
}

/// Looks again on the same port, with the baud rate and protocol as they are now set.
pub fn retry(app: App) {
    if let Some(port) = app.peek(|engine| {
        engine
            .connection()
            .map(|connection| connection.port.clone())
    }) {
        start(app, port);
    }
}

/// Lets go of the port, and keeps what was captured.
pub fn disconnect(app: App) {
    let alive = app.peek(|engine| {
        engine
            .connection()
            .and_then(|connection| connection.alive.take())
    });
    if let Some(alive) = alive {
        Handle {
            app,
            alive: Rc::downgrade(&alive),
        }
        .with(|connection| connection.break_off(Cable::Closed));
    }
}

pub(super) fn start(app: App, port: Port) {
    disconnect(app);
    app.notices.write().clear();
    let alive = Rc::new(());
    let handle = Handle {
        app,
        alive: Rc::downgrade(&alive),
    };
    app.act(|engine, settings| {
        let link = Link::new(settings.link, now_s());
        let new = Connection {
            link,
            broke_s: None,
            port: port.clone(),
            down: None,
            writing: false,
            alive: Some(alive),
        };
        match engine.connection() {
            // What the last board sent stays until a different one is found.
            Some(old) => {
                *old = Connection {
                    broke_s: old.broke_s,
                    ..new
                }
            }
            None => engine.switch(Feed::Serial(Box::new(new))),
        }
    });
    spawn_local(async move {
        while PORT_HELD.replace(true) {
            TimeoutFuture::new(TICK_MS).await;
        }
        let mut port = Some(port);
        while let Some(plugged) = port {
            let others: Vec<Port> = Port::granted()
                .await
                .into_iter()
                .filter(|other| *other != plugged)
                .collect();
            drive(&handle, plugged.clone()).await;
            port = replugged(&handle, plugged.model(), &others).await;
        }
        PORT_HELD.set(false);
    });
}

/// Serves the link until the connection ends, then closes the port.
async fn drive(handle: &Handle, mut port: Port) {
    let mut stop_command: &[u8] = b"";
    let poll = |connection: &mut Connection| {
        connection.link.tick(now_s());
        connection
            .down
            .is_none()
            .then(|| (connection.request(), connection.link.stop_command()))
    };
    while let Some((request, stop)) = handle.with(poll).flatten() {
        stop_command = stop;
        match request {
            None => TimeoutFuture::new(TICK_MS).await,
            Some(Request::Send(bytes)) => send(handle.clone(), port.clone(), bytes).await,
            Some(Request::Open { baud }) => {
                port.close().await;
                let opened = port.open(baud).await;
                handle.with(|connection| match opened {
                    Ok(()) => connection.link.opened(now_s()),
                    Err(failure) => connection.break_off(Cable::Refused(failure.message)),
                });
                spawn_local(read(handle.clone(), port.clone()));
            }
        }
    }
    port.close_after(stop_command).await;
}

async fn send(handle: Handle, port: Port, bytes: Vec<u8>) {
    port.write(&bytes).await;
    handle.with(|connection| connection.writing = false);
}

/// Decoding and steering are driven from here, so that they keep pace in a hidden tab, where timers crawl.
async fn read(handle: Handle, port: Port) {
    loop {
        match port.read().await {
            Ok(Some(bytes)) => handle.with(|connection| {
                connection.link.receive(&bytes, now_s());
                // Once a board is found, all that its link asks for is to send.
                if let Some(Request::Send(bytes)) = connection
                    .link
                    .board()
                    .is_some()
                    .then(|| connection.request())
                    .flatten()
                {
                    spawn_local(send(handle.clone(), port.clone(), bytes));
                }
            }),
            Ok(None) => return,
            Err(_) => {
                return handle
                    .with(|connection| connection.break_off(Cable::Unplugged))
                    .unwrap_or(());
            }
        };
    }
}

/// Waits for a board of the same model, other than those that were there all along, and readies the link for it.
///
/// It asks and does not wait for `connect` events, which Bluetooth and virtual ports do not always fire.
async fn replugged(
    handle: &Handle,
    model: (Option<u16>, Option<u16>),
    others: &[Port],
) -> Option<Port> {
    loop {
        let baud = handle.with(|connection| {
            (connection.down == Some(Cable::Unplugged)).then(|| connection.link.baud())
        })??;
        TimeoutFuture::new(REPLUG_MS).await;
        let Some(mut port) = Port::granted()
            .await
            .into_iter()
            .find(|port| port.model() == model && !others.contains(port))
        else {
            continue;
        };
        if port.open(baud).await.is_ok() {
            let choice = handle.app.settings.read_untracked().link;
            handle.with(|connection| {
                let known = connection.link.board().map(|board| LinkConfig {
                    baud: Some(baud),
                    protocol: Some(board.protocol),
                    ..choice
                });
                connection.link = Link::new(known.unwrap_or(choice), now_s());
                (connection.port, connection.down) = (port.clone(), None);
            });
            return Some(port);
        }
    }
}

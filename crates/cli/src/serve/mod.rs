//! `oculab serve`: serves the page on loopback, and types and points for it.
//!
//! Each connection gets a thread. The one socket that is let in is handed to the main thread, since macOS gives the
//! keyboard's layout to no other.

mod desktop;
mod gate;
mod http;
mod listener;
mod pace;
mod session;
mod site;
#[cfg(target_os = "linux")]
mod x11_keymap;

use std::io::Write;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};

use anyhow::{Context, Result};
use clap::Args;

use crate::files::warn;
use desktop::Desktop;
use gate::Gate;
use listener::Server;
use site::Site;

/// The browser keeps settings and serial ports by origin, so the port must be the same each time.
const DEFAULT_PORT: u16 = 8329;

#[derive(Args)]
pub struct Options {
    /// The built page. By default, the folder `site` beside this program
    #[arg(long, value_name = "DIR")]
    site: Option<PathBuf>,
    /// The browser keeps separate settings for each port. 0 takes any that is free
    #[arg(long, value_name = "N", default_value_t = DEFAULT_PORT)]
    port: u16,
}

pub fn run(options: &Options) -> Result<()> {
    let site = Site::find(options.site.as_deref())?;
    // Each client gets a connection of its own. This one only shows that there is a display.
    drop(Desktop::open()?);
    let port = options.port;
    let socket = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .with_context(|| format!("cannot listen on port {port}; choose another with --port"))?;
    let gate = Gate::new(socket.local_addr()?.port())?;

    // `None` wakes the loop below, so that it ends.
    let (clients, admitted) = mpsc::channel();
    let is_stopping = Arc::new(AtomicBool::new(false));
    let stop = {
        let clients = clients.clone();
        let is_stopping = is_stopping.clone();
        move || {
            is_stopping.store(true, Ordering::SeqCst);
            clients.send(None).ok();
        }
    };
    ctrlc::set_handler(stop).context("cannot listen for Ctrl+C")?;

    writeln!(std::io::stdout(), "{}", gate.address())?;
    eprintln!(
        "Open that address in the browser. Whoever has it can type on this computer. Ctrl+C stops."
    );
    if std::env::var_os("WAYLAND_DISPLAY").is_some() {
        warn("this desktop is Wayland, where only programs that use X11 get what is typed");
    }
    let server = Server::new(site, gate, clients);
    std::thread::spawn(move || server.listen(&socket));
    while let Ok(Some(client)) = admitted.recv() {
        if let Err(error) = session::run(client, &is_stopping) {
            warn(format!("the page was disconnected: {error:#}"));
        }
    }
    Ok(())
}

//! Obeys one page until it goes. `oculab_core::output::ServeLink` is the other end.

use std::io::ErrorKind;
use std::net::TcpStream;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use oculab_core::output::{Action, MAX_MESSAGE_BYTES, Reply};
use tungstenite::error::ProtocolError;
use tungstenite::{Error, Message, WebSocket};

use super::desktop::Desktop;
use super::listener::{Client, send};

/// A page that has hung must not leave a key repeating.
const SILENCE: Duration = Duration::from_secs(1);
/// How often a wait for a message is broken off, to look for silence and for Ctrl+C.
const WAKE: Duration = Duration::from_millis(50);

/// However it ends, all that the page held is let go before another is let in.
pub fn run(client: Client, is_stopping: &AtomicBool) -> Result<()> {
    let Client { mut socket, seat } = client;
    let outcome = obey(&mut socket, is_stopping);
    drop(seat);
    if let Err(error) = &outcome {
        send(&mut socket, &Reply::Failed(format!("{error:#}"))).ok();
    }
    socket.close(None).ok();
    outcome
}

fn obey(socket: &mut WebSocket<TcpStream>, is_stopping: &AtomicBool) -> Result<()> {
    let mut desktop = Desktop::open()?;
    socket.get_ref().set_read_timeout(Some(WAKE))?;
    socket.get_ref().set_write_timeout(Some(SILENCE))?;
    send(socket, &Reply::Ready)?;
    let is_running = || !is_stopping.load(Ordering::SeqCst);
    let mut heard_at = Instant::now();
    while is_running() {
        match socket.read() {
            Ok(Message::Text(json)) => {
                let actions: Vec<Action> =
                    serde_json::from_str(&json).context("a message is no list of actions")?;
                desktop.pace.wait();
                for action in actions.iter().take_while(|_| is_running()) {
                    desktop.perform(action)?;
                }
                heard_at = Instant::now();
                if send(socket, &Reply::Ready).is_err() {
                    break;
                }
            }
            Ok(Message::Binary(_)) => bail!("a message is not text"),
            Ok(Message::Close(_)) => break,
            Ok(_) => desktop.pace.wait(),
            Err(Error::Io(error)) if is_only_a_pause(error.kind()) => {}
            Err(Error::Io(_) | Error::Protocol(ProtocolError::ResetWithoutClosingHandshake)) => {
                break;
            }
            Err(Error::Capacity(_)) => bail!("a message is longer than {MAX_MESSAGE_BYTES} bytes"),
            Err(error) => return Err(error.into()),
        }
        if heard_at.elapsed() >= SILENCE {
            desktop.release();
        }
    }
    Ok(())
}

fn is_only_a_pause(kind: ErrorKind) -> bool {
    matches!(
        kind,
        ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted
    )
}

//! Starts the live engine, and brings back an engine that has died. Nobody need click: the user may have no hand.

use std::cell::Cell;

use gloo_timers::future::TimeoutFuture;
use leptos::task::spawn_local;

use super::connection::use_connection;
use super::files::use_files;
use super::notices::use_notices;
use super::recordings::use_recordings;
use super::typing::use_typing;
use crate::browser::time::now_s;
use crate::client::{Engines, Slot};
use crate::text::T;

/// An engine that dies again within this long waits for its restart, longer each time, so the page stays usable.
const SOON_S: f64 = 30.0;
const LONGEST_WAIT_S: f64 = 20.0;

thread_local! {
    static RESTARTED_S: Cell<f64> = const { Cell::new(f64::MIN) };
    static WAIT_S: Cell<f64> = const { Cell::new(0.0) };
}

/// Starts the live engine with the text, the source and the recording that the last one had, if there was one.
pub(super) async fn start_live(engines: Engines) {
    let port = use_connection().port_to_resume().await;
    let resume = use_recordings().restore_command().await;
    let mut commands = vec![use_typing().restore_command()];
    commands.extend(resume);
    commands.extend(use_connection().restore_commands(port));
    if let Err(failure) = engines.start_live(commands) {
        use_notices().fail(format!("{} {}", T::NoEngine.get(), failure.message));
    }
}

pub(super) fn recover(engines: Engines, slot: Slot, cause: &str) {
    let notices = use_notices();
    if slot == Slot::File {
        notices.fail(T::FileEngineDied.fill(&[cause]));
        return spawn_local(async move {
            if !use_files().reopen().await {
                notices.fail(T::FileEngineGivenUp.get());
            }
        });
    }
    notices.fail(T::EngineDied.fill(&[cause]));
    let is_soon = now_s() - RESTARTED_S.get() < SOON_S;
    let wait_s = if is_soon {
        (2.0 * WAIT_S.get()).clamp(0.5, LONGEST_WAIT_S)
    } else {
        0.0
    };
    WAIT_S.set(wait_s);
    spawn_local(async move {
        if wait_s > 0.0 {
            TimeoutFuture::new((1000.0 * wait_s) as u32).await;
        }
        RESTARTED_S.set(now_s());
        start_live(engines).await;
    });
}

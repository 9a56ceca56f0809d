//! How a route to other programs stands.

use oculab_core::output::{ChipError, RouteError, RouteState};

use crate::text::T;

fn state(state: Option<&RouteState>, error: fn(&RouteError) -> String) -> String {
    match state {
        None => T::RouteUnused.get().into(),
        Some(RouteState::Connecting) => T::RouteConnecting.get().into(),
        Some(RouteState::Ready) => T::RouteConnected.get().into(),
        Some(RouteState::Failed(failure)) => error(failure),
    }
}

pub fn serve_state(route: Option<&RouteState>) -> String {
    state(route, |error| match error {
        RouteError::Refused(cause) => T::ServeRefused.fill(&[cause]),
        RouteError::Busy => T::ServeBusy.get().into(),
        RouteError::Garbled => T::ServeGarbled.get().into(),
        RouteError::Overrun => T::RouteOverrun.get().into(),
        _ => T::ServeGone.get().into(),
    })
}

pub fn key_cable_state(route: Option<&RouteState>) -> String {
    state(route, |error| {
        match error {
            RouteError::Refused(cause) => return T::KeyCableWontOpen.fill(&[cause]),
            RouteError::Silent | RouteError::Busy => T::KeyCableSilent,
            RouteError::Closed => T::KeyCableGone,
            RouteError::Overrun => T::RouteOverrun,
            RouteError::NoUsb => T::KeyCableNoUsb,
            RouteError::Garbled
            | RouteError::Chip(ChipError::Timeout | ChipError::Header | ChipError::Sum) => {
                T::KeyCableNoisy
            }
            RouteError::Chip(_) => T::KeyCableRefusedFrame,
        }
        .get()
        .into()
    })
}

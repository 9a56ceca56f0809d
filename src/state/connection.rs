//! What feeds the live engine: a board or the simulator.

use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::board::LinkConfig;
use oculab_engine::command::{Command, PortFault, PortNews};
use oculab_engine::event::{Cable, Origin, PortRequest};

use super::notices::Notices;
use super::preferences::Preferences;
use crate::browser::serial::Port;
use crate::client::{CableDriver, Engines, Slot};
use crate::text::T;

#[derive(Clone, Copy)]
pub struct Connection {
    /// The live engine's, even while a file is shown.
    pub origin: Memo<Origin>,
    /// It is kept after a disconnection, for its port.
    driver: StoredValue<Option<CableDriver>, LocalStorage>,
    number: StoredValue<u32>,
    engines: Engines,
    preferences: Preferences,
    notices: Notices,
}

pub fn use_connection() -> Connection {
    expect_context()
}

impl Connection {
    pub(super) fn new(engines: Engines, preferences: Preferences, notices: Notices) -> Self {
        let status = engines.mirror.live.status;
        Self {
            origin: Memo::new(move |_| {
                status
                    .read()
                    .as_ref()
                    .map(|status| status.origin.clone())
                    .unwrap_or_default()
            }),
            driver: StoredValue::new_local(None),
            number: StoredValue::default(),
            engines,
            preferences,
            notices,
        }
    }

    fn send(self, command: Command) {
        self.engines.send_to(Slot::Live, command);
    }

    /// Lets go of any board and any file, and shows the simulator.
    pub fn simulate(self) {
        self.driver.set_value(None);
        let was_simulated = self.origin.get_untracked() == Origin::Simulator;
        // One that ran on behind a file may be recording.
        if !was_simulated {
            self.send(simulate_command());
        }
        self.engines.close_file();
    }

    /// Asks the user for a port, and looks for a board on it.
    pub fn connect(self) {
        spawn_local(async move {
            match Port::choose().await {
                Ok(Some(port)) => self.look_on(port),
                Err(failure) if failure.name != "NotFoundError" => self
                    .notices
                    .fail(T::ChooserFailed.fill(&[&failure.message])),
                _ => self.notices.tell(T::NoPortChosen.get()),
            }
        });
    }

    /// Looks again on the same port, with the baud rate and protocol as they are now set.
    pub fn retry(self) {
        if let Some(port) = self.port() {
            self.look_on(port);
        }
    }

    fn port(self) -> Option<Port> {
        self.driver.read_value().as_ref().map(CableDriver::port)
    }

    fn look_on(self, port: Port) {
        self.disconnect();
        self.notices.clear();
        let command = self.start_driver(port, self.preferences.read_untracked().link);
        self.send(command);
        self.engines.close_file();
    }

    fn start_driver(self, port: Port, link: LinkConfig) -> Command {
        self.driver
            .set_value(Some(CableDriver::start(self.engines, port)));
        self.number.update_value(|number| *number += 1);
        Command::Connect {
            connection: self.number.get_value(),
            link,
        }
    }

    /// Lets go of the port, and keeps what was captured.
    pub fn disconnect(self) {
        if let Some(driver) = &*self.driver.read_value() {
            driver.stop();
            self.send(Command::Port(PortNews::Down(PortFault::Closed)));
        }
    }

    pub(super) fn carry_out(self, connection: u32, request: PortRequest) {
        if connection == self.number.get_value()
            && let Some(driver) = &*self.driver.read_value()
        {
            driver.request(request);
        }
    }

    /// What a new live engine must be told, to have the source that the last one had.
    pub(super) fn restore_commands(self) -> Vec<Command> {
        let (
            Origin::Serial {
                cable, baud, board, ..
            },
            Some(port),
        ) = (self.origin.get_untracked(), self.port())
        else {
            return vec![simulate_command()];
        };
        let mut link = self.preferences.read_untracked().link;
        if let Some(board) = board {
            link.baud = Some(baud);
            link.protocol = Some(board.protocol);
        }
        match cable {
            // The driver goes on as it is: waiting for the plug, or stopped.
            Cable::Down(fault @ (PortFault::Unplugged | PortFault::Closed)) => {
                let connection = self.number.get_value();
                vec![
                    Command::Connect { connection, link },
                    Command::Port(PortNews::Down(fault)),
                ]
            }
            _ => vec![self.start_driver(port, link)],
        }
    }
}

fn simulate_command() -> Command {
    Command::Simulate {
        seed: (js_sys::Math::random() * 1e9) as u64,
    }
}

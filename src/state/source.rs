//! The source that is shown: its kind, channels, rate, losses, health and set-up.

use leptos::prelude::*;
use oculab_core::channel::{ChannelSetup, Setup};
use oculab_core::cure::Cure;
use oculab_core::signal::{Input, Role};
use oculab_engine::command::{Command, ReplayCommand, SimulatorCommand};
use oculab_engine::event::{ChannelHealth, Origin, ReplayStatus};
use oculab_engine::keys::{SimilarSetup, similar_setup};

use super::preferences::Preferences;
use crate::client::{Engines, Slot};

#[derive(Clone, Copy)]
pub struct Source {
    pub origin: Memo<Origin>,
    /// The key of its set-up.
    pub key: Memo<String>,
    pub inputs: Memo<Vec<Input>>,
    pub rate_hz: Memo<f64>,
    pub received: Memo<u64>,
    pub lost: Memo<u64>,
    pub health: ReadSignal<Vec<ChannelHealth>>,
    /// The stored set-up, or else the one that the engine gave it.
    pub setup: Memo<Setup>,
    /// Another file's set-up that would suit this one.
    pub similar_setup: Memo<Option<SimilarSetup>>,
    pub replay: Memo<Option<ReplayStatus>>,
    /// Whether an analog board is in front of the simulator.
    pub has_front_end: Memo<bool>,
    /// Whether there has been any source yet.
    pub is_ready: Memo<bool>,
    engines: Engines,
    preferences: Preferences,
}

pub fn use_source() -> Source {
    expect_context()
}

impl Source {
    pub(super) fn new(engines: Engines, preferences: Preferences) -> Self {
        let mirror = engines.mirror;
        let begun = mirror.begun();
        let setup = Memo::new(move |_| {
            let (begun, settings) = (begun.read(), preferences.read());
            let stored = settings.setups.get(&begun.source.key);
            let suits = |setup: &&Setup| setup.channels.len() == begun.source.inputs.len();
            stored.filter(suits).unwrap_or(&begun.setup).clone()
        });
        let source = Self {
            origin: mirror.status(|status| status.origin.clone()),
            key: Memo::new(move |_| begun.read().source.key.clone()),
            inputs: Memo::new(move |_| begun.read().source.inputs.clone()),
            rate_hz: mirror.status(|status| status.rate_hz),
            received: mirror.status(|status| status.received),
            lost: mirror.status(|status| status.lost),
            health: mirror.health.read_only(),
            setup,
            similar_setup: Memo::new(move |_| {
                similar_setup(&preferences.read().setups, &begun.read().source)
            }),
            replay: mirror.status(|status| status.replay.clone()),
            has_front_end: mirror.status(|status| status.has_front_end),
            is_ready: Memo::new(move |was| {
                was == Some(&true) || !begun.read().source.inputs.is_empty()
            }),
            engines,
            preferences,
        };
        Effect::new(move || {
            let (key, setup) = (source.key.get(), setup.get().into());
            engines.send(Command::SetSetup { key, setup });
        });
        source
    }

    /// Gives a source that has begun its stored set-up. A live source that has none keeps its first, whereas a file's
    /// is stored only once it is changed.
    pub(super) fn reconcile(self, slot: Slot, key: &str, first: &Setup) {
        let stored = self.preferences.read_untracked().setups.get(key).cloned();
        match stored.filter(|stored| stored.channels.len() == first.channels.len()) {
            Some(stored) if stored == *first => {}
            Some(stored) => self.engines.send_to(
                slot,
                Command::SetSetup {
                    key: key.into(),
                    setup: stored.into(),
                },
            ),
            None if slot == Slot::Live && !first.channels.is_empty() => {
                self.store_setup(key, first.clone())
            }
            None => {}
        }
    }

    pub(super) fn store_setup(self, key: &str, setup: Setup) {
        self.preferences.edit().setups.insert(key.into(), setup);
    }

    pub fn is_simulated(self) -> bool {
        *self.origin.read() == Origin::Simulator
    }

    pub fn is_board(self) -> bool {
        matches!(*self.origin.read(), Origin::Serial { .. })
    }

    pub fn is_file(self) -> bool {
        matches!(*self.origin.read(), Origin::File { .. })
    }

    pub fn edit_setup(self, edit: impl FnOnce(&mut Setup)) {
        let mut setup = self.setup.get_untracked();
        if !setup.channels.is_empty() {
            edit(&mut setup);
            self.store_setup(&self.key.get_untracked(), setup);
        }
    }

    pub fn edit_channel(self, channel: usize, edit: impl FnOnce(&mut ChannelSetup)) {
        self.edit_setup(|setup| {
            if let Some(channel) = setup.channels.get_mut(channel) {
                edit(channel);
            }
        });
    }

    pub fn assign(self, channel: usize, role: Role) {
        let rate_hz = self.rate_hz.get_untracked();
        let mains_hz = self.preferences.read_untracked().mains_hz;
        self.edit_setup(|setup| setup.assign(channel, role, rate_hz, mains_hz));
    }

    /// Takes the mains frequency from hum that a board picked up. A file may come from another country.
    pub(super) fn learn_mains(self, mains_hz: f64) {
        if untrack(|| self.is_board()) {
            self.preferences.edit().set_mains(mains_hz);
        }
    }

    pub fn cure(self, channels: &[usize], cure: Cure) {
        if let Cure::Notch { mains_hz } = cure {
            self.learn_mains(mains_hz);
        }
        let rate_hz = self.rate_hz.get_untracked();
        for &channel in channels {
            self.edit_channel(channel, |channel| cure.apply(channel, rate_hz));
        }
    }

    pub fn steer_replay(self, command: ReplayCommand) {
        self.engines.send(Command::Replay(command));
    }

    /// It does nothing unless the simulator is shown.
    pub fn move_person(self, command: SimulatorCommand) {
        if untrack(|| self.is_simulated()) {
            self.engines.send(Command::Simulator(command));
        }
    }
}

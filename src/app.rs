//! What every view shares: the engine, the settings, and signals that mirror the engine for display.

use gloo_timers::callback::{Interval, Timeout};
use leptos::prelude::*;
use leptos::task::spawn_local;
use oculab_core::calibration::Prompt;
use oculab_core::channel::ChannelSetup;
use oculab_core::channel::Setup;
use oculab_core::cure::Cure;
use oculab_core::health::Health;
use oculab_core::keyboard::Keyboard;
use oculab_core::signal::Role;
use oculab_engine::pipeline::{Outcome, Pipeline, Source};
use oculab_engine::settings::Settings;
use oculab_engine::share::SharedSetup;
use oculab_engine::simulation::Simulation;

use crate::browser::wake::keep_awake;
use crate::engine::{Engine, Feed, Origin};
use crate::feeds::files::Question;
use crate::feeds::serial::Cable;
use crate::jobs::Job;
use crate::text::language;

const HEALTH_MS: u32 = 1000;
const UNSEEN_MS: u32 = 1000;
const MENTION_MS: u32 = 15_000;

/// A message over the view.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Notice {
    pub is_error: bool,
    pub text: String,
}

#[derive(Clone, Copy)]
pub struct App {
    engine: StoredValue<Engine, LocalStorage>,
    pub settings: RwSignal<Settings>,
    /// The present source's part of the settings.
    pub setup: Memo<Setup>,
    /// The channel whose filters are being edited.
    pub selected: RwSignal<usize>,
    pub notices: RwSignal<Vec<Notice>>,
    pub job: RwSignal<Option<Job>>,
    pub question: RwSignal<Option<Question>>,
    /// Fires once an animation frame, for whatever draws.
    pub frame: Trigger,
    /// Fires a few times a second, for tables and charts.
    pub slow_tick: Trigger,
    /// What a calibration asks for now.
    pub prompt: RwSignal<Option<Prompt>>,
    /// Whether the user has asked for the guided set-up, and not finished it.
    pub set_up_wanted: RwSignal<bool>,
    /// What the last guided set-up found, until it is put away.
    pub outcome: RwSignal<Option<Outcome>>,
    pub origin: RwSignal<Origin>,
    pub source: RwSignal<Source>,
    pub rate_hz: RwSignal<f64>,
    /// Frames received and frames lost.
    pub counts: RwSignal<(u64, u64)>,
    pub paused: RwSignal<bool>,
    /// The user's own set-up, while a link's or a lesson's is in force.
    pub own: RwSignal<Option<SharedSetup>>,
    /// The lesson that is running, and its step.
    pub lesson: RwSignal<Option<(usize, usize)>>,
    pub health: RwSignal<Vec<Health>>,
    /// Each marker's frame and name.
    pub markers: RwSignal<Vec<(u64, String)>>,
    /// The name that the next marker gets.
    pub marker_name: RwSignal<String>,
    /// How long the recording has run, while there is one.
    pub recorded_s: RwSignal<Option<u64>>,
    /// Fires when the stored recordings may have changed.
    pub shelf_changed: Trigger,
}

pub fn app() -> App {
    expect_context()
}

fn set_if_changed<V: PartialEq + Clone + Send + Sync + 'static>(
    signal: RwSignal<V>,
    value: &V,
) -> bool {
    let changed = *signal.read_untracked() != *value;
    if changed {
        signal.set(value.clone());
    }
    changed
}

impl App {
    pub fn new(settings: Settings) -> Self {
        let mut pipeline = Pipeline::default();
        pipeline.keyboard = Keyboard::new(&settings.text, settings.words.clone());
        let (settings, source) = (RwSignal::new(settings), RwSignal::new(Source::default()));
        let setup = Memo::new(move |_| {
            settings
                .read()
                .setups
                .get(&source.read().key)
                .cloned()
                .unwrap_or_default()
        });
        let app = Self {
            engine: StoredValue::new_local(Engine {
                pipeline,
                feed: Feed::Simulator(Box::new(Simulation::new(0))),
                recorder: None,
                recorded: Vec::new(),
                waiting_port: None,
            }),
            settings,
            setup,
            selected: RwSignal::new(0),
            notices: RwSignal::default(),
            job: RwSignal::default(),
            question: RwSignal::default(),
            frame: Trigger::new(),
            slow_tick: Trigger::new(),
            prompt: RwSignal::default(),
            set_up_wanted: RwSignal::default(),
            outcome: RwSignal::default(),
            origin: RwSignal::new(Origin::Simulator),
            source,
            rate_hz: RwSignal::new(1.0),
            counts: RwSignal::default(),
            paused: RwSignal::default(),
            own: RwSignal::default(),
            lesson: RwSignal::default(),
            health: RwSignal::default(),
            markers: RwSignal::default(),
            marker_name: RwSignal::default(),
            recorded_s: RwSignal::default(),
            shelf_changed: Trigger::new(),
        };
        app.follow_settings();
        let check = move || {
            // What a board sent before it stopped says nothing of it now.
            let health = app.peek(|engine| {
                if engine.origin().is_down() {
                    Vec::new()
                } else {
                    engine.pipeline.health()
                }
            });
            set_if_changed(app.health, &health);
            spawn_local(keep_awake(matches!(
                *app.origin.read_untracked(),
                Origin::Serial {
                    board: Some(_),
                    cable: Cable::Linked(_),
                    ..
                }
            )));
        };
        Interval::new(HEALTH_MS, check).forget();
        app
    }

    fn follow_settings(self) {
        let tuning = self.setting(Settings::tuning);
        Effect::new(move || {
            let (setup, tuning) = (self.setup.get(), tuning.get());
            self.act(|engine, _| engine.pipeline.configure(setup, tuning));
        });
        let (keyboard, written) = (
            self.setting(|settings| settings.keyboard.clone()),
            self.setting(|settings| (settings.text.clone(), settings.words.clone())),
        );
        Effect::new(move || {
            self.peek(|engine| {
                engine
                    .pipeline
                    .keyboard
                    .configure(&keyboard.read(), language())
            })
        });
        Effect::new(move || {
            written.with(|(text, words)| {
                self.peek(|engine| engine.pipeline.keyboard.restore(text, words))
            })
        });
    }

    /// Reads the engine, or changes what no view mirrors.
    pub fn peek<R>(self, look: impl FnOnce(&mut Engine) -> R) -> R {
        look(&mut self.engine.write_value())
    }

    /// Changes the engine, then brings the signals up to date.
    pub fn act<R>(self, change: impl FnOnce(&mut Engine, &Settings) -> R) -> R {
        let mut engine = self.engine.write_value();
        let setup = engine.pipeline.setup().clone();
        let typed = (
            engine.pipeline.keyboard.kept().0.to_owned(),
            engine.pipeline.keyboard.setup().clone(),
        );
        let result = change(&mut engine, &self.settings.read_untracked());
        // Recording rides on every delivery of frames, so it needs no timer.
        engine.recorder = engine
            .recorder
            .take()
            .and_then(|recorder| recorder.tend(&mut engine.pipeline));

        let pipeline = &engine.pipeline;
        let begun = set_if_changed(self.source, pipeline.source());
        if begun {
            self.selected.set(0);
            self.health.write().clear();
            self.set_up_wanted.set(false);
        }
        if (begun || *pipeline.setup() != setup) && !pipeline.source().inputs.is_empty() {
            self.settings
                .write()
                .setups
                .insert(pipeline.source().key.clone(), pipeline.setup().clone());
        }
        if !matches!(engine.feed, Feed::File { .. })
            && (pipeline.keyboard.kept().0, pipeline.keyboard.setup()) != (&*typed.0, &typed.1)
        {
            let ((text, words), mut settings) = (pipeline.keyboard.kept(), self.settings.write());
            (settings.text, settings.words, settings.keyboard) = (
                text.into(),
                words.clone(),
                pipeline.keyboard.setup().clone(),
            );
        }
        set_if_changed(self.origin, &engine.origin());
        set_if_changed(self.rate_hz, &pipeline.rate_hz());
        set_if_changed(self.counts, &(pipeline.received(), pipeline.lost()));
        set_if_changed(self.paused, &pipeline.is_paused());
        set_if_changed(
            self.recorded_s,
            &engine
                .recorder
                .as_ref()
                .map(|recorder| recorder.duration_s() as u64),
        );
        if *self.markers.read_untracked() != pipeline.markers() {
            self.markers.set(pipeline.markers().to_vec());
        }
        set_if_changed(self.prompt, &pipeline.prompt());
        if set_if_changed(self.outcome, &pipeline.outcome)
            && let Some(outcome) = &pipeline.outcome
            && let Some(first) = outcome.wiring.pickups.first()
        {
            self.set_up_wanted.set(false);
            self.selected.set(first.channel);
            self.learn_mains(outcome.wiring.mains_hz);
        }
        result
    }

    /// Takes the mains frequency from hum that a board picked up. A file may come from another country.
    fn learn_mains(self, mains_hz: Option<f64>) {
        if let Some(mains_hz) = mains_hz
            && matches!(*self.origin.read_untracked(), Origin::Serial { .. })
        {
            self.settings.write().set_mains(mains_hz);
        }
    }

    /// Calls `draw` once an animation frame while the calling view lives. `None` means that it could not draw yet.
    pub fn on_frame(self, mut draw: impl FnMut() -> Option<()> + 'static) {
        Effect::new(move || {
            self.frame.track();
            untrack(&mut draw);
        });
    }

    /// Something read from the engine once an animation frame.
    pub fn watch<V: PartialEq + Send + Sync + 'static>(
        self,
        look: fn(&mut Engine) -> V,
    ) -> Memo<V> {
        Memo::new(move |_| {
            self.frame.track();
            self.peek(look)
        })
    }

    /// Something dearer, read a few times a second, and at once when a signal that it reads changes.
    pub fn poll<V: PartialEq + Send + Sync + 'static>(
        self,
        look: impl Fn(&Pipeline) -> V + Send + Sync + 'static,
    ) -> Memo<V> {
        Memo::new(move |_| {
            self.slow_tick.track();
            look(&self.engine.read_value().pipeline)
        })
    }

    /// Tells the pipeline, each frame, of something that the calling view shows, and `hide` once it is not seen.
    pub fn while_shown(
        self,
        mut show: impl FnMut(&mut Pipeline) -> Option<()> + 'static,
        hide: fn(&mut Pipeline),
    ) {
        let hide = move || self.peek(|engine| hide(&mut engine.pipeline));
        // The timer runs out unless frames keep coming, as in a hidden tab they do not.
        let mut expiry = None;
        self.on_frame(move || {
            expiry.replace(Timeout::new(UNSEEN_MS, hide));
            self.peek(|engine| show(&mut engine.pipeline))
        });
        on_cleanup(hide);
    }

    pub fn is_simulated(self) -> bool {
        *self.origin.read() == Origin::Simulator
    }

    pub fn is_file(self) -> bool {
        matches!(*self.origin.read(), Origin::File(_))
    }

    /// One part of the settings, which notifies only when that part changes.
    pub fn setting<V: PartialEq + Send + Sync + 'static>(
        self,
        part: fn(&Settings) -> V,
    ) -> Memo<V> {
        Memo::new(move |_| part(&self.settings.read()))
    }

    pub fn edit_setup(self, edit: impl FnOnce(&mut Setup)) {
        let key = self.source.read_untracked().key.clone();
        self.settings
            .update(|settings| settings.setups.get_mut(&key).map_or((), edit));
    }

    pub fn edit_channel(self, channel: usize, edit: impl FnOnce(&mut ChannelSetup)) {
        self.edit_setup(|setup| setup.channels.get_mut(channel).map_or((), edit));
    }

    pub fn assign(self, channel: usize, role: Role) {
        let (rate_hz, mains_hz) = (
            self.rate_hz.get_untracked(),
            self.settings.read_untracked().mains_hz,
        );
        self.edit_setup(|setup| setup.assign(channel, role, rate_hz, mains_hz));
    }

    pub fn cure(self, channels: &[usize], cure: Cure) {
        if let Cure::Notch { mains_hz } = cure {
            self.learn_mains(Some(mains_hz));
        }
        let rate_hz = self.rate_hz.get_untracked();
        for &channel in channels {
            self.edit_channel(channel, |channel| cure.apply(channel, rate_hz));
        }
        if cure == Cure::Invert {
            // Until the next check the warning would stay, and a second click would undo the first.
            self.health.write().clear();
        }
    }

    pub fn tell(self, text: impl Into<String>) {
        self.notify(Notice {
            is_error: false,
            text: text.into(),
        });
    }

    /// Tells of something and then goes away: it needs no answer, or its reader may have no hand to dismiss it.
    pub fn mention(self, text: impl Into<String>) {
        let notice = Notice {
            is_error: false,
            text: text.into(),
        };
        if !self.notices.read_untracked().contains(&notice) {
            self.notify(notice.clone());
            Timeout::new(MENTION_MS, move || {
                self.notices.write().retain(|other| *other != notice)
            })
            .forget();
        }
    }

    pub fn fail(self, text: impl Into<String>) {
        self.notify(Notice {
            is_error: true,
            text: text.into(),
        });
    }

    fn notify(self, notice: Notice) {
        if !self.notices.read_untracked().contains(&notice) {
            self.notices.write().push(notice);
        }
    }
}

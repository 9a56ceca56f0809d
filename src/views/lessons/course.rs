//! The six lessons: each step's words, its view, and what shows that it is done.

use oculab_core::channel::Setup;
use oculab_core::cue::Glance;
use oculab_core::eog::Event;
use oculab_core::eyelid::{LidSetup, Variant};
use oculab_core::filter::{Band, Design, Stage};
use oculab_core::frontend::Unit;
use oculab_core::health::Health;
use oculab_engine::event::ChannelHealth;
use oculab_engine::query::{EyeReport, Readings};
use oculab_engine::settings::Settings;
use oculab_sim::SimParam;

use crate::text::T;

/// What a check may look at.
pub struct Scene<'a> {
    pub settings: &'a Settings,
    pub setup: &'a Setup,
    /// The channel whose filters are being edited.
    pub selected: usize,
    pub rate_hz: f64,
    pub health: &'a [ChannelHealth],
    pub eyes: &'a EyeReport,
    pub readings: &'a Readings,
    /// The readings when the step began.
    pub began: &'a Readings,
}

#[derive(Clone, Copy)]
pub enum Task {
    Do(fn(&Scene<'_>) -> bool),
    /// The same, after opening the slow board's example.
    DoOnExample(fn(&Scene<'_>) -> bool),
    /// The answers, and which is right.
    Answer([T; 3], usize),
}

pub struct Lesson {
    pub title: T,
    pub about: T,
    /// Sets the scene. The user's own set-up is put aside first.
    pub prepare: fn(&mut Settings),
    pub steps: &'static [(T, &'static str, Task)],
}

impl Scene<'_> {
    fn events(&self) -> impl Iterator<Item = &Event> {
        let events = self.eyes.events.iter().map(|timed| &timed.item);
        events.take_while(|event| event.reported_s > self.began.now_s)
    }

    fn chain(&self) -> &[Stage] {
        self.setup
            .channels
            .get(self.selected)
            .map_or(&[], |channel| &channel.filters)
    }

    fn has_band(&self, wanted: fn(&Band) -> bool) -> bool {
        self.chain()
            .iter()
            .any(|stage| matches!(stage, Stage::Iir { band, .. } | Stage::Fir { band, .. } if wanted(band)))
    }
}

fn is_healthy(scene: &Scene<'_>) -> bool {
    let is_sound = |k: usize| {
        scene
            .health
            .get(k)
            .is_some_and(|judged| matches!(judged.health, Health::Good | Health::Drifting))
    };
    let mut channels = scene.setup.eog().into_iter().flatten().peekable();
    channels.peek().is_some() && channels.all(is_sound)
}

fn glanced_up(scene: &Scene<'_>) -> bool {
    let latest = scene.readings.glance;
    latest != scene.began.glance && latest.is_some_and(|latest| latest.glance == Glance::Up)
}

fn looked_both_ways(scene: &Scene<'_>) -> bool {
    [1.0, -1.0].iter().all(|way| {
        scene
            .events()
            .any(|event| way * event.size[0] > 2.0 * event.size[1].abs())
    })
}

fn has_no_alias(scene: &Scene<'_>) -> bool {
    let rate_hz = scene.rate_hz;
    let design = Design::of_possible(scene.chain(), rate_hz);
    rate_hz < 100.0 && design.gain_db(rate_hz - 50.0) < -6.0 && design.gain_db(15.0) > -3.0
}

fn has_better_capacitors(scene: &Scene<'_>) -> bool {
    let design = &scene.settings.front_end;
    design
        .parts()
        .iter()
        .zip(design.labels())
        .filter(|(part, label)| label.1 == Unit::Farad && part.tolerance_percent <= 2.0)
        .count()
        >= 2
}

pub const LESSONS: [Lesson; 6] = [
    Lesson {
        title: T::Lesson1,
        about: T::Lesson1About,
        prepare: |_| {},
        steps: &[
            (
                T::Step11,
                "#/lessons",
                Task::Answer([T::Answer11a, T::Answer11b, T::Answer11c], 1),
            ),
            (
                T::Step12,
                "#/lessons",
                Task::Answer([T::RoleHorizontal, T::RoleVertical, T::RoleEyelid], 0),
            ),
            (T::Step13, "#/board", Task::Do(is_healthy)),
        ],
    },
    Lesson {
        title: T::Lesson2,
        about: T::Lesson2About,
        prepare: |settings| settings.simulator.set(SimParam::BlinksPerMinute, 0.0),
        steps: &[
            (T::Step21, "#/eye", Task::Do(looked_both_ways)),
            (
                T::Step22,
                "#/eye",
                Task::Do(|scene| scene.events().filter(|event| event.is_blink()).count() >= 3),
            ),
            (T::Step23, "#/eye", Task::Do(glanced_up)),
        ],
    },
    Lesson {
        title: T::Lesson3,
        about: T::Lesson3About,
        prepare: |settings| settings.simulator.set(SimParam::MainsUv, 120.0),
        steps: &[
            (
                T::Step31,
                "#/filters",
                Task::Do(|scene| scene.chain().is_empty()),
            ),
            (
                T::Step32,
                "#/filters",
                Task::Do(|scene| {
                    scene
                        .chain()
                        .iter()
                        .any(|stage| matches!(stage, Stage::Notch { .. }))
                }),
            ),
            (
                T::Step33,
                "#/filters",
                Task::Do(|scene| {
                    scene.has_band(|band| matches!(band, Band::LowPass { hz: ..=5.0 }))
                }),
            ),
            (T::Step34, "#/filters", Task::DoOnExample(has_no_alias)),
        ],
    },
    Lesson {
        title: T::Lesson4,
        about: T::Lesson4About,
        prepare: |settings| settings.simulator.set(SimParam::DriftUv, 70.0),
        steps: &[
            (
                T::Step41,
                "#/filters",
                Task::Do(|scene| scene.settings.window_s >= 60.0),
            ),
            (
                T::Step42,
                "#/filters",
                Task::Do(|scene| {
                    scene.has_band(|band| {
                        matches!(band, Band::HighPass { .. } | Band::BandPass { .. })
                    })
                }),
            ),
            (
                T::Step43,
                "#/eye",
                Task::Answer([T::Answer43a, T::Answer43b, T::Answer43c], 1),
            ),
        ],
    },
    Lesson {
        title: T::Lesson5,
        about: T::Lesson5About,
        prepare: |settings| {
            (settings.lid, settings.window_s) = (LidSetup::default(), 5.0);
            settings.simulator.set(SimParam::BlinksPerMinute, 0.0);
        },
        steps: &[
            (
                T::Step51,
                "#/eyelid",
                Task::Do(|scene| scene.readings.closure > 0.6),
            ),
            (
                T::Step52,
                "#/eyelid",
                Task::Do(|scene| scene.settings.lid.variant == Variant::Published),
            ),
            (
                T::Step53,
                "#/eyelid",
                Task::Do(|scene| scene.settings.lid.model.damping_ratio() < 0.301),
            ),
        ],
    },
    Lesson {
        title: T::Lesson6,
        about: T::Lesson6About,
        prepare: |settings| settings.front_end = Default::default(),
        steps: &[
            (
                T::Step61,
                "#/frontend",
                Task::Answer([T::Answer61a, T::Answer61b, T::Answer61c], 1),
            ),
            (T::Step62, "#/frontend", Task::Do(has_better_capacitors)),
        ],
    },
];

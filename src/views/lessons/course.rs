//! The six lessons: each step's words, its view, and how the pipeline shows that it is done.

use leptos::prelude::*;
use oculab_core::cue::Glance;
use oculab_core::eog::Event;
use oculab_core::eyelid::{LidSetup, Variant};
use oculab_core::filter::{Band, Design, Stage};
use oculab_core::frontend::Unit;
use oculab_core::health::Health;
use oculab_engine::pipeline::{Pipeline, Trace};
use oculab_engine::settings::Settings;
use oculab_sim::SimParam;

use crate::app::App;
use crate::text::T;

/// What a check may look at.
pub struct Scene<'a> {
    pub app: App,
    pub pipeline: &'a Pipeline,
    /// The pipeline's time, and its count of glances, when the step began.
    pub began: (f64, u64),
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
        self.pipeline
            .eyes
            .events
            .iter()
            .rev()
            .take_while(|event| event.reported_s > self.began.0)
    }

    fn chain(&self) -> &[Stage] {
        self.pipeline
            .setup()
            .channels
            .get(self.app.selected.get())
            .map_or(&[], |channel| &channel.filters)
    }

    fn has_band(&self, wanted: fn(&Band) -> bool) -> bool {
        self.chain()
            .iter()
            .any(|stage| matches!(stage, Stage::Iir { band, .. } | Stage::Fir { band, .. } if wanted(band)))
    }
}

fn is_healthy(scene: &Scene<'_>) -> bool {
    let (health, mut channels) = (
        scene.app.health.read(),
        scene
            .pipeline
            .setup()
            .eog()
            .into_iter()
            .flatten()
            .peekable(),
    );
    channels.peek().is_some()
        && channels.all(|k| matches!(health.get(k), Some(Health::Good | Health::Drifting)))
}

fn looked_both_ways(scene: &Scene<'_>) -> bool {
    [1.0, -1.0].iter().all(|way| {
        scene
            .events()
            .any(|event| way * event.size[0] > 2.0 * event.size[1].abs())
    })
}

fn has_no_alias(scene: &Scene<'_>) -> bool {
    let (rate_hz, design) = (
        scene.pipeline.rate_hz(),
        Design::of_possible(scene.chain(), scene.pipeline.rate_hz()),
    );
    rate_hz < 100.0 && design.gain_db(rate_hz - 50.0) < -6.0 && design.gain_db(15.0) > -3.0
}

fn has_better_capacitors(scene: &Scene<'_>) -> bool {
    let design = &scene.app.settings.read().front_end;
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
            (
                T::Step23,
                "#/eye",
                Task::Do(|scene| {
                    scene.pipeline.eyes.glance.is_some_and(|(glance, count)| {
                        glance == Glance::Up && count > scene.began.1
                    })
                }),
            ),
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
                Task::Do(|scene| scene.app.settings.read().window_s >= 60.0),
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
                Task::Do(|scene| {
                    scene
                        .pipeline
                        .live()
                        .series(Trace::LidClosure)
                        .is_some_and(|closure| closure.latest() > 0.6)
                }),
            ),
            (
                T::Step52,
                "#/eyelid",
                Task::Do(|scene| scene.app.settings.read().lid.variant == Variant::Published),
            ),
            (
                T::Step53,
                "#/eyelid",
                Task::Do(|scene| scene.app.settings.read().lid.model.damping_ratio() < 0.301),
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

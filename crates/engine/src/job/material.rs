//! What a job works on. It is apart from the engine, which can run on meanwhile.

use std::rc::Rc;

use oculab_core::channel::Setup;
use oculab_core::eog::Event;
use oculab_core::eyelid::LidSetup;
use oculab_core::packed::PackedRecording;
use oculab_core::recording::{Marker, StartTime};

use crate::marker::FrameMarker;
use crate::query::Scene;

/// A recording, with what the user has said of it.
pub struct Material {
    pub(super) recording: Rc<PackedRecording>,
    /// As they now are, timed from the recording's start.
    pub(super) markers: Vec<Marker>,
    pub(super) start: Option<StartTime>,
    pub(super) setup: Setup,
    pub(super) lid: LidSetup,
    pub(super) live: Option<Live>,
}

/// What a live source has beyond its history.
pub(super) struct Live {
    /// The frame at which the history starts.
    pub first_frame: u64,
    /// How long ago that was.
    pub age_s: f64,
    /// These two reach back to the source's start, and are timed from there.
    pub events: Vec<Event>,
    pub markers: Vec<Marker>,
}

/// A marker that has not been moved keeps its exact time and its duration.
fn with_originals(markers: &[FrameMarker], recording: &PackedRecording) -> Vec<Marker> {
    let rate_hz = recording.rate_hz();
    let frame_of = |marker: &Marker| (marker.time_s * rate_hz).round() as u64;
    let mut originals: Vec<&Marker> = recording.markers.iter().collect();
    originals.sort_by_key(|marker| frame_of(marker));
    let mut originals = originals.into_iter().peekable();
    let restore = |marker: &FrameMarker| {
        while originals
            .next_if(|original| frame_of(original) < marker.frame)
            .is_some()
        {}
        let original = originals.next_if(|original| frame_of(original) == marker.frame);
        let mut timed = original.cloned().unwrap_or_else(|| marker.timed(rate_hz));
        timed.name.clone_from(&marker.name);
        timed
    };
    markers.iter().map(restore).collect()
}

impl Material {
    /// A recording that no engine is playing.
    pub fn new(recording: impl Into<Rc<PackedRecording>>, setup: Setup) -> Self {
        let recording = recording.into();
        Self {
            markers: recording.markers.clone(),
            start: recording.start,
            recording,
            setup,
            lid: LidSetup::default(),
            live: None,
        }
    }

    pub(crate) fn of(scene: &Scene<'_>) -> Self {
        let pipeline = scene.pipeline;
        let recording = match scene.replay {
            Some(replay) => replay.recording().clone(),
            None => pipeline.history().into(),
        };
        let mut material = Self::new(recording, pipeline.setup().clone());
        material.lid = pipeline.tuning().lid;
        if scene.replay.is_some() {
            material.markers = with_originals(pipeline.markers(), &material.recording);
        } else {
            material.live = Some(Live {
                first_frame: pipeline.held_frames().start,
                age_s: material.recording.duration_s() + scene.silent_s,
                events: pipeline.eyes.events.clone(),
                markers: pipeline.timed_markers(),
            });
        }
        material
    }

    /// Gives a live history its start. `local_time` tells the time some seconds ago.
    pub fn date(&mut self, local_time: impl FnOnce(f64) -> StartTime) {
        if let Some(live) = &self.live {
            self.start = Some(local_time(live.age_s));
        }
    }
}

//! Cuts the pipeline's raw samples into writes for storage, as they arrive.

use std::ops::Range;

use oculab_core::channel::Setup;
use oculab_core::cue::Cue;
use oculab_core::recording::StartTime;

use crate::command::RecorderCommand;
use crate::event::RecordingStatus;
use crate::marker::{FrameMarker, within};
use crate::pipeline::Pipeline;
use crate::stored::{Entry, VERSION, Write};

/// What a killed tab loses, with the time that a write takes.
const WRITE_EVERY_S: f64 = 0.25;

/// The part of a stored recording that holds some of the source's frames.
#[derive(Clone)]
pub(super) struct StoredPart {
    pub id: String,
    /// As the source counts them.
    frames: Range<u64>,
    /// What the recording had from an engine that died: its length with the gap since, its markers and its cues.
    earlier_frames: u64,
    earlier_markers: Vec<FrameMarker>,
    earlier_cues: Vec<Cue>,
}

impl StoredPart {
    /// A recording that holds every frame of the source.
    pub fn whole(id: String) -> Self {
        Self {
            id,
            frames: 0..u64::MAX,
            earlier_frames: 0,
            earlier_markers: Vec::new(),
            earlier_cues: Vec::new(),
        }
    }

    /// All of the recording's markers, counted from its start.
    pub fn markers(&self, pipeline: &Pipeline) -> Vec<FrameMarker> {
        let mut own = within(pipeline.markers(), &self.frames);
        for marker in &mut own {
            marker.frame += self.earlier_frames;
        }
        [self.earlier_markers.clone(), own].concat()
    }

    fn cues(&self, pipeline: &Pipeline) -> Vec<Cue> {
        let earlier_s = self.earlier_frames as f64 / pipeline.rate_hz();
        let own = pipeline
            .cues_since(self.frames.start)
            .into_iter()
            .map(|cue| cue.since(-earlier_s));
        self.earlier_cues.iter().copied().chain(own).collect()
    }
}

struct Running {
    entry: Entry,
    /// `None` while it waits for its source.
    part: Option<StoredPart>,
    /// When the entry's last frame came.
    ended_s: f64,
}

#[derive(Default)]
pub(super) struct Recorder {
    running: Option<Running>,
    /// The recordings made of this source, whose markers can still be edited.
    finished: Vec<StoredPart>,
    writes: Vec<Write>,
    written_s: f64,
}

fn new_entry(
    id: String,
    name: String,
    start: StartTime,
    simulated: bool,
    pipeline: &Pipeline,
) -> Entry {
    Entry {
        version: VERSION,
        id,
        name,
        start,
        simulated,
        rate_hz: pipeline.rate_hz(),
        inputs: pipeline.source().inputs.clone(),
        setup: Setup::default(),
        markers: Vec::new(),
        cues: Vec::new(),
        frames: 0,
        finished: false,
    }
}

impl Recorder {
    pub fn handle(
        &mut self,
        command: RecorderCommand,
        is_simulated: bool,
        pipeline: &mut Pipeline,
        now_s: f64,
    ) {
        match command {
            RecorderCommand::Start { id, name, start } => {
                if self.running.is_none() {
                    self.begin(new_entry(id, name, start, is_simulated, pipeline), now_s);
                }
            }
            RecorderCommand::Resume { entry, ended_s } => {
                self.stop(pipeline, now_s);
                self.begin(*entry, ended_s);
            }
            RecorderCommand::Stop => self.stop(pipeline, now_s),
            RecorderCommand::Abandon => {
                self.running = None;
                pipeline.keep_unwritten(false);
            }
        }
    }

    fn begin(&mut self, entry: Entry, ended_s: f64) {
        self.running = Some(Running {
            entry,
            part: None,
            ended_s,
        });
    }

    /// Starts a recording whose source is there, and writes what has arrived if that is due.
    pub fn flush_if_due(&mut self, pipeline: &mut Pipeline, now_s: f64) {
        let Some(running) = &self.running else { return };
        if running.part.is_none() {
            return self.attach(pipeline, now_s);
        }
        if now_s - self.written_s < WRITE_EVERY_S {
            return;
        }
        if running.entry.is_full() {
            let full = running.entry.clone();
            self.stop(pipeline, now_s);
            // The longer id sorts after its predecessor's, and shows whose lock covers it.
            let (id, start) = (format!("{}+", full.id), full.start.after(full.duration_s()));
            let name = format!("{} +", full.name);
            self.begin(new_entry(id, name, start, full.simulated, pipeline), now_s);
            self.attach(pipeline, now_s);
        } else {
            self.write(pipeline, now_s);
        }
    }

    fn attach(&mut self, pipeline: &mut Pipeline, now_s: f64) {
        let inputs = &pipeline.source().inputs;
        let Some(running) = self.running.as_mut().filter(|_| !inputs.is_empty()) else {
            return;
        };
        let entry = &mut running.entry;
        let gap = ((now_s - running.ended_s) * entry.rate_hz).round() as u64;
        if entry.inputs.is_empty() {
            // It was started before its source was there.
            entry.inputs.clone_from(inputs);
        } else if entry.inputs != *inputs || !entry.has_room_for(gap) {
            return self.stop(pipeline, now_s);
        } else {
            entry.frames += gap;
        }
        running.ended_s = now_s;
        running.part = Some(StoredPart {
            id: entry.id.clone(),
            frames: pipeline.live().end()..u64::MAX,
            earlier_frames: entry.frames,
            earlier_markers: entry.markers.clone(),
            earlier_cues: entry.cues.clone(),
        });
        pipeline.keep_unwritten(true);
        self.written_s = now_s;
    }

    fn write(&mut self, pipeline: &mut Pipeline, now_s: f64) {
        let Some(Running {
            entry,
            part,
            ended_s,
        }) = &mut self.running
        else {
            return;
        };
        let chunk = pipeline.take_unwritten();
        if let Some(part) = part {
            entry.frames += entry.frames_in(&chunk);
            entry.rate_hz = pipeline.rate_hz();
            entry.setup.clone_from(pipeline.setup());
            entry.cues = part.cues(pipeline);
            entry.markers = part.markers(pipeline);
        }
        if !chunk.is_empty() {
            *ended_s = now_s;
        }
        if entry.frames > 0 {
            self.writes.push(Write {
                entry: entry.clone(),
                chunk,
            });
        }
        self.written_s = now_s;
    }

    fn stop(&mut self, pipeline: &mut Pipeline, now_s: f64) {
        let Some(running) = &mut self.running else {
            return;
        };
        running.entry.finished = true;
        self.write(pipeline, now_s);
        pipeline.keep_unwritten(false);
        if let Some(mut part) = self.running.take().and_then(|running| running.part) {
            part.frames.end = pipeline.live().end();
            self.finished.push(part);
        }
    }

    /// The source is about to be another. A resumed recording that still waits for its own goes on waiting.
    pub fn end_source(&mut self, pipeline: &mut Pipeline, now_s: f64) {
        if self
            .running
            .as_ref()
            .is_some_and(|running| running.part.is_some())
        {
            self.stop(pipeline, now_s);
        }
        self.finished.clear();
    }

    pub fn finished(&self) -> &[StoredPart] {
        &self.finished
    }

    pub fn take_writes(&mut self) -> Vec<Write> {
        std::mem::take(&mut self.writes)
    }

    pub fn status(&self) -> Option<RecordingStatus> {
        self.running.as_ref().map(|running| RecordingStatus {
            id: running.entry.id.clone(),
            duration_s: running.entry.duration_s(),
            ended_s: running.ended_s,
        })
    }
}

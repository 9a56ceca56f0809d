//! The live engine, which always runs, and the engine of an open file, which is shown in its place.

use std::rc::Rc;

use leptos::prelude::*;
use oculab_engine::command::{Command, Config, KeyboardCommand, Shown};
use oculab_engine::query::Question;
use oculab_worker::Failure;
use oculab_worker::message::{Job, JobError};
use web_sys::Blob;

use super::mirror::Mirror;
use super::script::Script;
use super::worker::{Finished, News, Worker};

/// Which of the two engines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Slot {
    Live,
    File,
}

#[derive(Clone)]
struct Running {
    /// Tells its news from that of a Worker which has been replaced.
    number: u32,
    worker: Rc<Worker>,
}

/// A Worker that has read a recording, and is not shown yet.
pub struct FileEngine(Running);

struct Inner {
    script: Script,
    listener: fn(Slot, &News),
    started: u32,
    live: Option<Running>,
    file: Option<Running>,
    /// What every engine is told as it starts.
    config: Option<Config>,
    words: Option<String>,
    shown: Shown,
}

#[derive(Clone, Copy)]
pub struct Engines {
    pub mirror: Mirror,
    inner: StoredValue<Inner, LocalStorage>,
}

impl Engines {
    /// `listener` hears all news before the mirror does.
    pub fn new(script: Script, listener: fn(Slot, &News)) -> Self {
        let inner = Inner {
            script,
            listener,
            started: 0,
            live: None,
            file: None,
            config: None,
            words: None,
            shown: Shown::default(),
        };
        Self {
            mirror: Mirror::default(),
            inner: StoredValue::new_local(inner),
        }
    }

    fn running(self, slot: Slot) -> Option<Running> {
        let inner = self.inner.read_value();
        match slot {
            Slot::Live => inner.live.clone(),
            Slot::File => inner.file.clone(),
        }
    }

    pub fn shown_slot(self) -> Slot {
        if self.inner.read_value().file.is_some() {
            Slot::File
        } else {
            Slot::Live
        }
    }

    fn start_worker(self) -> Result<Running, Failure> {
        let mut inner = self.inner.write_value();
        inner.started += 1;
        let number = inner.started;
        let worker = Worker::start(&inner.script, move |news| self.hear(number, news))?;
        if let Some(config) = &inner.config {
            worker.send(Command::Configure(config.clone().into()));
        }
        Ok(Running { number, worker })
    }

    /// Tells an engine that has just taken its slot what it has missed.
    fn bring_up_to_date(self, slot: Slot) {
        let (config, words) = self
            .inner
            .with_value(|inner| (inner.config.clone(), inner.words.clone()));
        if let Some(config) = config {
            self.send_to(slot, Command::Configure(config.into()));
        }
        if let Some(words) = words {
            self.send_to(slot, Command::Keyboard(KeyboardCommand::SetWords(words)));
        }
        self.send_shown();
    }

    fn hear(self, number: u32, news: News) {
        let is_from = |slot: &Slot| {
            self.running(*slot)
                .is_some_and(|running| running.number == number)
        };
        let Some(slot) = [Slot::Live, Slot::File].into_iter().find(is_from) else {
            return;
        };
        let listener = self.inner.read_value().listener;
        let is_shown = slot == self.shown_slot();
        if is_shown && matches!(news, News::Died(_)) {
            self.mirror.health.set(Vec::new());
        }
        listener(slot, &news);
        if let News::Event(event) = news {
            let standing = if slot == Slot::Live {
                self.mirror.live
            } else {
                self.mirror.file
            };
            self.mirror.apply(event, standing, is_shown);
        }
    }

    /// Starts the live engine, in the place of any that has died. The `first` commands give it its source.
    pub fn start_live(self, first: Vec<Command>) -> Result<(), Failure> {
        let running = self.start_worker()?;
        self.inner.write_value().live = Some(running);
        for command in first {
            self.send_to(Slot::Live, command);
        }
        self.bring_up_to_date(Slot::Live);
        Ok(())
    }

    /// Runs a job in a Worker of its own, which ends with the future unless it is kept.
    pub async fn run_apart(
        self,
        job: Job,
        files: &[Blob],
        on_progress: impl Fn(f64),
    ) -> Result<(Finished, FileEngine), JobError> {
        let running = self.start_worker()?;
        let finished = running.worker.run(job, files, on_progress).await?;
        Ok((finished, FileEngine(running)))
    }

    /// Runs a job beside the engine that is shown, on what that holds.
    pub async fn run(self, job: Job, on_progress: impl Fn(f64)) -> Result<Finished, JobError> {
        let running = self.running(self.shown_slot()).ok_or(JobError::Died)?;
        running.worker.run(job, &[], on_progress).await
    }

    /// Shows a file's engine. The live one runs on unseen.
    pub fn show_file(self, engine: FileEngine) {
        self.inner.write_value().file = Some(engine.0);
        self.bring_up_to_date(Slot::File);
        self.send(Command::ReportAll);
    }

    /// Ends a file's engine, and shows the live one again.
    pub fn close_file(self) {
        let closed = self.inner.write_value().file.take();
        if closed.is_some() {
            self.mirror.file.status.set(None);
            self.mirror.file.begun.set(None);
            self.send_shown();
            self.send(Command::ReportAll);
        }
    }

    /// To the engine that is shown.
    pub fn send(self, command: Command) {
        self.send_to(self.shown_slot(), command);
    }

    pub fn send_to(self, slot: Slot, command: Command) {
        if let Some(running) = self.running(slot) {
            running.worker.send(command);
        }
    }

    fn send_to_both(self, command: Command) {
        self.send_to(Slot::Live, command.clone());
        self.send_to(Slot::File, command);
    }

    /// Asks the engine that is shown. The answer is `None` if another is shown by the time that it comes.
    pub fn ask<Q: Question>(self, query: Q) -> impl Future<Output = Option<Q::Answer>> + use<Q> {
        let shown = move || self.running(self.shown_slot());
        let asked = shown().map(|running| (running.number, running.worker.ask(query)));
        async move {
            let (number, answer) = asked?;
            let answer = answer.await?;
            (shown()?.number == number).then_some(answer)
        }
    }

    pub fn tick(self, elapsed_s: f64) {
        for slot in [Slot::Live, Slot::File] {
            if let Some(running) = self.running(slot) {
                running.worker.tick(elapsed_s);
            }
        }
    }

    pub fn configure(self, config: Config) {
        self.inner.write_value().config = Some(config.clone());
        self.send_to_both(Command::Configure(config.into()));
    }

    /// `list` is the text of the keyboard's word list.
    pub fn set_words(self, list: String) {
        self.inner.write_value().words = Some(list.clone());
        self.send_to_both(Command::Keyboard(KeyboardCommand::SetWords(list)));
    }

    pub fn set_shown(self, shown: Shown) {
        let was = std::mem::replace(&mut self.inner.write_value().shown, shown);
        if shown != was {
            self.send_shown();
        }
    }

    /// A hidden engine shows nothing, so its signal types nothing.
    fn send_shown(self) {
        if self.shown_slot() == Slot::File {
            self.send_to(Slot::Live, Command::Show(Shown::default()));
        }
        let shown = self.inner.read_value().shown;
        self.send(Command::Show(shown));
    }
}
